#include "tests/floor/reference/spreads.h"

#include <algorithm>

#include "tests/floor/reference/simple.h"

namespace outcry::reference {
namespace {

Side sideIn(const Instrument::Leg& leg, Side side) {
  return side == Side::Buy ? leg.side : other(leg.side);
}

Cents highestAllowed(const State& state, Index strategy, Side side) {
  Cents net = 0;
  for (const auto& leg : state.instruments[strategy].legs) {
    Cents price = state.workingOffer(leg.series, sideIn(leg, side));
    if (price == kNone && sideIn(leg, side) == Side::Buy) return kNone;
    if (price == kNone) price = mirror(Side::Sell, 1);
    net += leg.ratio * price;
  }
  return net;
}

void take(State& state, Index index) {
  const Ticket& order = state.orders[index];
  Taker taker{index, order.leaves};
  while (taker.left > 0) {
    const bool legsTrade = legUnits(state, order.instrument, order.side, &Ticket::leaves) > 0;
    const Cents legs = legsTrade ? legMarket(state, order.instrument, order.side) : kNone;
    Cents book = kNone;
    for (const Cents price : state.offerPrices(order.instrument, order.side)) {
      if (withinLegMarkets(state, order.instrument, order.side, price)) {
        book = std::min(book, price);
      }
    }
    const Cents best = std::min(legs, book);
    if (best == kNone || best > order.limit) break;
    if (best == legs) {
      legIn(state, taker, best, Mode::Electronic);
    } else {
      takeAt(state, taker, best, Mode::Electronic);
    }
  }
  finishTaking(state);
}

}  // namespace

Cents legMarket(const State& state, Index strategy, Side side) {
  Cents net = 0;
  for (const auto& leg : state.instruments[strategy].legs) {
    const Cents price = state.workingOffer(leg.series, sideIn(leg, side));
    if (price == kNone) return kNone;
    net += leg.ratio * price;
  }
  return net;
}

Count legUnits(const State& state, Index strategy, Side side,
               const std::function<Count(const Ticket&)>& size) {
  Count units = kNone;
  for (const auto& leg : state.instruments[strategy].legs) {
    const Side legSide = sideIn(leg, side);
    const Cents price = state.workingOffer(leg.series, legSide);
    if (price > state.awayOffer(leg.series, legSide)) return 0;
    Count contracts = 0;
    for (const Index i : state.resting(leg.series, other(legSide), &Ticket::firm)) {
      if (-state.orders[i].working == price) contracts += size(state.orders[i]);
    }
    units = std::min(units, contracts / leg.ratio);
  }
  return units;
}

bool withinLegMarkets(const State& state, Index strategy, Side side, Cents price) {
  return price <= highestAllowed(state, strategy, side) &&
         -price <= highestAllowed(state, strategy, other(side));
}

void legIn(State& state, Taker& taker, Cents price, Mode mode) {
  const Ticket& order = state.orders[taker.order];
  if (legMarket(state, order.instrument, order.side) != price) return;
  const auto size = [&](const Ticket& maker) {
    return mode != Mode::Customers || maker.customer ? maker.leaves : 0;
  };
  const Count units = std::min(taker.left, legUnits(state, order.instrument, order.side, size));
  for (const auto& leg : state.instruments[order.instrument].legs) {
    const Side side = sideIn(leg, order.side);
    share(state, taker, {leg.series, side, state.workingOffer(leg.series, side), price}, mode,
          units * leg.ratio);
  }
  noteFill(state, taker, units);
}

void enterComplex(State& state, Index order) {
  take(state, order);
  Ticket& ticket = state.orders[order];
  if (ticket.leaves == 0) return;
  if (ticket.limit == kNone || ticket.timeInForce == TimeInForce::Ioc) {
    state.cancel(order, CancelReason::Unfilled);
  } else {
    ticket.working = ticket.display = ticket.limit;
    rest(state, order);
  }
}

void settleStrategy(State& state, Index strategy) {
  for (const Side side : {Side::Buy, Side::Sell}) {
    auto queue = state.resting(strategy, side, &Ticket::resting);
    std::ranges::sort(queue, {}, [&](Index i) {
      return std::pair{-state.orders[i].working, state.orders[i].time};
    });
    for (const Index i : queue) {
      if (state.orders[i].resting()) take(state, i);
    }
  }
}

}  // namespace outcry::reference
