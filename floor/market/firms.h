#pragma once

#include <algorithm>
#include <span>

#include "floor/words.h"

namespace outcry::simulation {

/// A firm in the crowd.
struct Firm {
  std::string_view name;
  std::int32_t width = 0;     ///< What it asks over the middle, in per cent of half the market.
  std::int32_t size = 0;      ///< What it likes to trade.
  std::int32_t delay = 0;     ///< Milliseconds to answer.
  std::int32_t appetite = 0;  ///< Per cent: how far it gives way, and how hard it competes.
};

/// The first is the lead market maker, who must answer every call for a market.
inline constexpr std::array kFirms{
    Firm{"ALDER", 70, 50, 750, 50},   Firm{"BIRCH", 40, 15, 250, 40},
    Firm{"CEDAR", 90, 200, 1500, 70}, Firm{"ELM", 60, 40, 1000, 60},
    Firm{"FIR", 85, 25, 500, 20},     Firm{"HAZEL", 50, 30, 1250, 80},
    Firm{"LARCH", 80, 100, 1000, 45}, Firm{"MAPLE", 65, 75, 1750, 55},
    Firm{"OAK", 100, 150, 1750, 30},  Firm{"ROWAN", 45, 10, 500, 65},
};

/// Those who have come in on a seed's day. The first six always do.
inline std::span<const Firm> firmsPresent(std::uint64_t seed) {
  return std::span{kFirms}.first(6 + ((seed + 1) % 5));
}

inline bool isFirm(std::string_view name) {
  return std::ranges::any_of(kFirms, [&](const Firm& firm) { return sameWord(firm.name, name); });
}

}  // namespace outcry::simulation
