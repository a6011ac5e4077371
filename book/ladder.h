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
/// A level exists only while it is occupied. A trie finds it by price, five bits at a step, and
/// each node has a bitmap of the branches that hold any, so every operation is O(1). The trie is
/// only as tall as the prices are far apart. Emptied nodes stay for the next order, until there are
/// so many that it is built again.
class Ladder {
 public:
  using Index = std::uint32_t;
  static constexpr Index kEnd = kNoSlot;

  explicit Ladder(Side side) : side_(side), topPrice_(absent(side)) {}

  [[nodiscard]] Index top() const { return top_; }
  [[nodiscard]] Price topPrice() const { return topPrice_; }

  /// The next worse occupied level.
  [[nodiscard]] Index after(Index index) const {
    const Rung& rung = rungs_[index];
    const Node& leaf = nodes_[rung.leaf];
    const std::uint32_t rest = leaf.occupied & beyond(keyOf(rung.price));
    return rest != 0 ? leaf.first(rest) : next(rung.leaf, keyOf(rung.price), 0, &Node::occupied);
  }

  /// The best occupied level at or behind a price.
  [[nodiscard]] Index from(Price price) const;

  /// Whether a customer rests at this price or a better one.
  [[nodiscard]] bool hasCustomerWithin(Price price) const;

  [[nodiscard]] Price priceAt(Index index) const {
    return index == kEnd ? absent(side_) : rungs_[index].price;
  }

  Level& operator[](Index index) { return rungs_[index].level; }
  const Level& operator[](Index index) const { return rungs_[index].level; }

  [[nodiscard]] Unshown unshown(Index index, bool customer) const {
    const std::size_t at = (2 * std::size_t{index}) + (customer ? 1 : 0);
    return at < unshown_.size() ? unshown_[at] : Unshown{};
  }
  void addUnshown(Index index, bool customer, const Unshown& more);

  /// The level at a price, marked as occupied, by anyone.
  Index occupy(Price price) { return occupy(price, true); }
  Index occupy(Price price, bool customer) {
    Index index = recentMask_ == 0 ? kEnd : recent_[placeOf(price)];
    if (recentMask_ == 0 || rungs_[index].price != price) index = findOrAdd(price);
    if (customer) markCustomers(index, true);
    return index;
  }

  /// Says whether a level may hold customers.
  void markCustomers(Index index, bool any);

  /// Marks a level as empty.
  void vacate(Index index) {
    if (index == top_) {
      top_ = after(index);
      topPrice_ = priceAt(top_);
    }
    if (nodes_[kRoot].customers != 0) markCustomers(index, false);
    unmark(index, &Node::occupied);
    rungs_[index].price = kFar;
    rungs_[index].leaf = free_;
    free_ = index;
  }

 private:
  /// A price's distance from the best that the trie can hold.
  using Key = std::uint64_t;
  static constexpr std::uint32_t kBits = 5;
  static constexpr std::uint32_t kWidth = 1U << kBits;
  /// No branch leads to the root, so its number also marks a branch with no node.
  static constexpr Index kRoot = 0;

  struct Rung {
    Level level;
    Price price = kFar;
    Index leaf = kEnd;  ///< While it is free, the next free rung.
  };
  struct Node {
    std::uint32_t occupied = 0;
    std::uint32_t customers = 0;
    Index parent = kRoot;
    std::array<Index, kWidth> branches{};  ///< Nodes, or from a leaf rungs.

    [[nodiscard]] Index first(std::uint32_t among) const {
      return branches[static_cast<std::size_t>(std::countr_zero(among))];
    }
  };
  using Marks = std::uint32_t Node::*;

  [[nodiscard]] std::size_t placeOf(Price price) const {
    return static_cast<std::uint32_t>(price.value) & recentMask_;
  }
  static std::uint32_t bitOf(Key key) { return 1U << (key % kWidth); }
  static std::uint32_t beyond(Key key) { return ~1U << (key % kWidth); }
  /// Grows as prices get worse, on either side.
  [[nodiscard]] std::int64_t rankOf(Price price) const {
    return std::int64_t{-sign(side_)} * price.value;
  }
  [[nodiscard]] Key keyOf(Price price) const { return static_cast<Key>(rankOf(price) - origin_); }

  Index findOrAdd(Price price);
  /// Marks the way to a key's leaf as occupied, and returns the leaf.
  Index openLeaf(Key key);
  void unmark(Index index, Marks marks) {
    Index at = rungs_[index].leaf;
    Key key = keyOf(rungs_[index].price);
    std::uint32_t emptied = 1;
    for (std::uint32_t shift = 0; shift <= rootShift_; shift += kBits, key >>= kBits) {
      Node& node = nodes_[at];
      node.*marks &= ~(emptied << (key % kWidth));
      emptied = node.*marks == 0 ? 1 : 0;
      at = node.parent;
    }
  }
  /// The first marked level past the branch that a key takes from a node, whose digit is at
  /// `shift`.
  [[nodiscard]] Index next(Index node, Key key, std::uint32_t shift, Marks marks) const;
  /// The first marked level below some branches of a node.
  [[nodiscard]] Index firstBelow(Index node, std::uint32_t among, std::uint32_t shift,
                                 Marks marks) const;
  Index addNode(Index parent, Key digit);
  void makeRoom(Price price);
  void rebuild(Price price, std::uint32_t leastShift);

  Side side_;
  Price topPrice_;
  Index top_ = kEnd;
  Index free_ = kEnd;
  std::uint32_t rootShift_ = 0;
  std::uint32_t recentMask_ = 0;
  std::int64_t origin_ = 0;
  /// How many keys there are; or zero, so that the next order has the trie built again.
  Key span_ = 0;
  std::vector<Rung> rungs_;
  /// By a price's low bits, the rung that had it last, so that a busy price needs no search.
  std::vector<Index> recent_;
  std::vector<Node> nodes_;
  std::size_t nodeLimit_ = 0;
  std::vector<Unshown> unshown_;  ///< By level and queue, once there has been any.
};

}  // namespace outcry
