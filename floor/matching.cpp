#include "floor/matching.h"

#include "floor/explain.h"
#include "floor/trades.h"

namespace outcry {

void Matching::enter(OrderId id) {
  Listing& listing = floor_.listing;
  OrderRecord& record = floor_.orders[id];
  if (floor_.queuing(record.instrument)) {
    queue(id);
    publishPosted(id, record);
    return;
  }
  if (record.state != OrderState::Resting) floor_.orders.moveTo(id, OrderState::Resting);
  ++record.entries;
  const Entry entry = record.entry(id);
  if (listing.isStrategy(record.instrument)) {
    ComplexBook& book = listing.book(listing.asStrategy(record.instrument));
    const ComplexBook::Entered entered = book.enter(entry, listing.books(), complexFills_);
    record.slot = entered.handle.slot;
    publishComplexFills();
    if (entered.unfilled) publish(Removal{id, entered.unfilled, CancelReason::Unfilled});
  } else {
    const SeriesId series = listing.asSeries(record.instrument);
    record.slot = listing.book(series).enter(entry, report_).slot;
    if (!report_.empty()) publishReport(series);
  }
  publishPosted(id, record);
  touch(record.instrument);
}

[[gnu::noinline]] void Matching::queue(OrderId id) {
  floor_.orders.moveTo(id, OrderState::Queued);
  OrderRecord& record = floor_.orders[id];
  record.slot = floor_.day.queues.join(record.instrument, id);
  touch(record.instrument);
}

[[gnu::noinline]] void Matching::hold(OrderId id) {
  floor_.orders.moveTo(id, OrderState::Waiting);
  const OrderRecord& record = floor_.orders[id];
  floor_.day.stops.add(Stops::keyFor(record.instrument, record.how.side, record.stop, id));
  outcome_.notify(Waiting{std::string{floor_.orders.name(id)}, record.open, record.stop});
  touch(record.instrument);
}

void Matching::withdraw(OrderId id) {
  const OrderRecord& record = floor_.orders[id];
  if (!record.live() || record.state == OrderState::OnPar) return;
  Listing& listing = floor_.listing;
  if (record.state == OrderState::Waiting) {
    floor_.day.stops.remove(Stops::keyFor(record.instrument, record.how.side, record.stop, id));
  } else if (record.state == OrderState::Queued) {
    floor_.day.queues.leave(record.instrument, record.slot);
  } else if (listing.isStrategy(record.instrument)) {
    listing.depth(record.instrument).remove(record.slot);
  } else {
    listing.book(listing.asSeries(record.instrument)).cancel({id, record.slot});
  }
  touch(record.instrument);
}

void Matching::cancel(OrderId id, std::string_view why, CancelReason reason) {
  withdraw(id);
  outcome_.add([&] {
    return Cancelled{floor_.orders.names().copy(indexOf(id)), floor_.orders[id].open, reason,
                     std::string{why}};
  });
  floor_.orders.moveTo(id, OrderState::Cancelled);
}

void Matching::reduce(OrderId id, Quantity leaves) {
  OrderRecord& record = floor_.orders[id];
  record.open = leaves;
  if (record.state == OrderState::Resting) {
    floor_.listing.depth(record.instrument).reduce(record.slot, leaves);
  }
  publishPosted(id, record);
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

[[gnu::noinline]] void Matching::settleOnce() {
  Listing& listing = floor_.listing;
  series_.round([&](SeriesId series) {
    if (!listing.book(series).settle(report_)) return;
    publishReport(series);
    touch(series);
  });
  strategies_.round([&](StrategyId strategy) {
    listing.book(strategy).settle(listing.books(), complexFills_);
    if (complexFills_.empty()) {
      listing.alarms().set(indexOf(strategy), listing.book(strategy), listing.books());
      return;
    }
    publishComplexFills();
    touch(listing.instrument(strategy));
  });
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
  Listing& listing = floor_.listing;
  const Series& listed = listing.series(series);
  if (outcome_.touched.empty() || outcome_.touched.back() != listed.instrument) {
    outcome_.touched.push_back(listed.instrument);
  }
  if (listing.book(series).watched()) series_.mark(series);
  if (listed.strategies.empty()) return;
  for (const std::uint32_t strategy : listing.alarms().ring(series, listing.book(series))) {
    strategies_.mark(StrategyId{strategy});
  }
}

[[gnu::noinline]] void Matching::publishReport(SeriesId series) {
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

[[gnu::noinline]] void Matching::publishComplexFills() {
  for (const ComplexFill& fill : complexFills_) {
    publish(fill);
    if (fill.leg) touch(*fill.leg);
  }
  complexFills_.clear();
}

void Matching::publish(const ComplexFill& fill) {
  outcome_.add([&] { return tradeFor(floor_, fill, Source::Electronic); });
  recordFill(floor_.orders, fill);
}

[[gnu::noinline]] void Matching::publish(const Removal& removal) {
  Orders& orders = floor_.orders;
  OrderRecord& record = orders[removal.id];
  std::string name{orders.name(removal.id)};
  std::string why =
      removal.reason == CancelReason::SelfTrade
          ? explain(removal.met, orders.name(removal.met.taker), orders.name(removal.met.resting))
          : explain(removal, record.how, floor_.listing.rules(record.instrument));
  if (removal.leaves) {
    record.open = removal.leaves;
    outcome_.notify(Cut{std::move(name), removal.qty, removal.leaves, std::move(why)});
    return;
  }
  outcome_.events.emplace_back(
      Cancelled{std::move(name), removal.qty, removal.reason, std::move(why)});
  orders.moveTo(removal.id, OrderState::Cancelled);
}

void Matching::publish(const Repricing& repricing) {
  outcome_.events.emplace_back(Repriced{std::string{floor_.orders.name(repricing.id)},
                                        repricing.from, repricing.to, repricing.cause});
}

void Matching::publishPosted(OrderId id, const OrderRecord& record) {
  if (record.state == OrderState::Queued) {
    outcome_.notify(Queued{std::string{floor_.orders.name(id)}, record.open});
  } else if (const Order* order = floor_.listing.depth(record.instrument).find({id, record.slot})) {
    outcome_.add([&] {
      return Posted{
          floor_.orders.names().copy(indexOf(id)), order->leaves, {order->working, order->display}};
    });
  }
}

}  // namespace outcry
