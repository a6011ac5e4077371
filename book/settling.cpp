// How resting orders follow the market: re-pricing, and all-or-none orders that can now fill.

#include "book/book.h"
#include "book/index/indexes.h"

namespace outcry {

using namespace indexing;

Movers& Book::movers() {
  std::optional<Movers>& listed = depth_.indexes().movers;
  return listed ? *listed : listed.emplace(depth_, rules_);
}

void Book::setAway(std::optional<Price> bid, std::optional<Price> offer, Report& report) {
  const std::array before = away_;
  away_ = {bid.value_or(absent(Side::Buy)), offer.value_or(absent(Side::Sell))};
  if (!repricing_) return;
  for (const Side side : {Side::Buy, Side::Sell}) {
    const Side contra = opposite(side);
    awayReceded_[indexOf(side)] = ahead(side, away(contra), before[indexOf(contra)]);
  }
  const auto mayFall = [this](const Extremes& orders) {
    return ahead(orders.side, orders.dark, away(opposite(orders.side)));
  };
  movers().pass(depth_, mayFall, [&](Slot slot) {
    const Order& order = depth_[slot];
    const Side side = order.how.side;
    const Price working = boldest(side, order.display, reach(side, order.working));
    return moveTo(slot, {working, order.display}, RepriceCause::AwayCloser, report);
  });
}

bool Book::settleWatched(Report& report) {
  bool changed = repriceAll(report);
  Time turn = 0;
  for (Slot slot = nextToFill(turn); slot != kNoSlot; slot = nextToFill(turn)) {
    turn = depth_[slot].entered;
    changed |= takeResting(slot, report);
    repriceAll(report);
  }
  return changed;
}

// The first all-or-none order to have entered after a time, of those that can fill.
Slot Book::nextToFill(Time after) {
  Slot first = kNoSlot;
  for (const Side side : {Side::Buy, Side::Sell}) {
    const Ladder* own = depth_.allOrNone(side);
    if (own == nullptr || ahead(side, bestOfAny(opposite(side)), reach(side, own->topPrice()))) {
      continue;
    }
    Indexes& indexes = depth_.indexes();
    indexes.supply.catchUp(depth_, rules_.customerPriority);
    const Slot slot = indexes.waiting.firstToFill(depth_, indexes.supply, scopeOf(side), after);
    if (slot != kNoSlot && (first == kNoSlot || depth_[slot].entered < depth_[first].entered)) {
      first = slot;
    }
  }
  return first;
}

Book::Surroundings Book::surroundings() const {
  using enum Side;
  return {away(Buy),         away(Sell),       bestWorking(Buy),
          bestWorking(Sell), bestDisplay(Buy), bestDisplay(Sell)};
}

bool Book::repriceAll(Report& report) {
  if (!repricing_ || surroundings() == settledIn_) return false;
  bool changed = false;
  bool again = true;
  while (again) {
    again = movers().pass(
        depth_, [this](const Extremes& orders) { return mayMove(orders) || mayTake(orders); },
        [&](Slot slot) { return reprice(slot, report); });
    awayReceded_ = {};
    changed |= again;
  }
  settledIn_ = surroundings();
  repricing_ = !movers().empty();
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
  const Price best = bestDisplayFor(side, order.cap, nationalBest(opposite(side)));
  const Price display = boldest(side, order.display, best);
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

// Whether reprice() would move one of these orders.
bool Book::mayMove(const Extremes& orders) const {
  const Side side = orders.side;
  const Side contra = opposite(side);
  const Price anyCap = side == Side::Buy ? kMaxPrice : kMinPrice;
  const Price working = reach(side, meekest(side, anyCap, backOff(side, bestWorking(contra))));
  return ahead(side, bestDisplayFor(side, anyCap, nationalBest(contra)), orders.display) ||
         ahead(side, working, orders.working) || ahead(side, orders.dark, working);
}

// Whether it might have one of them trade, or cancel one as Post Only.
bool Book::mayTake(const Extremes& orders) {
  const Side side = orders.side;
  const Side contra = opposite(side);
  if (!awayReceded_[indexOf(side)] || !ahead(side, away(contra), orders.taker)) return false;
  const Taker largest{{}, side, orders.leaves, electronicMode(rules_)};
  if (wouldTake(largest, orders.freeReach)) return true;
  if (wouldRemove({.show = {}, .side = side}, orders.slidingCap)) return true;
  if (!orders.allowance) return false;
  // At its cap, a Partial Post Only order must take all the firm orders or nothing.
  const Ladder::Index best = depth_.bestLevel(contra);
  if (best != Ladder::kEnd && !ahead(side, bestWorking(contra), reach(side, orders.partialCap))) {
    return orders.allowance > kMaxQuantity ||
           depth_.firm(contra)[best].open() <= orders.allowance.value;
  }
  const Quantity most = std::min(orders.allowance, kMaxQuantity);
  return static_cast<bool>(wouldTake({{}, side, most, largest.mode}, orders.partialCap));
}

}  // namespace outcry
