#pragma once

#include "floor/market/scene.h"

namespace outcry::simulation {

// The electronic orders of customers and dealers.

/// An order of any type that the instrument and its venue allow.
void sendOrder(const Scene& scene, InstrumentId instrument);

/// Replaces or cancels one of the market's resting orders.
void amendOrder(const Scene& scene);

/// Cancels the market's oldest orders while too many rest.
void retireOrders(const Scene& scene);

/// Lists a spread of a series and its neighbours, until the floor has enough.
void listStrategy(const Scene& scene, SeriesId series);

/// A day limit order at the fair price of its own side.
NewOrder plainOrder(const Scene& scene, InstrumentId instrument, Side side);

/// The price `percent` of the way from a side's fair price to the other side's, on a tick.
Price priceAcross(const Scene& scene, InstrumentId instrument, Side side, std::int32_t percent);

}  // namespace outcry::simulation
