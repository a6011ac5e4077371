#pragma once

#include <deque>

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
  AnyCommand next(const Floor& floor);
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
  AnyCommand defineStrategy();
  AnyCommand valid(const Floor& floor);
  NewOrder order(const Floor& floor, bool onDeck);
  void addInstructions(NewOrder& order, Venue venue);
  BulkQuote quote();
  SetAway away();
  CallOut voice(const Floor& floor);
  Replace replace(const Floor& floor);

  // In flow_pit.cpp.
  AnyCommand facilitation(const Floor& floor);
  AnyCommand splitting(const Floor& floor);
  Represent represent(const Floor& floor);
  void aimCross(const Floor& floor, OrderId id, Press& press);
  CallOut splitVoice(const Listed& listed, Side side, Price low);
  Price pitPrice(const Floor& floor, const Listed& listed);

  // In flow_day.cpp.
  NewOrder stop(const Floor& floor);
  NewOrder immediate();
  NewOrder reckless(const Floor& floor);
  void addFirm(NewOrder& order);
  AnyCommand freshOpening();
  AnyCommand bell(const Floor& floor);
  AnyCommand tickOfClock(const Floor& floor);
  [[nodiscard]] std::optional<AnyCommand> narrowing(const Floor& floor) const;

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
  std::vector<AnyCommand> opening_;
  std::deque<AnyCommand> planned_;  ///< The rest of a routine, which other commands interrupt.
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
  int guarded_;
  bool protected_;
};

/// Puts one fault, or one oddity that may be legal, into a command.
void spoil(AnyCommand& command, Dice& dice);

}  // namespace outcry::test
