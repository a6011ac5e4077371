// How resting orders follow the market: re-pricing, and all-or-none orders that can now fill.

#include "book/book.h"

namespace outcry {

template <class Visit>
bool Book::visitWatched(Watchlist& list, Visit visit) {
  bool changed = false;
  for (auto at = list.begin(); at != list.end();) {
    const auto [entered, slot] = *at;
    const Order& order = depth_[slot];
    const bool gone = order.level == kNoSlot || order.entered != entered;
    // A firm order that is displayed at its cap can never move again.
    if (gone || (!order.how.allOrNone && order.display == order.cap)) {
      at = list.erase(at);
    } else {
      changed |= visit(slot);
      ++at;
    }
  }
  return changed;
}

void Book::setAway(std::optional<Price> bid, std::optional<Price> offer, Report& report) {
  const std::array before = away_;
  away_ = {bid.value_or(absent(Side::Buy)), offer.value_or(absent(Side::Sell))};
  if (repriced_.empty()) return;
  for (const Side side : {Side::Buy, Side::Sell}) {
    const Side contra = opposite(side);
    awayReceded_[indexOf(side)] = ahead(side, away(contra), before[indexOf(contra)]);
  }
  visitWatched(repriced_, [&](Slot slot) {
    const Order& order = depth_[slot];
    const Side side = order.how.side;
    const Price working = boldest(side, order.display, reach(side, order.working));
    return moveTo(slot, {working, order.display}, RepriceCause::AwayCloser, report);
  });
  if (repriced_.empty()) awayReceded_ = {};
}

bool Book::settleWatched(Report& report) {
  const bool moved = repriceAll(report);
  const bool filled = visitWatched(allOrNone_, [&](Slot slot) {
    if (!couldFill(depth_[slot]) || !takeResting(slot, report)) return false;
    repriceAll(report);
    return true;
  });
  return moved || filled;
}

Book::Surroundings Book::surroundings() const {
  using enum Side;
  return {away(Buy),         away(Sell),       bestWorking(Buy),
          bestWorking(Sell), bestDisplay(Buy), bestDisplay(Sell)};
}

bool Book::repriceAll(Report& report) {
  if (repriced_.empty() || surroundings() == settledIn_) return false;
  bool changed = false;
  bool again = true;
  while (again) {
    again = visitWatched(repriced_, [&](Slot slot) { return reprice(slot, report); });
    awayReceded_ = {};
    changed |= again;
  }
  settledIn_ = surroundings();
  return changed;
}

bool Book::reprice(Slot slot, Report& report) {
  const Order& order = depth_[slot];
  const Side side = order.how.side;
  const bool receded = awayReceded_[indexOf(side)];
  bool took = false;
  if (receded && ahead(side, reach(side, order.cap), order.working)) {
    took = takeResting(slot, report);
    if (order.level == kNoSlot) return true;
  }
  const Price display = boldest(side, order.display, bestDisplayFor(side, order.cap));
  const Price working = bestWorkingFor(order.how, order.cap, display);
  RepriceCause cause = receded ? RepriceCause::AwayFurther : RepriceCause::BookMoved;
  if (ahead(side, order.working, working)) cause = RepriceCause::Locked;
  return moveTo(slot, {working, display}, cause, report) || took;
}

bool Book::takeResting(Slot slot, Report& report) {
  const Order& order = depth_[slot];
  Attempt attempt{order.id, order.how, {order.cap, Stop::Limit}, order.leaves};
  attempt.guard = guards_.of(depth_, slot);
  const std::size_t noticed = report.notices.size();
  take(attempt, report);
  if (attempt.left && !order.how.allOrNone && wouldRemove(order.how, order.cap)) {
    report.add(removal(attempt, CancelReason::PostOnly));
    attempt.left = {};
  }
  if (attempt.left == order.leaves) return report.notices.size() != noticed;
  depth_.reduce(slot, attempt.left);
  return true;
}

bool Book::moveTo(Slot slot, Prices prices, RepriceCause cause, Report& report) {
  const Order& order = depth_[slot];
  const Prices before{order.working, order.display};
  if (prices == before) return false;
  depth_.move(slot, prices);
  report.add(Repricing{order.id, before, prices, cause});
  return true;
}

// Rules out, from the levels' totals, the attempts that could only be undone.
bool Book::couldFill(const Order& order) const {
  const Side side = order.how.side;
  const Price furthest = reach(side, order.cap);
  Volume missing = order.leaves.value;
  for (const Ladder* ladder : {&depth_.firm(opposite(side)), depth_.allOrNone(opposite(side))}) {
    for (auto at = ladder->top(); missing > 0 && !ahead(side, ladder->priceAt(at), furthest);
         at = ladder->after(at)) {
      missing -= (*ladder)[at].open();
    }
  }
  return missing <= 0;
}

}  // namespace outcry
