#pragma once

#include "floor/floor.h"

namespace outcry {

/// What booked customers show at one price that a deck order has not finished with.
Volume owedAt(const Floor& floor, OrderId deckOrder, InstrumentId instrument, Side side,
              Price price);

}  // namespace outcry
