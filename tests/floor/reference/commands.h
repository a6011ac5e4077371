#pragma once

#include "tests/floor/reference/state.h"

namespace outcry::reference {

/// Carries out a command to which there is no objection, and settles the floor.
Outcome carryOut(State& state, const AnyCommand& command);

}  // namespace outcry::reference
