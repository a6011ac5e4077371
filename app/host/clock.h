#pragma once

#include <chrono>
#include <functional>

#include "app/host/hosted_floor.h"

namespace outcry {

/// The floor's time as it runs on between `clock` lines. It stops at the end of the day.
class RunningClock {
 public:
  /// Time since any fixed moment.
  using Wall = std::function<std::chrono::milliseconds()>;
  static std::chrono::milliseconds steadyWall();

  RunningClock(Wall wall, TimeOfDay time) : wall_(std::move(wall)) { set(time); }

  [[nodiscard]] TimeOfDay now() const;
  void set(TimeOfDay time);
  void setPaused(bool paused);

 private:
  Wall wall_;
  TimeOfDay time_{};
  std::chrono::milliseconds setAt_{};
  bool paused_ = false;
};

/// What time it is on a floor. It stands at the last `clock` line if there is no clock, in a drill,
/// on a closed floor, and while there are steps ahead.
TimeOfDay timeOn(const HostedFloor& open, const RunningClock* clock);

/// The whole second that a time falls in.
constexpr TimeOfDay secondOf(TimeOfDay time) { return TimeOfDay{time.value - (time.value % 1000)}; }

// The position one step away, passing over `clock` lines of which nothing is said.
std::size_t stepBack(const Timeline& timeline);
/// Where so many steps forward from the start would lead.
std::size_t positionAfter(const Timeline& timeline, std::size_t moves);
std::size_t stepForward(const Timeline& timeline);

}  // namespace outcry
