#include "tests/floor/random/invariants.h"

#include "floor/par/crowd.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"
#include "tests/floor/random/picture.h"

namespace outcry::test {
namespace {

bool withVoice(const Trade& trade) {
  if (trade.source == Source::Cross) return !isContraPart(trade);
  return trade.source == Source::Crowd || trade.source == Source::Split;
}

/// What one command did to one order.
struct Account {
  Volume available = 0;
  Volume cancelled = 0;
  Volume traded = 0;
  std::vector<std::pair<std::string, Volume>> legs;
  Price limit;
};

class Audit {
 public:
  Audit(const Floor& before, const Floor& after)
      : before_(before), after_(after), accounts_(after.orders.size()) {
    for (std::uint32_t i = 0; i < accounts_.size(); ++i) {
      const OrderRecord& record = after.orders[OrderId{i}];
      accounts_[i].limit = record.limit.value_or(unbounded(record.how.side));
      if (i < before.orders.size()) accounts_[i].available = before.orders[OrderId{i}].open.value;
    }
  }

  void credit(const AnyCommand& command) {
    if (const auto* order = std::get_if<NewOrder>(&command)) of(order->id).available = order->qty;
    if (const auto* replace = std::get_if<Replace>(&command); replace != nullptr && replace->qty) {
      of(replace->order).available = *replace->qty;
    }
    if (const auto* quote = std::get_if<BulkQuote>(&command)) {
      for (const BulkQuote::Line& line : quote->lines) {
        if (line.bid) creditQuote(cat(quote->firm, '.', line.series, ".bid"), *line.bid);
        if (line.offer) creditQuote(cat(quote->firm, '.', line.series, ".ask"), *line.offer);
      }
    }
  }

  void debit(const Notice& notice) {
    if (const auto* cut = std::get_if<Cut>(&notice)) of(cut->order).cancelled += cut->qty.value;
  }

  void debit(const Event& event) {
    if (const auto* cancel = std::get_if<Cancelled>(&event)) {
      of(cancel->order).cancelled += cancel->qty.value;
    }
    const auto* trade = std::get_if<Trade>(&event);
    if (trade == nullptr) return;
    require(trade->qty.value > 0, "an empty trade");
    checkPrices(*trade);
    checkLimit(trade->taker(), trade->net);
    if (trade->strategy.empty()) {
      of(trade->taker()).traded += trade->qty.value;
    } else {
      of(trade->taker()).legs.emplace_back(trade->instrument, trade->qty.value);
    }
    if (withVoice(*trade)) return;
    const OrderRecord& taker = after_.orders[idOf(trade->taker())];
    const OrderRecord& maker = after_.orders[idOf(trade->maker())];
    require(!taker.prevent || !maker.prevent || taker.efid != maker.efid ||
                trade->source == Source::Opening,
            trade->taker(), " traded with its own firm");
    checkLimit(trade->maker(), trade->price);
    of(trade->maker()).traded += trade->qty.value;
  }

  void balance() const {
    for (std::uint32_t i = 0; i < accounts_.size(); ++i) {
      const Account& account = accounts_[i];
      const OrderRecord& record = after_.orders[OrderId{i}];
      const std::string_view name = after_.orders.name(OrderId{i});
      const Volume traded = account.traded + unitsLegged(account, record.instrument);
      require(account.available == traded + account.cancelled + record.open.value,
              "quantity is not conserved for ", name);
      const bool whole = record.how.allOrNone || record.how.timeInForce == TimeInForce::Fok;
      require(!whole || traded == 0 || traded == account.available, name, " was filled in part");
      require(traded == 0 || traded >= record.minimum.value, name, " traded under its minimum");
    }
  }

 private:
  [[nodiscard]] OrderId idOf(std::string_view name) const {
    return after_.orders.find(name).value();
  }
  Account& of(std::string_view name) { return accounts_[indexOf(idOf(name))]; }

  /// One name covers each quote that a message replaces, so it is held to the boldest of them.
  void creditQuote(const std::string& name, const BulkQuote::Interest& interest) {
    const Side side = after_.orders[idOf(name)].how.side;
    Account& account = of(name);
    account.available += interest.qty;
    account.limit = boldest(side, account.limit,
                            reference::realPrice(Side::Buy, reference::centsOf(interest.price)));
    if (const auto old = before_.orders.find(name)) {
      account.limit = boldest(side, account.limit, before_.orders[*old].limit.value());
    }
  }

  void checkLimit(const std::string& name, Price price) {
    require(!ahead(after_.orders[idOf(name)].how.side, price, of(name).limit), name,
            " traded past its limit");
  }

  void checkPrices(const Trade& trade) const {
    const Listing& listing = after_.listing;
    const InstrumentId instrument = listing.require(trade.instrument);
    if (listing.isStrategy(instrument)) {
      std::int64_t sum = 0;
      for (const Trade::Leg& leg : trade.legs) sum += leg.qty * leg.price.value;
      require(!trade.legs.empty() && sum == Volume{trade.qty.value} * trade.price.value,
              "the leg prints do not add up");
    } else if (!after_.orders[idOf(trade.taker())].iso) {
      const Book& book = listing.book(listing.asSeries(instrument));
      const bool twoSided =
          withVoice(trade) || isContraPart(trade) || trade.source == Source::Opening;
      for (const Side side : {Side::Buy, Side::Sell}) {
        require(!ahead(side, trade.price, book.away(opposite(side))) ||
                    (side != trade.takerSide && !twoSided),
                "a trade through the away quote");
      }
    }
  }

  [[nodiscard]] Volume unitsLegged(const Account& account, InstrumentId instrument) const {
    if (account.legs.empty()) return 0;
    const Listing& listing = after_.listing;
    Volume units = 0;
    for (const Leg& leg : listing.book(listing.asStrategy(instrument)).legs()) {
      Volume contracts = 0;
      for (const auto& [series, qty] : account.legs) {
        if (series == listing.name(leg.series)) contracts += qty;
      }
      if (units == 0) units = contracts / leg.ratio;
      require(units > 0 && contracts == units * leg.ratio, "the legs traded out of ratio");
    }
    return units;
  }

  const Floor& before_;
  const Floor& after_;
  std::vector<Account> accounts_;
};

/// Each order waits where its class's phase allows, and no stop is overdue.
void checkDay(const Floor& floor) {
  for (std::uint32_t i = 0; i < floor.orders.size(); ++i) {
    const OrderRecord& record = floor.orders[OrderId{i}];
    const std::string_view name = floor.orders.name(OrderId{i});
    const bool queuing = floor.queuing(record.instrument);
    require(record.state != (queuing ? OrderState::Resting : OrderState::Queued), name, " is ",
            record.state, " in the wrong phase");
    if (record.state != OrderState::Waiting || queuing) continue;
    const Book& book = floor.listing.book(floor.listing.asSeries(record.instrument));
    require(ahead(record.how.side, record.stop, book.nationalBest(record.how.side)), name,
            " was not triggered");
  }
}

}  // namespace

void checkInvariants(const Floor& before, const AnyCommand& command, const Outcome& outcome,
                     const Floor& after) {
  require(parseAnyCommand(toLine(command)) == command, "its line parses to another command");
  if (outcome.rejection() != nullptr) {
    require(
        outcome.events.size() == 1 && outcome.notices.empty() && picture(before) == picture(after),
        "a rejection changed the floor");
    return;
  }
  Audit audit{before, after};
  audit.credit(command);
  outcome.visit([&](const auto& each) { audit.debit(each); });
  audit.balance();
  checkDay(after);
  for (const Book& book : after.listing.books()) {
    require(book.bestWorking(Side::Buy) <= book.bestWorking(Side::Sell), "firm prices cross");
    require(book.bestDisplay(Side::Buy) < book.bestDisplay(Side::Sell), "the BBO is locked");
  }
}

}  // namespace outcry::test
