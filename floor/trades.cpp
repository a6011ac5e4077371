#include "floor/trades.h"

namespace outcry {

std::vector<Trade::Leg> namedLegs(const Listing& listing, std::span<const LegPrint> prints) {
  std::vector<Trade::Leg> legs;
  for (const LegPrint& print : prints) {
    legs.push_back({std::string{listing.name(print.series)}, print.qty, print.price});
  }
  return legs;
}

[[gnu::flatten]] Trade tradeFor(const Floor& floor, const ComplexFill& fill, Source source) {
  const Listing& listing = floor.listing;
  const Names& names = floor.orders.names();
  const Fill& simple = fill.fill;
  const InstrumentId takers = floor.orders[simple.taker].instrument;
  const bool bought = simple.takerSide == Side::Buy;
  const bool legging = fill.leg && listing.isStrategy(takers);
  return {.instrument = std::string{fill.leg ? listing.name(*fill.leg) : listing.name(takers)},
          .buyer = names.copy(indexOf(bought ? simple.taker : simple.maker.id)),
          .seller = names.copy(indexOf(bought ? simple.maker.id : simple.taker)),
          .qty = simple.qty,
          .price = simple.price,
          .source = source,
          .takerSide = simple.takerSide,
          .basis = simple.basis,
          .legs = fill.prints.empty() ? std::vector<Trade::Leg>{} : namedLegs(listing, fill.prints),
          .strategy = legging ? std::string{listing.name(takers)} : std::string{},
          .net = fill.net,
          .time = floor.day.time};
}

void recordFill(Orders& orders, const ComplexFill& fill) {
  orders.fill(fill.fill.maker.id, fill.fill.qty, fill.fill.price);
  if (fill.units) orders.fill(fill.fill.taker, fill.units, fill.net);
}

}  // namespace outcry
