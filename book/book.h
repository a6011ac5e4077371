#pragma once

#include "book/prevention.h"

namespace outcry {

namespace indexing {
class Movers;
struct Extremes;
struct Scope;
}  // namespace indexing

/// The electronic book of one series. It is a value: a copy is an independent book.
///
/// After any change, call settle() until it returns false.
class Book {
 public:
  explicit Book(const ClassRules& rules) : rules_(rules) {}

  [[nodiscard]] const ClassRules& rules() const { return rules_; }
  [[nodiscard]] const Depth& depth() const { return depth_; }
  /// For a taker that draws on the orders itself, as a spread does on its legs.
  Depth& depth() { return depth_; }

  // Each of these is absent(side) when there is none.
  [[nodiscard]] Price away(Side side) const { return away_[indexOf(side)]; }
  [[nodiscard]] Price bestWorking(Side side) const { return depth_.best(side); }
  [[nodiscard]] Price bestDisplay(Side side) const;
  [[nodiscard]] Price nationalBest(Side side) const {
    return boldest(side, away(side), bestDisplay(side));
  }

  /// Trades an incoming order, then posts or cancels what is left.
  [[gnu::always_inline]] Handle enter(const Entry& entry, Report& report) {
    // Most orders only join the book: nothing is in reach, so no instruction comes into play.
    const Side side = entry.how.side;
    const Side contra = opposite(side);
    if (entry.limit && entry.how.timeInForce == TimeInForce::Day && !entry.how.allOrNone &&
        !entry.guard) {
      const Price limit = *entry.limit;
      if (ahead(side, bestOfAny(contra), limit) && ahead(side, away(contra), limit) &&
          onTick(rules_.ticks, limit)) {
        return {entry.id, depth_.add(entry, entry.qty, {limit, limit}, limit)};
      }
    }
    return takeAndPost(entry, report);
  }

  /// Removes an order and returns what was open: zero if it had already gone.
  [[gnu::always_inline]] Quantity cancel(Handle handle) {
    const Order* order = depth_.find(handle);
    if (order == nullptr) return {};
    const Quantity leaves = order->leaves;
    depth_.remove(handle.slot);
    return leaves;
  }

  void setAway(std::optional<Price> bid, std::optional<Price> offer, Report& report);

  /// Draws on the contra side, best price first, as far as `bound` and, but for an intermarket
  /// sweep, never through the away quote. Returns what stopped it. The caller commits the fills to
  /// depth(), or undoes them.
  Bound walk(Taker& taker, Bound bound, Fills& fills);

  /// One round of re-pricing and of all-or-none attempts. Returns whether it changed anything.
  bool settle(Report& report) { return watched() && settleWatched(report); }
  /// Whether it may hold an order that settle() could move or fill.
  [[nodiscard]] bool watched() const {
    return repricing_ || depth_.allOrNone(Side::Buy) != nullptr;
  }

 private:
  /// An order on its way through taking and posting.
  struct Attempt {
    OrderId id{};
    Instructions how;
    Bound limit;
    Quantity left;
    Quantity declined{};  ///< Partial Post Only: what it left alone at its limit.
    Quantity allowed{};
    Quantity minimum{};
    bool iso = false;
    std::optional<Guard> guard{};
  };
  struct Posting {
    std::optional<CancelReason> refusal;
    Prices prices{};
    Price cap{};
  };
  /// Every price that re-pricing reads.
  using Surroundings = std::array<Price, 6>;

  /// The best working price, all-or-none included.
  [[nodiscard]] Price bestOfAny(Side side) const {
    const Price firm = depth_.firm(side).topPrice();
    const Ladder* hidden = depth_.allOrNone(side);
    return hidden == nullptr ? firm : boldest(side, firm, hidden->topPrice());
  }

  Handle takeAndPost(const Entry& entry, Report& report);
  void take(Attempt& attempt, Report& report);
  Bound takePartially(Attempt& attempt, Taker& taker, Fills& fills);
  [[nodiscard]] indexing::Scope scopeOf(Side side, bool iso = false) const;
  Quantity wouldTake(const Taker& taker, Price bound);

  [[nodiscard]] Price reach(Side side, Price cap) const {
    return meekest(side, cap, away(opposite(side)));
  }
  [[nodiscard]] bool wouldRemove(const Instructions& how, Price cap) const;
  [[nodiscard]] Posting posting(const Instructions& how, Price cap, Price nationalOffer) const;
  [[nodiscard]] Price bestDisplayFor(Side side, Price cap, Price nationalOffer) const;
  [[nodiscard]] Price bestWorkingFor(const Instructions& how, Price cap, Price display) const;
  [[nodiscard]] Removal removal(const Attempt& attempt, CancelReason reason) const;

  bool settleWatched(Report& report);
  bool repriceAll(Report& report);
  bool reprice(Slot slot, Report& report);
  bool takeResting(Slot slot, Report& report);
  bool moveTo(Slot slot, Prices prices, RepriceCause cause, Report& report);
  Slot nextToFill(Time after);
  indexing::Movers& movers();
  [[nodiscard]] bool mayMove(const indexing::Extremes& orders) const;
  bool mayTake(const indexing::Extremes& orders);
  [[nodiscard]] Surroundings surroundings() const;

  ClassRules rules_;
  std::array<Price, 2> away_{absent(Side::Buy), absent(Side::Sell)};
  std::array<bool, 2> awayReceded_{};  ///< By side: the contra away quote has just moved off.
  bool repricing_ = false;             ///< An order may be displayed behind its cap.
  Depth depth_;
  Guards guards_;
  Surroundings settledIn_{};
};

}  // namespace outcry
