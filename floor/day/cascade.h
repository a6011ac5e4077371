#pragma once

#include "floor/matching.h"

namespace outcry {

/// Enters, one by one, the stops that a settled command has triggered, and those that they trigger.
void runStops(Floor& floor, Matching& matching, Outcome& outcome);

}  // namespace outcry
