#pragma once

#include "book/index/mirror.h"
#include "book/prevention.h"

namespace outcry::indexing {

/// The sizes at one price that a taker is to share pro rata.
struct Pool {
  Side side = Side::Buy;  ///< The resting orders'.
  Price price;
  Part part = Part::Shown;
  Quantity wanted;
};

/// Firm orders by price, then largest size, then time.
///
/// The orders that get anything pro rata are always the first in this order, so a small taker
/// need not look at the rest of a deep level. If customers are not to share, an earlier tier
/// has left them none of that part.
class Shares {
 public:
  void note(Slot slot) {
    for (Filing<Sized>& part : bySize_) part.note(slot);
    guardedMirror_.note(slot);
  }

  struct Contenders {
    std::vector<Slot> slots;  ///< All that get something, and at most as many others.
    Volume total = 0;
  };
  Contenders contenders(const Depth& depth, const Pool& pool);

  /// The earliest order of a firm that carries prevention and would get something, or kNoSlot.
  /// The part must be the shown one.
  Slot firstOwn(const Depth& depth, const Guards& guards, std::uint32_t firm, const Pool& pool);

 private:
  struct Tally {
    Volume orders = 0;
    Volume volume = 0;
    void add(const Tally& next) {
      orders += next.orders;
      volume += next.volume;
    }
  };
  struct Sized {
    Key key;
    Slot slot = kNoSlot;

    static Card cardOf(const Order& order, Part part);
    static Sized of(Slot slot, const Card& card) {
      return {{card.rank(), -card.size.value, card.time}, slot};
    }
    [[nodiscard]] Tally summary() const { return {1, -key.minor}; }
  };
  struct Earliest {
    Time time = std::numeric_limits<Time>::max();
    Slot slot = kNoSlot;
    void add(const Earliest& next) {
      if (next.time < time) *this = next;
    }
  };
  /// As Sized, but apart for each firm.
  struct Guarded {
    Key key;
    Slot slot = kNoSlot;
    [[nodiscard]] Earliest summary() const { return {key.time, slot}; }
  };
  class Division;

  const Tree<Sized>& sized(const Depth& depth, const Pool& pool) {
    return bySize_[indexOf(pool.part)].current(depth, pool.side);
  }
  const Tree<Guarded>& guarded(const Depth& depth, const Guards& guards, Side side);

  std::array<Filing<Sized>, 2> bySize_{Filing<Sized>{Part::Shown}, Filing<Sized>{Part::Reserve}};
  Mirror guardedMirror_;
  std::array<Tree<Guarded>, 2> guarded_;
};

}  // namespace outcry::indexing
