#pragma once

#include <algorithm>

#include "book/order.h"

namespace outcry {

/// The last price at which an order takes whatever it finds, or absent(side) if there is none.
constexpr Price freeReach(const ClassRules& rules, const Instructions& how, Price cap) {
  if (how.postOnly == PostOnly::No) return cap;
  if (how.postOnly == PostOnly::Partial) return backOff(how.side, cap);
  // BZX: a Post Only order takes only where the improvement pays the fee and the forgone rebate.
  if (adjusts(how.reprice) || how.bulkQuote || rules.venue != Venue::Bzx) return absent(how.side);
  constexpr std::int32_t kUnitsPerContract = 100;
  const std::int32_t cost = std::max(0, rules.takeFee + rules.makeRebate);
  return backOff(how.side, cap, (cost + kUnitsPerContract - 1) / kUnitsPerContract);
}

/// What a Partial Post Only order with `left` may remove at its limit.
constexpr Quantity allowance(const Instructions& how, Quantity left) {
  return Quantity{left.value * how.maxRemove / 100};
}

}  // namespace outcry
