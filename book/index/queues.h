#pragma once

#include "book/index/mirror.h"

namespace outcry::indexing {

/// How many orders a run of a queue has, and the least of their sizes: others, then customers.
struct Headcount {
  static constexpr std::int32_t kNoSize = std::numeric_limits<std::int32_t>::max();
  std::array<std::int32_t, 2> orders{};
  std::array<std::int32_t, 2> least{kNoSize, kNoSize};

  void add(const Headcount& next) {
    orders = {orders[0] + next.orders[0], orders[1] + next.orders[1]};
    least = {std::min(least[0], next.least[0]), std::min(least[1], next.least[1])};
  }
  [[nodiscard]] std::int32_t count(Who who) const {
    return (who == Who::Customers ? 0 : orders[0]) + (who == Who::Others ? 0 : orders[1]);
  }
  [[nodiscard]] bool hasOneWithin(Who who, Quantity qty) const {
    return (who != Who::Customers && least[0] <= qty.value) ||
           (who != Who::Others && least[1] <= qty.value);
  }
};

/// An order by price and then time.
struct Queued {
  Key key;
  Slot slot = kNoSlot;
  Quantity step;  ///< The least that it can trade.
  bool customer = false;

  static Card cardOf(const Order& order, Part part) {
    const Quantity size = sizeOf(order, part);
    return {part == Part::AllOrNone ? size : std::min(size, Quantity{1}), order.working, order.time,
            order.how.customer ? 1U : 0U, order.how.side};
  }
  static Queued of(Slot slot, const Card& card) {
    return {{card.rank(), 0, card.time}, slot, card.size, card.group != 0};
  }
  [[nodiscard]] Headcount summary() const {
    Headcount one;
    one.orders[customer ? 1 : 0] = 1;
    one.least[customer ? 1 : 0] = step.value;
    return one;
  }
};

/// The first order in a range that a taker with `qty` left could trade with, or null.
inline const Queued* firstWithin(const Tree<Queued>& queues, const Keys& keys, Who who,
                                 Quantity qty) {
  return queues.first(keys, [&](const Headcount& run) { return run.hasOneWithin(who, qty); });
}

/// An order's place in the queue of its tier, from 1.
inline std::int32_t placeIn(const Tree<Queued>& queues, const Order& order, Who who) {
  const std::int64_t rank = rankOf(order.how.side, order.working);
  return queues.sum({{rank}, {rank, 0, order.time}}).count(who) + 1;
}

}  // namespace outcry::indexing
