#include "app/fix/requests.h"

#include <algorithm>

#include "app/fix/subject.h"
#include "floor/checks.h"
#include "floor/day/guards.h"
#include "floor/objection.h"

namespace outcry::fix {
namespace {

constexpr std::array kOrderTags{11,  38,  40,  44,   47,   54,   59,   18,    99,
                                110, 111, 555, 564,  600,  608,  611,  612,   623,
                                624, 654, 41,  7928, 9303, 9479, 9618, 22100, 22303};
constexpr std::array kQuoteTags{117, 132, 133, 134, 135, 47, 301, 7928, 9303, 9479};

/// OrdType (40).
enum class Type : std::uint8_t { Market, Limit, Stop, StopLimit };

Type typeOf(const NewOrder& order) {
  if (order.stop) return order.limit ? Type::StopLimit : Type::Stop;
  return order.limit ? Type::Limit : Type::Market;
}

/// Some systems send a price of zero where there is none.
void fit(std::optional<Decimal>& price, bool wanted, int tag, Fields fields) {
  if (wanted) {
    required(price, tag);
  } else if (price && price->millionths != 0) {
    throw Denial{Cause::Other, nameOf(tag), " does not go with OrdType ", valueOf(fields, 40)};
  } else {
    price.reset();
  }
}

void readPrices(Fields fields, NewOrder& order) {
  if (const auto limit = decimalIn(fields, 44)) order.limit = limit;
  if (const auto stop = decimalIn(fields, 99)) order.stop = stop;
  const Type type = enumIn<Type>(fields, 40, "1234").value_or(typeOf(order));
  fit(order.limit, type == Type::Limit || type == Type::StopLimit, 44, fields);
  fit(order.stop, type == Type::Stop || type == Type::StopLimit, 99, fields);
}

/// Sets what the message gives, and leaves the rest.
void readInstructions(Fields fields, NewOrder& order) {
  order.side = enumIn<Side>(fields, 54, "12").value_or(order.side);
  order.capacity = enumIn<Capacity>(fields, 47, "CUBFM").value_or(order.capacity);
  order.timeInForce = enumIn<TimeInForce>(fields, 59, "034").value_or(order.timeInForce);
  const std::string_view instructions = valueOf(fields, 18);
  if (!instructions.empty()) order.allOrNone = order.iso = false;
  for (std::size_t i = 0; i < instructions.size(); ++i) {
    if (instructions[i] == ' ') continue;
    const auto which = choiceIn(std::array{Field{18, instructions.substr(i, 1)}}, 18, "Gf1");
    order.allOrNone = order.allOrNone || which == 0U;
    order.iso = order.iso || which == 1U;
  }
  for (const auto& [tag, size] : {std::pair{110, &order.minimum}, std::pair{111, &order.show}}) {
    if (const auto given = countIn(fields, tag)) *size = given;
    if (*size == 0) size->reset();
  }
  if (const auto routing = choiceIn(fields, 9303, "BPQR")) {
    order.postOnly = static_cast<PostOnly>(*routing % 3);
  }
  if (const auto percent = countIn(fields, 9618)) order.maxRemove = percent;
  if (order.maxRemove == 0) order.maxRemove.reset();
  if (const auto kind = repriceIn(fields)) order.reprice = kind;
  if (const auto kind = preventIn(fields)) order.prevent = kind;
}

std::string deckIn(Fields fields, const Member& member) {
  if (choiceIn(fields, 22303, "DE").value_or(member.toDeck ? 0 : 1) != 0) return {};
  if (const std::string_view named = valueOf(fields, 22100); !named.empty()) {
    return std::string{named};
  }
  if (!member.workstation.empty()) return member.workstation;
  throw Denial{Cause::Other, "an order for a deck needs ", nameOf(22100)};
}

/// Gives a command the port's defaults that it lacks, where `carries` says that it can take them.
template <class Kind, class Carries>
void addDefaults(Kind& command, const Member& member, Carries carries) {
  if (member.reprice && !command.reprice) {
    command.reprice = member.reprice;
    if (!carries(command)) command.reprice.reset();
  }
  if (member.prevent && !command.prevent) {
    command.prevent = member.prevent;
    if (!carries(command)) command.prevent.reset();
  }
}

/// COMPID:ClOrdID, as far as a name can hold that and it is free.
std::string nameFor(const Member& member, std::string_view id, const Orders& orders) {
  std::string name = cat(member.compId, ':');
  for (const char c : id) name += c > 0 && !nameFault({&c, 1}) ? c : '_';
  const std::size_t stem = name.size();
  for (std::size_t number = orders.size(); orders.find(name); ++number) {
    name.resize(stem);
    appendAll(name, '~', number);
  }
  return name;
}

/// The floor's own checks, as far as they go without the strategy: a rejected order lists none.
void checkBeforeListing(const OrderRequest& request, InstrumentId leg, const Floor& floor) try {
  const NewOrder& order = request.order;
  if (request.strategy) {
    if (const auto objection = objectionTo(floor, *request.strategy)) throw Denial{*objection};
  }
  checkedQuantity(order.qty);
  if (order.limit) checkedPrice(*order.limit, true);
  checkedInstructions(order, true, floor.listing.rules(leg).venue);
  if (order.timeInForce != TimeInForce::Day) checkOpen(floor, leg, "an immediate order");
  if (!order.workstation.empty()) checkName(order.workstation);
} catch (const Refusal& refusal) {
  throw Denial{refusal.rejected()};
}

void putSideAndAccount(Ticket& ticket, Side side, Fields fields) {
  put(ticket.echo, 54, side == Side::Buy ? '1' : '2');
  if (const std::string_view account = echoIn(fields, 1); !account.empty()) {
    put(ticket.echo, 1, account);
  }
}

Side sideOf(const Ticket& ticket, const OrderRecord& record) {
  return ticket.reversed ? opposite(record.how.side) : record.how.side;
}

/// What an order's reports repeat for a tag other than Symbol. Empty if nothing.
std::string_view echoed(const Ticket& ticket, int tag) {
  const std::string start = cat(kSoh, tag, '=');
  const std::size_t at = ticket.echo.find(start);
  if (at == std::string::npos) return {};
  const std::string_view rest = std::string_view{ticket.echo}.substr(at + start.size());
  return rest.substr(0, rest.find(kSoh));
}

void checkSameOrder(Fields fields, const Ticket& ticket, const Floor& floor, OrderId order) {
  // A client that has not yet heard of the order may say NONE.
  if (const auto name = valueOf(fields, 37);
      !name.empty() && name != "NONE" && name != ticket.name) {
    throw Denial{Cause::Other, "that order's ", nameOf(37), " is ", ticket.name};
  }
  checkSameInstrument(fields, ticket, floor.listing, floor.orders[order].instrument);
}

/// An order as its client would send it now.
NewOrder restated(const Ticket& ticket, const OrderRecord& record) {
  NewOrder order{.side = sideOf(ticket, record),
                 .limit = ticket.price,
                 .capacity = record.capacity,
                 .timeInForce = record.how.timeInForce,
                 .allOrNone = record.how.allOrNone,
                 .postOnly = record.how.postOnly,
                 .reprice = record.how.reprice,
                 .stop = ticket.stop,
                 .prevent = record.prevent};
  if (record.how.show) order.show = record.how.show.value;
  if (record.how.maxRemove != 0) order.maxRemove = record.how.maxRemove;
  return order;
}

[[noreturn]] void denyChange(int tag) {
  throw Denial{Cause::Other, "a replace cannot change ", nameOf(tag)};
}

/// The broker may have routed or booked it since, and its client is not told of that.
void checkSameDeck(Fields fields, const Ticket& ticket, const Orders& orders, OrderId order) {
  const std::optional<WorkstationId> deck = orders[order].workstation;
  const std::optional<std::size_t> way = choiceIn(fields, 22303, "DE");
  if (way && (way == 0U) != deck.has_value()) denyChange(22303);
  const std::string_view named = valueOf(fields, 22100);
  if (named.empty() || way == 1U || sameWord(named, echoed(ticket, 22100))) return;
  if (!deck || !sameWord(named, orders.name(*deck))) denyChange(22100);
}

/// The re-pricing that an order would have had, had it asked for none.
Reprice defaultFor(NewOrder order, const Member& member, const Floor& floor, OrderId id) {
  const OrderRecord& record = floor.orders[id];
  const Venue venue = floor.listing.rules(record.instrument).venue;
  order.reprice.reset();
  if (record.workstation) order.workstation = floor.orders.name(*record.workstation);
  addDefaults(order, member, [&](const NewOrder& with) {
    return !instructionFault(with, floor.listing.isStrategy(record.instrument), venue);
  });
  return order.reprice.value_or(defaultReprice(venue));
}

std::optional<BulkQuote::Interest> interestIn(Fields fields, int priceTag, int sizeTag) {
  const std::optional<Decimal> price = decimalIn(fields, priceTag);
  const std::optional<Count> size = countIn(fields, sizeTag);
  if (size == 0 || (!size && price.value_or(Decimal{}) == Decimal{})) return std::nullopt;
  return BulkQuote::Interest{required(size, sizeTag), required(price, priceTag)};
}

}  // namespace

std::string newIdIn(Fields fields) {
  const std::string_view id = valueOf(fields, 11);
  const auto control = [](char c) { return static_cast<unsigned char>(c) < ' '; };
  if (id.size() > kLongestClOrdId || std::ranges::any_of(id, control)) {
    throw Denial{Cause::Other, nameOf(11), " is at most ", kLongestClOrdId, " printing characters"};
  }
  return std::string{id};
}

OrderRequest orderIn(Fields fields, const Member& member, const Floor& floor) {
  const Listing& listing = floor.listing;
  OrderRequest request;
  auto& [strategy, order, ticket] = request;
  ticket.id = newIdIn(fields);
  checkTags(fields, kOrderTags);
  if (!valueOf(fields, 41).empty()) throw Denial{Cause::Other, "a new order has no ", nameOf(41)};
  const Subject subject = subjectIn(fields, listing);
  const bool complex = !subject.instrument || listing.isStrategy(*subject.instrument);
  if (!complex && valueOf(fields, 35) == "AB")
    throw Denial{Cause::Other, nameOf(555), " is missing"};
  if (!complex) required(choiceIn(fields, 54, "12"), 54);
  // An order that says neither must not be taken for a market order.
  if (valueOf(fields, 44).empty()) required(choiceIn(fields, 40, "1234"), 40);
  order.qty = required(countIn(fields, 38), 38);
  readPrices(fields, order);
  readInstructions(fields, order);
  order.workstation = deckIn(fields, member);
  order.efid = member.compId;
  order.id = nameFor(member, ticket.id, floor.orders);

  const InstrumentId inClass =
      subject.instrument ? *subject.instrument : listing.instrument(subject.legs.front().series);
  addDefaults(order, member, [&](const NewOrder& with) {
    return !instructionFault(with, complex, listing.rules(inClass).venue);
  });
  std::string_view symbol = subject.legs.empty() ? valueOf(fields, 55) : echoIn(fields, 55);
  if (symbol.empty()) symbol = listing.name(listing.classOf(inClass));
  if (subject.instrument) {
    order.instrument = listing.name(inClass);
    putInstrument(ticket.echo, symbol, listing, inClass);
    if (complex)
      ticket.legs = referencesFor(subject, listing.book(listing.asStrategy(inClass)).legs());
  } else {
    strategy = strategyFor(subject.legs, listing.classOf(inClass), listing);
    order.instrument = strategy->name;
    put(ticket.echo, 55, symbol);
    put(ticket.echo, 167, "MLEG");
    ticket.legs = referencesFor(subject, subject.legs);
    checkBeforeListing(request, inClass, floor);
  }
  putSideAndAccount(ticket, order.side, fields);
  if (!order.workstation.empty()) put(ticket.echo, 22100, order.workstation);
  ticket.name = order.id;
  ticket.price = order.limit;
  ticket.stop = order.stop;
  ticket.qty = order.qty;
  ticket.reversed = subject.reversed;
  if (ticket.reversed) order.side = opposite(order.side);
  if (order.limit) order.limit = ticket.turned(*order.limit);
  return request;
}

void checkRepeatedTerms(Fields fields) {
  checkTags(fields, kOrderTags);
  NewOrder unused;
  readInstructions(fields, unused);
  choiceIn(fields, 40, "1234");
  choiceIn(fields, 22303, "DE");
  for (const int tag : {38, 44, 99}) decimalIn(fields, tag);
}

void checkCancel(Fields fields, const Ticket& ticket, const Floor& floor, OrderId order) {
  checkRepeatedTerms(fields);
  checkSameOrder(fields, ticket, floor, order);
  const Side side = sideOf(ticket, floor.orders[order]);
  if (enumIn<Side>(fields, 54, "12").value_or(side) != side) {
    throw Denial{Cause::Other, "that order is on the other ", nameOf(54)};
  }
}

Ticket replacementIn(Fields fields, const Member& member, const Ticket& ticket, const Floor& floor,
                     OrderId order) {
  checkTags(fields, kOrderTags);
  checkSameOrder(fields, ticket, floor, order);
  const OrderRecord& record = floor.orders[order];
  NewOrder before = restated(ticket, record);
  // One tag at a time, so as to name the one that differs.
  for (const Field& field : fields) {
    NewOrder after = before;
    readInstructions({&field, 1}, after);
    if (after != before) denyChange(field.tag);
  }
  if (valueOf(fields, 9479) == "V" &&
      defaultFor(before, member, floor, order) != record.how.reprice) {
    denyChange(9479);
  }
  if (const auto account = valueOf(fields, 1); !account.empty() && account != echoed(ticket, 1)) {
    denyChange(1);
  }
  checkSameDeck(fields, ticket, floor.orders, order);
  readPrices(fields, before);
  if (before.stop != ticket.stop) denyChange(99);
  if (ticket.price && !before.limit)
    throw Denial{Cause::Other, "a replace cannot take a limit off"};
  Ticket replaced = ticket;
  replaced.price = before.limit;
  replaced.qty = countIn(fields, 38).value_or(ticket.qty);
  return replaced;
}

QuoteRequest quoteIn(Fields fields, const Member& member, const Floor& floor) {
  const Listing& listing = floor.listing;
  checkTags(fields, kQuoteTags);
  choiceIn(fields, 47, "M");
  choiceIn(fields, 301, "012");
  QuoteRequest request{.quote = {.firm = member.compId,
                                 .postOnly = choiceIn(fields, 9303, "BPR") == 1U,
                                 .reprice = repriceIn(fields),
                                 .prevent = preventIn(fields)},
                       .instrument = instrumentIn(fields, listing)};
  const BulkQuote::Line line{std::string{listing.name(request.instrument)},
                             interestIn(fields, 132, 134), interestIn(fields, 133, 135)};
  request.quote.lines.push_back(line);
  addDefaults(request.quote, member,
              [&](const BulkQuote& with) { return !objectionTo(floor, with); });
  for (const Side side : {Side::Buy, Side::Sell}) {
    const std::optional<BulkQuote::Interest>& interest = side == Side::Buy ? line.bid : line.offer;
    if (!interest) continue;
    Ticket ticket{.id = std::string{echoIn(fields, 117)},
                  .name = quoteName(member.compId, line.series, side),
                  .price = interest->price,
                  .qty = interest->qty,
                  .quote = true};
    putInstrument(ticket.echo, valueOf(fields, 55), listing, request.instrument);
    putSideAndAccount(ticket, side, fields);
    request.tickets.push_back(std::move(ticket));
  }
  return request;
}

}  // namespace outcry::fix
