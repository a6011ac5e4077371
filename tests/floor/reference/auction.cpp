#include "tests/floor/reference/auction.h"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "tests/floor/reference/allocation.h"

namespace outcry::reference {
namespace {

struct Candidate {
  Cents price = 0;
  Count buys = 0;
  Count sells = 0;
};
using Candidates = std::vector<Candidate>;

Candidates candidatesFor(const State& state, Index series, const std::vector<Index>& orders) {
  const Cents awayBid = -state.awayOffer(series, Side::Sell);
  const Cents awayOffer = state.awayOffer(series, Side::Buy);
  std::vector<Cents> prices{awayBid, awayOffer};
  for (const Index i : orders)
    prices.push_back(mirror(state.orders[i].side, state.orders[i].limit));
  std::erase_if(prices, [](Cents price) { return std::abs(price) == kNone; });
  if (prices.empty()) return {};

  Candidates candidates;
  const auto [lowest, highest] = std::ranges::minmax(prices);
  for (Cents price = lowest; price <= highest; ++price) {
    if (!isTick(state.instruments[series].rules.ticks, price)) continue;
    if (price < awayBid || price > awayOffer) continue;
    Candidate candidate{price};
    for (const Index i : orders) {
      const Ticket& order = state.orders[i];
      if (mirror(order.side, price) > order.limit) continue;
      (order.side == Side::Buy ? candidate.buys : candidate.sells) += order.leaves;
    }
    candidates.push_back(candidate);
  }
  return candidates;
}

Auction::Range between(Cents low, Cents high) {
  return {realPrice(Side::Buy, low), realPrice(Side::Buy, high)};
}

Auction::Range rangeOf(const Candidates& kept) {
  return between(kept.front().price, kept.back().price);
}

void keepLeast(Candidates& kept, const std::function<Count(const Candidate&)>& measure) {
  const Count least = measure(std::ranges::min(kept, {}, measure));
  std::erase_if(kept, [&](const Candidate& each) { return measure(each) != least; });
}

Auction choosePrice(const State& state, Index series, Candidates kept) {
  Auction auction;
  auction.candidates = rangeOf(kept);
  keepLeast(kept, [](const Candidate& each) { return -std::min(each.buys, each.sells); });
  auction.mostTraded = rangeOf(kept);
  keepLeast(kept, [](const Candidate& each) { return std::abs(each.buys - each.sells); });
  auction.leastImbalanced = rangeOf(kept);

  if (std::ranges::all_of(kept, [](const Candidate& each) { return each.buys > each.sells; })) {
    auction.heavier = Side::Buy;
    kept = {kept.back()};
  } else if (std::ranges::all_of(kept, [](const auto& each) { return each.sells > each.buys; })) {
    auction.heavier = Side::Sell;
    kept = {kept.front()};
  }

  const Cents awayBid = -state.awayOffer(series, Side::Sell);
  const Cents awayOffer = state.awayOffer(series, Side::Buy);
  auction.referenceIsAway = awayBid != -kNone && awayOffer != kNone;
  auction.reference = auction.referenceIsAway ? between(awayBid, awayOffer) : rangeOf(kept);
  const Cents twiceMiddle = (auction.reference.low + auction.reference.high).value;
  keepLeast(kept, [&](const Candidate& each) { return std::abs((2 * each.price) - twiceMiddle); });

  auction.price = realPrice(Side::Buy, kept.front().price);
  auction.buys = kept.front().buys;
  auction.sells = kept.front().sells;
  return auction;
}

struct Allotment {
  Index order = 0;
  Count qty = 0;
};

std::vector<Allotment> allot(const State& state, const std::vector<Index>& orders, Side side,
                             Count qty) {
  const DefineClass& rules = state.instruments[state.orders[orders.front()].instrument].rules;
  // The best limit first, where a market order's is the best of all; then customers first.
  std::map<std::pair<Cents, bool>, std::vector<Index>> groups;
  for (const Index i : orders) {
    const Ticket& order = state.orders[i];
    if (order.side != side) continue;
    groups[{-order.limit, !order.customer || !rules.customerPriority}].push_back(i);
  }
  std::vector<Allotment> allotments;
  for (const auto& [rank, group] : groups) {
    std::vector<Count> sizes(group.size());
    for (Index i = 0; i < group.size(); ++i) sizes[i] = state.orders[group[i]].leaves;
    const bool shared = rank.second && rules.algorithm == Algorithm::ProRata;
    const std::vector<Count> shares = shared ? proRata(sizes, qty) : inTimeOrder(sizes, qty);
    for (Index i = 0; i < group.size(); ++i) {
      if (shares[i] > 0) allotments.push_back({group[i], shares[i]});
      qty -= shares[i];
    }
  }
  return allotments;
}

}  // namespace

void holdAuction(State& state, Index series) {
  std::vector<Index> orders = state.inState(series, OrderState::Queued);
  std::erase_if(orders, [&](Index i) { return state.orders[i].allOrNone; });
  const Candidates candidates = candidatesFor(state, series, orders);
  if (candidates.empty()) return;
  const Auction auction = choosePrice(state, series, candidates);
  const Count volume = std::min(auction.buys, auction.sells);
  if (volume == 0) return;
  state.notify(Opened{state.instruments[series].name, auction});

  std::vector<Allotment> sellers = allot(state, orders, Side::Sell, volume);
  for (Allotment buyer : allot(state, orders, Side::Buy, volume)) {
    for (Allotment& seller : sellers) {
      const Count qty = std::min(buyer.qty, seller.qty);
      if (qty == 0) continue;
      state.print(state.orders[buyer.order], state.orders[seller.order].name, qty,
                  auction.price.value, Source::Opening);
      for (Allotment* each : {&buyer, &seller}) {
        each->qty -= qty;
        noteFill(state.orders[each->order], qty);
      }
    }
  }
}

}  // namespace outcry::reference
