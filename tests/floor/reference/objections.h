#pragma once

#include <set>

#include "tests/floor/reference/state.h"

namespace outcry::reference {

/// Every reason for which a command may be rejected. It is accepted if there is none.
std::set<Rejection> objectionsTo(const State& state, const AnyCommand& command);

}  // namespace outcry::reference
