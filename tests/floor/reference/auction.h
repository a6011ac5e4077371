#pragma once

#include "tests/floor/reference/state.h"

// The opening auction.
namespace outcry::reference {

/// Trades a series' queued orders with each other, if any can trade. It tries every tick.
void holdAuction(State& state, Index series);

}  // namespace outcry::reference
