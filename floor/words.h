#pragma once

#include <array>
#include <span>
#include <string_view>

#include "floor/command.h"
#include "floor/event.h"

namespace outcry {

enum class OrderState : std::uint8_t { Resting, OnPar, Filled, Cancelled, Waiting, Queued };

/// The keyword of each enumerator, in the enum's order. Scenarios, output and the store share them.
template <class Enum>
inline constexpr std::array<std::string_view, 0> kWords{};

template <class... Words>
constexpr std::array<std::string_view, sizeof...(Words)> wordList(Words... words) {
  return {words...};
}

template <>
inline constexpr auto kWords<bool> = wordList("off", "on");
template <>
inline constexpr auto kWords<Side> = wordList("buy", "sell");
template <>
inline constexpr auto kWords<Right> = wordList("call", "put");
template <>
inline constexpr auto kWords<Algorithm> = wordList("price-time", "pro-rata");
template <>
inline constexpr auto kWords<Ticks> = wordList("penny", "nickel", "penny-all");
template <>
inline constexpr auto kWords<Venue> = wordList("bzx", "edgx", "c2");
template <>
inline constexpr auto kWords<Capacity> =
    wordList("customer", "professional", "broker-dealer", "firm", "market-maker");
template <>
inline constexpr auto kWords<TimeInForce> = wordList("day", "ioc", "fok");
template <>
inline constexpr auto kWords<PostOnly> = wordList("none", "post-only", "partial-post-only");
template <>
inline constexpr auto kWords<Reprice> =
    wordList("slide", "multi-slide", "adjust", "multi-adjust", "cancel-back");
template <>
inline constexpr auto kWords<Button> = wordList("tb", "ta", "sweep", "crowd", "cross", "split");
template <>
inline constexpr auto kWords<Source> =
    wordList("electronic", "tb", "ta", "sweep", "crowd", "cross", "split", "opening");
template <>
inline constexpr auto kWords<OrderState> =
    wordList("resting", "on-par", "filled", "cancelled", "waiting", "queued");
template <>
inline constexpr auto kWords<Prevent> =
    wordList("newest", "oldest", "both", "smallest", "decrement");
template <>
inline constexpr auto kWords<Phase> = wordList("open", "halt", "close");
template <>
inline constexpr auto kWords<ShiftLevel> = wordList("quiet", "busy", "fast");
template <>
inline constexpr auto kWords<CancelReason> =
    wordList("user", "unfilled", "post-only", "cancel-back", "no-display", "self-trade", "expired");
template <>
inline constexpr auto kWords<Caution> = wordList("crowd-bypassed", "hidden-size");
template <>
inline constexpr auto kWords<Who> = wordList("customer", "other", "any");
template <>
inline constexpr auto kWords<Part> = wordList("shown", "reserve", "aon");
template <>
inline constexpr auto kWords<Stop> =
    wordList("filled", "exhausted", "limit", "away", "bbo", "sweep-price", "non-customer",
             "leg-market", "post-only", "one-price", "self-trade", "split", "split-ahead");
template <>
inline constexpr auto kWords<Rejection> = wordList(
    "unknown-instrument", "unknown-order", "duplicate-id", "bad-quantity", "bad-price",
    "bad-combination", "bad-strategy", "not-on-venue", "not-on-par", "simple-only",
    "tb-not-enabled", "beyond-limit", "no-crowd", "trade-through", "customer-first", "bad-name",
    "limit-reached", "not-represented", "price-check", "halted", "bad-state", "bad-time");

template <class Enum>
constexpr std::string_view wordFor(Enum value) {
  return kWords<Enum>[indexOf(value)];
}

constexpr char lowerCase(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }

/// Equality in any ASCII letter case.
constexpr bool sameWord(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (lowerCase(a[i]) != lowerCase(b[i])) return false;
  }
  return true;
}

template <class Enum>
constexpr std::optional<Enum> fromWord(std::string_view word) {
  for (std::size_t i = 0; i < kWords<Enum>.size(); ++i) {
    if (sameWord(word, kWords<Enum>[i])) return static_cast<Enum>(i);
  }
  return std::nullopt;
}

}  // namespace outcry
