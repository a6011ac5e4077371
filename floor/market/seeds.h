#pragma once

#include <cstdint>
#include <initializer_list>

namespace outcry::simulation {

/// One seed made of several numbers, so that a choice depends on them and on no earlier choice.
inline std::uint64_t seedOf(std::initializer_list<std::uint64_t> numbers) {
  std::uint64_t seed = 0;
  for (const std::uint64_t number : numbers) {
    seed = (seed ^ number) * 0x9E3779B97F4A7C15U + 1;
    seed ^= seed >> 29U;
  }
  return seed;
}

}  // namespace outcry::simulation
