#pragma once

#include "floor/floor.h"

namespace outcry {

/// A fill in a series, in the form that fills of complex orders take.
inline ComplexFill inSeries(const Fill& fill, SeriesId series) {
  return {fill, series, fill.price, fill.qty, {}};
}

std::vector<Trade::Leg> namedLegs(const Listing& listing, std::span<const LegPrint> prints);

/// The event for a fill.
Trade tradeFor(const Floor& floor, const ComplexFill& fill, Source source);

/// Counts a fill in the records of both of its orders.
void recordFill(Orders& orders, const ComplexFill& fill);

}  // namespace outcry
