#include "tests/floor/reference/simple.h"

#include <algorithm>

#include "tests/floor/reference/prevention.h"

namespace outcry::reference {
namespace {

Ticks ticksOf(const State& state, const Ticket& order) {
  return state.instruments[order.instrument].rules.ticks;
}

Cents tickAtOrBelow(Ticks ticks, Cents price) {
  while (!isTick(ticks, price)) --price;
  return price;
}

/// Steps 1 to 5 of posting follow, in order.
bool blockedByOffer(const State& state, const Ticket& order) {
  const Cents offer = state.workingOffer(order.instrument, order.side);
  if (offer > state.reach(order) || order.priceAdjust()) return false;
  const bool onlyLocks = isTick(ticksOf(state, order), order.cap) && order.cap == offer &&
                         order.cap < state.nationalOffer(order.instrument, order.side);
  return !onlyLocks;
}

bool cancelsBack(const State& state, const Ticket& order) {
  return order.reprice == Reprice::CancelBack &&
         (order.cap >= state.awayOffer(order.instrument, order.side) ||
          !isTick(ticksOf(state, order), order.cap));
}

void lowerCap(const State& state, Ticket& order) {
  if (order.reprice == Reprice::Slide || order.reprice == Reprice::Adjust) {
    order.cap = std::min(order.cap, state.nationalOffer(order.instrument, order.side));
  }
  if (order.priceAdjust()) order.cap = tickAtOrBelow(ticksOf(state, order), order.cap);
}

std::optional<Cents> bestDisplay(const State& state, const Ticket& order) {
  const Cents below = state.nationalOffer(order.instrument, order.side) - 1;
  const Cents tick = tickAtOrBelow(ticksOf(state, order), std::min(order.cap, below));
  const Cents real = mirror(order.side, tick);
  return real >= 1 && real <= kHighest ? std::optional{tick} : std::nullopt;
}

Cents bestWorking(const State& state, const Ticket& order) {
  if (order.priceAdjust()) return order.display;
  const Cents below = state.workingOffer(order.instrument, order.side) - 1;
  return std::max(order.display, std::min(state.reach(order), below));
}

void walk(State& state, Taker& taker, Cents last) {
  const Ticket& order = state.orders[taker.order];
  for (const Cents price : state.offerPrices(order.instrument, order.side)) {
    if (price <= last) takeAt(state, taker, price, Mode::Electronic);
  }
}

void takePostOnly(State& state, Taker& taker) {
  const Ticket& order = state.orders[taker.order];
  const DefineClass& rules = state.instruments[order.instrument].rules;
  if (order.priceAdjust() || order.bulkQuote || rules.venue != Venue::Bzx) return;
  for (const Cents price : state.offerPrices(order.instrument, order.side)) {
    const bool pays =
        (order.cap - price) * 100 >= centsOf(rules.takeFee) + centsOf(rules.makeRebate);
    if (pays && price <= state.reach(order)) takeAt(state, taker, price, Mode::Electronic);
  }
}

void takePartialPostOnly(State& state, Taker& taker) {
  const Ticket& order = state.orders[taker.order];
  walk(state, taker, std::min(state.reach(order), order.cap - 1));
  if (order.cap > state.reach(order)) return;

  State trial = state;
  Taker tried = taker;
  takeAt(trial, tried, order.cap, Mode::Electronic);
  if (taker.left - tried.left > taker.left * order.maxRemove / 100) return;
  if (tried.left > 0) {
    Ticket rest = trial.orders[taker.order];
    if (cancelsBack(trial, rest)) return;
    lowerCap(trial, rest);
    if (!bestDisplay(trial, rest)) return;
  }
  takeAt(state, taker, order.cap, Mode::Electronic);
}

void takeAsUsual(State& state, Taker& taker) {
  const Ticket& order = state.orders[taker.order];
  switch (order.postOnly) {
    case PostOnly::No: walk(state, taker, state.reach(order)); break;
    case PostOnly::Full: takePostOnly(state, taker); break;
    case PostOnly::Partial: takePartialPostOnly(state, taker); break;
  }
}

void take(State& state, Index index) {
  const Ticket& order = state.orders[index];
  Taker taker = beginTaking(state, index, order.leaves, Source::Electronic);
  const bool whole = order.allOrNone || order.timeInForce == TimeInForce::Fok;
  const Count least = whole ? order.leaves : order.minimum;
  if (least > 0) {
    State trial = state;
    Taker tried = taker;
    walk(trial, tried, state.reach(order));
    if (taker.left - tried.left < least) return;
  }
  if (order.prevent) {
    takeWithPrevention(state, taker, takeAsUsual);
  } else {
    takeAsUsual(state, taker);
  }
  finishTaking(state);
}

/// Gives the order its prices, or returns why it cannot post.
std::optional<CancelReason> price(const State& state, Ticket& order) {
  if (order.limit == kNone || order.timeInForce != TimeInForce::Day) return CancelReason::Unfilled;
  if (order.allOrNone) {
    order.working = order.display = order.limit;
    return std::nullopt;
  }
  if (blockedByOffer(state, order)) return CancelReason::PostOnly;
  if (cancelsBack(state, order)) return CancelReason::CancelBack;
  lowerCap(state, order);
  const auto display = bestDisplay(state, order);
  if (!display) return CancelReason::NoDisplay;
  order.display = *display;
  order.working = bestWorking(state, order);
  order.awayOfferSeen = state.awayOffer(order.instrument, order.side);
  return std::nullopt;
}

std::vector<Index> inEntryOrder(const State& state, Index series, bool allOrNone) {
  std::vector<Index> found;
  for (const Side side : {Side::Buy, Side::Sell}) {
    const auto wanted = [&](const Ticket& order) { return order.allOrNone == allOrNone; };
    for (const Index i : state.resting(series, side, wanted)) found.push_back(i);
  }
  std::ranges::sort(found, {}, [&](Index i) { return state.orders[i].entered; });
  return found;
}

void move(State& state, Ticket& order, Cents display, const std::function<Cents()>& working) {
  const Prices from = order.prices();
  const Cents before = order.working;
  order.display = display;
  order.working = working();
  if (order.working > before) order.time = ++state.clock;
  if (order.prices() != from) state.events.emplace_back(Repriced{order.name, from, order.prices()});
}

void examine(State& state, Index index) {
  Ticket& order = state.orders[index];
  const Cents away = state.awayOffer(order.instrument, order.side);
  const bool awayRose = away > order.awayOfferSeen;
  order.awayOfferSeen = away;
  if (awayRose && state.reach(order) > order.working) {
    take(state, index);
    if (order.resting() && blockedByOffer(state, order)) {
      state.cancel(index, CancelReason::PostOnly);
    }
    if (!order.resting()) return;
  }
  const Cents display = std::max(order.display, bestDisplay(state, order).value_or(-kNone));
  move(state, order, display, [&] { return bestWorking(state, order); });
}

void reprice(State& state, Index series) {
  std::size_t before = 0;
  do {
    before = state.events.size();
    for (const Index i : inEntryOrder(state, series, false)) {
      if (state.orders[i].resting()) examine(state, i);
    }
  } while (state.events.size() != before);
}

}  // namespace

void rest(State& state, Index order) {
  Ticket& ticket = state.orders[order];
  ticket.state = OrderState::Resting;
  ticket.shown = ticket.show > 0 ? std::min(ticket.show, ticket.leaves) : ticket.leaves;
  ticket.time = ticket.entered = ++state.clock;
  ticket.paidBy.clear();
  state.events.emplace_back(Posted{ticket.name, quantity(ticket.leaves), ticket.prices()});
}

void enterSimple(State& state, Index order) {
  take(state, order);
  if (state.orders[order].leaves == 0) return;
  if (const auto reason = price(state, state.orders[order])) {
    state.cancel(order, *reason);
  } else {
    rest(state, order);
  }
}

void retreatFromAway(State& state, Index series) {
  for (const Index i : inEntryOrder(state, series, false)) {
    Ticket& order = state.orders[i];
    move(state, order, order.display,
         [&] { return std::max(order.display, std::min(order.working, state.reach(order))); });
  }
}

void settleSeries(State& state, Index series) {
  reprice(state, series);
  for (const Index i : inEntryOrder(state, series, true)) {
    if (!state.orders[i].resting()) continue;
    take(state, i);
    reprice(state, series);
  }
}

}  // namespace outcry::reference
