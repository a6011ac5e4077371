#pragma once

#include "tests/floor/reference/state.h"

namespace outcry::reference {

/// Carries out a command to which there is no objection, and settles the floor.
const Events& carryOut(State& state, const Command& command);

}  // namespace outcry::reference
