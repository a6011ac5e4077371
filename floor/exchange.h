#pragma once

#include <boost/signals2/connection.hpp>
#include <functional>
#include <memory>

#include "floor/checks.h"
#include "floor/floor.h"
#include "floor/outcome.h"
#include "floor/preview.h"

namespace outcry {

/// What Exchange::submit() takes: an AnyCommand, a Command, or one kind of either. Each is passed
/// on in the form that it came in, and converted only for a listener that wants the other.
class Submitted {
 public:
  // NOLINTBEGIN(*-explicit-*): it is only a parameter.
  Submitted(const AnyCommand& command) : any_(&command) {}
  Submitted(const Command& command) : closed_(&command) {}
  template <class Kind>
    requires(std::convertible_to<Kind, Command> && !std::same_as<std::decay_t<Kind>, Command>)
  Submitted(Kind&& command) : closed_(&ownClosed_.emplace(std::forward<Kind>(command))) {}
  template <class Kind>
    requires(std::convertible_to<Kind, AnyCommand> && !std::convertible_to<Kind, Command> &&
             !std::same_as<std::decay_t<Kind>, AnyCommand>)
  Submitted(Kind&& command) : any_(&ownAny_.emplace(std::forward<Kind>(command))) {}
  // NOLINTEND(*-explicit-*)
  ~Submitted() = default;
  Submitted(const Submitted&) = delete;
  Submitted(Submitted&&) = delete;
  Submitted& operator=(const Submitted&) = delete;
  Submitted& operator=(Submitted&&) = delete;

  // One of these is null.
  [[nodiscard]] const AnyCommand* any() const { return any_; }
  [[nodiscard]] const Command* closed() const { return closed_; }

 private:
  std::optional<AnyCommand> ownAny_;
  std::optional<Command> ownClosed_;
  const AnyCommand* any_ = nullptr;
  const Command* closed_ = nullptr;
};

/// The trading floor: commands in, events out. The same commands always give the same events.
class Exchange {
 public:
  using AnyListener = std::function<void(const AnyCommand&, const Outcome&)>;
  using Listener = std::function<void(const Command&, const Outcome&)>;

  explicit Exchange(const Limits& limits = {});
  ~Exchange();
  Exchange(const Exchange&) = delete;
  Exchange(Exchange&&) noexcept;
  Exchange& operator=(const Exchange&) = delete;
  Exchange& operator=(Exchange&&) noexcept;

  /// Checks a command, carries it out, settles the books and tells each listener once.
  /// The outcome lasts until the next command. A listener that calls submit() or restore()
  /// gets std::logic_error, since the listeners after it have yet to read the outcome.
  const Outcome& submit(const Submitted& command);

  /// Why the command would be rejected now, or nothing if it would be accepted.
  [[nodiscard]] std::optional<Rejected> objection(const AnyCommand& command) const;

  /// What a press would do now. It runs the press itself and takes it back.
  Preview preview(const Press& press);

  boost::signals2::connection listen(const AnyListener& listener);
  /// Release 1.0's form, which hears only of that release's kinds of command.
  boost::signals2::connection subscribe(const Listener& listener);

  [[nodiscard]] const Floor& floor() const;
  /// Returns to a copy of floor() taken earlier, or to an empty floor. Listeners stay connected.
  void restore(Floor snapshot);

 private:
  struct Parts;
  boost::signals2::connection connect(std::function<void(const Submitted&, const Outcome&)> hear);

  std::unique_ptr<Parts> parts_;
};

}  // namespace outcry
