// How an order takes liquidity: the walk, all-or-none and the two kinds of Post Only.

#include "book/book.h"

namespace outcry {
namespace {

constexpr std::int32_t kUnitsPerContract = 100;

/// Steps through a ladder that may not exist.
class Cursor {
 public:
  Cursor(const Ladder* ladder, Ladder::Index start, Price none)
      : ladder_(ladder), index_(start), price_(ladder != nullptr ? ladder->priceAt(start) : none) {}

  [[nodiscard]] Price price() const { return price_; }
  [[nodiscard]] const Level* levelAt(Price price) const {
    return price == price_ ? &(*ladder_)[index_] : nullptr;
  }
  void pass(Price price) {
    if (price != price_) return;
    index_ = ladder_->after(index_);
    price_ = ladder_->priceAt(index_);
  }

 private:
  const Ladder* ladder_;
  Ladder::Index index_;
  Price price_;
};

void takeBack(Depth& depth, Fills& fills, std::size_t first) {
  depth.undo(std::span{fills}.subspan(first));
  fills.resize(first);
}

}  // namespace

Bound Book::walk(Taker& taker, Bound bound, Fills& fills) {
  const Side side = taker.side;
  const Side contra = opposite(side);
  if (!taker.iso) bound = tighter(side, bound, {away(contra), Stop::Away});

  Cursor firm{&depth_.firm(contra), depth_.bestLevel(contra), absent(contra)};
  // An all-or-none order is skipped while a fill at its price would trade through the taker's side.
  const Ladder* hidden = depth_.allOrNone(contra);
  Cursor allOrNone{
      hidden,
      hidden != nullptr ? hidden->from(boldest(side, away(side), bestWorking(side))) : Ladder::kEnd,
      absent(contra)};

  while (true) {
    const Price price = boldest(contra, firm.price(), allOrNone.price());
    if (price == absent(contra)) return {{}, Stop::Exhausted};
    if (ahead(side, price, bound.price)) return bound;
    const Offering offering{price, firm.levelAt(price), allOrNone.levelAt(price)};
    allocate(depth_, rules_.algorithm, offering, taker, fills);
    if (!taker.left) return {};
    if (taker.mode == Mode::Customers && offering.firm != nullptr && offering.firm->open() != 0) {
      return {price, Stop::NonCustomer};
    }
    firm.pass(price);
    allOrNone.pass(price);
  }
}

void Book::take(Attempt& attempt, Report& report) {
  Fills& fills = report.fills;
  const Instructions& how = attempt.how;
  const std::size_t first = fills.size();
  Taker taker{attempt.id, how.side, attempt.left, electronicMode(rules_), attempt.iso};
  std::optional<Prevention> prevention;
  if (attempt.guard) {
    taker.prevention = &prevention.emplace(*attempt.guard, guards_, depth_, report);
  }
  Bound stop;
  if (how.postOnly == PostOnly::Partial) {
    stop = takePartially(attempt, taker, fills);
  } else {
    const bool choosy = how.postOnly == PostOnly::Full;
    stop =
        walk(taker, choosy ? Bound{postOnlyBound(attempt), Stop::PostOnly} : attempt.limit, fills);
  }
  const bool whole = how.allOrNone || how.timeInForce == TimeInForce::Fok;
  if (attempt.left - taker.left < (whole ? attempt.left : attempt.minimum)) {
    takeBack(depth_, fills, first);
    return;
  }
  if (prevention && prevention->cancelledTaker()) stop.why = Stop::SelfTrade;
  const std::span taken = std::span{fills}.subspan(first);
  for (Fill& fill : taken) fill.basis.stop = stop;
  depth_.commit(taken);
  if (prevention) prevention->finish();
  attempt.left = taker.left;
  attempt.minimum = {};
}

// BZX: a Post Only order takes only where the improvement pays the fee and the forgone rebate.
Price Book::postOnlyBound(const Attempt& attempt) const {
  const Instructions& how = attempt.how;
  if (adjusts(how.reprice) || how.bulkQuote || rules_.venue != Venue::Bzx) return absent(how.side);
  const std::int32_t cost = std::max(0, rules_.takeFee + rules_.makeRebate);
  return backOff(how.side, attempt.limit.price, (cost + kUnitsPerContract - 1) / kUnitsPerContract);
}

Bound Book::takePartially(Attempt& attempt, Taker& taker, Fills& fills) {
  const Price cap = attempt.limit.price;
  const Bound better = walk(taker, {backOff(taker.side, cap), Stop::PostOnly}, fills);
  if (better.why != Stop::PostOnly) return better;

  const Quantity left = taker.left;
  const std::size_t first = fills.size();
  const Bound atLimit = walk(taker, attempt.limit, fills);
  const Quantity removed = left - taker.left;
  const Quantity allowed{left.value * attempt.how.maxRemove / 100};
  if (!removed || (removed <= allowed && (!taker.left || !posting(attempt.how, cap).refusal))) {
    return atLimit;
  }
  takeBack(depth_, fills, first);
  taker.left = left;
  attempt.declined = removed;
  attempt.allowed = allowed;
  return better;
}

}  // namespace outcry
