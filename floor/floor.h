#pragma once

#include "floor/day/day.h"
#include "floor/orders.h"
#include "floor/par/pit.h"

namespace outcry {

/// All that an Exchange knows. It is a value: a copy is a snapshot.
struct Floor {
  Listing listing;
  Orders orders;
  Pit pit;
  Names firms;
  Day day{};

  /// The order in its book, or null if it is not resting.
  [[nodiscard]] const Order* resting(OrderId id) const {
    const OrderRecord& record = orders[id];
    return listing.depth(record.instrument).find({id, record.slot});
  }
  [[nodiscard]] bool queuing(InstrumentId instrument) const {
    return day.queuing(listing.classOf(instrument));
  }
  /// Null unless the order is on a deck and represented.
  [[nodiscard]] const Representation* representation(OrderId id) const {
    return orders[id].state == OrderState::OnPar ? pit.representation(id) : nullptr;
  }
  [[nodiscard]] Pit::Debt debt(OrderId deckOrder, OrderId resting) const {
    return {deckOrder, resting, orders[resting].entries};
  }
};

}  // namespace outcry
