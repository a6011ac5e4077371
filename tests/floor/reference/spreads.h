#pragma once

#include "tests/floor/reference/allocation.h"

// Complex orders.
namespace outcry::reference {

/// The legs' net offer to `side`, or kNone if a leg is empty.
Cents legMarket(const State& state, Index strategy, Side side);
/// The whole units that the leg market holds, where `size` counts each firm order at a leg's price.
Count legUnits(const State& state, Index strategy, Side side,
               const std::function<Count(const Ticket&)>& size);
/// Whether two complex orders may trade at a price.
bool withinLegMarkets(const State& state, Index strategy, Side side, Cents price);
/// Trades with the legs, if `price` is their market.
void legIn(State& state, Taker& taker, Cents price, Mode mode);

void enterComplex(State& state, Index order);
void settleStrategy(State& state, Index strategy);

}  // namespace outcry::reference
