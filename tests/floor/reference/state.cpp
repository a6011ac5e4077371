#include "tests/floor/reference/state.h"

#include <algorithm>
#include <cstdlib>

namespace outcry::reference {

std::vector<Index> State::resting(Index instrument, Side side, const Filter& wanted) const {
  std::vector<Index> found;
  for (Index i = 0; i < orders.size(); ++i) {
    const Ticket& order = orders[i];
    if (order.resting() && order.instrument == instrument && order.side == side && wanted(order)) {
      found.push_back(i);
    }
  }
  std::ranges::sort(found, {}, [&](Index i) { return orders[i].time; });
  return found;
}

std::vector<Index> State::inState(Index instrument, OrderState wanted) const {
  std::vector<Index> found;
  for (Index i = 0; i < orders.size(); ++i) {
    if (orders[i].state == wanted && orders[i].instrument == instrument) found.push_back(i);
  }
  std::ranges::sort(found, {}, [&](Index i) { return orders[i].time; });
  return found;
}

Cents State::awayOffer(Index series, Side side) const {
  return -instruments[series].awayBids[indexOf(other(side))];
}

Cents State::workingOffer(Index instrument, Side side) const {
  Cents best = kNone;
  for (const Index i : resting(instrument, other(side), &Ticket::firm)) {
    best = std::min(best, -orders[i].working);
  }
  return best;
}

Cents State::displayedOffer(Index instrument, Side side) const {
  Cents best = kNone;
  for (const Index i : resting(instrument, other(side), &Ticket::firm)) {
    best = std::min(best, -orders[i].display);
  }
  return best;
}

Cents State::nationalOffer(Index series, Side side) const {
  return std::min(awayOffer(series, side), displayedOffer(series, side));
}

std::vector<Cents> State::offerPrices(Index instrument, Side side) const {
  std::vector<Cents> prices;
  for (const Index i : resting(instrument, other(side), &Ticket::resting)) {
    if (std::ranges::count(prices, -orders[i].working) == 0) prices.push_back(-orders[i].working);
  }
  std::ranges::sort(prices);
  return prices;
}

Cents State::reach(const Ticket& order) const {
  if (order.iso) return order.cap;
  return std::min(order.cap, awayOffer(order.instrument, order.side));
}

bool State::queuing(std::string_view optionClass) const {
  return std::ranges::any_of(queuingClasses,
                             [&](const std::string& name) { return sameWord(name, optionClass); });
}

void State::print(const Ticket& taker, const std::string& with, Count qty, Cents price,
                  Source source) {
  const bool buying = taker.side == Side::Buy;
  events.emplace_back(Trade{.instrument = instruments[taker.instrument].name,
                            .buyer = buying ? taker.name : with,
                            .seller = buying ? with : taker.name,
                            .qty = quantity(qty),
                            .price = realPrice(taker.side, price),
                            .source = source,
                            .takerSide = taker.side,
                            .net = realPrice(taker.side, price),
                            .time = time});
}

void State::cancel(Index order, CancelReason reason) {
  Ticket& ticket = orders[order];
  events.emplace_back(Cancelled{ticket.name, quantity(ticket.leaves), reason});
  ticket.state = OrderState::Cancelled;
  ticket.leaves = ticket.shown = 0;
}

bool isTick(Ticks ticks, Cents price) {
  const bool low = std::abs(price) < 300;
  if (ticks == Ticks::Penny) return low || price % 5 == 0;
  if (ticks == Ticks::Nickel) return price % (low ? 5 : 10) == 0;
  return true;
}

bool isOnTick(const Instrument& instrument, Decimal price) {
  const Cents cents = centsOf(price);
  if (price.millionths % Decimal::kCent != 0 || std::abs(cents) > kHighest) return false;
  return instrument.isStrategy() || (cents > 0 && isTick(instrument.rules.ticks, cents));
}

}  // namespace outcry::reference
