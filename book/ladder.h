#pragma once

#include <array>
#include <bit>
#include <map>
#include <vector>

#include "book/order.h"

namespace outcry {

/// Orders at one price, in time order.
struct Queue {
  Slot head = kNoSlot;
  Slot tail = kNoSlot;
  Volume open = 0;
};

struct Level {
  std::array<Queue, 2> queues;  ///< Others, then customers.
  Volume dark = 0;              ///< Open quantity that is displayed behind this price.

  Queue& queue(bool customer) { return queues[customer ? 1 : 0]; }
  [[nodiscard]] const Queue& queue(bool customer) const { return queues[customer ? 1 : 0]; }
  /// Adds to the open quantity of one queue, and returns that queue.
  Queue& change(bool customer, bool displayedBehind, Quantity by) {
    if (displayedBehind) dark += by.value;
    queue(customer).open += by.value;
    return queue(customer);
  }
  [[nodiscard]] Volume open() const { return queues[0].open + queues[1].open; }
};

/// Of one queue's open quantity, what its price does not show.
struct Unshown {
  Volume withheld = 0;  ///< Reserve, and all that is displayed behind the price.
  Volume behind = 0;    ///< What is shown there.
};

/// The occupied prices of one side, best first.
///
/// Prices are grouped in pages of sixteen, each with a bitmap of its occupied levels. Pages exist
/// only where orders are. A direct-mapped directory finds a page in O(1), a linked list walks
/// them, and a tree places a new one in O(log n), wherever in the range it falls.
class Ladder {
 public:
  using Index = std::uint32_t;
  static constexpr Index kEnd = kNoSlot;

  explicit Ladder(Side side) : side_(side), topPrice_(absent(side)) {}

  [[nodiscard]] Index top() const { return top_; }
  [[nodiscard]] Price topPrice() const { return topPrice_; }

  /// The next worse occupied level.
  [[nodiscard]] Index after(Index index) const {
    const Page& page = pages_[index / kWidth];
    const std::uint32_t rest = page.occupied >> (index % kWidth) >> 1U;
    return rest != 0 ? index + 1 + lowestBit(rest) : firstIn(page.worse);
  }

  /// The best occupied level at or behind a price.
  [[nodiscard]] Index from(Price price) const;

  /// Whether a customer rests at this price or a better one.
  [[nodiscard]] bool hasCustomerWithin(Price price) const;

  [[nodiscard]] Price priceAt(Index index) const {
    if (index == kEnd) return absent(side_);
    const std::uint32_t rank = (pages_[index / kWidth].number * kWidth) + (index % kWidth);
    return Price{-sign(side_) * static_cast<std::int32_t>(rank - kBias)};
  }

  Level& operator[](Index index) { return pages_[index / kWidth].levels[index % kWidth]; }
  const Level& operator[](Index index) const {
    return pages_[index / kWidth].levels[index % kWidth];
  }

  [[nodiscard]] Unshown unshown(Index index, bool customer) const {
    const std::size_t at = (2 * std::size_t{index}) + (customer ? 1 : 0);
    return at < unshown_.size() ? unshown_[at] : Unshown{};
  }
  void addUnshown(Index index, bool customer, const Unshown& more);

  /// The level at a price, marked as occupied, by anyone.
  Index occupy(Price price) { return occupy(price, true); }
  Index occupy(Price price, bool customer) {
    const std::uint32_t rank = rankOf(price);
    const std::uint32_t page = pageFor(rank / kWidth);
    pages_[page].occupied |= 1U << (rank % kWidth);
    const Index index = (page * kWidth) + (rank % kWidth);
    if (customer) markCustomers(index, true);
    if (ahead(side_, price, topPrice_)) {
      top_ = index;
      topPrice_ = price;
    }
    return index;
  }

  /// Says whether a level may hold customers.
  void markCustomers(Index index, bool any) {
    Page& page = pages_[index / kWidth];
    const std::uint32_t bit = 1U << (index % kWidth);
    const std::uint32_t before = page.customers;
    page.customers = any ? before | bit : before & ~bit;
    if ((before == 0) != (page.customers == 0)) relistCustomers(index / kWidth);
  }

  /// Marks a level as empty.
  void vacate(Index index) {
    if (index == top_) {
      top_ = after(index);
      topPrice_ = priceAt(top_);
    }
    Page& page = pages_[index / kWidth];
    page.occupied &= ~(1U << (index % kWidth));
    if (page.occupied == 0) release(index / kWidth);
  }

 private:
  static constexpr std::uint32_t kWidth = 16;
  static constexpr std::uint32_t kBias = 1U << 31U;

  struct Page {
    std::uint32_t number = kEnd;  ///< Its rank over kWidth; kEnd while it is free.
    std::uint32_t occupied = 0;
    std::uint32_t customers = 0;
    std::uint32_t better = kEnd;
    std::uint32_t worse = kEnd;  ///< Also links the free pages.
    std::array<Level, kWidth> levels;
  };

  static std::uint32_t lowestBit(std::uint32_t bits) {
    return static_cast<std::uint32_t>(std::countr_zero(bits));
  }
  /// Grows as prices get worse, on either side.
  [[nodiscard]] std::uint32_t rankOf(Price price) const {
    return static_cast<std::uint32_t>(-sign(side_) * price.value) + kBias;
  }
  [[nodiscard]] Index firstIn(std::uint32_t page) const {
    return page == kEnd ? kEnd : (page * kWidth) + lowestBit(pages_[page].occupied);
  }
  std::uint32_t pageFor(std::uint32_t number) {
    if (!directory_.empty()) {
      const std::uint32_t page = directory_[number & mask_];
      if (pages_[page].number == number) return page;
    }
    return findOrAdd(number);
  }
  std::uint32_t findOrAdd(std::uint32_t number);
  std::uint32_t allocate();
  void release(std::uint32_t page);
  void relistCustomers(std::uint32_t page);

  Side side_;
  Price topPrice_;
  Index top_ = kEnd;
  std::uint32_t mask_ = 0;
  std::uint32_t free_ = kEnd;
  std::vector<Page> pages_;
  std::vector<std::uint32_t> directory_;
  std::map<std::uint32_t, std::uint32_t> byNumber_;
  std::map<std::uint32_t, std::uint32_t> withCustomers_;  ///< Those of them that have any.
  std::vector<Unshown> unshown_;  ///< By level and queue, once there has been any.
};

}  // namespace outcry
