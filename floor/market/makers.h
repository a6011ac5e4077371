#pragma once

#include "floor/market/scene.h"

namespace outcry::simulation {

inline constexpr Date kMadeUpDate = std::chrono::year{2026} / 12 / 21;

/// Lists and quotes a small made-up chain.
void openChain(const Scene& scene);

/// Moves the away quote and every market maker's quote to the fair prices.
void requote(const Scene& scene, SeriesId series);

/// Whether an open series is no longer quoted at its fair prices.
bool isStale(const Scene& scene, SeriesId series);

/// Re-quotes a series, or those of a strategy's legs, that the underlying has left behind.
void freshen(const Scene& scene, InstrumentId instrument);

}  // namespace outcry::simulation
