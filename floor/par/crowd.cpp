// Trades in the pit: with the crowd, in a cross, and at a split price.

#include "floor/par/crowd.h"

#include "floor/checks.h"
#include "floor/par/priority.h"
#include "floor/trades.h"

namespace outcry {
namespace {

/// What one voice, or a cross's contra order, gets.
struct Portion {
  std::string_view with;
  Quantity qty;
  Basis basis;
};

/// Shares `wanted` among the voices on a side at a price, in the order they spoke. A split voice
/// trades at each of two `prices`.
std::vector<Portion> share(const Floor& floor, InstrumentId instrument, Side side, Price price,
                           Quantity& wanted, std::int32_t prices = 1) {
  std::vector<Portion> portions;
  for (const Voice& voice : floor.pit.firstAt(instrument, side, price, wanted, prices == 2)) {
    const Quantity each{std::min(wanted, voice.qty).value / prices};
    if (!each) break;
    Portion& portion = portions.emplace_back(Portion{floor.firms[indexOf(voice.firm)], each, {}});
    portion.basis.place = static_cast<std::int32_t>(portions.size());
    portion.basis.size = voice.qty;
    portion.basis.wanted = wanted;
    wanted -= Quantity{each.value * prices};
  }
  return portions;
}

/// Adds a trade of the deck order for each portion.
void print(Preview& outcome, const Floor& floor, OrderId id, std::span<const Portion> portions,
           Price price, Source source) {
  const Listing& listing = floor.listing;
  const InstrumentId instrument = floor.orders[id].instrument;
  const Side side = floor.orders[id].how.side;
  for (const Portion& portion : portions) {
    Trade trade{.instrument = std::string{listing.name(instrument)},
                .buyer = std::string{floor.orders.name(id)},
                .seller = std::string{portion.with},
                .qty = portion.qty,
                .price = price,
                .source = source,
                .takerSide = side,
                .basis = portion.basis,
                .net = price,
                .time = floor.day.time};
    if (side == Side::Sell) std::swap(trade.buyer, trade.seller);
    trade.basis.stop = outcome.stop;
    if (listing.isStrategy(instrument)) {
      const Legs& legs = listing.book(listing.asStrategy(instrument)).legs();
      trade.legs = namedLegs(listing, priceLegs(legs, listing.books(), price, trade.qty));
    }
    outcome.add(trade.qty, price);
    outcome.trades.push_back(std::move(trade));
  }
}

std::string_view aQuote(Side side) { return side == Side::Buy ? "a bid" : "an offer"; }

bool faceEachOther(const OrderRecord& a, const OrderRecord& b) {
  return a.instrument == b.instrument && a.how.side != b.how.side && a.workstation == b.workstation;
}

Price checkedCrossPrice(const Floor& floor, OrderId id, OrderId contra, Quantity qty,
                        Decimal asked) {
  const OrderRecord& record = floor.orders[id];
  const std::string_view name = floor.orders.name(id);
  const Side side = record.how.side;
  if (!faceEachOther(record, floor.orders[contra])) {
    refuse(Rejection::BadCombination, name, " and ", floor.orders.name(contra),
           " are not on opposite sides of one instrument, on one deck");
  }
  const Price price = checkedPitPrice(floor.listing, record.instrument, asked);
  const Representation* shown = floor.representation(id);
  if (shown == nullptr) {
    refuse(Rejection::NotRepresented, name, " has not been represented to the crowd");
  }
  if (shown->qty < qty) {
    refuse(Rejection::NotRepresented, name, " is represented for only ", Grouped{shown->qty});
  }

  const Priority priority{floor, id};
  priority.checkLimit(price, "the price");
  Priority{floor, contra}.checkLimit(price, cat("for ", floor.orders.name(contra), ", the price"));
  priority.checkTradeThrough(price);
  priority.checkVoices(price);
  if (floor.pit.best(record.instrument, side) == price) {
    refuse(Rejection::TradeThrough, "the crowd's ", quoteWord(side), " of ", price,
           " comes before a cross at that price");
  }
  priority.checkCustomersFirst(price);
  return price;
}

}  // namespace

Preview tradeInCrowd(const Floor& floor, OrderId id, Quantity qty) {
  const InstrumentId instrument = floor.orders[id].instrument;
  const Side contra = opposite(floor.orders[id].how.side);
  const Price price = floor.pit.best(instrument, contra);
  if (price == absent(contra)) {
    refuse(Rejection::NoCrowd, "nobody in the crowd has called out ", aQuote(contra));
  }
  const Priority priority{floor, id};
  priority.checkLimit(price, cat("the crowd's ", quoteWord(contra)));
  priority.checkTradeThrough(price);
  priority.checkCustomersFirst(price);

  const std::vector<Portion> portions = share(floor, instrument, contra, price, qty);
  Preview outcome;
  if (qty) outcome.stop = {price, Stop::OnePrice};
  print(outcome, floor, id, portions, price, Source::Crowd);
  return outcome;
}

Quantity crossEntitlement(const Floor& floor, OrderId id, OrderId contra, Quantity qty) {
  const Listing& listing = floor.listing;
  const OrderRecord& record = floor.orders[id];
  Volume size = record.open.value + record.filled;
  if (listing.isStrategy(record.instrument)) {
    const Legs& legs = listing.book(listing.asStrategy(record.instrument)).legs();
    size *= std::ranges::max(legs, {}, &Leg::ratio).ratio;
  }
  const ClassRules& rules = listing.rules(record.instrument);
  if (size < rules.crossSize.value) return {};
  return atMost(floor.orders[contra].open, Volume{qty.value} * rules.crossShare / 100);
}

std::vector<OrderId> crossableWith(const Floor& floor, OrderId id) {
  const OrderRecord& record = floor.orders[id];
  std::vector<OrderId> found;
  if (record.state != OrderState::OnPar || !record.workstation) return found;
  for (const OrderId other : floor.orders.deck(*record.workstation)) {
    if (faceEachOther(record, floor.orders[other])) found.push_back(other);
  }
  return found;
}

Preview tradeCross(const Floor& floor, OrderId id, OrderId contra, Quantity qty, Decimal price) {
  const Price at = checkedCrossPrice(floor, id, contra, qty, price);
  const OrderRecord& other = floor.orders[contra];
  const Quantity entitled = crossEntitlement(floor, id, contra, qty);
  Quantity left = qty - entitled;
  std::vector<Portion> portions = share(floor, other.instrument, other.how.side, at, left);

  const Quantity returned = std::min(left, other.open - entitled);
  if (entitled + returned) {
    Portion own{floor.orders.name(contra), entitled + returned, {}};
    own.basis.size = entitled;
    own.basis.wanted = qty;
    portions.insert(portions.begin(), own);
  }
  Preview outcome;
  if (left != returned) outcome.stop = {at, Stop::OnePrice};
  print(outcome, floor, id, portions, at, Source::Cross);
  return outcome;
}

Preview tradeSplit(const Floor& floor, OrderId id, Quantity qty) {
  const InstrumentId instrument = floor.orders[id].instrument;
  const Side side = floor.orders[id].how.side;
  const Side contra = opposite(side);
  if (floor.listing.isStrategy(instrument)) {
    refuse(Rejection::SimpleOnly, "Split is not offered for spreads");
  }
  if (qty.value == 1) refuse(Rejection::BadQuantity, "one contract cannot be split");
  const Voice* best = floor.pit.bestSplit(instrument, contra);
  if (best == nullptr) {
    refuse(Rejection::NoCrowd, "nobody in the crowd has called out ", aQuote(contra),
           " at a split price");
  }

  const Price better = meekest(side, best->price, best->high);
  const Price worse = boldest(side, best->price, best->high);
  const Priority priority{floor, id};
  priority.checkLimit(worse, cat("the split's ", quoteWord(contra)));
  for (const Price price : {better, worse}) {
    priority.checkTradeThrough(price);
    priority.checkVoices(price);
  }

  const std::vector<Portion> portions = share(floor, instrument, contra, best->price, qty, 2);
  const bool owedAtBetter = priority.owesCustomers(better);
  const bool owedAtWorse = priority.owesCustomers(worse);
  const bool large = std::ranges::min(portions, {}, &Portion::qty).qty >= kSplitPriority;
  if (!large || (owedAtBetter && owedAtWorse)) {
    for (const Price price : {better, worse}) priority.checkCustomersFirst(price);
  }

  Preview outcome;
  const Stop why = owedAtBetter || owedAtWorse ? Stop::SplitAhead : Stop::Split;
  const auto [first, second] = owedAtBetter ? std::pair{worse, better} : std::pair{better, worse};
  outcome.stop = {second, why};
  print(outcome, floor, id, portions, first, Source::Split);
  outcome.stop = {first, why};
  print(outcome, floor, id, portions, second, Source::Split);
  if (first != better) std::ranges::reverse(outcome.lots);
  return outcome;
}

void settleInCrowd(Floor& floor, OrderId id, std::span<const Trade> trades) {
  const InstrumentId instrument = floor.orders[id].instrument;
  for (const Trade& trade : trades) {
    if (isContraPart(trade)) {
      floor.orders.fill(floor.orders.requireOnDeck(trade.maker()), trade.qty, trade.price);
    } else {
      const FirmId firm{floor.firms.findOrAdd(trade.maker())};
      floor.pit.trade(instrument, firm, opposite(trade.takerSide), trade.qty);
    }
    floor.orders.fill(id, trade.qty, trade.price);
  }
}

}  // namespace outcry
