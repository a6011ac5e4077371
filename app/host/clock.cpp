#include "app/host/clock.h"

#include <numeric>

namespace outcry {
namespace {

bool idle(const Timeline& timeline, std::size_t step) {
  return timeline.movesTo(step) == timeline.movesTo(step - 1);
}

}  // namespace

std::chrono::milliseconds RunningClock::steadyWall() {
  return std::chrono::duration_cast<std::chrono::milliseconds>(
      std::chrono::steady_clock::now().time_since_epoch());
}

TimeOfDay RunningClock::now() const {
  if (paused_) return time_;
  const std::int64_t time = time_.value + (wall_() - setAt_).count();
  return TimeOfDay{static_cast<std::int32_t>(std::min<std::int64_t>(time, kLastInstant.value))};
}

void RunningClock::set(TimeOfDay time) {
  time_ = time;
  setAt_ = wall_();
}

void RunningClock::setPaused(bool paused) {
  set(now());
  paused_ = paused;
}

TimeOfDay timeOn(const HostedFloor& open, const RunningClock* clock) {
  const Timeline& timeline = open.timeline;
  const TimeOfDay last = timeline.floor().day.time;
  const bool stands = clock == nullptr || open.drill || !open.closed.empty() ||
                      timeline.position() != timeline.size();
  return stands ? last : std::max(last, clock->now());
}

std::size_t stepBack(const Timeline& timeline) {
  std::size_t position = timeline.position();
  // From a `clock` line, the step to take back is the one before it.
  while (position > 0 && idle(timeline, position)) --position;
  if (position > 0) --position;
  while (position > 0 && idle(timeline, position)) --position;
  return position;
}

std::size_t positionAfter(const Timeline& timeline, std::size_t moves) {
  std::size_t low = 0;
  std::size_t high = timeline.size();
  if (moves >= timeline.movesTo(high)) return high;
  while (low < high) {
    const std::size_t middle = std::midpoint(low, high);
    if (timeline.movesTo(middle) < moves) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

std::size_t stepForward(const Timeline& timeline) {
  std::size_t position = std::min(timeline.position() + 1, timeline.size());
  while (position < timeline.size() && idle(timeline, position)) ++position;
  // `clock` lines that end the session go with the last step before them.
  std::size_t next = position;
  while (next < timeline.size() && idle(timeline, next + 1)) ++next;
  return next == timeline.size() ? next : position;
}

}  // namespace outcry
