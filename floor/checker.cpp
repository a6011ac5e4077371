#include "floor/checker.h"

#include "floor/objection.h"

namespace outcry {

std::optional<Rejected> objectionTo(const Floor& floor, const AnyCommand& command,
                                    const Limits& limits) {
  try {
    std::visit([&](const auto& each) { Checker{floor, limits}(each); }, command);
    return std::nullopt;
  } catch (const Refusal& refusal) {
    return refusal.rejected();
  }
}

void Checker::operator()(const DefineClass& definition) const {
  std::ignore = listing_.checked(definition, limits_.instruments);
}

void Checker::operator()(const DefineSeries& definition) const {
  std::ignore = listing_.checked(definition, limits_.instruments);
}

void Checker::operator()(const DefineStrategy& definition) const {
  std::ignore = listing_.checked(definition, limits_.instruments);
}

Checker::Away Checker::operator()(const SetAway& away) const {
  Away checked{listing_.requireSeries(away.series)};
  const Ticks ticks = listing_.book(checked.series).rules().ticks;
  if (away.bid) checked.bid = checkedTick(*away.bid, ticks);
  if (away.offer) checked.offer = checkedTick(*away.offer, ticks);
  return checked;
}

OrderRecord Checker::operator()(const NewOrder& order) const {
  if (floor_.orders.find(order.id)) {
    refuse(Rejection::DuplicateId, "the order ID ", order.id, " has been used");
  }
  checkName(order.id);
  checkRoomForOrders(1);

  OrderRecord record{.instrument = listing_.require(order.instrument), .capacity = order.capacity};
  const bool complex = listing_.isStrategy(record.instrument);
  record.open = checkedQuantity(order.qty);
  if (order.limit) record.limit = checkedPrice(*order.limit, complex);
  record.how = checkedInstructions(order, complex, listing_.rules(record.instrument).venue);
  if (!order.workstation.empty()) checkWorkstation(order.workstation);
  return record;
}

std::vector<Checker::Quote> Checker::operator()(const BulkQuote& quote) const {
  checkAddable(floor_.firms, quote.firm, limits_.firms, "firms");
  if (quote.lines.empty()) refuse(Rejection::UnknownInstrument, "a quote must name a series");
  checkRoomForOrders(2 * quote.lines.size());
  const std::optional<std::uint32_t> known = floor_.firms.find(quote.firm);
  const std::string_view firm = known ? floor_.firms[*known] : std::string_view{quote.firm};

  std::vector<Quote> checked;
  checked.reserve(quote.lines.size());
  for (const BulkQuote::Line& line : quote.lines) checked.push_back(checkedLine(quote, firm, line));
  return checked;
}

Checker::Quote Checker::checkedLine(const BulkQuote& quote, std::string_view firm,
                                    const BulkQuote::Line& line) const {
  Quote checked;
  const InstrumentId instrument = listing_.instrument(listing_.requireSeries(line.series));
  Instructions how = checkedInstructions(quote, listing_.rules(instrument).venue);
  for (const Side side : {Side::Buy, Side::Sell}) {
    std::string& name = checked.names[indexOf(side)];
    name = quoteName(firm, listing_.name(instrument), side);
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

Checker::Terms Checker::operator()(const Replace& replace) const {
  const OrderId id = floor_.orders.requireLive(replace.order);
  const OrderRecord& record = floor_.orders[id];
  Terms terms{id, replace.qty ? checkedQuantity(*replace.qty) : record.open, record.limit};
  if (replace.price) {
    terms.limit = checkedPrice(*replace.price, listing_.isStrategy(record.instrument));
  }
  return terms;
}

OrderId Checker::operator()(const Cancel& cancel) const {
  return floor_.orders.requireLive(cancel.order);
}

Checker::Call Checker::operator()(const CallOut& call) const {
  const InstrumentId instrument = listing_.require(call.instrument);
  checkAddable(floor_.firms, call.firm, limits_.firms, "firms");
  const Quantity qty = call.qty == 0 ? Quantity{} : checkedQuantity(call.qty);
  const Price price = listing_.isStrategy(instrument)
                          ? checkedPrice(call.price, true)
                          : checkedTick(call.price, listing_.rules(instrument).ticks);
  return {instrument, {{}, call.side, qty, price}};
}

OrderId Checker::operator()(const SendToBook& send) const {
  return floor_.orders.requireOnDeck(send.order);
}

OrderId Checker::operator()(const Route& route) const {
  const OrderId id = floor_.orders.requireOnDeck(route.order);
  checkWorkstation(route.workstation);
  return id;
}

void Checker::checkRoomForOrders(std::size_t count) const {
  if (floor_.orders.size() + count > limits_.orders) {
    refuse(Rejection::LimitReached, "a floor holds at most ",
           Grouped{static_cast<Volume>(limits_.orders)}, " orders");
  }
}

void Checker::checkWorkstation(std::string_view name) const {
  checkAddable(floor_.orders.workstations(), name, limits_.firms, "workstations");
}

}  // namespace outcry
