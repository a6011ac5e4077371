#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "book/ladder.h"
#include "book/report.h"
#include "book/storage.h"

namespace outcry {

namespace indexing {
struct Indexes;
}

/// The resting orders of one instrument: a pool, linked by index into the ladders.
///
/// Trading has two phases. draw() takes quantity from an order but leaves it in its place. The
/// fills are then either committed, which removes and refills orders, or undone without a trace.
/// Legging and previews try a walk this way.
class Depth {
 public:
  [[nodiscard]] const Order& operator[](Slot slot) const { return pool_[slot]; }
  /// Every slot is below this. A free one has no level.
  [[nodiscard]] std::size_t slotCount() const { return pool_.size(); }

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
    Ladder::Index index = drawnTo_[indexOf(side)];
    if (index == Ladder::kEnd) index = ladder.top();
    while (index != Ladder::kEnd && ladder[index].open() == 0) index = ladder.after(index);
    return index;
  }

  /// For a taker that asks for the best level again and again: until the next commit or undo,
  /// bestLevel() need not look at a better one than this.
  void startFrom(Side side, Ladder::Index best) { drawnTo_[indexOf(side)] = best; }

  /// The best firm working price, or absent(side).
  [[nodiscard]] Price best(Side side) const { return firm(side).priceAt(bestLevel(side)); }

  /// The firm size that customers, or others, show at the best display price.
  [[nodiscard]] Volume shownAt(Side side, Price best, bool customer) const;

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
  [[gnu::always_inline]] Slot add(const Entry& entry, Quantity qty, Prices prices, Price cap) {
    if (free_ == kNoSlot) grow();
    if (entry.how.allOrNone) prepareAllOrNone();
    // The ladder is read from the arguments: a read of the order just written would stall.
    Ladder& ladder = ladderOf(entry.how);
    const Ladder::Index level = ladder.occupy(prices.working, entry.how.customer);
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
    if (entry.how.show || prices.display != prices.working) countUnshown(order, qty, order.shown);
    note(slot, entry.how);
    return slot;
  }

  [[gnu::always_inline]] void remove(Slot slot) {
    Order& order = pool_[slot];
    leave(order);
    note(slot, order.how);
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
    const Quantity shown = part == Part::Reserve ? Quantity{} : qty;
    order.leaves -= qty;
    order.shown -= shown;
    count(order, -qty, -shown);
    note(slot, order.how);
  }
  void undo(std::span<const Fill> fills);
  /// Removes the orders that the fills emptied and refills the reserve orders that they used up.
  void commit(std::span<const Fill> fills);

  /// How many changes there have been to customers' reserve orders.
  [[nodiscard]] std::uint64_t reserveChanges() const { return forgotten_ + reserveChanges_.size(); }
  /// The slots of those since that count was `then`, or nothing if they are too old to be known.
  [[nodiscard]] std::optional<std::span<const Slot>> reserveChangesSince(std::uint64_t then) const {
    if (then < forgotten_) return std::nullopt;
    return std::span{reserveChanges_}.subspan(then - forgotten_);
  }

  /// For book/ alone.
  indexing::Indexes& indexes();

 private:
  /// Indexes only repeat what the orders say, so a copy starts without them.
  struct Cache {
    struct Deleter {
      void operator()(indexing::Indexes* gone) const;
    };
    Cache() = default;
    Cache(const Cache& /*other*/) {}
    Cache(Cache&&) = default;
    Cache& operator=(const Cache& other) {
      if (this != &other) indexes.reset();
      return *this;
    }
    Cache& operator=(Cache&&) = default;
    ~Cache() = default;

    std::unique_ptr<indexing::Indexes, Deleter> indexes;
  };

  /// Follows every change to an order's size, time or prices.
  void note(Slot slot, const Instructions& how) {
    if (cache_.indexes || how.show) tell(slot);
  }
  void tell(Slot slot);
  Ladder& ladderOf(const Instructions& how) {
    return how.allOrNone ? allOrNone_[indexOf(how.side)] : firm_[indexOf(how.side)];
  }
  /// Adds to an order's level so much open quantity, of which so much is shown.
  Queue& count(const Order& order, Quantity open, Quantity shown) {
    const bool dark = order.display != order.working;
    if (dark || open != shown) countUnshown(order, open, shown);
    return ladderOf(order.how)[order.level].change(order.how.customer, dark, open);
  }
  void countUnshown(const Order& order, Quantity open, Quantity shown);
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
  [[gnu::always_inline]] void leave(const Order& order) {
    const bool dark = order.display != order.working;
    Ladder& ladder = ladderOf(order.how);
    Level& level = ladder[order.level];
    unlink(level.change(order.how.customer, dark, -order.leaves), order);
    if (dark || order.how.customer || order.leaves != order.shown) uncount(order);
    if ((level.queues[0].head & level.queues[1].head) == kNoSlot) ladder.vacate(order.level);
  }
  /// Takes an order that has left its queue out of the ladder's other counts.
  void uncount(const Order& order);
  void grow();
  void prepareAllOrNone();
  void refill(std::vector<Slot>& slots);
  Slot predecessor(const Queue& queue, Slot slot, Slot hint);

  LargeVector<Order> pool_;
  Slot free_ = kNoSlot;
  Time clock_ = 0;
  std::array<Ladder, 2> firm_{Ladder{Side::Buy}, Ladder{Side::Sell}};
  std::vector<Ladder> allOrNone_;
  /// By side and kind of queue, the order moved last: where the next to move is likely to belong.
  std::array<Slot, 4> lastMoved_{kNoSlot, kNoSlot, kNoSlot, kNoSlot};
  std::array<Ladder::Index, 2> drawnTo_{Ladder::kEnd, Ladder::kEnd};
  Cache cache_;
  std::vector<Slot> reserveChanges_;
  std::uint64_t forgotten_ = 0;
};

}  // namespace outcry
