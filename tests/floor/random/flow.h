#pragma once

#include "floor/floor.h"
#include "tests/support/dice.h"

namespace outcry::test {

/// Seeded commands of every kind, a few of them invalid.
///
/// Each seed has its own temper: a few instruments, prices crowded within cents of each other, and
/// its own mix of commands, so that rare meetings of rules come up often.
class Flow {
 public:
  static constexpr int kLength = 200;

  explicit Flow(std::uint64_t seed);

  /// It looks at the floor only to aim at live orders and near the market.
  Command next(const Floor& floor);
  /// A press for a deck order, if there is one.
  std::optional<Press> press(const Floor& floor);

 private:
  struct Listed {
    std::string name;
    int centre = 0;
    Ticks ticks = Ticks::PennyAll;
    Venue venue = Venue::Bzx;
    bool strategy = false;
  };

  void defineClass(const std::string& name, int seriesCount);
  Command defineStrategy();
  Command valid(const Floor& floor);
  NewOrder order(const Floor& floor, bool onDeck);
  void addInstructions(NewOrder& order, Venue venue);
  BulkQuote quote();
  SetAway away();
  CallOut voice(const Floor& floor);
  Replace replace(const Floor& floor);

  std::optional<OrderId> anyOrder(const Floor& floor, bool onDeck);
  std::string nameOf(const Floor& floor, std::optional<OrderId> id);
  const Listed& listedAs(const Floor& floor, InstrumentId instrument) const;
  const Listed& anyInstrument();
  Price price(const Listed& listed, Side side);
  Price tick(const Listed& listed, Side side);
  Price priceNearLegs(const Floor& floor, const Listed& listed, Side side);
  Count size();
  Side side();
  std::optional<Reprice> reprice(Venue venue);

  Dice dice_;
  std::vector<Command> opening_;
  std::vector<Listed> series_;
  std::vector<Listed> strategies_;
  std::vector<int> kinds_;
  std::size_t issued_ = 0;
  int width_;
  int lean_;
  int largest_;
  int customers_;
  int hidden_;
  int choosy_;
  int complex_;
};

/// Puts one fault, or one oddity that may be legal, into a command.
void spoil(Command& command, Dice& dice);

}  // namespace outcry::test
