#pragma once

#include "floor/format.h"

namespace outcry {

/// The OCC symbol of a series, or where it can have none, its terms: "LONGROOT 2127-01-15 100
/// call". No two series of a floor share one.
inline std::string symbolFor(std::string_view root, Date expiry, Right right, Decimal strike) {
  constexpr std::size_t kLongestRoot = 6;
  const int year = static_cast<int>(expiry.year());
  bool fits = root.size() <= kLongestRoot && year >= 2000 && year <= 2099;
  for (const char c : root) fits = fits && static_cast<unsigned char>(c) < 0x80;
  return fits ? occSymbol(root, expiry, right, strike)
              : cat(root, ' ', expiry, ' ', Strike{strike}, ' ', right);
}

}  // namespace outcry
