#pragma once

#include "book/book.h"
#include "complex/strategy.h"

namespace outcry {

/// Every series' book, by SeriesId.
using Books = std::span<Book>;
using ConstBooks = std::span<const Book>;

/// A sum of legs can pass every limit that an order could have; it then stays just short of kFar.
Price clampNet(std::int64_t cents);

/// What the legs offer a taker on one side of a strategy.
struct LegMarket {
  std::optional<Price> net;  ///< None if a leg is empty.
  Volume units = 0;
  Volume customerUnits = 0;  ///< What customers alone can fill.
  bool customerOnEveryLeg = false;
  bool throughAway = false;  ///< A leg is priced worse than its away quote, so it makes no units.
};

LegMarket legMarket(std::span<const Leg> legs, ConstBooks books, Side taker);

/// The prices that one leg may print at: no bid counts as a cent, and no offer as kFar.
struct PrintRange {
  Price low;
  Price high;
};
PrintRange printRange(const Book& book);

/// The net prices at which two complex orders, or the crowd, may trade.
struct NetRange {
  std::array<Price, 2> edges;  ///< The lowest, then the highest; absent() where unbounded.

  /// The legs' bid or offer.
  [[nodiscard]] Price edge(Side side) const { return edges[indexOf(side)]; }
  [[nodiscard]] bool contains(Price net) const { return edges[0] <= net && net <= edges[1]; }
};
NetRange netRange(std::span<const Leg> legs, ConstBooks books);

}  // namespace outcry
