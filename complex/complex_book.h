#pragma once

#include "complex/leg_prints.h"

namespace outcry {

/// A fill of a complex taker: with a resting order in one leg, or with another complex order.
struct ComplexFill {
  Fill fill;
  std::optional<SeriesId> leg;
  Price net;
  Quantity units;  ///< What the taker gains. Legging counts on its last fill, once it is whole.
  std::vector<LegPrint> prints;  ///< Only between complex orders.
};
using ComplexFills = std::vector<ComplexFill>;

/// The complex order book (COB) of one strategy, and its trading with the legs.
class ComplexBook {
 public:
  ComplexBook(Legs legs, const ClassRules& rules) : legs_(std::move(legs)), rules_(rules) {}

  [[nodiscard]] const Legs& legs() const { return legs_; }
  [[nodiscard]] const Depth& depth() const { return depth_; }
  Depth& depth() { return depth_; }
  [[nodiscard]] bool empty() const {
    return depth_.firm(Side::Buy).top() == Ladder::kEnd &&
           depth_.firm(Side::Sell).top() == Ladder::kEnd;
  }

  /// The best price on a side among the orders that the legs allow to trade, or absent(side).
  [[nodiscard]] Price bestInRange(Side side, const NetRange& range) const;

  struct Entered {
    Handle handle;
    Quantity unfilled;  ///< What a market or immediate order could not trade.
  };
  Entered enter(const Entry& entry, Books books, ComplexFills& fills);

  /// Draws on the legs and on the COB, best net price first, as far as `bound`. Returns what
  /// stopped it. The caller commits the fills, or undoes them.
  Bound walk(Taker& taker, Bound bound, Books books, ComplexFills& fills);
  void commit(std::span<const ComplexFill> fills, Books books);
  void undo(std::span<const ComplexFill> fills, Books books);

  /// Lets each resting order take what it now can.
  void settle(Books books, ComplexFills& fills);

 private:
  Quantity take(OrderId id, Side side, Quantity qty, Bound limit, Books books, ComplexFills& fills);
  void legIn(Taker& taker, Mode mode, Price net, Books books, ComplexFills& fills);
  void cross(Taker& taker, Mode mode, Price net, Books books, ComplexFills& fills);
  [[nodiscard]] const Level* tradableLevel(Side side, Price net, ConstBooks books) const;

  Legs legs_;
  ClassRules rules_;
  Depth depth_;
};

}  // namespace outcry
