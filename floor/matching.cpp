#include "floor/matching.h"

#include "floor/explain.h"
#include "floor/trades.h"

namespace outcry {

void Matching::enter(OrderId id) {
  Listing& listing = floor_.listing;
  floor_.orders.moveTo(id, OrderState::Resting);
  OrderRecord& record = floor_.orders[id];
  ++record.entries;
  const Entry entry{id, record.open, record.limit, record.how};
  if (listing.isStrategy(record.instrument)) {
    ComplexBook& book = listing.book(listing.asStrategy(record.instrument));
    const ComplexBook::Entered entered = book.enter(entry, listing.books(), complexFills_);
    record.slot = entered.handle.slot;
    publishComplexFills();
    if (entered.unfilled) publish(Removal{id, entered.unfilled, CancelReason::Unfilled});
  } else {
    const SeriesId series = listing.asSeries(record.instrument);
    record.slot = listing.book(series).enter(entry, report_).slot;
    publishReport(series);
  }
  publishPosted(id);
  touch(record.instrument);
}

void Matching::withdraw(OrderId id) {
  const OrderRecord& record = floor_.orders[id];
  if (record.state != OrderState::Resting) return;
  Listing& listing = floor_.listing;
  if (listing.isStrategy(record.instrument)) {
    listing.depth(record.instrument).remove(record.slot);
  } else {
    listing.book(listing.asSeries(record.instrument)).cancel({id, record.slot});
  }
  touch(record.instrument);
}

void Matching::cancel(OrderId id, std::string_view why) {
  withdraw(id);
  outcome_.events.emplace_back(Cancelled{std::string{floor_.orders.name(id)},
                                         floor_.orders[id].open, CancelReason::User,
                                         std::string{why}});
  floor_.orders.moveTo(id, OrderState::Cancelled);
}

void Matching::reduce(OrderId id, Quantity leaves) {
  OrderRecord& record = floor_.orders[id];
  record.open = leaves;
  floor_.listing.depth(record.instrument).reduce(record.slot, leaves);
  publishPosted(id);
  touch(record.instrument);
}

void Matching::setAway(SeriesId series, std::optional<Price> bid, std::optional<Price> offer) {
  floor_.listing.book(series).setAway(bid, offer, report_);
  publishReport(series);
  touch(series);
}

void Matching::traded(InstrumentId instrument) {
  touch(instrument);
  const Listing& listing = floor_.listing;
  if (!listing.isStrategy(instrument)) return;
  for (const Leg& leg : listing.book(listing.asStrategy(instrument)).legs()) touch(leg.series);
}

void Matching::settle() {
  Listing& listing = floor_.listing;
  while (!series_.empty() || !strategies_.empty()) {
    series_.round([&](SeriesId series) {
      if (!listing.book(series).settle(report_)) return;
      publishReport(series);
      touch(series);
    });
    strategies_.round([&](StrategyId strategy) {
      listing.book(strategy).settle(listing.books(), complexFills_);
      if (complexFills_.empty()) return;
      publishComplexFills();
      touch(listing.instrument(strategy));
    });
  }
}

void Matching::touch(InstrumentId instrument) {
  const Listing& listing = floor_.listing;
  if (listing.isStrategy(instrument)) {
    outcome_.touched.push_back(instrument);
    strategies_.mark(listing.asStrategy(instrument));
  } else {
    touch(listing.asSeries(instrument));
  }
}

void Matching::touch(SeriesId series) {
  const Listing& listing = floor_.listing;
  const Series& listed = listing.series(series);
  if (outcome_.touched.empty() || outcome_.touched.back() != listed.instrument) {
    outcome_.touched.push_back(listed.instrument);
  }
  series_.mark(series);
  for (const StrategyId strategy : listed.strategies) {
    if (!listing.book(strategy).empty()) strategies_.mark(strategy);
  }
}

void Matching::publishReport(SeriesId series) {
  std::size_t next = 0;
  const auto publishFillsBefore = [&](std::size_t end) {
    for (; next < end; ++next) publish(inSeries(report_.fills[next], series));
  };
  for (const Report::Notice& notice : report_.notices) {
    publishFillsBefore(notice.afterFills);
    std::visit([this](const auto& what) { publish(what); }, notice.what);
  }
  publishFillsBefore(report_.fills.size());
  report_.clear();
}

void Matching::publishComplexFills() {
  for (const ComplexFill& fill : complexFills_) {
    publish(fill);
    if (fill.leg) touch(*fill.leg);
  }
  complexFills_.clear();
}

void Matching::publish(const ComplexFill& fill) {
  outcome_.events.emplace_back(tradeFor(floor_, fill, Source::Electronic));
  recordFill(floor_.orders, fill);
}

void Matching::publish(const Removal& removal) {
  const OrderRecord& record = floor_.orders[removal.id];
  outcome_.events.emplace_back(
      Cancelled{std::string{floor_.orders.name(removal.id)}, removal.qty, removal.reason,
                explain(removal, record.how, floor_.listing.rules(record.instrument))});
  floor_.orders.moveTo(removal.id, OrderState::Cancelled);
}

void Matching::publish(const Repricing& repricing) {
  outcome_.events.emplace_back(Repriced{std::string{floor_.orders.name(repricing.id)},
                                        repricing.from, repricing.to, repricing.cause});
}

void Matching::publishPosted(OrderId id) {
  if (const Order* order = floor_.resting(id)) {
    outcome_.events.emplace_back(Posted{
        std::string{floor_.orders.name(id)}, order->leaves, {order->working, order->display}});
  }
}

}  // namespace outcry
