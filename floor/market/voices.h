#pragma once

#include "floor/market/scene.h"

namespace outcry::simulation {

/// The prices between which the crowd can trade as the floor now stands. A side that has no quote
/// comes from the fair prices.
Spread crowdRange(const Scene& scene, InstrumentId instrument);

/// Each member of the crowd makes a market within `range`.
void callOut(const Scene& scene, InstrumentId instrument, Spread range, Quantity size);

/// Members whose voices `range` has left behind withdraw them. In the instrument that the broker is
/// watching, they call them out again at its edge.
void moveVoices(const Scene& scene, InstrumentId instrument, Spread range);

}  // namespace outcry::simulation
