#pragma once

#include "floor/floor.h"
#include "floor/preview.h"

namespace outcry {

// Read-only pictures of a floor, for screens and for expectations.

/// Whether a picture includes reserve, all-or-none orders and hidden working prices.
enum class Sight : std::uint8_t { Displayed, XRay };

/// One side of the BBO.
struct Top {
  Price price;
  Volume size = 0;
  Volume customerSize = 0;
  bool operator==(const Top&) const = default;
};

/// The best display price and the size shown there. For a strategy, the COB's own orders.
std::optional<Top> bbo(const Floor& floor, InstrumentId instrument, Side side);

/// One side of the NBBO. For a strategy, the net of its legs' NBBOs, or the COB if that is better.
std::optional<Price> nationalBest(const Floor& floor, InstrumentId instrument, Side side);

/// The net of the legs' NBBOs on one side.
std::optional<Price> netOfNationalBest(const Listing& listing, const Legs& legs, Side side);

/// The legs' bid or offer in a strategy, with its size in units.
std::optional<Lot> legQuote(const Floor& floor, StrategyId strategy, Side side, Sight sight);

/// One price on one side of a book.
struct Rung {
  Price price;
  Volume customer = 0;  ///< Displayed here.
  Volume other = 0;
  Volume reserve = 0;
  Volume allOrNone = 0;
  Volume working = 0;  ///< Shown size that works here but is displayed at a worse price.
  bool operator==(const Rung&) const = default;
};

/// The best `depth` prices on a side, best first.
std::vector<Rung> rungs(const Floor& floor, InstrumentId instrument, Side side, Sight sight,
                        std::size_t depth);

/// The orders at a price, customers first and then in time order; all-or-none last in each group.
/// X-ray places an order at its working price as well as where it is displayed.
std::vector<const Order*> queueAt(const Floor& floor, InstrumentId instrument, Side side,
                                  Price price, Sight sight);

/// Whether any customer order is displayed in a series.
bool customersRest(const Floor& floor, SeriesId series, Side side);

std::string occSymbol(const Listing& listing, SeriesId series);
/// As a broker says it: "SPX 15-Jan-27 6000 P", or a strategy's name and legs.
std::string describe(const Listing& listing, InstrumentId instrument);
/// "6000 P", with the expiry before it if the strategy has more than one.
std::string describeLeg(const Listing& listing, const Legs& legs, const Leg& leg);
/// "15-Jan-27".
std::string shortDate(Date date);

}  // namespace outcry
