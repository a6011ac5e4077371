#include "app/fix/requests.h"

#include <algorithm>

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

/// The legs of a message, or a listed instrument.
struct Subject {
  std::optional<InstrumentId> instrument{};
  bool reversed = false;
  Legs legs{};  ///< As the client gave them.
  std::vector<std::string> references{};
};

Subject subjectIn(Fields fields, const Listing& listing) {
  Subject subject;
  for (const std::vector<Field>& leg : groupIn(fields, 555, kLegTags)) {
    const Count ratio = std::clamp<Count>(countIn(leg, 623).value_or(1), 0, kMaxRatio + 1);
    subject.legs.push_back({seriesInLeg(leg, valueOf(fields, 55), listing),
                            required(enumIn<Side>(leg, 624, "12"), 624),
                            static_cast<std::int32_t>(ratio)});
    const std::string_view reference = echoIn(leg, 654);
    subject.references.push_back(reference.empty() ? cat(subject.legs.size()) : cat(reference));
  }
  if (subject.legs.empty()) {
    subject.instrument = instrumentIn(fields, listing);
  } else if (const std::optional<Listing::Match> match = listing.find(subject.legs)) {
    subject.instrument = match->strategy;
    subject.reversed = match->reversed;
  }
  return subject;
}

std::string referencesFor(const Subject& subject, const Legs& listed) {
  std::string references;
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const auto given = std::ranges::find(subject.legs, listed[i].series, &Leg::series);
    const auto place = static_cast<std::size_t>(given - subject.legs.begin());
    appendAll(references, given == subject.legs.end() ? cat(i + 1) : subject.references[place],
              kSoh);
  }
  return references;
}

DefineStrategy strategyFor(const Legs& legs, ClassId optionClass, const Listing& listing) {
  // A class's name may be too long to add to.
  const std::string_view root = listing.name(optionClass);
  DefineStrategy strategy;
  std::size_t number = listing.strategyCount();
  do {
    strategy.name = cat(root.size() <= kLongestCompId ? root : "SPREAD", ':', ++number);
  } while (listing.find(strategy.name));
  strategy.legs.reserve(legs.size());
  for (const Leg& leg : legs) {
    strategy.legs.push_back({leg.side, leg.ratio, std::string{listing.name(leg.series)}});
  }
  return strategy;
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

/// A cancel or a replace need not repeat the series, and may give the root alone.
void checkSameInstrument(Fields fields, const Ticket& ticket, const Floor& floor, OrderId order) {
  const Listing& listing = floor.listing;
  const InstrumentId own = floor.orders[order].instrument;
  const std::string_view symbol = valueOf(fields, 55);
  if (valueOf(fields, 555).empty() && valueOf(fields, 202).empty() &&
      (symbol.empty() || ticket.echo.starts_with(cat("55=", symbol, kSoh)) ||
       listing.findClass(symbol) == listing.classOf(own))) {
    return;
  }
  const Subject subject = subjectIn(fields, listing);
  if (subject.instrument != own || (!subject.legs.empty() && subject.reversed != ticket.reversed)) {
    throw Denial{Cause::Symbol, "that order is in another instrument"};
  }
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
  ticket.name = order.id;
  ticket.price = order.limit;
  ticket.stop = order.stop;
  ticket.qty = order.qty;
  ticket.reversed = subject.reversed;
  if (ticket.reversed) order.side = opposite(order.side);
  if (order.limit) order.limit = ticket.turned(*order.limit);
  return request;
}

void checkCancel(Fields fields, const Ticket& ticket, const Floor& floor, OrderId order) {
  checkSameInstrument(fields, ticket, floor, order);
  const Side side = sideOf(ticket, floor.orders[order]);
  if (enumIn<Side>(fields, 54, "12").value_or(side) != side) {
    throw Denial{Cause::Other, "that order is on the other ", nameOf(54)};
  }
}

Ticket replacementIn(Fields fields, const Ticket& ticket, const Floor& floor, OrderId order) {
  checkTags(fields, kOrderTags);
  checkSameInstrument(fields, ticket, floor, order);
  const OrderRecord& record = floor.orders[order];
  NewOrder before = restated(ticket, record);
  // One tag at a time, so as to name the one that differs.
  for (const Field& field : fields) {
    NewOrder after = before;
    readInstructions({&field, 1}, after);
    if (after != before) throw Denial{Cause::Other, "a replace cannot change ", nameOf(field.tag)};
  }
  // The broker may have routed it or booked it since, so only the way that it came is compared.
  if (const auto way = choiceIn(fields, 22303, "DE");
      way && (way == 0U) != record.workstation.has_value()) {
    throw Denial{Cause::Other, "a replace cannot change ", nameOf(22303)};
  }
  readPrices(fields, before);
  if (before.stop != ticket.stop)
    throw Denial{Cause::Other, "a replace cannot change ", nameOf(99)};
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
