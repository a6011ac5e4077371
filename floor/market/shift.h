#pragma once

#include <memory>

#include "floor/market/market.h"
#include "floor/scenario/progress.h"

namespace outcry {

class Timeline;

/// The commands that make a floor ready for a shift, with the `shift` line last. They list a
/// made-up chain on a floor with no series, open what is halted, list a few spreads, and clear the
/// shift's decks and the pit. With no deck named, it takes the floor's first, or W001.
/// Throws Refusal for terms that the floor would reject.
std::vector<AnyCommand> openShift(const Floor& floor, BeginShift terms,
                                  const People* people = nullptr);

/// Everyone in a shift but its brokers: the senders, the market, the crowd and the clock.
///
/// The opening floor and the seed fix the deck orders, their times and the underlying's path.
class Shift {
 public:
  /// `opening` is the floor just after its `shift` line. Throws std::invalid_argument if it has
  /// had none.
  explicit Shift(const Floor& opening);
  /// The shift that is under way at a timeline's present position, if one is.
  static std::optional<Shift> resume(const Timeline& timeline, const Progress& progress = {});
  ~Shift();
  Shift(const Shift&) = delete;
  Shift(Shift&&) noexcept;
  Shift& operator=(const Shift&) = delete;
  Shift& operator=(Shift&&) noexcept;

  /// The next command that is due by `until`, `clock` lines included, or nothing. The floor accepts
  /// it, and the caller submits it before calling again. The floor may be at any moment of this
  /// shift, and other commands may come between calls. The last command sets the clock to the end.
  std::optional<AnyCommand> due(const Floor& floor, TimeOfDay until);

  /// Keeps the quotes fresh in the instrument on a broker's screen, as they are for deck orders.
  void watch(std::optional<InstrumentId> instrument);

  /// As for a Market, beside the people that its terms name.
  void setPeople(const People* people);
  /// Knocks the underlying off its path by so many widths of a market. It drifts back.
  void move(double widths);

 private:
  class Runner;
  std::unique_ptr<Runner> runner_;
};

}  // namespace outcry
