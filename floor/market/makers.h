#pragma once

#include "floor/market/scene.h"

namespace outcry::simulation {

/// Lists and quotes a small made-up chain.
void openChain(const Scene& scene);

/// Moves the away quote, every market maker's quote and the crowd's voices to the fair prices.
void requote(const Scene& scene, SeriesId series);

/// Re-quotes a series, or those of a strategy's legs, that the underlying has left behind.
void freshen(const Scene& scene, InstrumentId instrument);

}  // namespace outcry::simulation
