// Open outcry: booked customers come first, then the crowd, then the rest of the book.

#include "floor/par/priority.h"

#include "floor/checks.h"
#include "floor/par/owed.h"

namespace outcry {
namespace {

void checkNotThrough(Price price, Side side, Price best, std::string_view whose) {
  if (ahead(side, best, price)) {
    refuse(Rejection::TradeThrough, price, " would trade through ", whose, ' ', quoteWord(side),
           " of ", best);
  }
}

}  // namespace

Quantity checkedPart(const OrderRecord& record, std::string_view name, std::optional<Count> qty) {
  const Quantity part = qty ? checkedQuantity(*qty) : record.open;
  if (part > record.open) {
    refuse(Rejection::BadQuantity, "only ", Grouped{record.open}, " of ", name, " is open");
  }
  return part;
}

Price checkedPitPrice(const Listing& listing, InstrumentId instrument, Decimal price) {
  return listing.isStrategy(instrument) ? checkedPrice(price, true)
                                        : checkedTick(price, listing.rules(instrument).ticks);
}

void Priority::checkLimit(Price price, std::string_view whose) const {
  const std::optional<Price> limit = floor_.orders[id_].limit;
  if (limit && ahead(side_, price, *limit)) {
    refuse(Rejection::BeyondLimit, whose, " of ", price, " is past the limit of ", *limit);
  }
}

void Priority::checkTradeThrough(Price price) const {
  for (const Side side : {opposite(side_), side_}) {
    if (listing_.isStrategy(instrument_)) {
      const ComplexBook& book = listing_.book(listing_.asStrategy(instrument_));
      const NetRange range = netRange(book.legs(), listing_.books());
      checkNotThrough(price, side, range.edge(side), "the legs'");
      checkNotThrough(price, side, book.bestInRange(side, range), "the complex book's");
    } else {
      const Book& book = listing_.book(listing_.asSeries(instrument_));
      checkNotThrough(price, side, book.away(side), "the away");
      checkNotThrough(price, side, book.bestWorking(side), "the book's");
    }
  }
}

void Priority::checkVoices(Price price) const {
  for (const Side side : {opposite(side_), side_}) {
    checkNotThrough(price, side, floor_.pit.best(instrument_, side), "the crowd's");
  }
}

bool Priority::owesCustomers(Price price) const {
  return owed(Side::Buy, price) > 0 || owed(Side::Sell, price) > 0;
}

void Priority::checkCustomersFirst(Price price) const {
  if (const Volume due = owed(opposite(side_), price); due > 0) {
    throw Refusal{{Rejection::CustomerFirst,
                   cat("booked customers are owed ", Grouped{due}, " at ", price, " first"),
                   atMost(floor_.orders[id_].open, due)}};
  }
  if (const Volume due = owed(side_, price); due > 0) {
    refuse(Rejection::CustomerFirst, "booked customers ",
           side_ == Side::Buy ? "bid for " : "offer ", Grouped{due}, " at ", price,
           " on your own side, and you cannot trade ahead of them");
  }
}

Volume Priority::owed(Side side, Price price) const {
  const Volume inBook = owedAt(floor_, id_, instrument_, side, price);
  return listing_.isStrategy(instrument_) ? inBook + owedInLegs(opposite(side), price) : inBook;
}

Volume Priority::owedInLegs(Side taker, Price net) const {
  const Legs& legs = listing_.book(listing_.asStrategy(instrument_)).legs();
  const LegMarket market = legMarket(legs, listing_.books(), taker);
  if (market.net != net) return 0;
  Volume units = market.customerUnits;
  for (const Leg& leg : legs) {
    const Side side = opposite(leg.sideFor(taker));
    const Price best = listing_.book(leg.series).bestWorking(side);
    const Volume due = owedAt(floor_, id_, listing_.instrument(leg.series), side, best);
    units = std::min(units, due / leg.ratio);
  }
  return units;
}

}  // namespace outcry
