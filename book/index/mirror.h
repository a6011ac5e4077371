#pragma once

#include "book/depth.h"
#include "book/index/tree.h"

namespace outcry::indexing {

/// The size of one part of an order. It has none in the tiers that are not its own.
constexpr Quantity sizeOf(const Order& order, Part part) {
  if (order.how.allOrNone != (part == Part::AllOrNone)) return {};
  return part == Part::Reserve ? order.leaves - order.shown : order.shown;
}

/// What an index has on file about an order. With no size, it has nothing.
struct Card {
  Quantity size{};
  Price price{};
  Time time = 0;
  std::uint32_t group = 0;  ///< Whatever else the index sorts orders by.
  Side side = Side::Buy;

  bool operator==(const Card&) const = default;
  [[nodiscard]] std::int64_t rank() const { return rankOf(side, price); }
};

/// Lets an index fall behind its book, and catch up when it is next asked. A change to an order
/// then costs a mark, and an index that is never asked costs nothing.
class Mirror {
 public:
  void note(Slot slot) {
    if (slot >= cards_.size() || marked_[slot]) return;
    marked_[slot] = true;
    stale_.push_back(slot);
  }

  /// Calls `refile(slot, before, now)` for each order whose `cardOf(slot)` has changed.
  template <class CardOf, class Refile>
  void catchUp(const Depth& depth, CardOf cardOf, Refile refile) {
    while (cards_.size() < depth.slotCount()) {
      stale_.push_back(static_cast<Slot>(cards_.size()));
      cards_.emplace_back();
      marked_.push_back(true);
    }
    for (const Slot slot : stale_) {
      marked_[slot] = false;
      Card now = depth[slot].level == kNoSlot ? Card{} : cardOf(slot);
      if (!now.size) now = {};
      if (now != cards_[slot]) refile(slot, std::exchange(cards_[slot], now), now);
    }
    stale_.clear();
  }

 private:
  std::vector<Card> cards_;
  std::vector<bool> marked_;
  std::vector<Slot> stale_;
};

/// One part of each order, in a tree for each side. An Item is made of a slot and a card.
template <class Item>
class Filing {
 public:
  explicit Filing(Part part) : part_(part) {}

  void note(Slot slot) { mirror_.note(slot); }

  /// One side, up to date. `filed(card)` hears of each order that has been added or changed.
  template <class Filed>
  const Tree<Item>& current(const Depth& depth, Side side, Filed filed) {
    const auto cardOf = [&](Slot slot) { return Item::cardOf(depth[slot], part_); };
    mirror_.catchUp(depth, cardOf, [&](Slot slot, const Card& before, const Card& now) {
      if (before.size) trees_[indexOf(before.side)].erase(Item::of(slot, before).key);
      if (!now.size) return;
      trees_[indexOf(now.side)].put(Item::of(slot, now));
      filed(now);
    });
    return trees_[indexOf(side)];
  }
  const Tree<Item>& current(const Depth& depth, Side side) {
    return current(depth, side, [](const Card&) {});
  }

 private:
  Part part_;
  Mirror mirror_;
  std::array<Tree<Item>, 2> trees_;
};

}  // namespace outcry::indexing
