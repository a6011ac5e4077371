#include "book/depth.h"

#include <utility>

#include "book/index/indexes.h"

namespace outcry {

using namespace indexing;

void Depth::Cache::Deleter::operator()(Indexes* gone) const { delete gone; }

Indexes& Depth::indexes() {
  if (!cache_.indexes) cache_.indexes.reset(new Indexes);
  return *cache_.indexes;
}

[[gnu::noinline]] void Depth::tell(Slot slot) {
  if (cache_.indexes) cache_.indexes->note(slot);
  if (!pool_[slot].how.show || !pool_[slot].how.customer) return;
  if (reserveChanges_.size() > 4 * pool_.size()) {
    forgotten_ += reserveChanges_.size();
    reserveChanges_.clear();
  }
  reserveChanges_.push_back(slot);
}

[[gnu::noinline]] void Depth::countUnshown(const Order& order, Quantity open, Quantity shown) {
  const bool dark = order.display != order.working;
  ladderOf(order.how).addUnshown(
      order.level, order.how.customer,
      dark ? Unshown{open.value, shown.value} : Unshown{(open - shown).value, 0});
}

[[gnu::noinline]] void Depth::uncount(const Order& order) {
  if (order.display != order.working || order.leaves != order.shown) {
    countUnshown(order, -order.leaves, -order.shown);
  }
  Ladder& ladder = ladderOf(order.how);
  if (ladder[order.level].queue(true).head == kNoSlot) ladder.markCustomers(order.level, false);
}

Volume Depth::shownAt(Side side, Price best, bool customer) const {
  const Ladder& ladder = firm(side);
  Volume shown = 0;
  Ladder::Index at = ladder.top();
  // An order that works ahead of the best display price is displayed there.
  for (; ahead(side, ladder.priceAt(at), best); at = ladder.after(at)) {
    shown += ladder.unshown(at, customer).behind;
  }
  if (at == Ladder::kEnd || ladder.priceAt(at) != best) return shown;
  return shown + ladder[at].queue(customer).open - ladder.unshown(at, customer).withheld;
}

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
  const Quantity shown = std::min(order.shown, leaves);
  count(order, leaves - order.leaves, shown - order.shown);
  order.leaves = leaves;
  order.shown = shown;
  note(slot, order.how);
}

void Depth::move(Slot slot, Prices prices) {
  Order& order = pool_[slot];
  if (prices.working == order.working) {
    count(order, -order.leaves, -order.shown);
    order.display = prices.display;
    count(order, order.leaves, order.shown);
    note(slot, order.how);
    return;
  }
  leave(order);
  if (ahead(order.how.side, prices.working, order.working)) order.time = ++clock_;
  order.working = prices.working;
  order.display = prices.display;
  order.level = ladderOf(order.how).occupy(order.working, order.how.customer);
  Queue& queue = count(order, order.leaves, order.shown);
  note(slot, order.how);
  Slot& last = lastMoved_[(2 * indexOf(order.how.side)) + (order.how.customer ? 1 : 0)];
  const Slot previous = predecessor(queue, slot, std::exchange(last, slot));
  insertBetween(queue, previous, nextOf(queue, previous), slot);
}

Slot Depth::predecessor(const Queue& queue, Slot slot, Slot hint) {
  const Order& order = pool_[slot];
  if (queue.tail == kNoSlot || pool_[queue.tail].time < order.time) return queue.tail;
  if (pool_[queue.head].time > order.time) return kNoSlot;
  const auto sameQueue = [&](const Order& other) {
    return other.level == order.level && other.how.side == order.how.side &&
           other.how.customer == order.how.customer && !other.how.allOrNone;
  };
  // The head is earlier and the tail later, so neither search runs off its end.
  Slot at = hint != kNoSlot && hint != slot && sameQueue(pool_[hint]) ? hint : queue.tail;
  constexpr int kNear = 32;
  for (int steps = 0; steps < kNear; ++steps) {
    if (pool_[at].time > order.time) {
      at = pool_[at].previous;
    } else if (pool_[pool_[at].next].time < order.time) {
      at = pool_[at].next;
    } else {
      return at;
    }
  }
  const std::int64_t rank = rankOf(order.how.side, order.working);
  const auto* next = firstWithin(queuesOf(*this, order.how.side, Part::Shown),
                                 {{rank, 0, order.time + 1}, Keys::at(rank).to},
                                 order.how.customer ? Who::Customers : Who::Others, kMaxQuantity);
  return next != nullptr ? pool_[next->slot].previous : queue.tail;
}

void Depth::undo(std::span<const Fill> fills) {
  drawnTo_.fill(Ladder::kEnd);
  for (const Fill& fill : fills) draw(fill.maker.slot, fill.basis.tier.part, -fill.qty);
}

[[gnu::flatten]] void Depth::commit(std::span<const Fill> fills) {
  drawnTo_.fill(Ladder::kEnd);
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

[[gnu::noinline]] void Depth::refill(std::vector<Slot>& slots) {
  std::ranges::sort(slots, {}, [this](Slot slot) { return pool_[slot].time; });
  for (const Slot slot : slots) {
    Order& order = pool_[slot];
    if (order.shown) continue;
    order.shown = std::min(order.how.show, order.leaves);
    order.time = ++clock_;
    Queue& queue = count(order, {}, order.shown);
    note(slot, order.how);
    unlink(queue, order);
    insertBetween(queue, queue.tail, kNoSlot, slot);
  }
}

}  // namespace outcry
