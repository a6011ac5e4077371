#pragma once

#include <algorithm>
#include <span>

#include "book/ladder.h"
#include "book/report.h"

namespace outcry {

/// The resting orders of one instrument: a pool, linked by index into the ladders.
///
/// Trading has two phases. draw() takes quantity from an order but leaves it in its place. The
/// fills are then either committed, which removes and refills orders, or undone without a trace.
/// All-or-none, Partial Post Only, legging and previews all try a walk this way.
class Depth {
 public:
  [[nodiscard]] const Order& operator[](Slot slot) const { return pool_[slot]; }

  /// The order, or null once it has gone.
  [[nodiscard]] const Order* find(Handle handle) const {
    if (handle.slot >= pool_.size()) return nullptr;
    const Order& order = pool_[handle.slot];
    return order.id == handle.id && order.level != kNoSlot ? &order : nullptr;
  }

  [[nodiscard]] const Ladder& firm(Side side) const { return firm_[indexOf(side)]; }

  /// Null until the first all-or-none order rests here.
  [[nodiscard]] const Ladder* allOrNone(Side side) const {
    return allOrNone_.empty() ? nullptr : &allOrNone_[indexOf(side)];
  }

  /// The best firm level that has not been drawn empty.
  [[nodiscard]] Ladder::Index bestLevel(Side side) const {
    const Ladder& ladder = firm(side);
    Ladder::Index index = ladder.top();
    while (index != Ladder::kEnd && ladder[index].open() == 0) index = ladder.after(index);
    return index;
  }

  /// The best firm working price, or absent(side).
  [[nodiscard]] Price best(Side side) const { return firm(side).priceAt(bestLevel(side)); }

  /// Calls `visit(slot)` for a level's orders in time order, while it returns true.
  template <class Visit>
  void forEach(const Level& level, Who who, Visit visit) const {
    Slot customer = who == Who::Others ? kNoSlot : level.queue(true).head;
    Slot other = who == Who::Customers ? kNoSlot : level.queue(false).head;
    while (customer != kNoSlot || other != kNoSlot) {
      const bool customerFirst =
          other == kNoSlot || (customer != kNoSlot && pool_[customer].time < pool_[other].time);
      const Slot slot = customerFirst ? customer : other;
      if (!visit(slot)) return;
      (customerFirst ? customer : other) = pool_[slot].next;
    }
  }

  /// Rests `qty` of an order at the back of its price.
  Slot add(const Entry& entry, Quantity qty, Prices prices, Price cap) {
    if (free_ == kNoSlot) grow();
    if (entry.how.allOrNone) prepareAllOrNone();
    // The ladder is read from the arguments: a read of the order just written would stall.
    Ladder& ladder = ladderOf(entry.how);
    const Ladder::Index level = ladder.occupy(prices.working);
    Queue& queue = ladder[level].change(entry.how.customer, prices.display != prices.working, qty);
    const Slot slot = free_;
    Order& order = pool_[slot];
    free_ = order.next;
    order.id = entry.id;
    order.level = level;
    order.leaves = qty;
    order.shown = entry.how.show ? std::min(entry.how.show, qty) : qty;
    order.working = prices.working;
    order.display = prices.display;
    order.cap = cap;
    order.how = entry.how;
    order.time = order.entered = ++clock_;
    insertBetween(queue, queue.tail, kNoSlot, slot);
    return slot;
  }

  void remove(Slot slot) {
    Order& order = pool_[slot];
    leave(order);
    order.level = kNoSlot;
    order.next = free_;
    free_ = slot;
  }

  /// Cuts an order down in place, reserve first. At zero it is removed.
  void reduce(Slot slot, Quantity leaves);

  /// A bolder working price takes a new time; a meeker one keeps the old.
  void move(Slot slot, Prices prices);

  void draw(Slot slot, Part part, Quantity qty) {
    Order& order = pool_[slot];
    order.leaves -= qty;
    if (part != Part::Reserve) order.shown -= qty;
    count(order, -qty);
  }
  void undo(std::span<const Fill> fills);
  /// Removes the orders that the fills emptied and refills the reserve orders that they used up.
  void commit(std::span<const Fill> fills);

 private:
  Ladder& ladderOf(const Instructions& how) {
    return how.allOrNone ? allOrNone_[indexOf(how.side)] : firm_[indexOf(how.side)];
  }
  Queue& count(const Order& order, Quantity change) {
    return ladderOf(order.how)[order.level].change(order.how.customer,
                                                   order.display != order.working, change);
  }
  /// The link that leads on from a slot, or from the front of the queue.
  Slot& nextOf(Queue& queue, Slot slot) { return slot == kNoSlot ? queue.head : pool_[slot].next; }
  Slot& previousOf(Queue& queue, Slot slot) {
    return slot == kNoSlot ? queue.tail : pool_[slot].previous;
  }
  void insertBetween(Queue& queue, Slot previous, Slot next, Slot slot) {
    pool_[slot].previous = previous;
    pool_[slot].next = next;
    nextOf(queue, previous) = slot;
    previousOf(queue, next) = slot;
  }
  void unlink(Queue& queue, const Order& order) {
    nextOf(queue, order.previous) = order.next;
    previousOf(queue, order.next) = order.previous;
  }
  void leave(const Order& order) {
    unlink(count(order, -order.leaves), order);
    Ladder& ladder = ladderOf(order.how);
    const Level& level = ladder[order.level];
    if ((level.queues[0].head & level.queues[1].head) == kNoSlot) ladder.vacate(order.level);
  }
  void grow();
  void prepareAllOrNone();
  void refill(std::vector<Slot>& slots);
  [[nodiscard]] Slot predecessor(const Queue& queue, Slot slot, Slot hint) const;

  std::vector<Order> pool_;
  Slot free_ = kNoSlot;
  Time clock_ = 0;
  std::array<Ladder, 2> firm_{Ladder{Side::Buy}, Ladder{Side::Sell}};
  std::vector<Ladder> allOrNone_;
  /// By side and kind of queue, the order moved last: where the next to move is likely to belong.
  std::array<Slot, 4> lastMoved_{kNoSlot, kNoSlot, kNoSlot, kNoSlot};
};

}  // namespace outcry
