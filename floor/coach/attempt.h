#pragma once

#include "floor/coach/drill.h"

namespace outcry {

/// A drill with its floor, played as the terminal plays it.
class Attempt {
 public:
  /// Runs the scenario to its task. Throws ParseError, also for a drill that cannot be marked: one
  /// with no task, or whose scene or answer fails.
  explicit Attempt(std::string_view scenario);

  /// Returns why the drill or the floor refused the command, if either did.
  std::optional<std::string> play(const AnyCommand& command);

  [[nodiscard]] Drill::Verdict verdict() const { return drill_->judge(timeline_); }
  [[nodiscard]] const Drill& drill() const { return *drill_; }
  [[nodiscard]] const Timeline& timeline() const { return timeline_; }

 private:
  Timeline timeline_;
  std::unique_ptr<Drill> drill_;
};

/// Help with a drill, from a nudge to the answer itself.
std::vector<std::string> hintsFor(const Drill& drill);

}  // namespace outcry
