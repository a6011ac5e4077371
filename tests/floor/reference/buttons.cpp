#include "tests/floor/reference/buttons.h"

#include <algorithm>

#include "tests/floor/reference/crowd.h"
#include "tests/floor/reference/spreads.h"

namespace outcry::reference {
namespace {

bool otherWorksAt(const State& state, const Ticket& order, Cents price) {
  const auto inTheWay = [&](const Ticket& maker) {
    return maker.firm() && !maker.customer && -maker.working == price;
  };
  return !state.resting(order.instrument, other(order.side), inTheWay).empty();
}

void pressInSeries(State& state, Taker& taker, const Press& press) {
  const Ticket& order = state.orders[taker.order];
  Cents last = std::min(order.limit, state.awayOffer(order.instrument, order.side));
  if (press.button != Button::Sweep) {
    last = std::min(last, state.displayedOffer(order.instrument, order.side));
  } else if (press.price) {
    last = std::min(last, mirror(order.side, centsOf(*press.price)));
  }
  const bool tb = press.button == Button::Tb;
  for (const Cents price : state.offerPrices(order.instrument, order.side)) {
    if (price > last) break;
    takeAt(state, taker, price, tb ? Mode::Customers : Mode::Floor);
    if (tb && otherWorksAt(state, order, price)) break;
  }
}

void pressInStrategy(State& state, Taker& taker, bool tb) {
  const Ticket& order = state.orders[taker.order];
  const Cents legs = legMarket(state, order.instrument, order.side);
  auto prices = state.offerPrices(order.instrument, order.side);
  std::erase_if(prices, [&](Cents price) { return price >= legs; });
  if (legs != kNone) prices.push_back(legs);
  for (const Cents price : prices) {
    if (price > order.limit) break;
    const auto bookTrades = [&] {
      return withinLegMarkets(state, order.instrument, order.side, price);
    };
    legIn(state, taker, price, Mode::Customers);
    if (bookTrades()) takeAt(state, taker, price, Mode::Customers);
    if (tb && bookTrades() && otherWorksAt(state, order, price)) break;
    if (tb) continue;
    legIn(state, taker, price, Mode::Floor);
    if (bookTrades()) takeAt(state, taker, price, Mode::Floor);
  }
}

void warn(State& state, const Ticket& order) {
  bool bypassed = false;
  bool hidden = false;
  for (const Event& event : state.events) {
    const auto& trade = std::get<Trade>(event);
    const Tier tier = trade.basis.tier;
    bypassed |= tier.who == Who::Others && crowdOffer(state, order.instrument, order.side) <=
                                               mirror(order.side, trade.net.value);
    hidden |= tier.part != Part::Shown;
  }
  if (bypassed) state.events.emplace_back(Warning{order.name, Caution::CrowdBypassed});
  if (hidden) state.events.emplace_back(Warning{order.name, Caution::HiddenSize});
}

}  // namespace

bool tbEnabled(const State& state, const Ticket& order) {
  const Instrument& instrument = state.instruments[order.instrument];
  if (!instrument.isStrategy()) return true;
  const Cents legs = legMarket(state, order.instrument, order.side);
  const auto inBook = [&](const Ticket& maker) { return maker.customer && -maker.working <= legs; };
  if (!state.resting(order.instrument, other(order.side), inBook).empty()) return true;
  return std::ranges::all_of(instrument.legs, [&](const Instrument::Leg& leg) {
    const Side side = order.side == Side::Buy ? leg.side : other(leg.side);
    const Cents best = state.workingOffer(leg.series, side);
    const auto atBest = [&](const Ticket& maker) {
      return maker.customer && maker.firm() && -maker.working == best;
    };
    return !state.resting(leg.series, other(side), atBest).empty();
  });
}

void pressButton(State& state, Index order, const Press& press) {
  const Ticket& ticket = state.orders[order];
  const Source source = fromWord<Source>(wordFor(press.button)).value();
  Taker taker = beginTaking(state, order, press.qty.value_or(ticket.leaves), source);
  if (inOpenOutcry(press.button)) {
    tradeInOpenOutcry(state, taker, press);
    return;
  }
  if (state.instruments[ticket.instrument].isStrategy()) {
    pressInStrategy(state, taker, press.button == Button::Tb);
  } else {
    pressInSeries(state, taker, press);
  }
  finishTaking(state);
  warn(state, ticket);
}

}  // namespace outcry::reference
