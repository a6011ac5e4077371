#pragma once

#include "app/host/feed.h"
#include "floor/market/shift.h"

namespace outcry {

/// A shift as a Feed. It keeps its own time, which goes on from the floor's whenever it starts.
class ShiftFeed : public Feed {
 public:
  [[nodiscard]] Sender sender() const override { return {Role::Shift}; }
  void start(const Floor& floor) override;
  void play(Round& round) override;

  void setWall(RunningClock::Wall wall) { clock_ = {std::move(wall), played_}; }
  /// Finds the shift that is under way, unless it knows it already. Call it before start().
  void takeUp(const Timeline& timeline, const Progress& progress);
  /// Drops what it knows of a shift that is over, or a floor that is gone.
  void forget() { shift_.reset(); }
  void watch(std::optional<InstrumentId> instrument) { watched_ = instrument; }
  void setPeople(const People* people) { people_ = people; }
  void move(double widths);
  /// All that was due by this time has been applied.
  [[nodiscard]] TimeOfDay played() const { return played_; }

 private:
  std::optional<Shift> shift_;
  std::optional<InstrumentId> watched_;
  const People* people_ = nullptr;
  TimeOfDay played_ = kDayStart;
  RunningClock clock_{RunningClock::steadyWall, kDayStart};
};

/// Makes the floor ready for a shift and begins it, as Role::Shift. Throws Forbidden.
void beginShift(Round& round, const BeginShift& terms, const People* people = nullptr);

/// As Role::Shift, takes back what it dealt that is still on a deck, and sets the clock to its end.
void endShift(Round& round, const ShiftRecord& shift);

/// As a scenario, the floor before it was made ready for its latest shift, so that another shift
/// can be dealt from the same start. If it has had none, it is the floor as it stands.
std::string floorBeforeShift(const Timeline& timeline);

}  // namespace outcry
