#pragma once

#include "floor/floor.h"

namespace outcry {

/// The floor around one deck order as a real broker sees it: displayed size at display prices, with
/// no reserve and no all-or-none orders. Names carry over, so a press can be previewed on it.
/// Prices behind the best are copied only as far as a press for `qty` could go.
Floor visibleFloor(const Floor& floor, OrderId deckOrder, Quantity qty = kMaxQuantity);

}  // namespace outcry
