#pragma once

#include "tests/floor/reference/allocation.h"

// Self-trade prevention.
namespace outcry::reference {

/// The turn of a taker that carries `prevent`. `asUsual` is how it would take without it.
void takeWithPrevention(State& state, Taker& taker, void (*asUsual)(State&, Taker&));

}  // namespace outcry::reference
