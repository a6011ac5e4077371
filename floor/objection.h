#pragma once

#include "floor/checks.h"
#include "floor/floor.h"

namespace outcry {

/// A dry run: why a floor would reject a command, or nothing if it would accept it.
std::optional<Rejected> objectionTo(const Floor& floor, const AnyCommand& command,
                                    const Limits& limits = {});

}  // namespace outcry
