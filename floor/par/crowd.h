#pragma once

#include "floor/floor.h"
#include "floor/preview.h"

namespace outcry {

/// The trades of a deck order with the best-priced voices. Changes nothing; throws Refusal.
Preview tradeInCrowd(const Floor& floor, OrderId id, Quantity qty);

/// Takes those trades out of the order and the voices.
void settleInCrowd(Floor& floor, OrderId id, std::span<const Trade> trades);

}  // namespace outcry
