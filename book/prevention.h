#pragma once

#include "book/allocation.h"

namespace outcry {

/// The guards of a book's resting orders. A book that has met none keeps nothing.
class Guards {
 public:
  void set(const Depth& depth, Slot slot, Guard guard);
  [[nodiscard]] std::optional<Guard> of(const Depth& depth, Slot slot) const {
    if (slot >= bySlot_.size() || bySlot_[slot].entered != depth[slot].entered) return std::nullopt;
    return bySlot_[slot].guard;
  }

 private:
  struct Held {
    Time entered = 0;  ///< Tells the order from a later one in its slot.
    Guard guard;
  };
  std::vector<Held> bySlot_;
};

/// Self-trade prevention for one taker. What it does cannot be undone.
class Prevention {
 public:
  Prevention(Guard guard, const Guards& guards, Depth& depth, Report& report)
      : guard_(guard), guards_(guards), depth_(depth), report_(report) {}

  [[nodiscard]] std::uint32_t firm() const { return guard_.firm; }
  [[nodiscard]] const Guards& guards() const { return guards_; }
  /// Whether the taker must not trade with this order.
  [[nodiscard]] bool isOwn(Slot slot) const {
    const std::optional<Guard> guard = guards_.of(depth_, slot);
    return guard && guard->firm == guard_.firm;
  }
  /// Cancels or cuts the two as the taker's kind says. A cancelled resting order is only drawn
  /// empty, so that the walk can go on past it.
  void meet(Slot slot, Taker& taker);
  [[nodiscard]] bool cancelledTaker() const { return cancelledTaker_; }
  /// Removes the cancelled orders, once the walk is over.
  void finish();

 private:
  Guard guard_;
  const Guards& guards_;
  Depth& depth_;
  Report& report_;
  std::vector<Slot> cancelled_;
  bool cancelledTaker_ = false;
};

}  // namespace outcry
