#pragma once

#include "complex/leg_market.h"

namespace outcry {

struct LegPrint {
  SeriesId series{};
  Volume qty = 0;  ///< Contracts; negative where the strategy's buyer sells the leg.
  Price price;
};

/// Prices the legs of a trade at `net`, which must lie in netRange(). The prints add up exactly,
/// stay within each leg's market and keep near its midpoint. One leg is split over two adjacent
/// prices if single prices cannot add up. None is above kMaxPrice, unless one has to be.
std::vector<LegPrint> priceLegs(std::span<const Leg> legs, ConstBooks books, Price net,
                                Quantity units);

}  // namespace outcry
