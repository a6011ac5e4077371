#pragma once

#include "floor/floor.h"

namespace outcry {

// The checks that every trade in the pit shares. Each throws Refusal.

/// The part of a deck order that a command is for: all that is open, unless it says.
Quantity checkedPart(const OrderRecord& record, std::string_view name, std::optional<Count> qty);

/// A price that can be called out: on a tick in a series, and any net price in a strategy.
Price checkedPitPrice(const Listing& listing, InstrumentId instrument, Decimal price);

/// Who comes before one deck order in open outcry.
class Priority {
 public:
  Priority(const Floor& floor, OrderId id)
      : floor_(floor),
        listing_(floor.listing),
        id_(id),
        instrument_(floor.orders[id].instrument),
        side_(floor.orders[id].how.side) {}

  /// `whose` names the price in the message, as "the crowd's offer".
  void checkLimit(Price price, std::string_view whose) const;
  /// Against the away quote and the books, on both sides.
  void checkTradeThrough(Price price) const;
  /// Against the ordinary voices, on both sides.
  void checkVoices(Price price) const;
  /// Whether booked customers, on either side, are owed at this price.
  [[nodiscard]] bool owesCustomers(Price price) const;
  void checkCustomersFirst(Price price) const;

 private:
  [[nodiscard]] Volume owed(Side side, Price price) const;
  [[nodiscard]] Volume owedInLegs(Side taker, Price net) const;

  const Floor& floor_;
  const Listing& listing_;
  OrderId id_;
  InstrumentId instrument_;
  Side side_;
};

}  // namespace outcry
