#pragma once

#include "app/host/sender.h"
#include "app/store/recorder.h"
#include "floor/outcome.h"

namespace outcry {

/// A command that the floor has just carried out or rejected. It is not stored yet.
struct Applied {
  const Sender& sender;
  const AnyCommand& command;
  const Outcome& outcome;
  const Floor& floor;     ///< As this command left it.
  std::int64_t step = 0;  ///< Its number in the journal, or 0 if it was rejected.
};

/// What a client adds to one commit. Either part may be empty.
struct Parcel {
  /// Runs inside the commit's transaction, perhaps on another thread: it must own what it writes.
  Recorder::Rows rows{};
  /// Runs once the commit is on the disk, and never if it fails. It may post, but not submit.
  std::function<void()> tell{};
};

/// The journal lines of one commit, which is on the disk.
struct Commit {
  std::int64_t firstStep = 0;  ///< The journal's number for lines.line(0).
  const Batch& lines;
};

/// Something that follows the floor through a Host: a screen, a printer, a gateway.
///
/// It prepares what it has to say as each command is applied, while the floor shows that command's
/// effect, and says it only from a Parcel.
class Client {
 public:
  Client() = default;
  virtual ~Client() = default;
  Client(const Client&) = delete;
  Client(Client&&) = delete;
  Client& operator=(const Client&) = delete;
  Client& operator=(Client&&) = delete;

  virtual void prepare(const Applied& /*applied*/) {}
  /// Hands over all that was prepared since the last call.
  virtual Parcel seal() { return {}; }
  /// What was prepared, or sealed and not yet told, has been undone.
  virtual void discard() {}
  /// Why the floor must not be stepped through or replaced just now, as when others have been told
  /// what happened on it.
  [[nodiscard]] virtual std::optional<std::string> hold() const { return std::nullopt; }
  /// Why the floor must take no command just now, as when an exam's time is up.
  [[nodiscard]] virtual std::optional<std::string> bar() const { return std::nullopt; }
  /// Whether it serves a firm of that name, which no seat may then take.
  [[nodiscard]] virtual bool serves(std::string_view /*firm*/) const { return false; }
  /// Why one command must not be taken, as when it would speak for a firm that this client serves.
  [[nodiscard]] virtual std::optional<std::string> veto(const Sender& /*sender*/,
                                                        const AnyCommand& /*command*/) const {
    return std::nullopt;
  }
};

}  // namespace outcry
