#pragma once

#include "floor/floor.h"
#include "floor/views.h"

namespace outcry {

/// The floor around one deck order as a real broker sees it: displayed size at display prices, with
/// no reserve and no all-or-none orders. Names carry over, so a press can be previewed on it.
/// Prices behind the best are copied only as far as a press for `qty` could go.
Floor visibleFloor(const Floor& floor, OrderId deckOrder, Quantity qty = kMaxQuantity);

/// The same as it is seen with `sight`, but with the customers at each price as one order and the
/// others as another. TB, TA and Sweep trade as much on it at each price and from each tier, at a
/// cost that does not grow with the queues. There is none for a strategy, or where an all-or-none
/// order can be seen on the other side.
std::optional<Floor> summedFloor(const Floor& floor, OrderId deckOrder, Quantity qty, Sight sight);

}  // namespace outcry
