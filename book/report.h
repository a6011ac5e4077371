#pragma once

#include <variant>
#include <vector>

#include "book/order.h"

namespace outcry {

enum class Who : std::uint8_t { Customers, Others, Everyone };
enum class Part : std::uint8_t { Shown, Reserve, AllOrNone };

/// A group of orders at one price that is exhausted before the next is touched.
struct Tier {
  Who who = Who::Everyone;
  Part part = Part::Shown;
  bool operator==(const Tier&) const = default;
};

/// What ended a walk through the book.
enum class Stop : std::uint8_t {
  Filled,
  Exhausted,
  Limit,
  Away,
  Bbo,
  SweepPrice,
  NonCustomer,
  LegMarket,
  PostOnly,
  OnePrice,
  SelfTrade,
  Split,       ///< A split price. The bound is the other of its two prices.
  SplitAhead,  ///< The same, where it outranked booked customers.
};

/// The last price that a taker may trade at, and what sets it.
struct Bound {
  Price price;
  Stop why = Stop::Filled;
  bool operator==(const Bound&) const = default;
};

constexpr Bound limitBound(Side side, std::optional<Price> limit) {
  return limit ? Bound{*limit, Stop::Limit} : Bound{unbounded(side), Stop::Exhausted};
}
constexpr Bound tighter(Side side, Bound a, Bound b) {
  return ahead(side, a.price, b.price) ? b : a;
}

/// The figures that earned a resting order its fill.
struct Basis {
  Tier tier;
  bool proRata = false;
  bool leftover = false;   ///< Pro rata: it got one of the contracts left after rounding down.
  std::int32_t place = 0;  ///< In the tier's queue, from 1.
  Quantity size;           ///< Of the part that traded, before the fill.
  Quantity wanted;         ///< What the taker had left: at this order, or pro rata at this tier.
  Volume tierSize = 0;     ///< Pro rata: the sum of the sizes.
  Bound stop;
  bool operator==(const Basis&) const = default;
};

struct Fill {
  OrderId taker{};
  Handle maker;
  Price price;
  Quantity qty;
  Side takerSide = Side::Buy;
  Basis basis;
};
using Fills = std::vector<Fill>;

enum class CancelReason : std::uint8_t {
  User,
  Unfilled,
  PostOnly,
  CancelBack,
  NoDisplay,
  SelfTrade,
  Expired
};

/// A taker met a resting order of its own firm.
struct SelfTrade {
  OrderId taker{};
  OrderId resting{};
  Quantity takerOpen;
  Quantity restingOpen;
  Price price;
  Prevent kind = Prevent::Newest;  ///< The taker's, which decides.
};

/// The book cancelled what was left of an order, or under self-trade prevention a part of it.
struct Removal {
  OrderId id{};
  Quantity qty;
  CancelReason reason = CancelReason::Unfilled;
  Price cap{};
  Price against{};     ///< The contra price that was in the way, if any.
  Quantity atLimit{};  ///< Partial Post Only: what it declined at its limit.
  Quantity allowed{};  ///< Partial Post Only: what its percentage allowed.
  Quantity minimum{};  ///< The least that it would trade, if it was offered less.
  Quantity leaves{};   ///< What stays open.
  SelfTrade met{};
};

struct Prices {
  Price working;
  Price display;
  bool operator==(const Prices&) const = default;
};

enum class RepriceCause : std::uint8_t { AwayCloser, AwayFurther, Locked, BookMoved };

struct Repricing {
  OrderId id{};
  Prices from;
  Prices to;
  RepriceCause cause = RepriceCause::BookMoved;
};

/// What a book did. The caller reads it and clears it; reusing one avoids allocation.
struct Report {
  struct Notice {
    std::size_t afterFills = 0;  ///< How many of the fills came before it.
    std::variant<Removal, Repricing> what;
  };
  Fills fills;
  std::vector<Notice> notices;

  void add(const std::variant<Removal, Repricing>& what) {
    notices.push_back({fills.size(), what});
  }
  [[nodiscard]] bool empty() const { return fills.empty() && notices.empty(); }
  void clear() {
    fills.clear();
    notices.clear();
  }
};

}  // namespace outcry
