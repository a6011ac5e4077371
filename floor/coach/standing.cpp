#include "floor/coach/standing.h"

#include <algorithm>

#include "floor/format.h"
#include "floor/objection.h"
#include "floor/par/crowd.h"
#include "floor/views.h"

namespace outcry {
namespace {

/// The units that the legs show at the NBBO, and those that customers alone show.
std::pair<Volume, Volume> unitsInLegs(const Floor& floor, const Legs& legs, Side quote) {
  Volume units = kMaxQuantity.value;
  Volume customers = units;
  for (const Leg& leg : legs) {
    const InstrumentId series = floor.listing.instrument(leg.series);
    const std::optional<Top> top = bbo(floor, series, leg.sideFor(quote));
    if (!top || top->price != nationalBest(floor, series, leg.sideFor(quote))) return {0, 0};
    units = std::min(units, top->size / leg.ratio);
    customers = std::min(customers, top->customerSize / leg.ratio);
  }
  return {units, customers};
}

void readBook(Prospect& seen, const Floor& floor, InstrumentId instrument, Price national) {
  const Listing& listing = floor.listing;
  const Side quote = opposite(seen.side);
  seen.book.price = national;
  if (const std::optional<Top> top = bbo(floor, instrument, quote); top && top->price == national) {
    seen.book.qty = top->size;
    seen.customers = top->customerSize;
  }
  if (!listing.isStrategy(instrument)) return;
  const Legs& legs = listing.book(listing.asStrategy(instrument)).legs();
  if (!netRange(legs, listing.books()).contains(national)) seen.book.qty = seen.customers = 0;
  if (netOfNationalBest(listing, legs, quote) != national) return;
  const auto [units, customers] = unitsInLegs(floor, legs, quote);
  seen.book.qty += units;
  seen.customers += customers;
}

/// The best of some voices, by the price that is worse for the taker.
Lot bestOf(std::span<const Voice> voices, Side taker) {
  Lot best{0, unbounded(taker)};
  for (const Voice& voice : voices) {
    if (voice.side == taker) continue;
    const Price price = voice.high ? boldest(taker, voice.price, voice.high) : voice.price;
    if (ahead(taker, best.price, price)) best = {0, price};
    if (price == best.price) best.qty += voice.qty.value;
  }
  return best;
}

/// Whether the taker could trade in the pit at a price, once customers opposite are paid.
bool isOpenAt(const Prospect& seen, const Floor& floor, InstrumentId instrument, Price price) {
  if (seen.contra && ahead(seen.side, price, *seen.contra)) return false;
  if (!seen.own || ahead(seen.side, price, *seen.own)) return true;
  if (price != *seen.own || floor.listing.isStrategy(instrument)) return false;
  const std::optional<Top> top = bbo(floor, instrument, seen.side);
  return !top || top->price != price || top->customerSize == 0;
}

void readPit(Prospect& seen, const Floor& floor, InstrumentId instrument) {
  const Lot crowd = bestOf(floor.pit.voices(instrument), seen.side);
  if (crowd.qty > 0 && isOpenAt(seen, floor, instrument, crowd.price)) seen.crowd = crowd;

  const Lot split = bestOf(floor.pit.splits(instrument), seen.side);
  if (split.qty == 0 || ahead(seen.side, split.price, crowd.price)) return;
  const Price better = nextBehind(pitTicks(floor.listing, instrument), seen.side, split.price);
  if (isOpenAt(seen, floor, instrument, split.price) && isOpenAt(seen, floor, instrument, better) &&
      !ahead(seen.side, floor.pit.best(instrument, seen.side), better)) {
    seen.split = split;
  }
}

/// In the order of priority at one price: customers, the crowd, the rest of the book. A split
/// price is half a tick better than its Lot says.
void chooseButton(OrderStanding& standing, const OrderRecord& record, bool splits) {
  const Prospect& seen = standing.market;
  const auto consider = [&](Button button, const Lot& lot) {
    if (!seen.reaches(record.limit, lot)) return;
    if (standing.button && !ahead(seen.side, standing.price, lot.price)) return;
    standing.button = button;
    standing.price = lot.price;
  };
  if (splits) consider(Button::Split, seen.split);
  consider(Button::Tb, {standing.customersFirst, seen.book.price});
  consider(Button::Crowd, seen.crowd);
  consider(Button::Ta, seen.book);
}

std::int64_t urgencyOf(const OrderStanding& standing, const OrderRecord& record) {
  constexpr std::int64_t kRank = kLastInstant.value + 1;
  std::int64_t rank = 1;
  if (standing.crossable || standing.market.inside(record.limit)) rank = 2;
  if (standing.button) rank = 3;
  if (standing.button == Button::Crowd || standing.button == Button::Split) rank = 4;
  return (rank * kRank) + standing.age.value;
}

}  // namespace

Volume Prospect::within(std::optional<Price> limit) const {
  Volume qty = 0;
  for (const Lot* lot : {&book, &crowd, &split}) qty += reaches(limit, *lot) ? lot->qty : 0;
  return qty;
}

std::int64_t Prospect::width() const {
  if (!own || !contra) return 0;
  return std::max<std::int64_t>(0, sign(side) * (std::int64_t{contra->value} - own->value));
}

Prospect prospectOf(const Floor& floor, InstrumentId instrument, Side side) {
  Prospect seen{side, !floor.queuing(instrument), nationalBest(floor, instrument, side),
                nationalBest(floor, instrument, opposite(side))};
  if (!seen.open) return seen;
  if (seen.contra) readBook(seen, floor, instrument, *seen.contra);
  readPit(seen, floor, instrument);
  return seen;
}

OrderStanding standingOf(const Floor& floor, OrderId id) {
  const OrderRecord& record = floor.orders[id];
  OrderStanding standing{floor.day.time - record.arrived,
                         prospectOf(floor, record.instrument, record.how.side)};
  const Prospect& seen = standing.market;
  if (record.state != OrderState::OnPar || !seen.open) return standing;

  const auto allowed = [&](Button button) {
    return !objectionTo(floor, Press{button, std::string{floor.orders.name(id)}});
  };
  // A customer's refilled reserve is displayed, but no longer owed.
  const bool paid = seen.crowd.qty > 0 && seen.crowd.price == seen.book.price &&
                    seen.customers > 0 && allowed(Button::Crowd);
  standing.customersFirst = paid ? 0 : seen.customers;
  chooseButton(standing, record, seen.split.qty > 0 && allowed(Button::Split));
  if (standing.button) standing.tradable = atMost(record.open, seen.within(record.limit)).value;
  standing.crossable = contraFor(floor, id).has_value();
  standing.urgency = urgencyOf(standing, record);
  return standing;
}

std::vector<OrderId> byUrgency(const Floor& floor, WorkstationId deck) {
  std::vector<std::pair<std::int64_t, OrderId>> ranked;
  for (const OrderId id : floor.orders.deck(deck)) {
    ranked.emplace_back(-standingOf(floor, id).urgency, id);
  }
  std::ranges::sort(ranked);
  std::vector<OrderId> ids;
  ids.reserve(ranked.size());
  for (const auto& [rank, id] : ranked) ids.push_back(id);
  return ids;
}

std::optional<OrderId> contraFor(const Floor& floor, OrderId id) {
  const OrderRecord& record = floor.orders[id];
  for (const OrderId other : crossableWith(floor, id)) {
    const std::optional<Price> limit = floor.orders[other].limit;
    if (!record.limit || !limit || !ahead(record.how.side, *limit, *record.limit)) return other;
  }
  return std::nullopt;
}

std::string spoken(const Voice& voice) {
  const std::string price = voice.high ? cat(voice.price, '/', voice.high) : cat(voice.price);
  return voice.side == Side::Buy ? cat(price, " bid for ", Grouped{voice.qty})
                                 : cat(Grouped{voice.qty}, " at ", price);
}

Ticks pitTicks(const Listing& listing, InstrumentId instrument) {
  return listing.isStrategy(instrument) ? Ticks::PennyAll : listing.rules(instrument).ticks;
}

}  // namespace outcry
