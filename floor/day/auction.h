#pragma once

#include <array>
#include <span>

#include "book/report.h"

namespace outcry {

/// The price of an opening auction, and how it was found.
struct Auction {
  /// The ticks from `low` to `high`.
  struct Range {
    Price low;
    Price high;
    bool operator==(const Range&) const = default;
  };

  Price price;
  Volume buys = 0;  ///< What would buy at that price.
  Volume sells = 0;
  Range candidates;
  Range mostTraded;       ///< What the first test kept.
  Range leastImbalanced;  ///< What the second kept.
  /// The side that is heavier at all of those, if one is; the third test then decides.
  std::optional<Side> heavier;
  /// Otherwise the last test takes the tick nearest to the middle of this.
  Range reference;
  bool referenceIsAway = false;

  [[nodiscard]] Volume volume() const { return std::min(buys, sells); }
  /// Positive where buyers are left over.
  [[nodiscard]] Volume imbalance() const { return buys - sells; }
  bool operator==(const Auction&) const = default;
};

/// The auction among these orders, or nothing if none would trade. `away` is by side, with
/// absent(side) where there is no quote.
std::optional<Auction> findAuction(std::span<const Entry> orders, std::array<Price, 2> away,
                                   Ticks ticks);

struct Pairing {
  OrderId buyer{};
  OrderId seller{};
  Quantity qty;
};
/// Who trades with whom in it. The orders are in the queue's order.
std::vector<Pairing> pairOff(std::span<const Entry> orders, const Auction& auction,
                             const ClassRules& rules);

}  // namespace outcry
