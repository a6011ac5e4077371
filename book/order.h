#pragma once

#include <limits>
#include <optional>

#include "book/ticks.h"
#include "book/types.h"

namespace outcry {

enum class Algorithm : std::uint8_t { PriceTime, ProRata };
enum class Venue : std::uint8_t { Bzx, Edgx, C2 };

/// How a class trades.
struct ClassRules {
  Algorithm algorithm = Algorithm::PriceTime;
  Algorithm cobAlgorithm = Algorithm::PriceTime;
  bool customerPriority = true;
  Ticks ticks = Ticks::Penny;
  Venue venue = Venue::Bzx;
  std::int32_t takeFee = 50;     ///< Cents a contract.
  std::int32_t makeRebate = 25;  ///< Cents a contract.
  std::int32_t crossShare = 40;  ///< Per cent of a cross that its contra order is entitled to.
  Quantity crossSize{50};        ///< The smallest order that earns that share.
  bool protections = false;      ///< Whether incoming prices are checked.
};

enum class TimeInForce : std::uint8_t { Day, Ioc, Fok };
enum class PostOnly : std::uint8_t { No, Full, Partial };
enum class Reprice : std::uint8_t { Slide, MultiSlide, Adjust, MultiAdjust, CancelBack };

constexpr bool adjusts(Reprice kind) {
  return kind == Reprice::Adjust || kind == Reprice::MultiAdjust;
}
constexpr bool offers(Venue venue, Reprice kind) {
  return venue == Venue::Bzx || (kind != Reprice::Slide && kind != Reprice::MultiSlide);
}
constexpr bool offers(Venue venue, PostOnly kind) {
  return venue == Venue::Bzx || kind != PostOnly::Partial;
}
constexpr Reprice defaultReprice(Venue venue) {
  return venue == Venue::Bzx ? Reprice::Slide : Reprice::Adjust;
}

/// What an order keeps for life, through every replace.
struct Instructions {
  Quantity show;  ///< Zero unless it is a reserve order.
  Side side = Side::Buy;
  bool customer = false;
  TimeInForce timeInForce = TimeInForce::Day;
  bool allOrNone = false;
  PostOnly postOnly = PostOnly::No;
  std::uint8_t maxRemove = 0;  ///< Per cent.
  Reprice reprice = Reprice::Slide;
  bool bulkQuote = false;
};

enum class Prevent : std::uint8_t { Newest, Oldest, Both, Smallest, Decrement };

/// Self-trade prevention. It acts between two orders of one firm that both carry it.
struct Guard {
  std::uint32_t firm = 0;
  Prevent kind = Prevent::Newest;
};

/// An order arriving at a book. The caller has checked it.
struct Entry {
  OrderId id{};
  Quantity qty;
  std::optional<Price> limit;  ///< None for a market order.
  Instructions how;
  Quantity minimum{};  ///< It trades at least this much, or nothing.
  bool iso = false;    ///< An intermarket sweep, which the away quote does not stop.
  std::optional<Guard> guard{};
};

/// A place in a book's pool of orders.
using Slot = std::uint32_t;
inline constexpr Slot kNoSlot = std::numeric_limits<Slot>::max();

/// Finds a resting order in O(1). It is safe to use after the order has gone.
struct Handle {
  OrderId id{};
  Slot slot = kNoSlot;
};

/// A tick of one book's own clock.
using Time = std::uint64_t;

/// A resting order: one cache line.
struct alignas(64) Order {
  OrderId id{};
  Slot next = kNoSlot;
  Slot previous = kNoSlot;
  std::uint32_t level = kNoSlot;  ///< Its place in the ladder; kNoSlot while the slot is free.
  Quantity leaves;
  Quantity shown;
  Price working;
  Price display;
  Price cap;
  Instructions how;
  Time time = 0;     ///< Its priority.
  Time entered = 0;  ///< The order in which settling examines it.
};
static_assert(sizeof(Order) == 64);

}  // namespace outcry
