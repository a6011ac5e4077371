#include "complex/leg_prints.h"

#include <cassert>
#include <cstdlib>
#include <limits>

namespace outcry {
namespace {

using Cents = std::int64_t;

/// How far a leg is moved in the search for single prices. Twice the largest ratio is always
/// enough, so the search is complete for ratios up to half of this.
constexpr Cents kMaxNudge = 40;

struct Pricing {
  Cents weight = 0;  ///< What a cent in this leg adds to the net price.
  Cents low = 0;
  Cents high = 0;
  Cents price = 0;
  bool hasMidpoint = true;

  /// Which way the price must go to move the net price as `gap` asks.
  [[nodiscard]] Cents direction(Cents gap) const { return (gap > 0) == (weight > 0) ? 1 : -1; }
  [[nodiscard]] Cents room(Cents gap) const {
    return direction(gap) > 0 ? high - price : price - low;
  }
};

/// A leg with no offer may go as high as `ceiling`.
Pricing atMidpoint(const Leg& leg, const Book& book, Price ceiling) {
  const PrintRange range = printRange(book);
  // Where this book has no price, the away quote is the better guide to the leg's worth.
  const Cents bid = std::max(range.low, book.away(Side::Buy)).value;
  const Price offer = range.high == kFar ? book.away(Side::Sell) : range.high;
  const bool bidHere = book.bestWorking(Side::Buy) != absent(Side::Buy);
  const Cents from = bidHere ? range.low.value : bid;
  const Cents middle = offer == kFar ? from : (from + offer.value) / 2;
  const Cents low = range.low.value;
  const Cents high = std::min(range.high, ceiling).value;
  return {Cents{sign(leg.side)} * leg.ratio, low, high, std::clamp(middle, low, high),
          offer != kFar};
}

/// Moves the legs evenly towards the net price, and returns what whole cents cannot close.
Cents spread(std::vector<Pricing>& legs, Cents gap, bool sparingMidpoints) {
  const auto room = [&](const Pricing& leg) {
    return sparingMidpoints && leg.hasMidpoint ? 0 : leg.room(gap);
  };
  while (gap != 0) {
    Cents movable = 0;
    for (const Pricing& leg : legs) movable += room(leg) > 0 ? std::abs(leg.weight) : 0;
    const Cents each = std::max<Cents>(1, std::abs(gap) / std::max<Cents>(1, movable));
    const Cents before = gap;
    for (Pricing& leg : legs) {
      const Cents move =
          leg.direction(gap) * std::min({each, room(leg), std::abs(gap / leg.weight)});
      leg.price += move;
      gap -= move * leg.weight;
    }
    if (gap == before) break;
  }
  return gap;
}

/// Looks for the smallest moves, some up and some down, that close the gap exactly.
bool nudge(std::vector<Pricing>& legs, Cents gap) {
  constexpr Cents kUnreached = std::numeric_limits<Cents>::max();
  struct Route {
    Cents cost = kUnreached;
    Cents move = 0;
  };
  Cents largest = 0;
  for (const Pricing& leg : legs) largest = std::max(largest, std::abs(leg.weight));
  const Cents furthest = std::min(2 * largest, kMaxNudge);
  const Cents widest = furthest * furthest;
  if (std::abs(gap) > widest) return false;

  // For each number of legs moved, the cheapest way to each sum.
  const auto sums = static_cast<std::size_t>((2 * widest) + 1);
  std::vector<Route> routes((legs.size() + 1) * sums);
  const auto reached = [&](std::size_t moved, Cents sum) -> Route& {
    return routes[(moved * sums) + static_cast<std::size_t>(sum + widest)];
  };
  reached(0, 0).cost = 0;
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const Pricing& leg = legs[i];
    const Cents last = std::min(furthest, leg.high - leg.price);
    for (Cents sum = -widest; sum <= widest; ++sum) {
      const Cents cost = reached(i, sum).cost;
      if (cost == kUnreached) continue;
      for (Cents move = std::max(-furthest, leg.low - leg.price); move <= last; ++move) {
        const Cents total = sum + (move * leg.weight);
        if (std::abs(total) > widest) continue;
        Route& best = reached(i + 1, total);
        if (cost + (move * move) < best.cost) best = {cost + (move * move), move};
      }
    }
  }
  if (reached(legs.size(), gap).cost == kUnreached) return false;
  for (std::size_t i = legs.size(); i > 0; --i) {
    const Cents move = reached(i, gap).move;
    legs[i - 1].price += move;
    gap -= move * legs[i - 1].weight;
  }
  return true;
}

/// Nothing if the legs cannot add up to the net price under the ceiling.
std::vector<LegPrint> printsUnder(Price ceiling, std::span<const Leg> legs, ConstBooks books,
                                  Price net, Quantity units) {
  std::vector<Pricing> pricings;
  Cents gap = net.value;
  for (const Leg& leg : legs) {
    const Pricing& pricing =
        pricings.emplace_back(atMidpoint(leg, books[indexOf(leg.series)], ceiling));
    gap -= pricing.weight * pricing.price;
  }
  // A leg with no offer has no midpoint to keep near, so it moves first.
  gap = spread(pricings, gap, true);
  gap = spread(pricings, gap, false);
  if (gap != 0 && nudge(pricings, gap)) gap = 0;

  std::vector<LegPrint> prints;
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const Pricing& leg = pricings[i];
    const auto print = [&](Cents contracts, Cents price) {
      prints.push_back({legs[i].series, sign(legs[i].side) * contracts * units.value,
                        Price{static_cast<std::int32_t>(price)}});
    };
    // What is left of the gap is less than the ratio of any leg that still has room.
    const Cents split = leg.room(gap) > 0 ? std::abs(gap) : 0;
    print(legs[i].ratio - split, leg.price);
    if (split == 0) continue;
    print(split, leg.price + leg.direction(gap));
    gap = 0;
  }
  if (gap != 0) prints.clear();
  return prints;
}

}  // namespace

std::vector<LegPrint> priceLegs(std::span<const Leg> legs, ConstBooks books, Price net,
                                Quantity units) {
  std::vector<LegPrint> prints = printsUnder(kFar - Price{1}, legs, books, net, units);
  assert(!prints.empty() && "the net price lies outside the legs' range");
  if (std::ranges::max(prints, {}, &LegPrint::price).price <= kMaxPrice) return prints;
  std::vector<LegPrint> inRange = printsUnder(kMaxPrice, legs, books, net, units);
  if (inRange.empty()) return prints;
  return inRange;
}

}  // namespace outcry
