#pragma once

#include "floor/floor.h"
#include "floor/preview.h"

namespace outcry {

/// From this many at each price, a split outranks booked customers at one of the two.
inline constexpr Quantity kSplitPriority{50};

// The trades of a deck order in the pit. Each changes nothing, and throws Refusal.

/// With the best-priced voices.
Preview tradeInCrowd(const Floor& floor, OrderId id, Quantity qty);

/// With another order on its deck, and the voices at that price. The contra order's trade has the
/// place 0 in its Basis, with its entitlement as the size and the whole cross as what was wanted.
Preview tradeCross(const Floor& floor, OrderId id, OrderId contra, Quantity qty, Decimal price);

/// With the best-priced split voices.
Preview tradeSplit(const Floor& floor, OrderId id, Quantity qty);

/// Takes those trades out of the orders and the voices.
void settleInCrowd(Floor& floor, OrderId id, std::span<const Trade> trades);

/// Whether a trade is the contra order's part of a cross.
inline bool isContraPart(const Trade& trade) {
  return trade.source == Source::Cross && trade.basis.place == 0;
}

/// What a cross of `qty` entitles the contra order to, ahead of the crowd.
Quantity crossEntitlement(const Floor& floor, OrderId id, OrderId contra, Quantity qty);

/// The orders on the other side of a deck order, in its instrument and on its deck, oldest first.
std::vector<OrderId> crossableWith(const Floor& floor, OrderId id);

}  // namespace outcry
