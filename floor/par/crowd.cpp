// Open outcry: booked customers come first, then the crowd, then the rest of the book.

#include "floor/par/crowd.h"

#include "floor/checks.h"
#include "floor/trades.h"

namespace outcry {
namespace {

/// The protections that a crowd trade at one price must respect.
class Protections {
 public:
  Protections(const Floor& floor, OrderId id, Price price)
      : floor_(floor),
        listing_(floor.listing),
        id_(id),
        instrument_(floor.orders[id].instrument),
        price_(price) {}

  void checkTradeThrough(Side side) const {
    if (listing_.isStrategy(instrument_)) {
      const ComplexBook& book = listing_.book(listing_.asStrategy(instrument_));
      const NetRange range = netRange(book.legs(), listing_.books());
      checkNotThrough(side, range.edge(side), "the legs'");
      checkNotThrough(side, book.bestInRange(side, range), "the complex book's");
    } else {
      const Book& book = listing_.book(listing_.asSeries(instrument_));
      checkNotThrough(side, book.away(side), "the away");
      checkNotThrough(side, book.bestWorking(side), "the book's");
    }
  }

  /// What customers on a side are owed at this price, in contracts or units.
  [[nodiscard]] Volume owed(Side side) const {
    const Volume inBook = owedIn(listing_.depth(instrument_), side, price_);
    return listing_.isStrategy(instrument_) ? inBook + owedInLegs(opposite(side)) : inBook;
  }

 private:
  void checkNotThrough(Side side, Price best, std::string_view whose) const {
    if (ahead(side, best, price_)) {
      refuse(Rejection::TradeThrough, price_, " would trade through ", whose, ' ', quoteWord(side),
             " of ", best);
    }
  }

  [[nodiscard]] Volume owedIn(const Depth& depth, Side side, Price price) const {
    const Ladder& ladder = depth.firm(side);
    const Ladder::Index at = ladder.from(price);
    if (ladder.priceAt(at) != price) return 0;
    Volume owed = 0;
    depth.forEach(ladder[at], Who::Customers, [&](Slot slot) {
      const Order& order = depth[slot];
      if (order.display == price && floor_.pit.owes(floor_.debt(id_, order.id))) {
        owed += order.shown.value;
      }
      return true;
    });
    return owed;
  }

  [[nodiscard]] Volume owedInLegs(Side taker) const {
    const Legs& legs = listing_.book(listing_.asStrategy(instrument_)).legs();
    const LegMarket market = legMarket(legs, listing_.books(), taker);
    if (market.net != price_) return 0;
    Volume units = market.customerUnits;
    for (const Leg& leg : legs) {
      const Depth& depth = listing_.book(leg.series).depth();
      const Side side = opposite(leg.sideFor(taker));
      units = std::min(units, owedIn(depth, side, depth.best(side)) / leg.ratio);
    }
    return units;
  }

  const Floor& floor_;
  const Listing& listing_;
  OrderId id_;
  InstrumentId instrument_;
  Price price_;
};

Price checkedCrowdPrice(const Floor& floor, OrderId id) {
  const OrderRecord& record = floor.orders[id];
  const Side side = record.how.side;
  const Side contra = opposite(side);
  const Price price = floor.pit.best(record.instrument, contra);
  if (price == absent(contra)) {
    refuse(Rejection::NoCrowd, "nobody in the crowd has called out ",
           contra == Side::Buy ? "a bid" : "an offer");
  }
  if (record.limit && ahead(side, price, *record.limit)) {
    refuse(Rejection::BeyondLimit, "the crowd's ", quoteWord(contra), " of ", price,
           " is past the limit of ", *record.limit);
  }
  const Protections protections{floor, id, price};
  protections.checkTradeThrough(contra);
  protections.checkTradeThrough(side);
  if (const Volume owed = protections.owed(contra); owed > 0) {
    throw Refusal{{Rejection::CustomerFirst,
                   cat("booked customers are owed ", Grouped{owed}, " at ", price, " first"),
                   atMost(record.open, owed)}};
  }
  if (const Volume owed = protections.owed(side); owed > 0) {
    refuse(Rejection::CustomerFirst, "booked customers ", side == Side::Buy ? "bid for " : "offer ",
           Grouped{owed}, " at ", price, " on your own side, and you cannot trade ahead of them");
  }
  return price;
}

}  // namespace

Preview tradeInCrowd(const Floor& floor, OrderId id, Quantity qty) {
  const Price price = checkedCrowdPrice(floor, id);
  const Listing& listing = floor.listing;
  const InstrumentId instrument = floor.orders[id].instrument;
  const Side side = floor.orders[id].how.side;

  Preview outcome;
  Quantity left = qty;
  for (const Voice& voice : floor.pit.voices(instrument)) {
    if (!left || voice.side == side || voice.price != price) continue;
    Trade trade{.instrument = std::string{listing.name(instrument)},
                .buyer = std::string{floor.orders.name(id)},
                .seller = std::string{floor.firms[indexOf(voice.firm)]},
                .qty = std::min(left, voice.qty),
                .price = price,
                .source = Source::Crowd,
                .takerSide = side,
                .net = price};
    if (side == Side::Sell) std::swap(trade.buyer, trade.seller);
    trade.basis.place = static_cast<std::int32_t>(outcome.trades.size()) + 1;
    trade.basis.size = voice.qty;
    trade.basis.wanted = left;
    if (listing.isStrategy(instrument)) {
      const Legs& legs = listing.book(listing.asStrategy(instrument)).legs();
      trade.legs = namedLegs(listing, priceLegs(legs, listing.books(), price, trade.qty));
    }
    left -= trade.qty;
    outcome.add(trade.qty, price);
    outcome.trades.push_back(std::move(trade));
  }
  if (left) outcome.stop = {price, Stop::OnePrice};
  for (Trade& trade : outcome.trades) trade.basis.stop = outcome.stop;
  return outcome;
}

void settleInCrowd(Floor& floor, OrderId id, std::span<const Trade> trades) {
  const InstrumentId instrument = floor.orders[id].instrument;
  for (const Trade& trade : trades) {
    const FirmId firm{floor.firms.findOrAdd(trade.maker())};
    floor.pit.trade(instrument, firm, opposite(trade.takerSide), trade.qty);
    floor.orders.fill(id, trade.qty, trade.price);
  }
}

}  // namespace outcry
