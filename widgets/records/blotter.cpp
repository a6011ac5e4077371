#include "widgets/records/blotter.h"

#include "floor/par/crowd.h"

namespace outcry {

void Blotter::read(Desk& desk) {
  const Floor& floor = desk.floor();
  for (; ordersRead_ < floor.orders.size(); ++ordersRead_) {
    const auto id = static_cast<OrderId>(ordersRead_);
    if (floor.orders[id].workstation) orders_.push_back(id);
  }
  constexpr std::size_t kPage = 1000;
  const std::int64_t count = desk.tradeCount();
  while (tradesRead_ < count) {
    const std::vector<RecordedTrade> page = desk.trades({tradesRead_, count, kPage, false, true});
    for (const RecordedTrade& recorded : page) add(floor, recorded);
    tradesRead_ = page.size() == kPage ? page.back().number : count;
  }
}

std::span<const Blotter::Execution> Blotter::of(OrderId id) const {
  const auto found = fills_.find(id);
  return found == fills_.end() ? std::span<const Execution>{} : found->second;
}

void Blotter::add(const Floor& floor, const RecordedTrade& recorded) {
  const Trade& trade = recorded.trade;
  const std::optional<OrderId> taker = floor.orders.find(trade.taker());
  if (!taker) return;
  Execution fill{recorded.step, trade.time,   trade.qty.value,
                 trade.price,   trade.source, trade.maker()};
  const Listing& listing = floor.listing;
  const InstrumentId instrument = floor.orders[*taker].instrument;
  std::vector<Execution>& own = fills_[*taker];
  if (!trade.strategy.empty() && listing.isStrategy(instrument)) {
    // Legging in is a trade in each leg; the first leg counts the units.
    const Leg& leg = listing.book(listing.asStrategy(instrument)).legs().front();
    if (listing.find(trade.instrument) != listing.instrument(leg.series)) return;
    odd_ += trade.qty.value;
    fill = {fill.step, fill.time, odd_ / leg.ratio, trade.net, fill.source, "the legs"};
    odd_ %= leg.ratio;
    if (!own.empty() && own.back().step == fill.step && own.back().price == fill.price &&
        own.back().with == fill.with) {
      own.back().qty += fill.qty;
      return;
    }
  }
  own.push_back(fill);
  if (const auto contra = isContraPart(trade) ? floor.orders.find(trade.maker()) : std::nullopt) {
    fill.with = trade.taker();
    fills_[*contra].push_back(fill);
  }
}

}  // namespace outcry
