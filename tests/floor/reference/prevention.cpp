#include "tests/floor/reference/prevention.h"

#include <algorithm>

namespace outcry::reference {
namespace {

/// How much the taker and the resting order each lose.
std::pair<Count, Count> losses(const Ticket& taker, const Ticket& resting) {
  const Count mine = taker.leaves;
  const Count theirs = resting.leaves;
  if (taker.prevent == Prevent::Newest) return {mine, 0};
  if (taker.prevent == Prevent::Oldest) return {0, theirs};
  if (taker.prevent == Prevent::Both || mine == theirs) return {mine, theirs};
  if (taker.prevent == Prevent::Smallest) {
    if (mine < theirs) return {mine, 0};
    return {0, theirs};
  }
  if (theirs > mine && resting.prevent != Prevent::Decrement) return {mine, theirs};
  return {std::min(mine, theirs), std::min(mine, theirs)};
}

void lose(State& state, Index index, Count qty) {
  Ticket& order = state.orders[index];
  if (qty == order.leaves) {
    state.cancel(index, CancelReason::SelfTrade);
  } else if (qty > 0) {
    order.leaves -= qty;
    order.shown = std::min(order.shown, order.leaves);
    state.notify(Cut{order.name, quantity(qty), quantity(order.leaves)});
  }
}

}  // namespace

void takeWithPrevention(State& state, Taker& taker, void (*asUsual)(State&, Taker&)) {
  const Ticket& order = state.orders[taker.order];
  while (taker.left > 0) {
    State trial = state;
    Taker tried = taker;
    asUsual(trial, tried);
    const auto own = std::ranges::find_if(tried.draws, [&](const Draw& draw) {
      const Ticket& resting = state.orders[draw.resting];
      return resting.prevent && resting.efid == order.efid;
    });
    const bool met = own != tried.draws.end();
    for (auto draw = tried.draws.begin(); draw != own; ++draw) {
      const bool sharedWithOwn =
          met && own->proRata && draw->level.price == own->level.price && draw->tier == own->tier;
      if (sharedWithOwn) continue;
      trade(state, taker, *draw);
      noteFill(state, taker, draw->qty);
    }
    if (!met) return;
    const auto [mine, theirs] = losses(order, state.orders[own->resting]);
    lose(state, own->resting, theirs);
    lose(state, taker.order, mine);
    taker.left = order.leaves;
  }
}

}  // namespace outcry::reference
