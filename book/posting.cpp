// Where what is left of an order rests: sliding, Price Adjust, Cancel Back and dark pennies.

#include "book/book.h"
#include "book/index/indexes.h"

namespace outcry {

Price Book::bestDisplay(Side side) const {
  const Ladder& ladder = depth_.firm(side);
  const Ladder::Index index = depth_.bestLevel(side);
  const Price working = ladder.priceAt(index);
  if (index == Ladder::kEnd || ladder[index].dark < ladder[index].open()) return working;
  // An order never works further than the next tick from where it is displayed.
  return tickBehind(rules_.ticks, side, backOff(side, working));
}

Handle Book::takeAndPost(const Entry& entry, Report& report) {
  const Instructions& how = entry.how;
  Attempt attempt{entry.id, how, limitBound(how.side, entry.limit), entry.qty};
  attempt.minimum = entry.minimum;
  attempt.iso = entry.iso;
  attempt.guard = entry.guard;
  take(attempt, report);
  if (!attempt.left) return {entry.id};

  const Price limit = attempt.limit.price;
  Posting post;
  if (!entry.limit || how.timeInForce != TimeInForce::Day) {
    post.refusal = CancelReason::Unfilled;
  } else if (how.allOrNone) {
    post = {std::nullopt, {limit, limit}, limit};
  } else if (wouldRemove(how, limit)) {
    post.refusal = CancelReason::PostOnly;
  } else {
    post = posting(how, limit, nationalBest(opposite(how.side)));
  }
  if (post.refusal) {
    report.add(removal(attempt, *post.refusal));
    return {entry.id};
  }

  const Slot slot = depth_.add(entry, attempt.left, post.prices, post.cap);
  if (entry.guard) guards_.set(depth_, slot, *entry.guard);
  if (post.prices.display != post.cap) {
    repricing_ = true;
    if (auto& listed = depth_.indexes().movers) listed->add(depth_, slot);
  }
  return {entry.id, slot};
}

bool Book::wouldRemove(const Instructions& how, Price cap) const {
  const Side contra = opposite(how.side);
  const Price offer = bestWorking(contra);
  if (ahead(how.side, offer, reach(how.side, cap)) || adjusts(how.reprice)) return false;
  const bool locksOnlyHidden =
      cap == offer && onTick(rules_.ticks, cap) && ahead(how.side, nationalBest(contra), cap);
  return !locksOnlyHidden;
}

Book::Posting Book::posting(const Instructions& how, Price cap, Price nationalOffer) const {
  const Side side = how.side;
  const Side contra = opposite(side);
  if (how.reprice == Reprice::CancelBack &&
      (!ahead(side, away(contra), cap) || !onTick(rules_.ticks, cap))) {
    return {CancelReason::CancelBack};
  }
  if (how.reprice == Reprice::Slide || how.reprice == Reprice::Adjust) {
    cap = meekest(side, cap, nationalOffer);
  }
  if (adjusts(how.reprice)) cap = tickBehind(rules_.ticks, side, cap);

  const Price display = bestDisplayFor(side, cap, nationalOffer);
  if (display < kMinPrice || display > kMaxPrice) return {CancelReason::NoDisplay};
  return {std::nullopt, {bestWorkingFor(how, cap, display), display}, cap};
}

Price Book::bestDisplayFor(Side side, Price cap, Price nationalOffer) const {
  return tickBehind(rules_.ticks, side, meekest(side, cap, backOff(side, nationalOffer)));
}

Price Book::bestWorkingFor(const Instructions& how, Price cap, Price display) const {
  if (adjusts(how.reprice)) return display;
  const Side side = how.side;
  const Price inside = backOff(side, bestWorking(opposite(side)));
  return boldest(side, display, meekest(side, reach(side, cap), inside));
}

Removal Book::removal(const Attempt& attempt, CancelReason reason) const {
  const Side contra = opposite(attempt.how.side);
  Price against = away(contra);
  if (reason == CancelReason::PostOnly) against = bestWorking(contra);
  if (reason == CancelReason::NoDisplay) against = nationalBest(contra);
  return {attempt.id, attempt.left,     reason,          attempt.limit.price,
          against,    attempt.declined, attempt.allowed, attempt.minimum};
}

}  // namespace outcry
