#include "floor/scenario/expect.h"

#include "floor/format.h"
#include "floor/par/press.h"
#include "floor/scenario/print.h"
#include "floor/views.h"

namespace outcry {
namespace {

// What happened is put in the form of an expectation, so that the two compare and print alike.

ExpectTrade actual(const Trade& trade) {
  return {trade.buyer, trade.seller, {trade.qty.value, trade.price}};
}

ExpectCancelled actual(const Cancelled& cancelled) {
  return {cancelled.order, cancelled.qty.value, cancelled.reason};
}

ExpectOrder actual(const Floor& floor, OrderId id) {
  const OrderRecord& record = floor.orders[id];
  ExpectOrder facts{std::string{floor.orders.name(id)}, record.state, record.open.value};
  if (const Order* order = floor.resting(id)) {
    facts.shown = order->shown.value;
    facts.working = order->working;
    facts.display = order->display;
  }
  if (record.state == OrderState::OnPar && record.workstation) {
    facts.workstation = floor.orders.name(*record.workstation);
  }
  if (const Representation* how = floor.representation(id)) facts.represented = how->qty.value;
  return facts;
}

ExpectBbo actual(const Floor& floor, InstrumentId instrument) {
  const auto side = [&](Side which) -> std::optional<Sized> {
    const std::optional<Top> top = bbo(floor, instrument, which);
    return top ? std::optional{Sized{top->size, top->price}} : std::nullopt;
  };
  return {std::string{floor.listing.name(instrument)}, side(Side::Buy), side(Side::Sell)};
}

std::string bare(const AnyExpectation& expectation) {
  return toLine(expectation).substr(std::string_view{"expect "}.size());
}

/// Each call returns what happened instead, or nothing if the expectation holds.
class Judge {
 public:
  using Instead = std::optional<std::string>;

  Judge(const Events& events, const Floor& floor) : events_(events), floor_(floor) {}

  /// The next trade that no expectation has claimed.
  const Trade* nextTrade() {
    while (next_ < events_.size()) {
      if (const auto* trade = std::get_if<Trade>(&events_[next_++])) return trade;
    }
    return nullptr;
  }

  Instead operator()(const ExpectTrade& wanted) {
    const Trade* trade = nextTrade();
    if (trade == nullptr) return "no trade";
    const ExpectTrade got = actual(*trade);
    const bool same = sameWord(got.buyer, wanted.buyer) && sameWord(got.seller, wanted.seller);
    return unless(same && got.lot == wanted.lot, got);
  }

  Instead operator()(const ExpectNoTrade& /*unused*/) const {
    const Trade* trade = Judge{events_, floor_}.nextTrade();
    return trade == nullptr ? Instead{} : bare(actual(*trade));
  }

  Instead operator()(const ExpectRejected& wanted) const {
    const Rejected* rejected = rejectionIn(events_);
    if (rejected == nullptr) return "an accepted command";
    if (rejected->reason == wanted.reason) return std::nullopt;
    return cat("rejected ", rejected->reason, " (", rejected->why, ')');
  }

  Instead operator()(const ExpectCancelled& wanted) const {
    std::string instead = cat("no cancel of ", wanted.order);
    for (const Event& event : events_) {
      const auto* cancelled = std::get_if<Cancelled>(&event);
      if (cancelled == nullptr || !sameWord(cancelled->order, wanted.order)) continue;
      if (cancelled->qty.value == wanted.qty && cancelled->reason == wanted.reason) return {};
      instead = bare(actual(*cancelled));
    }
    return instead;
  }

  Instead operator()(const ExpectOrder& wanted) const {
    const std::optional<OrderId> id = floor_.orders.find(wanted.order);
    if (!id) return cat("no order ", wanted.order);
    const ExpectOrder got = actual(floor_, *id);
    const auto holds = [&](auto field) { return !(wanted.*field) || wanted.*field == got.*field; };
    return unless(
        holds(&ExpectOrder::state) && holds(&ExpectOrder::leaves) &&
            (!wanted.shown || wanted.shown == got.shown.value_or(0)) &&
            holds(&ExpectOrder::working) && holds(&ExpectOrder::display) &&
            (!wanted.represented || wanted.represented == got.represented.value_or(0)) &&
            (!wanted.workstation || sameWord(*wanted.workstation, got.workstation.value_or(""))),
        got);
  }

  Instead operator()(const ExpectBbo& wanted) const {
    const std::optional<InstrumentId> instrument = floor_.listing.find(wanted.instrument);
    if (!instrument) return cat("no instrument ", wanted.instrument);
    const ExpectBbo got = actual(floor_, *instrument);
    return unless(got.bid == wanted.bid && got.offer == wanted.offer, got);
  }

  Instead operator()(const ExpectTb& wanted) const {
    const std::optional<OrderId> id = floor_.orders.find(wanted.order);
    if (!id) return cat("no order ", wanted.order);
    const bool enabled =
        floor_.orders[*id].state == OrderState::OnPar && tbLight(floor_, *id).enabled;
    return unless(enabled == wanted.enabled, ExpectTb{wanted.order, enabled});
  }

  Instead operator()(const ExpectClass& wanted) const {
    const std::optional<ClassId> id = floor_.listing.findClass(wanted.optionClass);
    if (!id) return cat("no class ", wanted.optionClass);
    const bool open = !floor_.day.queuing(*id);
    return unless(open == wanted.open, ExpectClass{wanted.optionClass, open});
  }

 private:
  static Instead unless(bool holds, const AnyExpectation& got) {
    return holds ? Instead{} : bare(got);
  }

  const Events& events_;
  const Floor& floor_;
  std::size_t next_ = 0;
};

}  // namespace

std::vector<Failure> check(const AnyStep& step, const Events& events, const Floor& floor) {
  std::vector<Failure> failures;
  const auto expectsRejection = [](const AnyStep::Expected& expected) {
    return std::holds_alternative<ExpectRejected>(expected.what);
  };
  const Rejected* rejected = rejectionIn(events);
  if (rejected != nullptr && std::ranges::none_of(step.expected, expectsRejection)) {
    failures.push_back({step.line, cat("expected the command to be accepted, got rejected ",
                                       rejected->reason, " (", rejected->why, ')')});
  }
  Judge judge{events, floor};
  std::size_t lastTradeLine = 0;
  for (const auto& [line, what] : step.expected) {
    if (std::holds_alternative<ExpectTrade>(what)) lastTradeLine = line;
    if (const Judge::Instead instead = std::visit(judge, what)) {
      failures.push_back({line, cat("expected ", bare(what), ", got ", *instead)});
    }
  }
  if (lastTradeLine == 0) return failures;
  while (const Trade* extra = judge.nextTrade()) {
    failures.push_back({lastTradeLine, cat("expected no more trades, got ", bare(actual(*extra)))});
  }
  return failures;
}

std::vector<Expectation> expectationsFor(const AnyCommand& command, const Outcome& outcome,
                                         const Floor& floor) {
  if (const Rejected* rejected = outcome.rejection()) return {ExpectRejected{rejected->reason}};
  std::vector<Expectation> found;
  for (const Event& event : outcome.events) {
    if (const auto* trade = std::get_if<Trade>(&event)) found.emplace_back(actual(*trade));
  }
  const std::string* subject = subjectOf(command);
  const bool canTrade = subject != nullptr || std::holds_alternative<BulkQuote>(command) ||
                        std::holds_alternative<SetAway>(command) ||
                        std::holds_alternative<ChangePhase>(command);
  if (found.empty() && canTrade) found.emplace_back(ExpectNoTrade{});

  std::set<OrderId> orders;
  const auto include = [&](std::string_view name) {
    if (const std::optional<OrderId> id = floor.orders.find(name)) orders.insert(*id);
  };
  if (subject != nullptr) include(*subject);
  for (const Event& event : outcome.events) {
    if (const auto* repriced = std::get_if<Repriced>(&event)) include(repriced->order);
    const auto* cancelled = std::get_if<Cancelled>(&event);
    if (cancelled != nullptr && (cancelled->reason != CancelReason::User || subject != nullptr)) {
      found.emplace_back(actual(*cancelled));
    }
  }
  for (const OrderId id : orders) found.emplace_back(actual(floor, id));
  if (canTrade) {
    for (const InstrumentId each : std::set(outcome.touched.begin(), outcome.touched.end())) {
      found.emplace_back(actual(floor, each));
    }
  }
  return found;
}

}  // namespace outcry
