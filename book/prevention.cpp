#include "book/prevention.h"

namespace outcry {
namespace {

/// How much each of the two orders loses.
struct Losses {
  Quantity taker;
  Quantity resting;
};

Losses lossesFor(const SelfTrade& met, bool restingDecrements) {
  const Quantity taker = met.takerOpen;
  const Quantity resting = met.restingOpen;
  switch (met.kind) {
    case Prevent::Newest: return {taker, {}};
    case Prevent::Oldest: return {{}, resting};
    case Prevent::Both: return {taker, resting};
    case Prevent::Smallest:
      return {taker <= resting ? taker : Quantity{}, resting <= taker ? resting : Quantity{}};
    case Prevent::Decrement: break;
  }
  const Quantity smaller = std::min(taker, resting);
  return {smaller, restingDecrements ? smaller : resting};
}

}  // namespace

void Guards::set(const Depth& depth, Slot slot, Guard guard) {
  if (slot >= bySlot_.size()) bySlot_.resize(std::size_t{slot} + 1);
  bySlot_[slot] = {depth[slot].entered, guard};
}

void Prevention::meet(Slot slot, Taker& taker) {
  const Order& order = depth_[slot];
  const SelfTrade met{taker.id, order.id, taker.left, order.leaves, order.working, guard_.kind};
  const Losses losses =
      lossesFor(met, guards_.of(depth_, slot).value_or(Guard{}).kind == Prevent::Decrement);
  const auto report = [&](OrderId id, Quantity open, Quantity lost) {
    if (!lost) return;
    report_.add(Removal{.id = id,
                        .qty = lost,
                        .reason = CancelReason::SelfTrade,
                        .leaves = open - lost,
                        .met = met});
  };
  report(order.id, order.leaves, losses.resting);
  report(taker.id, taker.left, losses.taker);

  if (losses.resting == order.leaves) {
    depth_.draw(slot, Part::Shown, order.shown);
    depth_.draw(slot, Part::Reserve, order.leaves);
    cancelled_.push_back(slot);
  } else if (losses.resting) {
    depth_.reduce(slot, order.leaves - losses.resting);
  }
  taker.left -= losses.taker;
  cancelledTaker_ = !taker.left;
}

void Prevention::finish() {
  for (const Slot slot : cancelled_) depth_.remove(slot);
  cancelled_.clear();
}

}  // namespace outcry
