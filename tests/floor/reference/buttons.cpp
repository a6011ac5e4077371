#include "tests/floor/reference/buttons.h"

#include <algorithm>

#include "tests/floor/reference/spreads.h"

namespace outcry::reference {
namespace {

Cents crowdOffer(const State& state, const Ticket& order) {
  Cents best = kNone;
  for (const Shout& voice : state.voices) {
    if (voice.instrument == order.instrument && voice.side != order.side) {
      best = std::min(best, -voice.price);
    }
  }
  return best;
}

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

void tradeWithCrowd(State& state, Taker& taker) {
  const Ticket& order = state.orders[taker.order];
  const Cents price = crowdOffer(state, order);
  const bool buying = order.side == Side::Buy;
  for (Shout& voice : state.voices) {
    const bool best =
        voice.instrument == order.instrument && voice.side != order.side && -voice.price == price;
    const Count qty = std::min(voice.qty, taker.left);
    if (!best || qty == 0) continue;
    state.events.emplace_back(Trade{.instrument = state.instruments[order.instrument].name,
                                    .buyer = buying ? order.name : voice.firm,
                                    .seller = buying ? voice.firm : order.name,
                                    .qty = quantity(qty),
                                    .price = realPrice(order.side, price),
                                    .source = Source::Crowd,
                                    .takerSide = order.side,
                                    .net = realPrice(order.side, price)});
    voice.qty -= qty;
    noteFill(state, taker, qty);
  }
  std::erase_if(state.voices, [](const Shout& voice) { return voice.qty == 0; });
}

void warn(State& state, const Ticket& order) {
  bool bypassed = false;
  bool hidden = false;
  for (const Event& event : state.events) {
    const auto& trade = std::get<Trade>(event);
    const Tier tier = trade.basis.tier;
    bypassed |=
        tier.who == Who::Others && crowdOffer(state, order) <= mirror(order.side, trade.net.value);
    hidden |= tier.part != Part::Shown;
  }
  if (bypassed) state.events.emplace_back(Warning{order.name, Caution::CrowdBypassed});
  if (hidden) state.events.emplace_back(Warning{order.name, Caution::HiddenSize});
}

bool tradesThrough(const State& state, Index instrument, Side side, Cents price) {
  if (!state.instruments[instrument].isStrategy()) {
    return price > state.awayOffer(instrument, side) ||
           price > state.workingOffer(instrument, side);
  }
  return !withinLegMarkets(state, instrument, side, price) ||
         std::ranges::any_of(state.offerPrices(instrument, side), [&](Cents offer) {
           return offer < price && withinLegMarkets(state, instrument, side, offer);
         });
}

bool owesCustomer(const State& state, Index order, Side side, Cents price) {
  const Index instrument = state.orders[order].instrument;
  const auto owed = [&](const Ticket& maker) {
    // Size is owed at its display price, so none is owed where an order only works, even in a leg.
    const bool seen = maker.firm() && maker.display == maker.working;
    return seen && maker.customer && std::ranges::count(maker.paidBy, order) == 0 ? maker.shown : 0;
  };
  const auto owedHere = [&](const Ticket& maker) {
    return owed(maker) > 0 && -maker.display == price;
  };
  if (!state.resting(instrument, other(side), owedHere).empty()) return true;
  return state.instruments[instrument].isStrategy() &&
         legMarket(state, instrument, side) == price && legUnits(state, instrument, side, owed) > 0;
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

std::optional<Rejection> crowdRefusal(const State& state, Index order) {
  const Ticket& ticket = state.orders[order];
  const Side side = ticket.side;
  const Cents price = crowdOffer(state, ticket);
  if (price == kNone) return Rejection::NoCrowd;
  if (price > ticket.limit) return Rejection::BeyondLimit;
  if (tradesThrough(state, ticket.instrument, side, price) ||
      tradesThrough(state, ticket.instrument, other(side), -price)) {
    return Rejection::TradeThrough;
  }
  if (owesCustomer(state, order, side, price) || owesCustomer(state, order, other(side), -price)) {
    return Rejection::CustomerFirst;
  }
  return std::nullopt;
}

void pressButton(State& state, Index order, const Press& press) {
  const Ticket& ticket = state.orders[order];
  const Source source = fromWord<Source>(wordFor(press.button)).value();
  Taker taker = beginTaking(state, order, press.qty.value_or(ticket.leaves), source);
  if (press.button == Button::Crowd) {
    tradeWithCrowd(state, taker);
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
