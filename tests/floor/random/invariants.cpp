#include "tests/floor/random/invariants.h"

#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"
#include "tests/floor/random/picture.h"

namespace outcry::test {
namespace {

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

  void credit(const Command& command) {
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
    if (trade->source == Source::Crowd) return;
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
    } else {
      const Price away = listing.book(listing.asSeries(instrument)).away(opposite(trade.takerSide));
      require(!ahead(trade.takerSide, trade.price, away), "a trade through the away quote");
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

}  // namespace

void checkInvariants(const Floor& before, const Command& command, const Events& events,
                     const Floor& after) {
  require(parseCommand(toLine(command)) == command, "its line parses to another command");
  if (rejectionIn(events) != nullptr) {
    require(events.size() == 1 && picture(before) == picture(after),
            "a rejection changed the floor");
    return;
  }
  Audit audit{before, after};
  audit.credit(command);
  for (const Event& event : events) audit.debit(event);
  audit.balance();
  for (const Book& book : after.listing.books()) {
    require(book.bestWorking(Side::Buy) <= book.bestWorking(Side::Sell), "firm prices cross");
    require(book.bestDisplay(Side::Buy) < book.bestDisplay(Side::Sell), "the BBO is locked");
  }
}

}  // namespace outcry::test
