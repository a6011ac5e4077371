// The opening auction: its price by four tests, and then who trades.

#include "floor/day/auction.h"

#include <cstdlib>

#include "book/allocation.h"

namespace outcry {
namespace {

using Range = Auction::Range;

/// Adjacent ticks at which the same orders would trade. Limits can lie ten million ticks apart, so
/// the tests look at these and never at single prices.
struct Stretch {
  Range ticks;
  Volume buys = 0;
  Volume sells = 0;
};

/// The ticks from the lowest price in sight to the highest, within the away quote.
Range candidatesFor(std::span<const Entry> limits, std::array<Price, 2> away, Ticks ticks) {
  Range seen{kMaxPrice, kMinPrice};
  const auto include = [&](std::optional<Price> price) {
    if (price) seen = {std::min(seen.low, *price), std::max(seen.high, *price)};
  };
  for (const Entry& order : limits) include(order.limit);
  for (const Price quote : away) include(ifPresent(quote));
  return {tickBehind(ticks, Side::Sell, std::max(seen.low, away[0])),
          tickBehind(ticks, Side::Buy, std::min(seen.high, away[1]))};
}

std::vector<Stretch> stretchesOf(std::span<const Entry> orders, Range candidates, Ticks ticks) {
  // Going up, a seller joins at its limit and a buyer leaves a cent above its own.
  std::vector<std::pair<Price, const Entry*>> changes;
  Stretch next{candidates};
  for (const Entry& order : orders) {
    const bool buyer = order.how.side == Side::Buy;
    if (buyer) next.buys += order.qty.value;
    if (!buyer && !order.limit) next.sells += order.qty.value;
    if (order.limit) changes.emplace_back(*order.limit + Price{buyer ? 1 : 0}, &order);
  }
  std::ranges::sort(changes);

  std::vector<Stretch> stretches;
  const auto endBelow = [&](Price price) {
    next.ticks.high = floorToTick(ticks, std::min(price - Price{1}, candidates.high));
    if (next.ticks.low > next.ticks.high) return;
    stretches.push_back(next);
    next.ticks.low = tickBehind(ticks, Side::Sell, price);
  };
  for (const auto& [price, order] : changes) {
    endBelow(price);
    if (order->how.side == Side::Buy) {
      next.buys -= order->qty.value;
    } else {
      next.sells += order->qty.value;
    }
  }
  endBelow(kMaxPrice + Price{1});
  return stretches;
}

/// Keeps the stretches that score highest. They are adjacent, since buys fall as sells rise.
template <class Score>
Range keepBest(std::vector<Stretch>& stretches, Score score) {
  const Volume best = score(*std::ranges::max_element(stretches, {}, score));
  std::erase_if(stretches, [&](const Stretch& each) { return score(each) != best; });
  return {stretches.front().ticks.low, stretches.back().ticks.high};
}

/// The tick of `kept` that is nearest to the middle of `reference`; on a tie, the lower.
Price nearestMiddle(Range kept, Range reference, Ticks ticks) {
  const std::int32_t twice = (reference.low + reference.high).value;
  const auto within = [&](Side side, std::int32_t cents) {
    return std::clamp(tickBehind(ticks, side, Price{cents}), kept.low, kept.high);
  };
  const Price below = within(Side::Buy, twice / 2);
  const Price above = within(Side::Sell, (twice + 1) / 2);
  return std::abs((2 * above.value) - twice) < std::abs((2 * below.value) - twice) ? above : below;
}

/// One side's fills: market orders first, then limits from the best, each shared as in the book.
Fills fillsOf(std::span<const Entry> orders, Side side, Volume volume, const ClassRules& rules) {
  const Price market = side == Side::Buy ? kMaxPrice + Price{1} : Price{};
  Depth depth;
  for (const Entry& order : orders) {
    if (order.how.side != side) continue;
    const Price price = order.limit.value_or(market);
    const Instructions whole{.show = {}, .side = side, .customer = order.how.customer};
    depth.add({order.id, order.qty, price, whole}, order.qty, {price, price}, price);
  }

  // The sum of many orders can outgrow one taker's Quantity; it is then taken a part at a time.
  constexpr Quantity kMostAtOnce{2'000'000'000};
  Fills fills;
  const Ladder& ladder = depth.firm(side);
  for (Ladder::Index at = ladder.top(); volume > 0;) {
    const Quantity wanted = atMost(kMostAtOnce, volume);
    Taker taker{{}, opposite(side), wanted, electronicMode(rules)};
    allocate(depth, rules.algorithm, {ladder.priceAt(at), &ladder[at]}, taker, fills);
    volume -= (wanted - taker.left).value;
    if (ladder[at].open() == 0) at = ladder.after(at);
  }
  return fills;
}

}  // namespace

std::optional<Auction> findAuction(std::span<const Entry> orders, std::array<Price, 2> away,
                                   Ticks ticks) {
  Auction auction;
  auction.candidates = candidatesFor(orders, away, ticks);
  std::vector<Stretch> kept = stretchesOf(orders, auction.candidates, ticks);
  if (kept.empty()) return std::nullopt;

  const auto traded = [](const Stretch& each) { return std::min(each.buys, each.sells); };
  auction.mostTraded = keepBest(kept, traded);
  if (traded(kept.front()) == 0) return std::nullopt;
  const Range left =
      keepBest(kept, [](const Stretch& each) { return -std::abs(each.buys - each.sells); });
  auction.leastImbalanced = left;

  if (kept.back().buys > kept.back().sells) {
    auction.heavier = Side::Buy;
    auction.price = left.high;
  } else if (kept.front().sells > kept.front().buys) {
    auction.heavier = Side::Sell;
    auction.price = left.low;
  } else {
    auction.referenceIsAway = ifPresent(away[0]) && ifPresent(away[1]);
    auction.reference = auction.referenceIsAway ? Range{away[0], away[1]} : left;
    auction.price = nearestMiddle(left, auction.reference, ticks);
  }

  const Stretch& chosen = *std::ranges::find_if(
      kept, [&](const Stretch& each) { return each.ticks.high >= auction.price; });
  auction.buys = chosen.buys;
  auction.sells = chosen.sells;
  return auction;
}

std::vector<Pairing> pairOff(std::span<const Entry> orders, const Auction& auction,
                             const ClassRules& rules) {
  Fills buys = fillsOf(orders, Side::Buy, auction.volume(), rules);
  Fills sells = fillsOf(orders, Side::Sell, auction.volume(), rules);
  std::vector<Pairing> pairs;
  for (auto buy = buys.begin(), sell = sells.begin(); buy != buys.end();) {
    const Quantity qty = std::min(buy->qty, sell->qty);
    pairs.push_back({buy->maker.id, sell->maker.id, qty});
    buy->qty -= qty;
    sell->qty -= qty;
    if (!buy->qty) ++buy;
    if (!sell->qty) ++sell;
  }
  return pairs;
}

}  // namespace outcry
