#include "widgets/reasons.h"

#include "floor/explain.h"
#include "floor/format.h"

namespace outcry {

void Reasons::record(const Timeline& timeline, const Outcome& outcome) {
  const std::size_t step = timeline.position();
  while (!openings_.empty() && openings_.back().step >= step) openings_.pop_back();
  while (!incidents_.empty() && incidents_.back().step >= step) incidents_.pop_back();

  const Floor& floor = timeline.floor();
  const auto add = [&](const std::string& order, const auto&... what) {
    if (const std::optional<OrderId> id = floor.orders.find(order)) {
      incidents_.push_back({step, *id, cat(order, what..., '.')});
    }
  };
  const auto isTrade = [](const Event& event) { return std::holds_alternative<Trade>(event); };
  std::int64_t trades = timeline.tally().trades - std::ranges::count_if(outcome.events, isTrade);
  outcome.visit(Overloaded{
      [&](const Event& event) {
        if (isTrade(event)) ++trades;
        const auto* gone = std::get_if<Cancelled>(&event);
        if (gone != nullptr && gone->reason == CancelReason::SelfTrade) {
          add(gone->order, " was cancelled, with ", Grouped{gone->qty}, " open: ", gone->why);
        }
      },
      [&](const Notice& notice) {
        if (const auto* opened = std::get_if<Opened>(&notice)) {
          openings_.push_back({step, trades, opened->auction});
        } else if (const auto* stop = std::get_if<Triggered>(&notice)) {
          add(stop->order, " is a stop order, and was triggered when ", explain(*stop));
        } else if (const auto* cut = std::get_if<Cut>(&notice)) {
          add(cut->order, " was cut by ", Grouped{cut->qty}, ": ", cut->why);
        }
      }});
}

const Auction* Reasons::auctionOf(std::int64_t trade) const {
  const auto later = std::ranges::lower_bound(openings_, trade, {}, &Opening::tradesBefore);
  return later == openings_.begin() ? nullptr : &std::prev(later)->auction;
}

std::vector<std::string> Reasons::about(OrderId order, std::size_t step) const {
  constexpr std::size_t kMostTold = 20;
  std::vector<std::string> told;
  for (const Incident& each : incidents_) {
    if (each.step > step || told.size() == kMostTold) break;
    if (each.order == order) told.push_back(each.text);
  }
  return told;
}

}  // namespace outcry
