#include "book/depth.h"

#include <utility>

namespace outcry {

void Depth::grow() {
  // Growing by half keeps the pool under 96 bytes an order at its peak.
  if (pool_.size() == pool_.capacity()) pool_.reserve(pool_.size() + (pool_.size() / 2) + 2);
  free_ = static_cast<Slot>(pool_.size());
  pool_.emplace_back();
}

void Depth::prepareAllOrNone() {
  if (allOrNone_.empty()) allOrNone_ = {Ladder{Side::Buy}, Ladder{Side::Sell}};
}

void Depth::reduce(Slot slot, Quantity leaves) {
  if (!leaves) {
    remove(slot);
    return;
  }
  Order& order = pool_[slot];
  count(order, leaves - order.leaves);
  order.leaves = leaves;
  order.shown = std::min(order.shown, leaves);
}

void Depth::move(Slot slot, Prices prices) {
  Order& order = pool_[slot];
  if (prices.working == order.working) {
    count(order, -order.leaves);
    order.display = prices.display;
    count(order, order.leaves);
    return;
  }
  leave(order);
  if (ahead(order.how.side, prices.working, order.working)) order.time = ++clock_;
  order.working = prices.working;
  order.display = prices.display;
  order.level = ladderOf(order.how).occupy(order.working);
  Queue& queue = count(order, order.leaves);
  Slot& last = lastMoved_[(2 * indexOf(order.how.side)) + (order.how.customer ? 1 : 0)];
  const Slot previous = predecessor(queue, slot, std::exchange(last, slot));
  insertBetween(queue, previous, nextOf(queue, previous), slot);
}

Slot Depth::predecessor(const Queue& queue, Slot slot, Slot hint) const {
  const Order& order = pool_[slot];
  if (queue.tail == kNoSlot || pool_[queue.tail].time < order.time) return queue.tail;
  if (pool_[queue.head].time > order.time) return kNoSlot;
  const auto sameQueue = [&](const Order& other) {
    return other.level == order.level && other.how.side == order.how.side &&
           other.how.customer == order.how.customer && !other.how.allOrNone;
  };
  // The head is earlier and the tail later, so neither search runs off its end.
  Slot at = hint != kNoSlot && hint != slot && sameQueue(pool_[hint]) ? hint : queue.tail;
  while (pool_[at].time < order.time) at = pool_[at].next;
  while (pool_[at].time > order.time) at = pool_[at].previous;
  return at;
}

void Depth::undo(std::span<const Fill> fills) {
  for (const Fill& fill : fills) draw(fill.maker.slot, fill.basis.tier.part, -fill.qty);
}

void Depth::commit(std::span<const Fill> fills) {
  std::vector<Slot> usedUp;
  for (const Fill& fill : fills) {
    const Order& order = pool_[fill.maker.slot];
    if (order.level == kNoSlot) continue;  // It was met in two tiers.
    if (!order.leaves) {
      remove(fill.maker.slot);
    } else if (!order.shown) {
      usedUp.push_back(fill.maker.slot);
    }
  }
  if (!usedUp.empty()) refill(usedUp);
}

void Depth::refill(std::vector<Slot>& slots) {
  std::ranges::sort(slots, {}, [this](Slot slot) { return pool_[slot].time; });
  for (const Slot slot : slots) {
    Order& order = pool_[slot];
    if (order.shown) continue;
    order.shown = std::min(order.how.show, order.leaves);
    order.time = ++clock_;
    Queue& queue = ladderOf(order.how)[order.level].queue(order.how.customer);
    unlink(queue, order);
    insertBetween(queue, queue.tail, kNoSlot, slot);
  }
}

}  // namespace outcry
