#pragma once

#include "tests/floor/reference/state.h"

// The price checks.
namespace outcry::reference {

/// Whether an electronic order with this limit, or kNone for a market order, is turned away.
bool failsPriceCheck(const State& state, Index instrument, Side side, Cents limit);

}  // namespace outcry::reference
