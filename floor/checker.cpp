#include "floor/checker.h"

#include "floor/day/guards.h"
#include "floor/objection.h"
#include "floor/par/priority.h"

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
  OrderRecord record;
  (*this)(order, Names::Key{order.id}, record);
  return record;
}

void Checker::operator()(const NewOrder& order, const Names::Key& id, OrderRecord& record) const {
  if (floor_.orders.names().has(id)) {
    refuse(Rejection::DuplicateId, "the order ID ", order.id, " has been used");
  }
  checkName(order.id);
  checkRoomForOrders(1);

  record.instrument = listing_.require(order.instrument);
  record.capacity = order.capacity;
  const bool complex = listing_.isStrategy(record.instrument);
  record.open = checkedQuantity(order.qty);
  if (order.limit) record.limit = checkedPrice(*order.limit, complex);
  if (order.stop) record.stop = checkedPrice(*order.stop, complex);
  if (order.minimum) {
    record.minimum = checkedQuantity(*order.minimum, "min");
    if (record.minimum > record.open) {
      refuse(Rejection::BadQuantity, "min cannot be more than the quantity of ",
             Grouped{record.open});
    }
  }
  const ClassRules& rules = listing_.rules(record.instrument);
  record.how = checkedInstructions(order, complex, rules.venue);
  record.arrived = floor_.day.time;
  record.iso = order.iso;
  record.prevent = order.prevent;
  if (!order.efid.empty()) checkAddable(floor_.firms, order.efid, limits_.firms, "firms");
  if (order.timeInForce != TimeInForce::Day) {
    checkOpen(floor_, record.instrument, "an immediate order");
  }
  if (!order.workstation.empty()) {
    checkWorkstation(order.workstation);
  } else if (!order.stop) {
    checkProtections(floor_, record, record.limit);
  }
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
                                                 .open = checkedQuantity(interest->qty),
                                                 .arrived = floor_.day.time,
                                                 .prevent = quote.prevent};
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
    terms.price = checkedPrice(*replace.price, listing_.isStrategy(record.instrument));
  }
  if (record.state == OrderState::Resting && terms.price != record.limit) {
    checkProtections(floor_, record, terms.price);
  }
  return terms;
}

OrderId Checker::operator()(const Cancel& cancel) const {
  return floor_.orders.requireLive(cancel.order);
}

Checker::Call Checker::operator()(const CallOut& call) const {
  const InstrumentId instrument = listing_.require(call.instrument);
  checkAddable(floor_.firms, call.firm, limits_.firms, "firms");
  Call checked{instrument, {.side = call.side, .qty = {}, .price = {}, .spoke = floor_.day.time}};
  if (call.qty != 0) checked.voice.qty = checkedQuantity(call.qty);
  checked.voice.price = checkedPitPrice(listing_, instrument, call.price);
  if (call.high) checked.voice.high = checkedHigh(call, checked);
  checkOpen(floor_, instrument, "a voice");
  return checked;
}

Price Checker::checkedHigh(const CallOut& call, const Call& low) const {
  if (listing_.isStrategy(low.instrument)) {
    refuse(Rejection::SimpleOnly, "a split price is not offered for spreads");
  }
  if (call.qty % 2 != 0) {
    refuse(Rejection::BadQuantity, "a split price is half at each tick, so ", Grouped{call.qty},
           " must be even");
  }
  const Ticks ticks = listing_.rules(low.instrument).ticks;
  const Price next = tickBehind(ticks, Side::Sell, low.voice.price + Price{1});
  if (call.high != Decimal{next}) {
    refuse(Rejection::BadPrice, "a split price is two adjacent ticks, the lower first, such as ",
           low.voice.price, '/', next);
  }
  return checkedPrice(next);
}

OrderId Checker::operator()(const SendToBook& send) const {
  const OrderId id = floor_.orders.requireOnDeck(send.order);
  checkProtections(floor_, floor_.orders[id], floor_.orders[id].limit);
  return id;
}

OrderId Checker::operator()(const Route& route) const {
  const OrderId id = floor_.orders.requireOnDeck(route.order);
  checkWorkstation(route.workstation);
  return id;
}

Checker::Terms Checker::operator()(const Represent& represent) const {
  const OrderId id = floor_.orders.requireOnDeck(represent.order);
  const OrderRecord& record = floor_.orders[id];
  checkOpen(floor_, record.instrument, "a call to the crowd");
  Terms terms{id, checkedPart(record, represent.order, represent.qty)};
  if (represent.price) {
    const Price price = checkedPitPrice(listing_, record.instrument, *represent.price);
    Priority{floor_, id}.checkLimit(price, cat("your ", quoteWord(record.how.side)));
    terms.price = price;
  }
  return terms;
}

TimeOfDay Checker::operator()(const SetClock& clock) const {
  if (clock.time < floor_.day.time) {
    refuse(Rejection::BadTime, "the clock stands at ", floor_.day.time, ", and never goes back");
  }
  if (clock.time > kLastInstant) refuse(Rejection::BadTime, "the day ends at ", kLastInstant);
  return clock.time;
}

Date Checker::operator()(const SetDate& date) const {
  if (!isListable(date.date)) {
    refuse(Rejection::BadTime, "the date is no day of the years 1900 to 9999");
  }
  return date.date;
}

ClassId Checker::operator()(const ChangePhase& change) const {
  const ClassId id = listing_.requireClass(change.optionClass);
  if (change.phase != Phase::Closed && floor_.day.queuing(id) == (change.phase == Phase::Halted)) {
    refuse(Rejection::BadState, listing_.name(id), " is already ",
           change.phase == Phase::Open ? "open" : "queuing");
  }
  return id;
}

ShiftRecord Checker::operator()(const BeginShift& shift) const {
  constexpr std::int32_t kMinute = timeOfDay(0, 1).value;
  const Day& day = floor_.day;
  if (shift.minutes < 1) refuse(Rejection::BadTime, "a shift lasts a minute or more");
  if (const Count left = (kLastInstant - day.time).value / kMinute; shift.minutes > left) {
    refuse(Rejection::BadTime, "the day has only ", Grouped{left}, " whole minutes left");
  }
  if (shift.seed < 0 || shift.seed > BeginShift::kMaxSeed) {
    refuse(Rejection::BadQuantity, "a shift's seed is from 0 to ", Grouped{BeginShift::kMaxSeed});
  }
  if (shift.decks.empty()) refuse(Rejection::BadCombination, "a shift needs a deck, as par=W001");
  Names decks;
  for (const std::string& deck : shift.decks) {
    checkWorkstation(deck);
    if (decks.find(deck)) refuse(Rejection::BadCombination, "the deck ", deck, " is named twice");
    decks.add(deck);
  }
  for (const std::string& firm : shift.people) checkName(firm);
  return {shift, day.time, day.time + TimeOfDay{static_cast<std::int32_t>(shift.minutes) * kMinute},
          day.shift ? day.shift->number + 1 : 1};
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
