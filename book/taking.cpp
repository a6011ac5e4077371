// How an order takes liquidity: the walk, all-or-none and the two kinds of Post Only.

#include "book/book.h"
#include "book/index/indexes.h"
#include "book/post_only.h"

namespace outcry {

using namespace indexing;

namespace {

/// Adding up this many levels costs less than an index.
constexpr int kFewLevels = 12;

/// The first price of an all-or-none order in a scope or past it, or absent(contra).
Price firstAllOrNone(const Depth& depth, const Scope& scope) {
  const Side contra = opposite(scope.side);
  const Ladder* ladder = depth.allOrNone(contra);
  return ladder == nullptr ? absent(contra) : ladder->priceAt(ladder->from(scope.nearest));
}

/// The next price at which a taker has enough left to fill an all-or-none order. If there is none
/// in the scope, it is the first price of one beyond, or else absent(contra).
[[gnu::noinline]] Price nextAllOrNone(Depth& depth, Scope scope, const Taker& taker) {
  const Price first = firstAllOrNone(depth, scope);
  if (!ifPresent(first) || ahead(scope.side, first, scope.furthest)) return first;
  const Queued* found =
      firstWithin(queuesOf(depth, opposite(scope.side), Part::AllOrNone),
                  Keys::between(scope.rank(first), scope.rank(scope.furthest)),
                  taker.mode == Mode::Customers ? Who::Customers : Who::Everyone, taker.left);
  if (found != nullptr) return depth[found->slot].working;
  scope.nearest = backOff(scope.side, scope.furthest, -1);
  return firstAllOrNone(depth, scope);
}

}  // namespace

Scope Book::scopeOf(Side side, bool iso) const {
  // An all-or-none order is skipped while a fill at its price would trade through the taker's side.
  return {side, boldest(side, away(side), bestWorking(side)),
          iso ? unbounded(side) : away(opposite(side))};
}

Bound Book::walk(Taker& taker, Bound bound, Fills& fills) {
  const Side side = taker.side;
  const Side contra = opposite(side);
  if (!taker.iso) bound = tighter(side, bound, {away(contra), Stop::Away});

  const Ladder& firm = depth_.firm(contra);
  const Ladder* hidden = depth_.allOrNone(contra);
  Ladder::Index level = depth_.bestLevel(contra);
  Price hiddenPrice = absent(contra);
  if (hidden != nullptr) {
    hiddenPrice = nextAllOrNone(depth_, scopeOf(side, taker.iso).upTo(bound.price), taker);
  }
  while (true) {
    const Price firmPrice = firm.priceAt(level);
    const Price price = boldest(contra, firmPrice, hiddenPrice);
    if (price == absent(contra)) return {{}, Stop::Exhausted};
    if (ahead(side, price, bound.price)) return bound;
    Offering offering{price, price == firmPrice ? &firm[level] : nullptr};
    if (hidden != nullptr && price == hiddenPrice) {
      offering.allOrNone = &(*hidden)[hidden->from(price)];
    }
    allocate(depth_, rules_.algorithm, offering, taker, fills);
    if (!taker.left) return {};
    if (taker.mode == Mode::Customers && offering.firm != nullptr && offering.firm->open() != 0) {
      return {price, Stop::NonCustomer};
    }
    if (price == firmPrice) level = firm.after(level);
    if (price == hiddenPrice) {
      hiddenPrice = nextAllOrNone(depth_, {side, backOff(side, price, -1), bound.price}, taker);
    }
  }
}

// What walk() would give an electronic taker that prevents nothing, with no fill drawn.
Quantity Book::wouldTake(const Taker& taker, Price bound) {
  const Scope scope = scopeOf(taker.side, taker.iso).upTo(bound);
  const Price hidden = firstAllOrNone(depth_, scope);
  if (!ifPresent(hidden) || ahead(taker.side, hidden, scope.furthest)) {
    const Ladder& firm = depth_.firm(opposite(taker.side));
    Ladder::Index level = depth_.bestLevel(opposite(taker.side));
    Volume open = 0;
    for (int i = 0; i < kFewLevels; ++i, level = firm.after(level)) {
      if (open >= taker.left.value || level == Ladder::kEnd ||
          ahead(taker.side, firm.priceAt(level), scope.furthest)) {
        return atMost(taker.left, open);
      }
      open += firm[level].open();
    }
  }
  Supply& supply = depth_.indexes().supply;
  supply.catchUp(depth_, rules_.customerPriority);
  return supply.yield(scope, taker.left);
}

void Book::take(Attempt& attempt, Report& report) {
  Fills& fills = report.fills;
  const Instructions& how = attempt.how;
  const std::size_t first = fills.size();
  Taker taker{attempt.id, how.side, attempt.left, electronicMode(rules_), attempt.iso};
  const bool whole = how.allOrNone || how.timeInForce == TimeInForce::Fok;
  const Quantity least = whole ? attempt.left : attempt.minimum;
  const Bound bound = how.postOnly == PostOnly::Full
                          ? Bound{freeReach(rules_, how, attempt.limit.price), Stop::PostOnly}
                          : attempt.limit;
  if (least && wouldTake(taker, bound.price) < least) return;

  std::optional<Prevention> prevention;
  if (attempt.guard) {
    taker.prevention = &prevention.emplace(*attempt.guard, guards_, depth_, report);
  }
  Bound stop = how.postOnly == PostOnly::Partial ? takePartially(attempt, taker, fills)
                                                 : walk(taker, bound, fills);
  if (prevention && prevention->cancelledTaker()) stop.why = Stop::SelfTrade;
  const std::span taken = std::span{fills}.subspan(first);
  for (Fill& fill : taken) fill.basis.stop = stop;
  depth_.commit(taken);
  if (prevention) prevention->finish();
  attempt.left = taker.left;
  attempt.minimum = {};
}

Bound Book::takePartially(Attempt& attempt, Taker& taker, Fills& fills) {
  const Price cap = attempt.limit.price;
  const Bound better = walk(taker, {freeReach(rules_, attempt.how, cap), Stop::PostOnly}, fills);
  if (better.why != Stop::PostOnly) return better;

  const Quantity removed = wouldTake(taker, cap);
  const Quantity allowed = allowance(attempt.how, taker.left);
  // If any is left it has cleared the book up to its cap, so only the away quote can be in the way.
  const bool restPosts =
      removed == taker.left || !posting(attempt.how, cap, away(opposite(taker.side))).refusal;
  if (!removed || (removed <= allowed && restPosts)) return walk(taker, attempt.limit, fills);
  attempt.declined = removed;
  attempt.allowed = allowed;
  return better;
}

}  // namespace outcry
