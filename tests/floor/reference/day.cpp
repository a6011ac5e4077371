#include "tests/floor/reference/day.h"

#include <algorithm>
#include <utility>

#include "tests/floor/reference/auction.h"
#include "tests/floor/reference/simple.h"
#include "tests/floor/reference/spreads.h"

namespace outcry::reference {
namespace {

void joinQueue(State& state, Ticket& order) {
  order.state = OrderState::Queued;
  order.time = ++state.clock;
}

void enterQueue(State& state, Index instrument) {
  for (const bool market : {false, true}) {
    for (const Index i : state.inState(instrument, OrderState::Queued)) {
      if ((state.orders[i].limit == kNone) != market) continue;
      enter(state, i);
      settle(state);
    }
  }
}

bool inClass(const State& state, Index instrument, const std::string& optionClass) {
  return state.instruments[instrument].rules.name == optionClass;
}

void stopTrading(State& state, const std::string& optionClass) {
  state.queuingClasses.push_back(optionClass);
  std::erase_if(state.voices,
                [&](const Shout& voice) { return inClass(state, voice.instrument, optionClass); });
  for (Ticket& order : state.orders) {
    if (inClass(state, order.instrument, optionClass)) order.represented = 0;
  }
}

/// Triggers a waiting stop if a trade since it arrived, or else the market now, has reached it.
void watch(const State& state, Ticket& order) {
  const Instrument& series = state.instruments[order.instrument];
  const auto see = [&](Cents price, bool byTrade) {
    if (order.triggered || price < order.stop || state.queuing(series)) return;
    order.triggered = {order.name, order.side, realPrice(order.side, order.stop),
                       realPrice(order.side, price), byTrade};
  };
  for (const Event& event : state.events) {
    const auto* trade = std::get_if<Trade>(&event);
    if (trade != nullptr && trade->instrument == series.name) {
      see(mirror(order.side, trade->price.value), true);
    }
  }
  see(-state.nationalOffer(order.instrument, other(order.side)), false);
}

}  // namespace

void enter(State& state, Index index) {
  Ticket& order = state.orders[index];
  if (state.queuing(state.instruments[order.instrument])) {
    joinQueue(state, order);
    state.notify(Queued{order.name, quantity(order.leaves)});
    return;
  }
  // While it takes, it is in neither the book nor a deck.
  order.state = OrderState::Cancelled;
  order.cap = order.limit;
  if (state.instruments[order.instrument].isStrategy()) {
    enterComplex(state, index);
  } else {
    enterSimple(state, index);
  }
}

void settle(State& state) {
  std::size_t before = 0;
  do {
    before = state.events.size();
    for (Index i = 0; i < state.instruments.size(); ++i) {
      if (!state.instruments[i].isStrategy()) settleSeries(state, i);
    }
    for (Index i = 0; i < state.instruments.size(); ++i) {
      if (state.instruments[i].isStrategy()) settleStrategy(state, i);
    }
  } while (state.events.size() != before);
}

void runStops(State& state) {
  for (;;) {
    for (Ticket& order : state.orders) {
      if (order.state == OrderState::Waiting) watch(state, order);
    }
    const auto first = std::ranges::find_if(
        state.orders, [](const Ticket& order) { return order.triggered.has_value(); });
    if (first == state.orders.end()) return;
    if (const auto why = std::exchange(first->triggered, std::nullopt)) state.notify(*why);
    enter(state, static_cast<Index>(first - state.orders.begin()));
    settle(state);
  }
}

void haltClass(State& state, const std::string& optionClass) {
  stopTrading(state, optionClass);
  for (Index instrument = 0; instrument < state.instruments.size(); ++instrument) {
    if (!inClass(state, instrument, optionClass)) continue;
    for (const Index i : state.inState(instrument, OrderState::Resting)) {
      joinQueue(state, state.orders[i]);
    }
  }
}

void openClass(State& state, const std::string& optionClass) {
  std::erase(state.queuingClasses, optionClass);
  for (const bool strategies : {false, true}) {
    for (Index i = 0; i < state.instruments.size(); ++i) {
      if (!inClass(state, i, optionClass) || state.instruments[i].isStrategy() != strategies)
        continue;
      if (!strategies) holdAuction(state, i);
      enterQueue(state, i);
    }
  }
}

void closeClass(State& state, const std::string& optionClass) {
  stopTrading(state, optionClass);
  for (Index i = 0; i < state.orders.size(); ++i) {
    if (state.orders[i].live() && inClass(state, state.orders[i].instrument, optionClass)) {
      state.cancel(i, CancelReason::Expired);
    }
  }
}

}  // namespace outcry::reference
