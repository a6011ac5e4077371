#pragma once

#include "tests/floor/reference/allocation.h"

// Electronic orders in one series: taking, posting and re-pricing.
namespace outcry::reference {

/// Puts an order at the back of its book, at the prices that it already carries.
void rest(State& state, Index order);

void enterSimple(State& state, Index order);
/// What an away quote does before the floor settles.
void retreatFromAway(State& state, Index series);
void settleSeries(State& state, Index series);

}  // namespace outcry::reference
