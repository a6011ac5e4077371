#pragma once

#include "floor/day/auction.h"
#include "floor/floor.h"

namespace outcry {

/// The queued orders that take part in a series' auction, in the queue's order.
std::vector<Entry> auctionOrders(const Floor& floor, SeriesId series);

/// The auction that would open a series now, or nothing if it would open without a trade.
std::optional<Auction> indicativeOpening(const Floor& floor, SeriesId series);

}  // namespace outcry
