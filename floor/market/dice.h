#pragma once

#include <cstdint>
#include <random>

namespace outcry {

/// Seeded choices that are the same on every platform. The standard fixes the engine's output but
/// not that of its distributions, so the mapping is done here.
///
/// Never roll twice in one expression, except within braces: compilers differ in the order.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  /// From zero to just below `count`, which is under 2^32.
  std::size_t below(std::size_t count) {
    return static_cast<std::size_t>(((engine_() >> 32U) * count) >> 32U);
  }
  std::int32_t between(std::int32_t least, std::int32_t most) {
    return least + static_cast<std::int32_t>(below(static_cast<std::size_t>(most - least) + 1));
  }
  bool percent(std::size_t chance) { return below(100) < chance; }
  template <class List>
  auto among(const List& list) {
    return list[below(list.size())];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace outcry
