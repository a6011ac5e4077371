#pragma once

#include "floor/market/crowd.h"

namespace outcry::simulation {

/// A customer at the best price of a side, which is what TB is for.
void bookCustomer(const Scene& scene, InstrumentId instrument, Side side);

/// A new order for a deck that has room, often with a booked customer to trade with.
void sendToDeck(const Scene& scene, InstrumentId instrument, std::string_view workstation);

/// Keeps a waiting order worth working: a customer comes to the other side of the book, and the
/// sender of one of the market's own orders chases a price that has run away.
void attendToDeck(const Scene& scene);

/// A broker works a waiting order.
void workDeck(const Scene& scene, Crowd& crowd);

}  // namespace outcry::simulation
