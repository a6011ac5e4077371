#pragma once

#include "floor/floor.h"
#include "floor/preview.h"

namespace outcry {

// How deck orders stand, from what is displayed and called out. Nothing here sees hidden size.

/// An order of this size or more is one for the crowd.
inline constexpr Volume kCrowdSize = 20;

/// What an instrument offers a taker on one side. A Lot of zero means nothing.
struct Prospect {
  Side side = Side::Buy;
  bool open = true;
  std::optional<Price> own{};     ///< The NBBO on the taker's side.
  std::optional<Price> contra{};  ///< And on the other.
  Lot book{};                     ///< The book's best, unless another exchange is better.
  Volume customers = 0;           ///< The part of that which is customers'.
  Lot crowd{};                    ///< The best voices, if they are within the market.
  Lot split{};                    ///< The best split voices, at the worse of their two prices.

  [[nodiscard]] bool reaches(std::optional<Price> limit, const Lot& lot) const {
    return lot.qty > 0 && (!limit || !ahead(side, lot.price, *limit));
  }
  /// Whether an order with this limit would pay the NBBO.
  [[nodiscard]] bool marketable(std::optional<Price> limit) const {
    return contra && reaches(limit, {1, *contra});
  }
  /// Whether it would at least better its own side.
  [[nodiscard]] bool inside(std::optional<Price> limit) const {
    return !limit || !own || ahead(side, *limit, *own);
  }
  /// How much it could trade.
  [[nodiscard]] Volume within(std::optional<Price> limit) const;
  /// In cents. Zero if a side is missing.
  [[nodiscard]] std::int64_t width() const;
  [[nodiscard]] std::optional<Price> best(Side quote) const { return quote == side ? own : contra; }
  bool operator==(const Prospect&) const = default;
};
Prospect prospectOf(const Floor& floor, InstrumentId instrument, Side side);

/// A deck's row.
struct OrderStanding {
  TimeOfDay age{};
  Prospect market{};
  Volume tradable = 0;             ///< How much of it can trade now.
  std::optional<Button> button{};  ///< Where the best of that is: Tb, Ta, Crowd or Split.
  Price price{};                   ///< And at what price.
  Volume customersFirst = 0;       ///< What booked customers are owed at the NBBO.
  bool crossable = false;          ///< Its deck holds a contra order whose limit meets its own.
  std::int64_t urgency = 0;        ///< Higher needs work sooner. Zero while its class is halted.
};
OrderStanding standingOf(const Floor& floor, OrderId id);

/// A deck's orders, the most urgent first: those with a voice about to fade, then those that can
/// trade, then those for the crowd, then those for the book; within each, the oldest.
std::vector<OrderId> byUrgency(const Floor& floor, WorkstationId deck);

/// The oldest order on the same deck that this one could be crossed with.
std::optional<OrderId> contraFor(const Floor& floor, OrderId id);

/// In the floor's words: "12.30 bid for 50", "50 at 12.50", "50 at 12.40/12.50".
std::string spoken(const Voice& voice);

/// The steps of price in the pit: a series' ticks, or cents for a strategy.
Ticks pitTicks(const Listing& listing, InstrumentId instrument);
/// The next tick behind a price: below a bid, or above an offer.
inline Price nextBehind(Ticks ticks, Side side, Price price) {
  return tickBehind(ticks, side, backOff(side, price));
}

}  // namespace outcry
