#pragma once

#include "book/types.h"

namespace outcry {

/// The floor's clock: milliseconds since midnight.
using TimeOfDay = Amount<struct TimeOfDayTag>;

constexpr TimeOfDay timeOfDay(std::int32_t hours, std::int32_t minutes, std::int32_t seconds = 0) {
  return TimeOfDay{((((hours * 60) + minutes) * 60) + seconds) * 1000};
}

inline constexpr TimeOfDay kDayStart = timeOfDay(8, 30);
inline constexpr TimeOfDay kLastInstant = timeOfDay(24, 0) - TimeOfDay{1};

/// Where a class is in its day. It is queuing unless it is open.
enum class Phase : std::uint8_t { Open, Halted, Closed };

}  // namespace outcry
