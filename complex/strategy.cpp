#include "complex/strategy.h"

#include <algorithm>
#include <numeric>

namespace outcry {

std::optional<StrategyFault> findFault(std::span<const Leg> legs) {
  if (legs.size() < kMinLegs || legs.size() > kMaxLegs) return StrategyFault::LegCount;
  std::int32_t divisor = 0;
  for (const Leg& leg : legs) {
    if (std::ranges::count(legs, leg.series, &Leg::series) > 1) {
      return StrategyFault::RepeatedSeries;
    }
    if (leg.ratio < 1 || leg.ratio > kMaxRatio) return StrategyFault::RatioRange;
    divisor = std::gcd(divisor, leg.ratio);
  }
  if (divisor != 1) return StrategyFault::NotLowestTerms;
  const auto [least, most] = std::ranges::minmax(legs, {}, &Leg::ratio);
  if (most.ratio > 3 * least.ratio) return StrategyFault::BeyondOneToThree;
  return std::nullopt;
}

CanonicalLegs canonical(Legs legs) {
  std::ranges::sort(legs);
  const bool reversed = !legs.empty() && legs.front().side == Side::Sell;
  if (reversed) {
    for (Leg& leg : legs) leg.side = opposite(leg.side);
  }
  return {std::move(legs), reversed};
}

}  // namespace outcry
