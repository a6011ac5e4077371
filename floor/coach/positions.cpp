#include "floor/coach/positions.h"

#include <algorithm>
#include <cstdlib>

#include "floor/format.h"
#include "floor/par/crowd.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/timeline.h"
#include "floor/views.h"

namespace outcry {
namespace {

constexpr std::int64_t kMultiplier = 100;

std::optional<FirmId> firmIdOf(const Trade& trade, Side side, const Floor& floor) {
  const std::string& name = side == Side::Buy ? trade.buyer : trade.seller;
  // A firm in the crowd may share its name with an order.
  if (side != trade.takerSide && isWithVoice(trade)) {
    const std::optional<std::uint32_t> firm = floor.firms.find(name);
    if (!firm) return std::nullopt;
    return FirmId{*firm};
  }
  const std::optional<OrderId> order = floor.orders.find(name);
  if (!order) return std::nullopt;
  return floor.orders[*order].efid;
}

std::int64_t markOf(const Floor& floor, SeriesId series, Price last) {
  const InstrumentId instrument = floor.listing.instrument(series);
  const std::optional<Price> bid = nationalBest(floor, instrument, Side::Buy);
  const std::optional<Price> offer = nationalBest(floor, instrument, Side::Sell);
  if (bid && offer) return (std::int64_t{bid->value} + offer->value) * kMultiplier / 2;
  return std::clamp(last, bid.value_or(Price{}), offer.value_or(kFar)).value * kMultiplier;
}

}  // namespace

bool isWithVoice(const Trade& trade) {
  return trade.source >= Source::Crowd && trade.source <= Source::Split && !isContraPart(trade);
}

std::string_view firmOf(const Trade& trade, Side side, const Floor& floor) {
  const std::optional<FirmId> firm = firmIdOf(trade, side, floor);
  return firm ? floor.firms[indexOf(*firm)] : std::string_view{};
}

void Positions::add(const Outcome& outcome, const Floor& floor) {
  for (const Event& event : outcome.events) {
    const auto* trade = std::get_if<Trade>(&event);
    if (trade == nullptr) continue;
    if (trade->legs.empty())
      enter(*trade, {trade->instrument, trade->qty.value, trade->price}, floor);
    for (const Trade::Leg& leg : trade->legs) enter(*trade, leg, floor);
  }
}

void Positions::enter(const Trade& trade, const Trade::Leg& leg, const Floor& floor) {
  const SeriesId series = floor.listing.requireSeries(leg.series);
  last_[series] = leg.price;
  for (const Side side : {Side::Buy, Side::Sell}) {
    const std::optional<FirmId> firm = firmIdOf(trade, side, floor);
    if (!firm) continue;
    Position& position = held_[*firm][series];
    const Volume bought = sign(side) * leg.qty;
    position.series = series;
    (bought > 0 ? position.bought : position.sold) += std::abs(bought);
    position.cash -= bought * leg.price.value * kMultiplier;
  }
}

Account Positions::of(std::string_view firm, const Floor& floor) const {
  Account account;
  const std::optional<std::uint32_t> id = floor.firms.find(firm);
  const auto held = id ? held_.find(FirmId{*id}) : held_.end();
  if (held == held_.end()) return account;
  account.positions.reserve(held->second.size());
  for (const auto& [series, each] : held->second) {
    Position& position = account.positions.emplace_back(each);
    position.mark = markOf(floor, series, last_.at(series));
    account.profit += position.profit();
    account.traded += position.bought + position.sold;
  }
  return account;
}

Positions positionsOf(const Timeline& timeline) {
  Positions positions;
  Exchange exchange;
  for (std::size_t step = 1; step <= timeline.position(); ++step) {
    if (timeline.line(step).empty()) continue;
    positions.add(exchange.submit(parseAnyCommand(timeline.line(step))), exchange.floor());
  }
  return positions;
}

std::string inCents(std::int64_t cents) {
  const std::int64_t size = std::abs(cents);
  const std::string_view plus = cents > 0 ? "+" : "";
  return cat(cents < 0 ? "-" : plus, '$', Grouped{size / 100}, '.', size % 100 / 10, size % 10);
}

}  // namespace outcry
