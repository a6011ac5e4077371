#pragma once

#include "book/depth.h"
#include "book/index/tree.h"

namespace outcry::indexing {

/// The extremes of some re-priced orders of one side: enough to tell whether any would act.
struct Extremes {
  explicit Extremes(Side own) : side(own) {}

  Side side;
  /// The meekest display and working price that the caps would allow to rise.
  Price display = unbounded(side);
  Price working = unbounded(side);
  /// The boldest working price that is ahead of its display, and so can fall.
  Price dark = absent(side);

  // Of those that work behind their caps, and so may take when the away quote moves off:
  Price taker = unbounded(side);  ///< The meekest working price.
  Quantity leaves{};              ///< The most.
  Price freeReach = absent(side);
  Price slidingCap = absent(side);  ///< Post Only of either kind, unless it is Price Adjust.
  Price partialCap = absent(side);
  Quantity allowance{};

  void add(const Extremes& other);
  void add(const Order& order, const ClassRules& rules);
};

/// The firm orders that are displayed behind their caps, in the order they entered. Only those can
/// move. They are kept in batches, and a pass leaves out each batch in which none would act.
class Movers {
 public:
  struct Sides {
    std::array<Extremes, 2> of{Extremes{Side::Buy}, Extremes{Side::Sell}};
    void add(const Sides& next) {
      of[0].add(next.of[0]);
      of[1].add(next.of[1]);
    }
  };

  Movers(const Depth& depth, const ClassRules& rules);

  [[nodiscard]] bool empty() const { return batches_.size() == 0; }
  /// It must have entered after all the others.
  void add(const Depth& depth, Slot slot);

  /// Calls `visit(slot)`, in order, for at least each order of which `mayAct(extremes)` holds when
  /// its turn comes. Returns whether any call returned true.
  template <class MayAct, class Visit>
  bool pass(const Depth& depth, MayAct mayAct, Visit visit) {
    const auto wanted = [&](const Sides& sides) {
      return mayAct(sides.of[0]) || mayAct(sides.of[1]);
    };
    bool changed = false;
    Keys rest;
    while (const Batch* found = batches_.first(rest, wanted)) {
      Batch batch = *found;
      for (const Member& member : std::span{batch.members}.first(batch.size)) {
        if (member.canMove(depth)) changed |= visit(member.slot);
      }
      refile(depth, batch);
      rest.from = batch.key.next();
    }
    return changed;
  }

 private:
  struct Member {
    Time entered = 0;
    Slot slot = kNoSlot;
    [[nodiscard]] bool canMove(const Depth& depth) const {
      const Order& order = depth[slot];
      return order.level != kNoSlot && order.entered == entered && order.display != order.cap;
    }
  };
  /// Its extremes may be out of date, since an order can shrink or go, but never too narrow.
  struct Batch {
    Key key;
    std::array<Member, 16> members{};
    std::size_t size = 0;
    Sides sides{};
    [[nodiscard]] Sides summary() const { return sides; }
  };

  /// Drops the members that can no longer move.
  void refile(const Depth& depth, Batch& batch);
  void append(const Depth& depth, const Member& member);
  void rebuild(const Depth& depth, std::span<const Member> members);

  ClassRules rules_;
  Tree<Batch> batches_;
  Key last_;
  std::size_t untilRebuild_ = 0;
};

}  // namespace outcry::indexing
