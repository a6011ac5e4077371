#include "floor/clerk.h"

#include "floor/checker.h"
#include "floor/day/bell.h"
#include "floor/day/cascade.h"
#include "floor/views.h"

namespace outcry {

template <class Kind>
auto Clerk::check(const Kind& command) const {
  return Checker{floor_, limits_}(command);
}

template <class Variant>
[[gnu::noinline]] void Clerk::handleAny(const Variant& command) {
  std::visit([&](const auto& each) { handle(each); }, command);
}

template <class Variant>
[[gnu::flatten]] const Outcome& Clerk::carryOut(const Variant& command) {
  outcome_.events.clear();
  outcome_.touched.clear();
  outcome_.notices.clear();
  try {
    // Nearly all traffic is of two kinds, and a visit of so many goes through a table of calls.
    if (const auto* order = std::get_if<NewOrder>(&command)) {
      handle(*order);
    } else if (const auto* cancel = std::get_if<Cancel>(&command)) {
      handle(*cancel);
    } else {
      handleAny(command);
    }
    matching_.settle();
    if (!floor_.day.stops.empty() && outcome_.rejection() == nullptr)
      runStops(floor_, matching_, outcome_);
  } catch (const Refusal& refusal) {
    outcome_.events.emplace_back(refusal.rejected());
  }
  return outcome_;
}

const Outcome& Clerk::apply(const AnyCommand& command) { return carryOut(command); }
const Outcome& Clerk::applyClosed(const Command& command) { return carryOut(command); }

void Clerk::handle(const DefineClass& definition) {
  floor_.listing.add(definition, limits_.instruments);
}

void Clerk::handle(const DefineSeries& definition) {
  outcome_.touched.push_back(floor_.listing.add(definition, limits_.instruments));
}

void Clerk::handle(const DefineStrategy& definition) {
  outcome_.touched.push_back(floor_.listing.add(definition, limits_.instruments));
}

void Clerk::handle(const SetAway& away) {
  const auto [series, bid, offer] = check(away);
  matching_.setAway(series, bid, offer);
}

[[gnu::flatten, gnu::noinline]] void Clerk::handle(const NewOrder& order) {
  const Names::Key name{order.id};
  OrderRecord& record = floor_.orders.draft();
  Checker{floor_, limits_}(order, name, record);
  const OrderId id = floor_.orders.accept(name);
  if (!order.efid.empty()) record.efid = FirmId{floor_.firms.findOrAdd(order.efid)};
  if (record.stop) {
    matching_.hold(id);
  } else if (order.workstation.empty()) {
    matching_.enter(id);
  } else {
    const Side contra = opposite(order.side);
    record.arrival = nationalBest(floor_, record.instrument, contra).value_or(absent(contra));
    putOnDeck(id, order.workstation);
  }
}

void Clerk::handle(const BulkQuote& quote) {
  std::vector<Checker::Quote> checked = check(quote);
  const FirmId firm{floor_.firms.findOrAdd(quote.firm)};
  for (auto& [names, sides] : checked) {
    for (std::optional<OrderRecord>& side : sides) {
      if (side) side->efid = firm;
    }
    enterQuote(names, sides);
  }
}

void Clerk::enterQuote(const std::array<std::string, 2>& names,
                       const std::array<std::optional<OrderRecord>, 2>& sides) {
  Orders& orders = floor_.orders;
  const std::array earlier{orders.find(names[0]), orders.find(names[1])};
  for (const std::optional<OrderId> id : earlier) {
    if (id && orders[*id].live()) matching_.cancel(*id, "re-quoted");
  }
  matching_.settle();
  for (std::size_t side = 0; side < earlier.size(); ++side) {
    const std::optional<OrderRecord>& record = sides[side];
    const std::optional<OrderId> id = earlier[side];
    if (!record) continue;
    if (id) orders[*id] = *record;
    matching_.enter(id ? *id : orders.add(names[side], *record));
    matching_.settle();
  }
}

void Clerk::handle(const Replace& replace) {
  const auto [id, qty, limit] = check(replace);
  OrderRecord& record = floor_.orders[id];
  const bool placed = record.state == OrderState::Resting || record.state == OrderState::Queued;
  if (placed && limit == record.limit && qty <= record.open) {
    matching_.reduce(id, qty);
    return;
  }
  matching_.withdraw(id);
  record.open = qty;
  record.limit = limit;
  if (record.state == OrderState::OnPar && record.workstation) {
    putOnDeck(id, floor_.orders.name(*record.workstation));
  } else if (record.state == OrderState::Waiting) {
    matching_.hold(id);
  } else {
    matching_.enter(id);
  }
}

// A cancel that comes too late is everyday traffic, and a thrown refusal costs as much as twenty
// orders. So this does the Checker's one look-up itself.
[[gnu::flatten, gnu::noinline]] void Clerk::handle(const Cancel& cancel) {
  const std::uint32_t number = floor_.orders.names().numberOf(cancel.order);
  if (floor_.orders.isLive(number)) {
    matching_.cancel(OrderId{number}, "on request");
  } else {
    outcome_.events.emplace_back(floor_.orders.notLive(cancel.order));
  }
}

void Clerk::handle(const Press& press) {
  Pressing pressing{floor_, press};
  Preview done = pressing.commit();
  Events& events = outcome_.events;
  events.insert(events.end(), std::move_iterator{done.trades.begin()},
                std::move_iterator{done.trades.end()});
  events.insert(events.end(), done.warnings.begin(), done.warnings.end());
  matching_.traded(pressing.instrument());
}

void Clerk::handle(const CallOut& call) {
  auto [instrument, voice] = check(call);
  voice.firm = FirmId{floor_.firms.findOrAdd(call.firm)};
  floor_.pit.callOut(instrument, voice);
  outcome_.touched.push_back(instrument);
}

void Clerk::handle(const SendToBook& send) { matching_.enter(check(send)); }

void Clerk::handle(const Route& route) { putOnDeck(check(route), route.workstation); }

void Clerk::handle(const Represent& represent) {
  const auto [id, qty, price] = check(represent);
  const OrderRecord& record = floor_.orders[id];
  floor_.pit.represent(id, {qty, price, floor_.day.time});
  outcome_.notify(Represented{std::string{floor_.orders.name(id)},
                              std::string{floor_.listing.name(record.instrument)}, record.how.side,
                              qty, price});
  outcome_.touched.push_back(record.instrument);
}

void Clerk::handle(const SetClock& clock) { floor_.day.time = check(clock); }

void Clerk::handle(const SetDate& date) { floor_.day.date = check(date); }

void Clerk::handle(const ChangePhase& change) {
  Bell{floor_, matching_, outcome_, check(change)}.ring(change.phase);
}

void Clerk::handle(const BeginShift& shift) { floor_.day.shift = check(shift); }

[[gnu::noinline]] void Clerk::putOnDeck(OrderId id, std::string_view workstation) {
  floor_.pit.endRepresentation(id);
  Orders& orders = floor_.orders;
  const WorkstationId deck = orders.putOnDeck(id, workstation);
  outcome_.events.emplace_back(
      Decked{std::string{orders.name(id)}, orders[id].open, std::string{orders.name(deck)}});
}

}  // namespace outcry
