#include "complex/leg_market.h"

#include <limits>

namespace outcry {
namespace {

Price edgeOf(std::span<const Leg> legs, ConstBooks books, Side side) {
  std::int64_t net = 0;
  for (const Leg& leg : legs) {
    const PrintRange range = printRange(books[indexOf(leg.series)]);
    const Price price = leg.sideFor(side) == Side::Buy ? range.low : range.high;
    if (price == kFar) return absent(side);
    net += leg.weigh(price);
  }
  return clampNet(net);
}

}  // namespace

Price clampNet(std::int64_t cents) {
  const std::int64_t most = kFar.value - 1;
  return Price{static_cast<std::int32_t>(std::clamp(cents, -most, most))};
}

LegMarket legMarket(std::span<const Leg> legs, ConstBooks books, Side taker) {
  constexpr Volume kAny = std::numeric_limits<Volume>::max();
  LegMarket market{std::nullopt, kAny, kAny, true, false};
  std::int64_t net = 0;
  for (const Leg& leg : legs) {
    const Book& book = books[indexOf(leg.series)];
    const Side contra = opposite(leg.sideFor(taker));
    const Ladder& ladder = book.depth().firm(contra);
    const Ladder::Index best = book.depth().bestLevel(contra);
    if (best == Ladder::kEnd) return {};
    const Price price = ladder.priceAt(best);
    const Volume customers = ladder[best].queue(true).open;
    net += leg.weigh(price);
    market.units = std::min(market.units, ladder[best].open() / leg.ratio);
    market.customerUnits = std::min(market.customerUnits, customers / leg.ratio);
    market.customerOnEveryLeg &= customers > 0;
    market.throughAway |= ahead(contra, book.away(contra), price);
  }
  market.net = clampNet(net);
  if (market.throughAway) market.units = market.customerUnits = 0;
  return market;
}

PrintRange printRange(const Book& book) {
  return {std::max(kMinPrice, book.bestWorking(Side::Buy)), book.bestWorking(Side::Sell)};
}

NetRange netRange(std::span<const Leg> legs, ConstBooks books) {
  return {{edgeOf(legs, books, Side::Buy), edgeOf(legs, books, Side::Sell)}};
}

}  // namespace outcry
