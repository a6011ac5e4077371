#include "floor/clerk.h"

#include "floor/checker.h"
#include "floor/views.h"

namespace outcry {

template <class Kind>
auto Clerk::check(const Kind& command) const {
  return Checker{floor_, limits_}(command);
}

const Outcome& Clerk::apply(const AnyCommand& command) {
  outcome_.events.clear();
  outcome_.touched.clear();
  try {
    std::visit([this](const auto& each) { handle(each); }, command);
    matching_.settle();
  } catch (const Refusal& refusal) {
    outcome_.events.emplace_back(refusal.rejected());
  }
  return outcome_;
}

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

void Clerk::handle(const NewOrder& order) {
  OrderRecord record = check(order);
  if (order.workstation.empty()) {
    matching_.enter(floor_.orders.add(order.id, record));
    return;
  }
  const Side contra = opposite(order.side);
  record.arrival = nationalBest(floor_, record.instrument, contra).value_or(absent(contra));
  putOnDeck(floor_.orders.add(order.id, record), order.workstation);
}

void Clerk::handle(const BulkQuote& quote) {
  const std::vector<Checker::Quote> checked = check(quote);
  floor_.firms.findOrAdd(quote.firm);
  for (const auto& [names, sides] : checked) enterQuote(names, sides);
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
  if (record.state == OrderState::Resting && limit == record.limit && qty <= record.open) {
    matching_.reduce(id, qty);
    return;
  }
  matching_.withdraw(id);
  record.open = qty;
  record.limit = limit;
  if (record.state == OrderState::OnPar && record.workstation) {
    putOnDeck(id, floor_.orders.name(*record.workstation));
  } else {
    matching_.enter(id);
  }
}

void Clerk::handle(const Cancel& cancel) { matching_.cancel(check(cancel), "on request"); }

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

void Clerk::putOnDeck(OrderId id, std::string_view workstation) {
  Orders& orders = floor_.orders;
  const WorkstationId deck = orders.putOnDeck(id, workstation);
  outcome_.events.emplace_back(
      Decked{std::string{orders.name(id)}, orders[id].open, std::string{orders.name(deck)}});
}

}  // namespace outcry
