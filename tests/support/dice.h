#pragma once

#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <iterator>
#include <ranges>

namespace outcry::test {

/// Seeded choices that are the same with every standard library (SplitMix64).
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed * 0xD1342543DE82EF95U) {}

  /// Both ends included.
  int between(int low, int high) {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    const auto span = static_cast<std::uint64_t>(std::int64_t{high} - low) + 1;
    return low + static_cast<int>((bits ^ (bits >> 31U)) % span);
  }
  bool percent(int chance) { return between(1, 100) <= chance; }

  template <class Value>
  Value oneOf(std::initializer_list<Value> values) {
    return from(values);
  }
  template <class Range>
  const std::ranges::range_value_t<Range>& from(const Range& values) {
    return *std::next(values.begin(), between(0, static_cast<int>(values.size()) - 1));
  }

 private:
  std::uint64_t state_;
};

/// The seeds of one test: `usual` of them, or OUTCRY_SEEDS, from 1 or from OUTCRY_FIRST_SEED.
inline auto seeds(std::uint64_t usual) {
  const auto setting = [](const char* name, std::uint64_t otherwise) -> std::uint64_t {
    const char* text = std::getenv(name);
    return text != nullptr ? std::strtoull(text, nullptr, 10) : otherwise;
  };
  const std::uint64_t first = setting("OUTCRY_FIRST_SEED", 1);
  return std::views::iota(first, first + setting("OUTCRY_SEEDS", usual));
}

}  // namespace outcry::test
