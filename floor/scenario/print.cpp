#include "floor/scenario/print.h"

#include <algorithm>

#include "floor/format.h"
#include "floor/scenario/text.h"
#include "floor/symbol.h"

namespace outcry {
namespace {

class Printer {
 public:
  explicit Printer(std::string& out) : out_(out) {}

  void operator()(const DefineClass& c) {
    const DefineClass usual;
    put("class ", c.name);
    if (c.algorithm != usual.algorithm) put(" algo=", c.algorithm);
    option(" cob-algo=", c.cobAlgorithm);
    if (!c.customerPriority) put(" customer-priority=off");
    if (c.ticks != usual.ticks) put(" ticks=", c.ticks);
    if (c.venue != usual.venue) put(" venue=", c.venue);
    if (c.takeFee != usual.takeFee) put(" take-fee=", c.takeFee);
    if (c.makeRebate != usual.makeRebate) put(" make-rebate=", c.makeRebate);
    if (c.crossShare != usual.crossShare) put(" cross-share=", c.crossShare);
    if (c.crossSize != usual.crossSize) put(" cross-size=", c.crossSize);
    if (c.protections) put(" protections=on");
  }
  void operator()(const DefineSeries& c) {
    put("series ", c.name, ' ', c.optionClass, ' ', c.expiry, ' ', Strike{c.strike}, ' ', c.right);
  }
  void operator()(const DefineStrategy& c) {
    put("strategy ", c.name);
    for (const DefineStrategy::Leg& leg : c.legs) {
      put(' ', leg.side, ' ', leg.ratio, ' ', leg.series);
    }
  }
  void operator()(const SetAway& c) {
    put("away ", c.series);
    valueOr(c.bid, "-");
    valueOr(c.offer, "-");
  }
  void operator()(const NewOrder& c) {
    put("order ", c.id, ' ', c.side, ' ', c.qty, ' ', c.instrument);
    valueOr(c.limit, "market");
    put(' ', c.capacity);
    if (c.timeInForce != TimeInForce::Day) put(' ', c.timeInForce);
    if (c.allOrNone) put(" aon");
    option(" show=", c.show);
    if (c.postOnly != PostOnly::No) put(' ', c.postOnly);
    option(" max-remove=", c.maxRemove);
    option(" reprice=", c.reprice);
    option(" stop=", c.stop);
    option(" min=", c.minimum);
    if (c.iso) put(" iso");
    if (!c.efid.empty()) put(" efid=", c.efid);
    option(" prevent=", c.prevent);
    if (!c.workstation.empty()) put(" par=", c.workstation);
    if (!c.repeated.empty()) put(' ', c.repeated);
  }
  void operator()(const BulkQuote& c) {
    // Before a series that is named "-", post-only would read as a series with no bid.
    const bool instructionsLast = !c.lines.empty() && isDash(c.lines.front().series);
    put("quote ", c.firm);
    if (!instructionsLast) instructions(c);
    for (const BulkQuote::Line& line : c.lines) twoSided(line.series, line.bid, line.offer);
    if (instructionsLast) instructions(c);
  }
  void operator()(const Replace& c) {
    put("replace ", c.order);
    terms(c);
    if (c.bySender) put(" sender");
  }
  void operator()(const Cancel& c) { put("cancel ", c.order, c.bySender ? " sender" : ""); }
  void operator()(const Press& c) {
    put(c.button, ' ', c.order);
    if (!c.contra.empty()) put(' ', c.contra);
    terms(c);
  }
  void operator()(const Represent& c) {
    put("represent ", c.order);
    terms(c);
  }
  void operator()(const SetClock& c) {
    put("clock ", c.time);
    if (out_.ends_with(".000")) out_.resize(out_.size() - 4);
  }
  void operator()(const SetDate& c) { put("date ", c.date); }
  void operator()(const ChangePhase& c) { put(c.phase, ' ', c.optionClass); }
  void operator()(const BeginShift& c) {
    put("shift ", c.minutes, " seed=", c.seed, " level=", c.level);
    for (const std::string& deck : c.decks) put(" par=", deck);
    for (const std::string& firm : c.people) put(" person=", firm);
  }
  void operator()(const CallOut& c) {
    put("voice ", c.firm, ' ', c.side, ' ', c.qty, ' ', c.instrument, ' ', c.price);
    option("/", c.high);
  }
  void operator()(const SendToBook& c) { put("book ", c.order); }
  void operator()(const Route& c) { put("route ", c.order, ' ', c.workstation); }

  void operator()(const ExpectTrade& e) {
    put("trade ", e.buyer, ' ', e.seller);
    sized(e.lot);
  }
  void operator()(const ExpectNoTrade& /*unused*/) { put("no-trade"); }
  void operator()(const ExpectRejected& e) { put("rejected ", e.reason); }
  void operator()(const ExpectCancelled& e) {
    put("cancelled ", e.order, ' ', e.qty, ' ', e.reason);
  }
  void operator()(const ExpectOrder& e) {
    put("order ", e.order);
    option(" state=", e.state);
    option(" leaves=", e.leaves);
    option(" shown=", e.shown);
    option(" working=", e.working);
    option(" display=", e.display);
    option(" par=", e.workstation);
    option(" represented=", e.represented);
  }
  void operator()(const ExpectClass& e) {
    put("class ", e.optionClass, e.open ? " open" : " queuing");
  }
  void operator()(const ExpectBbo& e) {
    put("bbo");
    twoSided(e.instrument, e.bid, e.offer);
  }
  void operator()(const ExpectTb& e) { put("tb ", e.order, e.enabled ? " enabled" : " disabled"); }

 private:
  template <class... Parts>
  void put(const Parts&... parts) {
    appendAll(out_, parts...);
  }
  template <class Value>
  void option(std::string_view key, const std::optional<Value>& value) {
    if (value) put(key, *value);
  }
  template <class Terms>
  void terms(const Terms& c) {
    option(" qty=", c.qty);
    option(" price=", c.price);
  }
  void instructions(const BulkQuote& c) {
    if (c.postOnly) put(" post-only");
    option(" reprice=", c.reprice);
    option(" prevent=", c.prevent);
    if (!c.repeated.empty()) put(' ', c.repeated);
  }
  void valueOr(const std::optional<Decimal>& value, std::string_view none) {
    option(" ", value);
    if (!value) put(' ', none);
  }
  void sized(const std::optional<Sized>& lot) {
    if (lot) {
      put(' ', lot->qty, '@', lot->price);
    } else {
      put(" -");
    }
  }
  void twoSided(const std::string& name, const std::optional<Sized>& bid,
                const std::optional<Sized>& offer) {
    put(' ', name);
    sized(bid);
    sized(offer);
  }

  std::string& out_;
};

}  // namespace

void appendLine(std::string& out, const AnyCommand& command) { std::visit(Printer{out}, command); }

std::string toLine(const AnyCommand& command) {
  std::string line;
  appendLine(line, command);
  return line;
}

std::string toLine(const AnyExpectation& expectation) {
  std::string line = "expect ";
  std::visit(Printer{line}, expectation);
  return line;
}

std::string occComment(const AnyCommand& command) {
  const auto* series = std::get_if<DefineSeries>(&command);
  if (series == nullptr) return {};
  return "  # " + symbolFor(series->optionClass, series->expiry, series->right, series->strike);
}

std::string toLine(const Prose& prose) {
  std::string line = cat(prose.kind, ' ');
  for (const char c : prose.text) {
    if (c == '#') {
      line += "\uFF03";
    } else {
      line += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return line;
}

}  // namespace outcry
