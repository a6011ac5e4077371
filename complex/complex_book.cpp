#include "complex/complex_book.h"

namespace outcry {

Price ComplexBook::bestInRange(Side side, const NetRange& range) const {
  const Ladder& ladder = depth_.firm(side);
  Ladder::Index at = ladder.from(range.edge(opposite(side)));
  while (at != Ladder::kEnd && ladder[at].open() == 0) at = ladder.after(at);
  const Price price = ladder.priceAt(at);
  return range.contains(price) ? price : absent(side);
}

ComplexBook::Entered ComplexBook::enter(const Entry& entry, Books books, ComplexFills& fills) {
  const Side side = entry.how.side;
  const Quantity left =
      take(entry.id, side, entry.qty, limitBound(side, entry.limit), books, fills);
  if (!left || !entry.limit || entry.how.timeInForce != TimeInForce::Day) return {{entry.id}, left};
  const Price limit = *entry.limit;
  return {{entry.id, depth_.add(entry, left, {limit, limit}, limit)}, {}};
}

Quantity ComplexBook::take(OrderId id, Side side, Quantity qty, Bound limit, Books books,
                           ComplexFills& fills) {
  const std::size_t first = fills.size();
  Taker taker{id, side, qty, electronicMode(rules_)};
  const Bound stop = walk(taker, limit, books, fills);
  const std::span taken = std::span{fills}.subspan(first);
  for (ComplexFill& fill : taken) fill.fill.basis.stop = stop;
  if (!taken.empty()) commit(taken, books);
  return taker.left;
}

Bound ComplexBook::walk(Taker& taker, Bound bound, Books books, ComplexFills& fills) {
  const Side contra = opposite(taker.side);
  const bool customersOnly = taker.mode == Mode::Customers;
  Price net = absent(taker.side);
  while (true) {
    const LegMarket market = legMarket(legs_, books, taker.side);
    // Nothing is left before the last net price, so the search goes on from there.
    NetRange range = netRange(legs_, books);
    range.edges[indexOf(taker.side)] = boldest(taker.side, range.edge(taker.side), net);
    net = bestInRange(contra, range);
    if (market.net && (customersOnly ? market.customerUnits : market.units) > 0) {
      net = boldest(contra, net, *market.net);
    }
    if (net == absent(contra)) return {{}, Stop::Exhausted};
    if (ahead(taker.side, net, bound.price)) return bound;

    // Cboe RG17-039: TA serves the customers in the legs and in the COB before anyone else.
    if (taker.mode == Mode::Floor) {
      legIn(taker, Mode::Customers, net, books, fills);
      cross(taker, Mode::Customers, net, books, fills);
    }
    legIn(taker, taker.mode, net, books, fills);
    cross(taker, taker.mode, net, books, fills);
    if (!taker.left) return {};
    if (customersOnly && tradableLevel(contra, net, books) != nullptr) {
      return {net, Stop::NonCustomer};
    }
  }
}

void ComplexBook::legIn(Taker& taker, Mode mode, Price net, Books books, ComplexFills& fills) {
  const LegMarket market = legMarket(legs_, books, taker.side);
  const Quantity units =
      atMost(taker.left, mode == Mode::Customers ? market.customerUnits : market.units);
  if (market.net != net || !units) return;
  Fills drawn;
  for (const Leg& leg : legs_) {
    Depth& depth = books[indexOf(leg.series)].depth();
    Taker inLeg{taker.id, leg.sideFor(taker.side), Quantity{units.value * leg.ratio}, mode};
    const Ladder& ladder = depth.firm(opposite(inLeg.side));
    const Ladder::Index best = depth.bestLevel(opposite(inLeg.side));
    depth.startFrom(opposite(inLeg.side), best);
    drawn.clear();
    allocate(depth, rules_.algorithm, {ladder.priceAt(best), &ladder[best]}, inLeg, drawn);
    for (const Fill& fill : drawn) fills.push_back({fill, leg.series, net, {}, {}});
  }
  fills.back().units = units;
  taker.left -= units;
}

void ComplexBook::cross(Taker& taker, Mode mode, Price net, Books books, ComplexFills& fills) {
  Taker inCob{taker.id, taker.side, taker.left, mode};
  Fills drawn;
  const Offering offering{net, tradableLevel(opposite(taker.side), net, books)};
  allocate(depth_, rules_.cobAlgorithm, offering, inCob, drawn);
  for (const Fill& fill : drawn) {
    fills.push_back({fill, std::nullopt, net, fill.qty, priceLegs(legs_, books, net, fill.qty)});
  }
  taker.left = inCob.left;
}

const Level* ComplexBook::tradableLevel(Side side, Price net, ConstBooks books) const {
  const Ladder& ladder = depth_.firm(side);
  const Ladder::Index at = ladder.from(net);
  const bool tradable =
      ladder.priceAt(at) == net && ladder[at].open() != 0 && netRange(legs_, books).contains(net);
  return tradable ? &ladder[at] : nullptr;
}

void ComplexBook::commit(std::span<const ComplexFill> fills, Books books) {
  // Each book gets its fills at once, so that its reserve orders refill in their own time order.
  Fills own;
  const auto commitTo = [&](Depth& depth, std::optional<SeriesId> leg) {
    own.clear();
    for (const ComplexFill& fill : fills) {
      if (fill.leg == leg) own.push_back(fill.fill);
    }
    depth.commit(own);
  };
  for (const Leg& leg : legs_) commitTo(books[indexOf(leg.series)].depth(), leg.series);
  commitTo(depth_, std::nullopt);
}

void ComplexBook::undo(std::span<const ComplexFill> fills, Books books) {
  for (const ComplexFill& fill : fills) {
    (fill.leg ? books[indexOf(*fill.leg)].depth() : depth_).undo({&fill.fill, 1});
  }
}

void ComplexBook::settle(Books books, ComplexFills& fills) {
  for (const Side side : {Side::Buy, Side::Sell}) {
    const Ladder& ladder = depth_.firm(side);
    // Once an order cannot fill, nothing is left within the limit of any order behind it.
    bool filled = true;
    while (filled && ladder.top() != Ladder::kEnd) {
      Slot first = kNoSlot;
      depth_.forEach(ladder[ladder.top()], Who::Everyone, [&](Slot slot) {
        first = slot;
        return false;
      });
      const Order& order = depth_[first];
      const Quantity left =
          take(order.id, side, order.leaves, {order.cap, Stop::Limit}, books, fills);
      depth_.reduce(first, left);
      filled = !left;
    }
  }
}

}  // namespace outcry
