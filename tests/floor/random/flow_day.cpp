// The flow's stops, protective instructions, halts and clock.

#include <cstdlib>

#include "floor/format.h"
#include "tests/floor/random/flow.h"

namespace outcry::test {

NewOrder Flow::stop(const Floor& floor) {
  const Listed& listed = dice_.from(series_);
  NewOrder made{cat("o", issued_), side(), size(), listed.name};
  if (dice_.percent(50)) made.capacity = Capacity::Firm;
  if (dice_.percent(70)) made.limit = price(listed, side());
  made.stop = price(listed, opposite(made.side));
  if (dice_.percent(50)) {
    const Price beyond{sign(made.side) * dice_.between(0, 2)};
    made.stop = std::clamp(pitPrice(floor, listed) + beyond, kMinPrice, kMaxPrice);
  }
  addFirm(made);
  return made;
}

NewOrder Flow::immediate() {
  const Listed& listed = dice_.from(series_);
  NewOrder made{cat("o", issued_), side(), size(), listed.name};
  made.timeInForce = TimeInForce::Ioc;
  if (dice_.percent(90)) made.limit = price(listed, opposite(made.side));
  made.iso = made.limit && dice_.percent(60);
  made.allOrNone = dice_.percent(10);
  if (!made.allOrNone && dice_.percent(50)) made.minimum = std::min(made.qty, size());
  addFirm(made);
  return made;
}

/// A market order, or a limit about as far through the market as the price check allows.
NewOrder Flow::reckless(const Floor& floor) {
  const Listed& listed = dice_.from(series_);
  NewOrder made{cat("o", issued_), side(), size(), listed.name};
  const Book& book = floor.listing.book(floor.listing.requireSeries(listed.name));
  if (const auto best = ifPresent(book.nationalBest(opposite(made.side)));
      best && dice_.percent(70)) {
    const Price through{dice_.oneOf({50, 51, 75, 76, 150, 151})};
    made.limit = std::clamp(made.side == Side::Buy ? *best + through : *best - through, kMinPrice,
                            kMaxPrice);
  }
  if (dice_.percent(30)) {
    made.workstation = "W2";
    planned_.emplace_back(SendToBook{made.id});
  }
  return made;
}

void Flow::addFirm(NewOrder& order) {
  if (!dice_.percent(guarded_)) return;
  order.efid = dice_.oneOf({"MM", "mm", "MM", "ABC"});
  const bool combines = !order.allOrNone && !order.minimum &&
                        order.timeInForce != TimeInForce::Fok &&
                        order.postOnly != PostOnly::Partial;
  if (!combines || dice_.percent(15)) return;
  using enum Prevent;
  order.prevent = dice_.oneOf({Newest, Oldest, Both, Smallest, Decrement, Decrement});
}

/// A few like orders in an empty queue, which often tie on the auction's first tests.
AnyCommand Flow::freshOpening() {
  const Listed& listed = series_.front();
  const auto edge = [&](Side side) {
    const Price wide{listed.centre - (sign(side) * dice_.between(5, 40))};
    return floorToTick(listed.ticks, std::clamp(wide, Price{5}, kMaxPrice));
  };
  if (dice_.percent(70))
    planned_.emplace_back(SetAway{listed.name, edge(Side::Buy), edge(Side::Sell)});
  for (int i = dice_.oneOf({2, 2, 3, 4}); i > 0; --i) {
    const Side side = i % 2 == 0 ? Side::Buy : Side::Sell;
    planned_.emplace_back(
        NewOrder{cat("o", issued_, 'q', i), side, 5, listed.name, edge(opposite(side))});
  }
  planned_.emplace_back(ChangePhase{Phase::Open, "X"});
  return ChangePhase{Phase::Closed, "X"};
}

AnyCommand Flow::bell(const Floor& floor) {
  const std::string name = dice_.percent(90) ? dice_.oneOf({"X", "x"}) : "Y";
  const bool queuing = floor.day.queuing(floor.listing.findClass(name).value_or(ClassId{}));
  if (dice_.percent(8)) return ChangePhase{Phase::Closed, name};
  if (dice_.percent(8)) return ChangePhase{queuing ? Phase::Halted : Phase::Open, name};
  if (!queuing) return dice_.percent(15) ? freshOpening() : ChangePhase{Phase::Halted, name};
  return narrowing(floor).value_or(ChangePhase{Phase::Open, name});
}

/// The reference tries every tick of an auction, so a price that is millions of them away goes
/// first.
std::optional<AnyCommand> Flow::narrowing(const Floor& floor) const {
  for (std::uint32_t i = 0; i < floor.listing.seriesCount(); ++i) {
    const InstrumentId instrument = floor.listing.instrument(SeriesId{i});
    const auto far = [&](std::optional<Price> price) {
      return price && std::abs(price->value - listedAs(floor, instrument).centre) > 2'000;
    };
    for (const auto& [ticket, id] : floor.day.queues.of(instrument)) {
      if (far(floor.orders[id].limit)) return Cancel{std::string{floor.orders.name(id)}};
    }
    const Book& book = floor.listing.book(SeriesId{i});
    if (far(ifPresent(book.away(Side::Buy))) || far(ifPresent(book.away(Side::Sell)))) {
      return SetAway{std::string{floor.listing.name(instrument)}};
    }
  }
  return std::nullopt;
}

AnyCommand Flow::tickOfClock(const Floor& floor) {
  if (dice_.percent(20)) {
    const int number = dice_.between(1, 31);
    if (number % 2 == 0) return SetDate{std::chrono::year{2027} / 1 / number};
    return BeginShift{number, number, static_cast<ShiftLevel>(number % 3), {"W1", "W9"}, {"ABC"}};
  }
  return SetClock{
      std::min(kLastInstant, floor.day.time + TimeOfDay{dice_.oneOf({-1, 0, 1, 250, 61'000})})};
}

}  // namespace outcry::test
