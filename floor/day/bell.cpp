#include "floor/day/bell.h"

#include "floor/day/opening.h"

namespace outcry {
namespace {

/// Every order in a book, in order of time priority.
std::vector<OrderId> restingIn(const Depth& depth) {
  std::vector<std::pair<Time, OrderId>> orders;
  for (const Side side : {Side::Buy, Side::Sell}) {
    for (const Ladder* ladder : {&depth.firm(side), depth.allOrNone(side)}) {
      if (ladder == nullptr) continue;
      for (auto at = ladder->top(); at != Ladder::kEnd; at = ladder->after(at)) {
        depth.forEach((*ladder)[at], Who::Everyone, [&](Slot slot) {
          orders.emplace_back(depth[slot].time, depth[slot].id);
          return true;
        });
      }
    }
  }
  std::ranges::sort(orders);
  std::vector<OrderId> ids;
  ids.reserve(orders.size());
  for (const auto& [time, id] : orders) ids.push_back(id);
  return ids;
}

}  // namespace

void Bell::ring(Phase phase) {
  floor_.day.setPhase(class_, phase);
  outcome_.notify(PhaseChanged{std::string{floor_.listing.name(class_)}, phase});
  switch (phase) {
    case Phase::Halted: halt(); break;
    case Phase::Open: open(); break;
    case Phase::Closed: close(); break;
  }
  const std::span instruments = floor_.listing.instruments(class_);
  outcome_.touched.insert(outcome_.touched.end(), instruments.begin(), instruments.end());
}

void Bell::halt() {
  silencePit();
  for (const InstrumentId instrument : floor_.listing.instruments(class_)) {
    for (const OrderId id : restingIn(floor_.listing.depth(instrument))) {
      matching_.withdraw(id);
      matching_.queue(id);
    }
  }
}

void Bell::open() {
  const Listing& listing = floor_.listing;
  for (const InstrumentId instrument : listing.instruments(class_)) {
    if (listing.isStrategy(instrument)) continue;
    holdAuction(listing.asSeries(instrument));
    enterQueue(instrument);
  }
  for (const InstrumentId instrument : listing.instruments(class_)) {
    if (listing.isStrategy(instrument)) enterQueue(instrument);
  }
}

void Bell::close() {
  std::vector<OrderId> live = silencePit();
  for (const InstrumentId instrument : floor_.listing.instruments(class_)) {
    for (const OrderId id : restingIn(floor_.listing.depth(instrument))) live.push_back(id);
    for (const OrderId id : floor_.day.stops.in(instrument)) live.push_back(id);
    for (const auto& [ticket, id] : floor_.day.queues.of(instrument)) live.push_back(id);
  }
  std::ranges::sort(live);
  for (const OrderId id : live) matching_.cancel(id, "its class closed", CancelReason::Expired);
}

void Bell::holdAuction(SeriesId series) {
  const std::optional<Auction> auction = indicativeOpening(floor_, series);
  if (!auction) return;
  Orders& orders = floor_.orders;
  const std::string name{floor_.listing.name(series)};
  outcome_.notify(Opened{name, *auction});
  for (const auto& [buyer, seller, qty] :
       pairOff(auctionOrders(floor_, series), *auction, floor_.listing.rules(class_))) {
    outcome_.events.emplace_back(Trade{.instrument = name,
                                       .buyer = std::string{orders.name(buyer)},
                                       .seller = std::string{orders.name(seller)},
                                       .qty = qty,
                                       .price = auction->price,
                                       .source = Source::Opening,
                                       .net = auction->price,
                                       .time = floor_.day.time});
    orders.fill(buyer, qty, auction->price);
    orders.fill(seller, qty, auction->price);
  }
}

void Bell::enterQueue(InstrumentId instrument) {
  std::vector<OrderId> open;
  for (const bool limited : {true, false}) {
    for (const auto& [ticket, id] : floor_.day.queues.of(instrument)) {
      const OrderRecord& record = floor_.orders[id];
      if (record.live() && record.limit.has_value() == limited) open.push_back(id);
    }
  }
  floor_.day.queues.clear(instrument);
  for (const OrderId id : open) {
    matching_.enter(id);
    matching_.settle();
  }
}

std::vector<OrderId> Bell::silencePit() {
  const Orders& orders = floor_.orders;
  for (const InstrumentId each : floor_.listing.instruments(class_)) floor_.pit.silence(each);
  std::vector<OrderId> onDecks;
  for (std::uint32_t deck = 0; deck < orders.workstations().size(); ++deck) {
    for (const OrderId id : orders.deck(WorkstationId{deck})) {
      if (floor_.listing.classOf(orders[id].instrument) != class_) continue;
      floor_.pit.endRepresentation(id);
      onDecks.push_back(id);
    }
  }
  return onDecks;
}

}  // namespace outcry
