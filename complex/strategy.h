#pragma once

#include <optional>
#include <span>
#include <vector>

#include "book/types.h"

namespace outcry {

/// A series' place in the list of books.
enum class SeriesId : std::uint32_t {};

struct Leg {
  SeriesId series{};
  Side side = Side::Buy;  ///< What the strategy's buyer does in it.
  std::int32_t ratio = 1;

  /// The side that an order in the strategy takes in this leg.
  [[nodiscard]] Side sideFor(Side order) const {
    return order == Side::Buy ? side : opposite(side);
  }
  /// What this leg at `price` adds to the net price, in cents.
  [[nodiscard]] std::int64_t weigh(Price price) const {
    return std::int64_t{sign(side)} * ratio * price.value;
  }
  friend std::strong_ordering operator<=>(const Leg&, const Leg&) = default;
};
using Legs = std::vector<Leg>;

inline constexpr std::size_t kMinLegs = 2;
inline constexpr std::size_t kMaxLegs = 16;
/// Keeps the contracts in a leg of the largest order within a Quantity.
inline constexpr std::int32_t kMaxRatio = 2'000;

enum class StrategyFault : std::uint8_t {
  LegCount,
  RepeatedSeries,
  RatioRange,
  NotLowestTerms,
  BeyondOneToThree,
};

std::optional<StrategyFault> findFault(std::span<const Leg> legs);

/// The one spelling shared by a set of legs in any order and by its reverse.
struct CanonicalLegs {
  Legs legs;
  bool reversed = false;
};
CanonicalLegs canonical(Legs legs);

}  // namespace outcry
