#pragma once

#include "widgets/desk.h"

namespace outcry {

/// The most recent lines of the terminal's log, each also as it reads with X-ray off.
class Logbook {
 public:
  [[nodiscard]] const std::deque<LogEntry>& entries() const { return entries_; }

  void say(const QString& text, Tone tone);
  /// A command of the user's, and all that came of it. What they typed with X-ray off stays
  /// readable with it off.
  void command(const AnyCommand& command, const Outcome& outcome, Sight sight);
  /// Only the warnings and the notices, for the commands of a scenario or of anyone else.
  void highlights(const Outcome& outcome);
  [[nodiscard]] static bool hasHighlights(const Outcome& outcome);

 private:
  void add(const QString& text, const QString& masked, Tone tone);
  void event(const Event& event);
  void event(const Notice& notice);

  std::deque<LogEntry> entries_;
  std::int64_t count_ = 0;
};

/// A rejection in words. With X-ray off, it keeps back a hidden working price.
QString rejectionText(const Rejected& rejected, Sight sight);

}  // namespace outcry
