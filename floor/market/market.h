#pragma once

#include <memory>

#include "floor/floor.h"

namespace outcry {

/// The people on a floor, whose places the simulation leaves to them.
struct People {
  Names names;                     ///< It neither speaks nor quotes under any of these.
  std::size_t makers = 0;          ///< Each takes one of the places in the crowd.
  std::vector<std::string> decks;  ///< If there are any, a market sends its deck orders there.
};

/// A simulated market. It only issues ordinary commands, and the floor accepts every one of them.
/// One seed and one floor give the same commands.
class Market {
 public:
  explicit Market(std::uint64_t seed);
  ~Market();
  Market(const Market&) = delete;
  Market(Market&&) noexcept;
  Market& operator=(const Market&) = delete;
  Market& operator=(Market&&) noexcept;

  /// The next command for the floor as it now stands; the caller submits it. Other commands may
  /// come between calls. On a floor with no series, it first lists and quotes a made-up chain.
  Command next(const Floor& floor);

  /// The crowd's next command that is due by `until`, or nothing: an answer to a represented order,
  /// the withdrawal of a voice, or a `clock` line before either. The caller submits it and calls
  /// again. It hears of an order in the first call after it was represented.
  std::optional<AnyCommand> due(const Floor& floor, TimeOfDay until);

  /// Gives the instrument on the broker's screen a large share of the activity.
  void watch(std::optional<InstrumentId> instrument);

  /// Whether it also works the decks, as the brokers would. While this is off, it never trades or
  /// cancels a deck order, and sends none to a deck where eight are waiting.
  void tendDecks(bool on);

  /// The whole crowd's answer at once, for a floor whose clock stands still: voices on both sides,
  /// on ticks, at or inside the NBBO or the leg market.
  std::vector<Command> callForMarket(const Floor& floor, InstrumentId instrument, Quantity size);

  /// Moves the underlying by so many widths of a market, and gives the quotes that follow it at
  /// once.
  std::vector<Command> move(const Floor& floor, double widths);

  /// They must last until the next call. Null means nobody.
  void setPeople(const People* people);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace outcry
