#include "floor/clerk.h"

#include "floor/par/press.h"
#include "floor/views.h"

namespace outcry {

const Outcome& Clerk::apply(const Command& command) {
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
  const SeriesId series = floor_.listing.requireSeries(away.series);
  const auto checked = [&](std::optional<Decimal> price) -> std::optional<Price> {
    if (!price) return std::nullopt;
    return checkedTick(*price, floor_.listing.book(series).rules().ticks);
  };
  const std::optional<Price> bid = checked(away.bid);
  matching_.setAway(series, bid, checked(away.offer));
}

void Clerk::handle(const NewOrder& order) {
  const Listing& listing = floor_.listing;
  if (floor_.orders.find(order.id)) {
    refuse(Rejection::DuplicateId, "the order ID ", order.id, " has been used");
  }
  checkName(order.id);
  checkRoomForOrders(1);
  OrderRecord record{.instrument = listing.require(order.instrument), .capacity = order.capacity};
  const bool complex = listing.isStrategy(record.instrument);
  record.open = checkedQuantity(order.qty);
  if (order.limit) record.limit = checkedPrice(*order.limit, complex);
  record.how = checkedInstructions(order, complex, listing.rules(record.instrument).venue);
  if (order.workstation.empty()) {
    matching_.enter(floor_.orders.add(order.id, record));
    return;
  }
  checkWorkstation(order.workstation);
  const Side contra = opposite(order.side);
  record.arrival = nationalBest(floor_, record.instrument, contra).value_or(absent(contra));
  putOnDeck(floor_.orders.add(order.id, record), order.workstation);
}

void Clerk::handle(const BulkQuote& quote) {
  checkAddable(floor_.firms, quote.firm, limits_.firms, "firms");
  if (quote.lines.empty()) refuse(Rejection::UnknownInstrument, "a quote must name a series");
  checkRoomForOrders(2 * quote.lines.size());
  const std::optional<std::uint32_t> known = floor_.firms.find(quote.firm);
  const std::string_view firm = known ? floor_.firms[*known] : std::string_view{quote.firm};
  std::vector<CheckedQuote> checked;
  checked.reserve(quote.lines.size());
  for (const BulkQuote::Line& line : quote.lines) {
    checked.push_back(checkedQuote(quote, firm, line));
  }

  if (!known) floor_.firms.add(quote.firm);
  for (const CheckedQuote& each : checked) enterQuote(each);
}

Clerk::CheckedQuote Clerk::checkedQuote(const BulkQuote& quote, std::string_view firm,
                                        const BulkQuote::Line& line) const {
  const Listing& listing = floor_.listing;
  CheckedQuote checked{listing.requireSeries(line.series)};
  const InstrumentId instrument = listing.instrument(checked.series);
  Instructions how = checkedInstructions(quote, listing.rules(instrument).venue);
  for (const Side side : {Side::Buy, Side::Sell}) {
    std::string& name = checked.names[indexOf(side)];
    name = quoteName(firm, listing.name(instrument), side);
    if (const std::optional<OrderId> id = floor_.orders.find(name)) {
      const OrderRecord& earlier = floor_.orders[*id];
      if (!earlier.how.bulkQuote || earlier.instrument != instrument) {
        refuse(Rejection::DuplicateId, "the order ID ", name, " has been used by another order");
      }
    }
    if (const auto& interest = side == Side::Buy ? line.bid : line.offer) {
      how.side = side;
      checked.sides[indexOf(side)] = OrderRecord{.instrument = instrument,
                                                 .how = how,
                                                 .limit = checkedPrice(interest->price),
                                                 .capacity = Capacity::MarketMaker,
                                                 .open = checkedQuantity(interest->qty)};
    }
  }
  if (line.bid && line.offer && line.bid->price >= line.offer->price) {
    refuse(Rejection::BadPrice, "in ", line.series, " the bid of ", line.bid->price,
           " is not below the offer of ", line.offer->price);
  }
  return checked;
}

void Clerk::enterQuote(const CheckedQuote& quote) {
  Orders& orders = floor_.orders;
  const std::array earlier{orders.find(quote.names[0]), orders.find(quote.names[1])};
  for (const std::optional<OrderId> id : earlier) {
    if (id && orders[*id].live()) matching_.cancel(*id, "re-quoted");
  }
  matching_.settle();
  for (std::size_t side = 0; side < earlier.size(); ++side) {
    const std::optional<OrderRecord>& record = quote.sides[side];
    const std::optional<OrderId> id = earlier[side];
    if (!record) continue;
    if (id) orders[*id] = *record;
    matching_.enter(id ? *id : orders.add(quote.names[side], *record));
    matching_.settle();
  }
}

void Clerk::handle(const Replace& replace) {
  const OrderId id = floor_.orders.requireLive(replace.order);
  OrderRecord& record = floor_.orders[id];
  const Quantity qty = replace.qty ? checkedQuantity(*replace.qty) : record.open;
  std::optional<Price> limit = record.limit;
  if (replace.price) {
    limit = checkedPrice(*replace.price, floor_.listing.isStrategy(record.instrument));
  }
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

void Clerk::handle(const Cancel& cancel) {
  matching_.cancel(floor_.orders.requireLive(cancel.order), "on request");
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
  const Listing& listing = floor_.listing;
  const InstrumentId instrument = listing.require(call.instrument);
  checkAddable(floor_.firms, call.firm, limits_.firms, "firms");
  const Quantity qty = call.qty == 0 ? Quantity{} : checkedQuantity(call.qty);
  const Price price = listing.isStrategy(instrument)
                          ? checkedPrice(call.price, true)
                          : checkedTick(call.price, listing.rules(instrument).ticks);
  floor_.pit.callOut(instrument,
                     {FirmId{floor_.firms.findOrAdd(call.firm)}, call.side, qty, price});
  outcome_.touched.push_back(instrument);
}

void Clerk::handle(const SendToBook& send) {
  matching_.enter(floor_.orders.requireOnDeck(send.order));
}

void Clerk::handle(const Route& route) {
  const OrderId id = floor_.orders.requireOnDeck(route.order);
  checkWorkstation(route.workstation);
  putOnDeck(id, route.workstation);
}

void Clerk::checkRoomForOrders(std::size_t count) const {
  if (floor_.orders.size() + count > limits_.orders) {
    refuse(Rejection::LimitReached, "a floor holds at most ",
           Grouped{static_cast<Volume>(limits_.orders)}, " orders");
  }
}

void Clerk::checkWorkstation(std::string_view name) const {
  checkAddable(floor_.orders.workstations(), name, limits_.firms, "workstations");
}

void Clerk::putOnDeck(OrderId id, std::string_view workstation) {
  Orders& orders = floor_.orders;
  const WorkstationId deck = orders.putOnDeck(id, workstation);
  outcome_.events.emplace_back(
      Decked{std::string{orders.name(id)}, orders[id].open, std::string{orders.name(deck)}});
}

}  // namespace outcry
