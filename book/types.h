#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace outcry {

/// A whole number that adds to and compares with only its own kind.
template <class Tag>
struct Amount {
  std::int32_t value = 0;

  constexpr Amount() = default;
  constexpr explicit Amount(std::int32_t number) : value(number) {}

  constexpr explicit operator bool() const { return value != 0; }
  constexpr Amount& operator+=(Amount other) { return *this = *this + other; }
  constexpr Amount& operator-=(Amount other) { return *this = *this - other; }
  friend constexpr Amount operator+(Amount a, Amount b) { return Amount{a.value + b.value}; }
  friend constexpr Amount operator-(Amount a, Amount b) { return Amount{a.value - b.value}; }
  friend constexpr Amount operator-(Amount a) { return Amount{-a.value}; }
  friend constexpr bool operator==(Amount a, Amount b) { return a.value == b.value; }
  friend constexpr std::strong_ordering operator<=>(Amount a, Amount b) {
    return a.value <=> b.value;
  }
};

using Price = Amount<struct PriceTag>;        ///< Cents. Negative for a credit.
using Quantity = Amount<struct QuantityTag>;  ///< Contracts, or units of a strategy.
using Volume = std::int64_t;                  ///< A sum over orders, which can outgrow Quantity.

enum class OrderId : std::uint32_t {};

inline constexpr Price kMinPrice{1};
inline constexpr Price kMaxPrice{9'999'999};
inline constexpr Quantity kMaxQuantity{999'999};

/// The lesser of a quantity and a volume, which always fits a Quantity.
constexpr Quantity atMost(Quantity qty, Volume available) {
  return available < qty.value ? Quantity{static_cast<std::int32_t>(available)} : qty;
}

enum class Side : std::uint8_t { Buy, Sell };

constexpr Side opposite(Side side) { return static_cast<Side>(static_cast<unsigned>(side) ^ 1U); }

/// The position of an enumerator or an ID in a table.
template <class Enum>
constexpr std::size_t indexOf(Enum value) {
  return static_cast<std::size_t>(value);
}

// The rules are written once, for a buyer. These functions mirror them for a seller.

constexpr std::int32_t sign(Side side) { return 1 - (2 * static_cast<std::int32_t>(side)); }

/// Whether `a` is a higher bid, or a lower offer, than `b`.
constexpr bool ahead(Side side, Price a, Price b) {
  return sign(side) * a.value > sign(side) * b.value;
}
constexpr Price boldest(Side side, Price a, Price b) { return ahead(side, b, a) ? b : a; }
constexpr Price meekest(Side side, Price a, Price b) { return ahead(side, a, b) ? b : a; }
constexpr Price backOff(Side side, Price price, std::int32_t cents = 1) {
  return Price{price.value - (sign(side) * cents)};
}

/// Further than any price. An absent bid stands at -kFar and an absent offer at +kFar, so that
/// comparisons need no special case.
inline constexpr Price kFar{2'000'000'000};

constexpr Price absent(Side side) { return Price{-sign(side) * kFar.value}; }
constexpr Price unbounded(Side side) { return absent(opposite(side)); }
constexpr std::optional<Price> ifPresent(Price price) {
  return price == kFar || price == -kFar ? std::nullopt : std::optional{price};
}

}  // namespace outcry
