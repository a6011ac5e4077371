#include "floor/day/cascade.h"

namespace outcry {
namespace {

/// Looks for stops only where the outcome shows a trade or a change, and reads each entry once.
class Cascade {
 public:
  Cascade(Floor& floor, Outcome& outcome) : floor_(floor), outcome_(outcome) {}

  /// The triggered stop that arrived first, announced. IDs are given out in order of arrival.
  std::optional<OrderId> next() {
    readTrades();
    readQuotes();
    if (triggered_.empty()) return std::nullopt;
    auto first = triggered_.extract(triggered_.begin());
    outcome_.notify(std::move(first.mapped()));
    return first.key();
  }

 private:
  void readTrades() {
    for (; eventsRead_ < outcome_.events.size(); ++eventsRead_) {
      const auto* trade = std::get_if<Trade>(&outcome_.events[eventsRead_]);
      if (trade == nullptr || !trade->legs.empty()) continue;
      const InstrumentId series = floor_.listing.require(trade->instrument);
      for (const Side side : {Side::Buy, Side::Sell}) trigger(series, side, trade->price, true);
    }
  }

  void readQuotes() {
    const Listing& listing = floor_.listing;
    // The last entry is read again, since a second change to its instrument adds no other.
    if (touchedRead_ != 0) --touchedRead_;
    for (; touchedRead_ < outcome_.touched.size(); ++touchedRead_) {
      const InstrumentId series = outcome_.touched[touchedRead_];
      if (listing.isStrategy(series) || floor_.queuing(series)) continue;
      const Book& book = listing.book(listing.asSeries(series));
      for (const Side side : {Side::Buy, Side::Sell}) {
        trigger(series, side, book.nationalBest(side), false);
      }
    }
  }

  void trigger(InstrumentId series, Side side, Price price, bool byTrade) {
    while (const std::optional<OrderId> id = floor_.day.stops.takeReached(series, side, price)) {
      triggered_.emplace(*id, Triggered{std::string{floor_.orders.name(*id)}, side,
                                        floor_.orders[*id].stop, price, byTrade});
    }
  }

  Floor& floor_;
  Outcome& outcome_;
  std::size_t eventsRead_ = 0;
  std::size_t touchedRead_ = 0;
  std::map<OrderId, Triggered> triggered_;
};

}  // namespace

void runStops(Floor& floor, Matching& matching, Outcome& outcome) {
  Cascade cascade{floor, outcome};
  while (const std::optional<OrderId> id = cascade.next()) {
    matching.enter(*id);
    matching.settle();
  }
}

}  // namespace outcry
