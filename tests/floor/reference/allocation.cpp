#include "tests/floor/reference/allocation.h"

#include <algorithm>
#include <numeric>

namespace outcry::reference {
namespace {

std::vector<Tier> tiersOf(Mode mode, bool customerPriority) {
  using enum Who;
  using enum Part;
  std::vector<Tier> tiers{{Customers, Shown}, {Customers, Reserve}, {Customers, AllOrNone}};
  if (mode == Mode::Customers) return tiers;
  if (mode == Mode::Floor) {
    for (const Part part : {Shown, Reserve, AllOrNone}) tiers.push_back({Others, part});
    return tiers;
  }
  if (!customerPriority) return {{Everyone, Shown}, {Everyone, Reserve}, {Everyone, AllOrNone}};
  return {{Customers, Shown}, {Others, Shown},        {Customers, Reserve},
          {Others, Reserve},  {Customers, AllOrNone}, {Others, AllOrNone}};
}

Count sizeIn(const Ticket& order, Tier tier) {
  if (tier.who != Who::Everyone && order.customer != (tier.who == Who::Customers)) return 0;
  if (order.allOrNone != (tier.part == Part::AllOrNone)) return 0;
  return tier.part == Part::Reserve ? order.leaves - order.shown : order.shown;
}

}  // namespace

std::vector<Count> inTimeOrder(std::vector<Count> sizes, Count qty, bool wholeOnly) {
  for (Count& size : sizes) {
    if (size > qty) size = wholeOnly ? 0 : qty;
    qty -= size;
  }
  return sizes;
}

std::vector<Count> proRata(const std::vector<Count>& sizes, Count qty) {
  const Count total = std::accumulate(sizes.begin(), sizes.end(), Count{0});
  if (qty >= total) return sizes;
  std::vector<Count> shares;
  std::vector<std::tuple<bool, Count, Index>> claims;
  Count leftover = qty;
  for (Index i = 0; i < sizes.size(); ++i) {
    shares.push_back(qty * sizes[i] / total);
    leftover -= shares.back();
    const Count fraction = qty * sizes[i] % total;
    if (fraction > 0) claims.emplace_back(2 * fraction < total, -sizes[i], i);
  }
  std::ranges::sort(claims);
  for (Index i = 0; leftover > 0; ++i, --leftover) ++shares[std::get<2>(claims.at(i))];
  return shares;
}

void trade(State& state, const Taker& taker, const Draw& draw) {
  const auto& [level, resting, tier, qty, shared] = draw;
  const Ticket& order = state.orders[taker.order];
  Ticket& maker = state.orders[resting];
  const bool buying = level.takerSide == Side::Buy;
  const Price price = realPrice(level.takerSide, level.price);
  Trade made{.instrument = state.instruments[level.instrument].name,
             .buyer = buying ? order.name : maker.name,
             .seller = buying ? maker.name : order.name,
             .qty = quantity(qty),
             .price = price,
             .source = taker.source,
             .takerSide = level.takerSide,
             .net = level.net ? realPrice(order.side, *level.net) : price,
             .time = state.time};
  made.basis.tier = tier;
  if (level.net) made.strategy = state.instruments[order.instrument].name;
  state.events.emplace_back(made);

  maker.leaves -= qty;
  if (tier.part != Part::Reserve) maker.shown -= qty;
  if (maker.leaves == 0) maker.state = OrderState::Filled;
  if (maker.shown == 0 && taker.source != Source::Electronic) maker.paidBy.push_back(taker.order);
}

Taker beginTaking(const State& state, Index order, Count qty, Source source) {
  const Ticket& ticket = state.orders[order];
  const Cents awayBid = -state.awayOffer(ticket.instrument, other(ticket.side));
  const Cents firmBid = -state.workingOffer(ticket.instrument, other(ticket.side));
  return {order, qty, source, std::max(awayBid, firmBid)};
}

Count share(State& state, Taker& taker, const Level& level, Mode mode, Count qty) {
  const Instrument& instrument = state.instruments[level.instrument];
  const DefineClass& rules = instrument.rules;
  const Algorithm algorithm =
      instrument.isStrategy() ? rules.cobAlgorithm.value_or(rules.algorithm) : rules.algorithm;
  Count left = qty;
  for (const Tier tier : tiersOf(mode, rules.customerPriority)) {
    const bool allOrNone = tier.part == Part::AllOrNone;
    if (allOrNone && (level.net || level.price < taker.lowestAllOrNone)) continue;
    const auto group = state.resting(level.instrument, other(level.takerSide), [&](auto& order) {
      return -order.working == level.price && sizeIn(order, tier) > 0;
    });
    std::vector<Count> sizes(group.size());
    for (Index i = 0; i < group.size(); ++i) sizes[i] = sizeIn(state.orders[group[i]], tier);
    const bool byTime =
        algorithm == Algorithm::PriceTime || tier.who == Who::Customers || allOrNone;
    const auto shares = byTime ? inTimeOrder(sizes, left, allOrNone) : proRata(sizes, left);
    for (Index i = 0; i < group.size(); ++i) {
      if (shares[i] == 0) continue;
      taker.draws.push_back({level, group[i], tier, shares[i], !byTime});
      trade(state, taker, taker.draws.back());
      left -= shares[i];
    }
  }
  return qty - left;
}

void takeAt(State& state, Taker& taker, Cents price, Mode mode) {
  const Ticket& order = state.orders[taker.order];
  noteFill(state, taker,
           share(state, taker, {order.instrument, order.side, price}, mode, taker.left));
}

void noteFill(State& state, Taker& taker, Count qty) {
  taker.left -= qty;
  noteFill(state.orders[taker.order], qty);
}

void noteFill(Ticket& order, Count qty) {
  if (qty == 0) return;
  order.taken += qty;
  order.leaves -= qty;
  order.shown = std::min(order.shown, order.leaves);
  if (order.leaves == 0) order.state = OrderState::Filled;
}

void finishTaking(State& state) {
  std::vector<Ticket*> spent;
  for (Ticket& order : state.orders) {
    if (order.resting() && order.shown == 0) spent.push_back(&order);
  }
  std::ranges::sort(spent, {}, &Ticket::time);
  for (Ticket* order : spent) {
    order->shown = std::min(order->show, order->leaves);
    order->time = ++state.clock;
  }
}

}  // namespace outcry::reference
