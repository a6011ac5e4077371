#pragma once

#include <boost/signals2/connection.hpp>
#include <functional>
#include <memory>

#include "floor/checks.h"
#include "floor/floor.h"
#include "floor/outcome.h"
#include "floor/preview.h"

namespace outcry {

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
  const Outcome& submit(const AnyCommand& command);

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
  std::unique_ptr<Parts> parts_;
};

}  // namespace outcry
