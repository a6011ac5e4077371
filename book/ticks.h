#pragma once

#include "book/types.h"

namespace outcry {

enum class Ticks : std::uint8_t { Penny, Nickel, PennyAll };

inline constexpr Price kTickBreak{300};

/// The highest tick at or below a price. The break is on both scales, so rounding never crosses it.
constexpr Price floorToTick(Ticks ticks, Price price) {
  if (ticks == Ticks::PennyAll) return price;
  if (price < kTickBreak) return ticks == Ticks::Penny ? price : Price{price.value / 5 * 5};
  return Price{ticks == Ticks::Penny ? price.value / 5 * 5 : price.value / 10 * 10};
}

constexpr bool onTick(Ticks ticks, Price price) { return floorToTick(ticks, price) == price; }

/// The nearest tick at or behind a price: down for a bid, up for an offer.
constexpr Price tickBehind(Ticks ticks, Side side, Price price) {
  const Price below = floorToTick(ticks, price);
  if (side == Side::Buy || below == price) return below;
  const std::int32_t step = ticks == Ticks::Nickel && price > kTickBreak ? 10 : 5;
  return below + Price{step};
}

}  // namespace outcry
