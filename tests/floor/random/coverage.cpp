#include "tests/floor/random/coverage.h"

#include <algorithm>

#include "floor/explain.h"
#include "floor/format.h"
#include "floor/par/crowd.h"
#include "floor/scenario/print.h"

namespace outcry::test {
namespace {

/// The test that settled an opening price.
std::string decider(const Auction& auction) {
  if (auction.candidates.low == auction.candidates.high) return "one candidate";
  if (auction.mostTraded.low == auction.mostTraded.high) return "most traded";
  if (auction.leastImbalanced.low == auction.leastImbalanced.high) return "least imbalance";
  if (auction.heavier) return cat("heavier ", *auction.heavier);
  return auction.referenceIsAway ? "away middle" : "own middle";
}

/// Notes what one command did.
class Witness {
 public:
  Witness(const AnyCommand& command, const Floor& floor, Kinds& kinds)
      : command_(command), floor_(floor), kinds_(kinds), verb_(toLine(command)) {
    verb_.resize(verb_.find(' '));
  }

  void operator()(const Event& event) {
    std::visit([&](const auto& each) { see(each); }, event);
  }
  void operator()(const Notice& notice) {
    note("notice ", notice.index());
    std::visit([&](const auto& each) { see(each); }, notice);
  }

 private:
  template <class... Parts>
  void note(const Parts&... parts) {
    kinds_.insert(cat(parts...));
  }
  [[nodiscard]] const OrderRecord& record(std::string_view name) const {
    return floor_.orders[floor_.orders.find(name).value_or(OrderId{})];
  }

  void see(const Trade& trade) {
    std::string_view where = trade.strategy.empty() ? "series" : "legs";
    if (!trade.legs.empty()) where = "strategy";
    note(trade.source, ' ', where, ' ', tierOf(trade));
    note("stop ", trade.basis.stop.why);
    if (trade.basis.leftover) note("pro-rata leftover");
    if (verb_ == "away") note("away frees ", where);
    if (verb_ == "cancel") note("cancel frees");
    if (verb_ == "open") note("open trades ", trade.source, ' ', where);
    if (trade.price < Price{}) note("credit");
    if (trade.price == kMinPrice || trade.price == kMaxPrice) note("at ", trade.price);
    if (std::ranges::adjacent_find(trade.legs, {}, &Trade::Leg::series) != trade.legs.end()) {
      note("split leg");
    }
    if (trade.source == Source::Cross) note("cross ", where, ' ', partOfCross(trade));
    if (trade.source == Source::Electronic && where == "series") seeTaker(trade);
  }

  static std::string_view partOfCross(const Trade& trade) {
    if (!isContraPart(trade)) return "voice";
    if (!trade.basis.size) return "no share";
    return trade.qty == trade.basis.size ? "share" : "share and more";
  }

  void seeTaker(const Trade& trade) {
    const OrderRecord& taker = record(trade.taker());
    const Book& book = floor_.listing.book(floor_.listing.asSeries(taker.instrument));
    if (ahead(trade.takerSide, trade.price, book.away(opposite(trade.takerSide)))) note("iso");
    if (taker.minimum) note("minimum met");
  }

  void see(const Cancelled& cancel) {
    note("cancelled ", cancel.reason);
    const OrderRecord& order = record(cancel.order);
    if (order.minimum && order.filled == 0) note("minimum missed");
    if (cancel.reason != CancelReason::SelfTrade) return;
    note("self-trade in ", verb_);
    if (const auto* taker = std::get_if<NewOrder>(&command_); taker != nullptr && taker->prevent) {
      note(*taker->prevent, " cancels ", taker->id == cancel.order ? "taker" : "resting");
    }
  }

  void see(const Cut& cut) {
    const std::string* subject = subjectOf(command_);
    note("cut ", subject != nullptr && sameWord(*subject, cut.order) ? "taker" : "resting");
  }

  void see(const Triggered& stop) {
    note("triggered by ", stop.byTrade ? "trade" : "quote");
    note("triggered in ", verb_);
    if (++triggered_ > 2) note("triggered in a cascade");
  }

  void see(const Rejected& rejected) {
    note("rejected ", rejected.reason);
    note(verb_, " rejected ", rejected.reason);
    const auto* order = std::get_if<NewOrder>(&command_);
    if (order != nullptr && !order->limit) note("market order rejected ", rejected.reason);
  }

  void see(const Posted& e) { note(e.prices.working == e.prices.display ? "lit" : "dark"); }
  void see(const Decked& /*decked*/) { note("decked"); }
  void see(const Repriced& e) { note(explain(e.cause)); }
  void see(const Warning& e) { note("warning ", e.caution); }
  void see(const Represented& e) { note("represented ", e.price ? "at a price" : "for a market"); }
  void see(const Queued& /*queued*/) { note("queued by ", verb_); }
  void see(const Waiting& /*waiting*/) { note("waiting by ", verb_); }
  void see(const PhaseChanged& e) { note("phase ", e.phase); }
  void see(const Opened& e) {
    note("auction ", decider(e.auction));
    const Ticks ticks = floor_.listing.rules(floor_.listing.require(e.series)).ticks;
    const Price above = tickBehind(ticks, Side::Sell, e.auction.price + Price{1});
    if (above <= e.auction.leastImbalanced.high && !e.auction.heavier &&
        e.auction.price + above == e.auction.reference.low + e.auction.reference.high) {
      note("auction tie");
    }
  }

  const AnyCommand& command_;
  const Floor& floor_;
  Kinds& kinds_;
  std::string verb_;
  int triggered_ = 0;
};

struct List {
  std::vector<std::string> kinds;

  void add(std::string_view prefix, std::span<const std::string_view> endings) {
    for (const std::string_view ending : endings) kinds.push_back(cat(prefix, ' ', ending));
  }
};

void addTiers(List& list) {
  for (const std::string source : {"electronic", "tb", "ta", "sweep"}) {
    for (const std::string who : {" customer", " other", ""}) {
      if ((source == "tb" && who != " customer") || (source != "electronic" && who.empty())) {
        continue;
      }
      list.add(cat(source, " series", who), kWords<Part>);
      if (source == "sweep") continue;
      list.add(cat(source, " legs", who), wordList("shown", "reserve"));
      list.add(cat(source, " strategy", who), wordList("shown"));
    }
  }
}

void addPit(List& list) {
  list.add("crowd", wordList("series crowd", "strategy crowd"));
  list.add("represented", wordList("at a price", "for a market"));
  list.add("represent rejected", wordList("beyond-limit", "bad-price", "bad-quantity"));
  for (const std::string_view where : {"cross series", "cross strategy"}) {
    list.add(where, wordList("voice", "no share", "share", "share and more"));
  }
  list.add("cross rejected", wordList("bad-combination", "bad-price", "not-represented",
                                      "beyond-limit", "trade-through", "customer-first"));
  list.add("split", wordList("series split"));
  list.add("split rejected", wordList("simple-only", "bad-quantity", "no-crowd", "beyond-limit",
                                      "trade-through", "customer-first"));
  list.add("voice rejected", wordList("bad-quantity", "bad-price", "simple-only"));
}

void addProtectiveOrders(List& list) {
  list.add("minimum", wordList("met", "missed"));
  list.add("waiting by", wordList("order", "replace"));
  list.add("triggered by", wordList("trade", "quote"));
  list.add("triggered in", wordList("order", "quote", "away", "replace", "open", "sweep", "crowd",
                                    "cross", "split", "a cascade"));
  list.add("newest cancels", wordList("taker"));
  list.add("oldest cancels", wordList("resting"));
  for (const std::string_view kind : {"both", "smallest", "decrement"}) {
    list.add(cat(kind, " cancels"), wordList("taker", "resting"));
  }
  list.add("cut", wordList("taker", "resting"));
  list.add("self-trade in", wordList("order", "quote", "replace", "away", "open"));
  for (const std::string_view verb : {"order", "market order", "replace", "book"}) {
    list.add(verb, wordList("rejected price-check"));
  }
}

void addDay(List& list) {
  list.add("phase", kWords<Phase>);
  list.add("queued by", wordList("order", "quote", "replace", "book"));
  list.add("auction", wordList("one candidate", "most traded", "least imbalance", "heavier buy",
                               "heavier sell", "away middle", "own middle", "tie"));
  list.add("open trades", wordList("opening series", "electronic series", "electronic legs",
                                   "electronic strategy"));
  for (const std::string_view verb : kWords<Button>) list.add(verb, wordList("rejected halted"));
  for (const std::string_view verb : {"order", "voice", "represent"}) {
    list.add(verb, wordList("rejected halted"));
  }
  for (const std::string_view verb : {"halt", "open"})
    list.add(verb, wordList("rejected bad-state"));
}

}  // namespace

void noteKinds(const AnyCommand& command, const Outcome& outcome, const Floor& after,
               Kinds& kinds) {
  if (outcome.rejection() == nullptr) kinds.insert(cat("command ", command.index()));
  outcome.visit(Witness{command, after, kinds});
}

std::vector<std::string> everyKind() {
  List list{{"lit", "dark", "decked", "credit", "split leg", "cancel frees", "iso"}};
  addTiers(list);
  addPit(list);
  addProtectiveOrders(list);
  addDay(list);
  list.add("at", wordList("0.01", "99999.99"));
  list.add("pro-rata", wordList("leftover"));
  list.add("away frees", wordList("series", "legs"));
  list.add("stop", kWords<Stop>);
  list.add("cancelled", kWords<CancelReason>);
  list.add("warning", kWords<Caution>);
  list.add("rejected", kWords<Rejection>);
  // Bad names and a full floor are no part of the trading rules.
  for (const Rejection reason : {Rejection::BadName, Rejection::LimitReached}) {
    std::erase(list.kinds, cat("rejected ", reason));
  }
  using enum RepriceCause;
  for (const RepriceCause cause : {AwayCloser, AwayFurther, Locked, BookMoved}) {
    list.kinds.emplace_back(explain(cause));
  }
  for (std::size_t i = 0; i < std::variant_size_v<AnyCommand>; ++i) {
    list.kinds.push_back(cat("command ", i));
  }
  for (std::size_t i = 0; i < std::variant_size_v<Notice>; ++i) {
    list.kinds.push_back(cat("notice ", i));
  }
  return list.kinds;
}

}  // namespace outcry::test
