#pragma once

#include "floor/market/scene.h"

namespace outcry::simulation {

/// The bid and offer that the crowd may not trade through. A side may be absent().
Spread protectedMarket(const Floor& floor, InstrumentId instrument);

/// Whether a voice is at or inside its own side of a market, and short of the other.
bool isWithin(Spread market, Side side, Price price);

/// A voice's highest bid or lowest offer: a split has two.
Price boldestOf(const Voice& voice);

/// Withdraws the voices, whoever made them, that have faded by `now` or that the market has left,
/// and the earlier of two that lock or cross.
void hush(const Scene& scene, TimeOfDay now);

}  // namespace outcry::simulation
