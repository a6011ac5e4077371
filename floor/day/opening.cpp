#include "floor/day/opening.h"

namespace outcry {

std::vector<Entry> auctionOrders(const Floor& floor, SeriesId series) {
  std::vector<Entry> orders;
  for (const auto& [ticket, id] : floor.day.queues.of(floor.listing.instrument(series))) {
    if (!floor.orders[id].how.allOrNone) orders.push_back(floor.orders[id].entry(id));
  }
  return orders;
}

std::optional<Auction> indicativeOpening(const Floor& floor, SeriesId series) {
  const Book& book = floor.listing.book(series);
  return findAuction(auctionOrders(floor, series), {book.away(Side::Buy), book.away(Side::Sell)},
                     book.rules().ticks);
}

}  // namespace outcry
