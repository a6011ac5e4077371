#include "app/fix/blotter.h"

#include <QScopedValueRollback>
#include <algorithm>
#include <utility>

#include "floor/explain.h"
#include "floor/par/crowd.h"

namespace outcry::fix {
namespace {

Cause causeOf(CancelReason reason) {
  switch (reason) {
    case CancelReason::User: return Cause::User;
    case CancelReason::Unfilled: return Cause::NoLiquidity;
    case CancelReason::PostOnly: return Cause::WouldRemove;
    case CancelReason::CancelBack:
    case CancelReason::NoDisplay: return Cause::WouldLock;
    case CancelReason::SelfTrade: return Cause::SelfTrade;
    case CancelReason::Expired: break;
  }
  return Cause::Expired;
}

/// To the nearest millionth of a dollar.
Decimal averageOf(const Ticket& ticket) {
  if (ticket.filled == 0) return {};
  const std::int64_t rest = ticket.notional % ticket.filled * Decimal::kCent;
  const std::int64_t half = (rest < 0 ? -ticket.filled : ticket.filled) / 2;
  return Decimal::fromMillionths((ticket.notional / ticket.filled * Decimal::kCent) +
                                 ((rest + half) / ticket.filled));
}

char orderTypeOf(const Ticket& ticket) {
  if (ticket.stop) return ticket.price ? '4' : '3';
  return ticket.price ? '2' : '1';
}

void putPrices(std::string& body, const Ticket& ticket, Prices prices) {
  put(body, 9690, ticket.turned(prices.working));
  put(body, 9691, ticket.turned(prices.display));
}

bool inCrowd(const Trade& trade) {
  return trade.source == Source::Crowd || trade.source == Source::Cross ||
         trade.source == Source::Split;
}

/// Otherwise it is a firm in the crowd, whose name may be an order's too.
bool makerIsOrder(const Trade& trade) { return !inCrowd(trade) || isContraPart(trade); }

/// Empty for an order that names no firm.
std::string_view contraFirm(const Trade& trade, bool forMaker, const Floor& floor) {
  if (!makerIsOrder(trade)) return trade.maker();
  const std::optional<OrderId> other = floor.orders.find(forMaker ? trade.taker() : trade.maker());
  const std::optional<FirmId> firm = other ? floor.orders[*other].efid : std::nullopt;
  return firm ? floor.firms[indexOf(*firm)] : std::string_view{};
}

const Legs& legsOf(OrderId order, const Floor& floor) {
  return floor.listing.book(floor.listing.asStrategy(floor.orders[order].instrument)).legs();
}

/// The fields of a leg's report that differ from its package's.
std::string echoForLeg(const Working& working, std::string_view series, const Floor& floor) {
  const Listing& listing = floor.listing;
  const InstrumentId instrument = listing.require(series);
  std::string echo;
  putInstrument(echo, listing.name(listing.classOf(instrument)), listing, instrument);
  std::string_view references = working.ticket.legs;
  for (const Leg& leg : legsOf(working.order, floor)) {
    const std::string_view reference = references.substr(0, references.find(kSoh));
    references.remove_prefix(std::min(reference.size() + 1, references.size()));
    if (leg.series != listing.asSeries(instrument)) continue;
    put(echo, 54, leg.sideFor(floor.orders[working.order].how.side) == Side::Buy ? '1' : '2');
    put(echo, 654, reference);
  }
  return echo;
}

}  // namespace

struct Blotter::Form {
  char type = '0';
  std::string_view more{};
  std::string_view echo{};  ///< In place of the ticket's, for a leg.
  bool fromFloor = false;
  bool status = false;
};

Working& Blotter::open(Account& account, Ticket ticket, const Floor& floor) {
  const OrderId order = floor.orders.find(ticket.name).value_or(OrderId{});
  // The floor keeps a name as it was first written.
  ticket.name = floor.orders.name(order);
  account.live.emplace(ticket.key(), order);
  working_.resize(floor.orders.size());
  std::unique_ptr<Working>& place = working_[indexOf(order)];
  place = std::make_unique<Working>(Working{std::move(ticket), &account, order});
  return *place;
}

void Blotter::resume(Account& account, Ticket ticket, const Floor& floor) {
  const std::optional<OrderId> order = floor.orders.find(ticket.name);
  if (!order || !floor.orders[*order].live()) return;
  Working& working = open(account, std::move(ticket), floor);
  if (const Order* resting = floor.resting(*order)) {
    working.told = Prices{resting->working, resting->display};
  }
}

Working* Blotter::find(const Account& account, const std::string& key) {
  const auto found = account.live.find(key);
  return found == account.live.end() ? nullptr : find(*found);
}

Working* Blotter::find(OrderId order) {
  return indexOf(order) < working_.size() ? working_[indexOf(order)].get() : nullptr;
}

Working* Blotter::find(std::string_view name, const Floor& floor) {
  const std::optional<OrderId> order = floor.orders.find(name);
  return order ? find(*order) : nullptr;
}

void Blotter::rename(Working& working, std::string id) {
  Ticket former = working.ticket;
  former.status = Status::Renamed;
  accounts_.keep(*working.account, former);
  working.account->live.remove(former.id);
  working.account->live.emplace(id, working.order);
  working.ticket.id = std::move(id);
}

void Blotter::close(Working& working) {
  working.account->live.remove(working.ticket.key());
  working_[indexOf(working.order)].reset();
}

const Outcome& Blotter::apply(Round& round, const AnyCommand& command) try {
  const QScopedValueRollback own{own_, &command};
  const Outcome& outcome = round.apply(command);
  if (const Rejected* rejected = outcome.rejection()) throw Denial{*rejected};
  return outcome;
} catch (const Forbidden& forbidden) {
  throw Denial{Cause::Other, forbidden.what()};
}

void Blotter::observe(const Applied& applied) {
  if (working_.empty() || applied.step == 0 || &applied.command == own_) return;
  const auto* replace = std::get_if<Replace>(&applied.command);
  if (Working* working = replace != nullptr ? find(replace->order, applied.floor) : nullptr) {
    Ticket& ticket = working->ticket;
    if (replace->qty) ticket.qty = ticket.filled + *replace->qty;
    if (replace->price) ticket.price = ticket.turned(*replace->price);
    working->told.reset();
    restate(*working, textFor(Cause::Other, "replaced on the floor"));
  }
  follow(applied.outcome, applied.floor);
}

void Blotter::follow(const Outcome& outcome, const Floor& floor, bool requote) {
  const auto posted = [&](Working& working, const Posted& event) {
    const std::optional<Decimal> limit = working.ticket.price;
    const auto atLimit = [&](Price price) { return working.ticket.turned(price) == limit; };
    const bool known = working.told
                           ? working.told == event.prices
                           : atLimit(event.prices.working) && atLimit(event.prices.display);
    if (!known) reprice(working, event.prices, "it could not be shown at its limit");
  };
  const auto cancelled = [&](Working& working, const Cancelled& event) {
    const bool asked = event.reason == CancelReason::User;
    if (asked && requote) return;
    cancel(working, causeOf(event.reason), asked ? "cancelled on the floor" : event.why);
  };
  const Overloaded happen{
      posted, cancelled,
      [&](Working& working, const Repriced& event) {
        reprice(working, event.to, explain(event.cause));
      },
      [&](Working& working, const Cut& event) {
        working.ticket.qty -= event.qty.value;
        restate(working, textFor(Cause::SelfTrade, event.why));
      },
      [&](Working& working, const Represented& event) {
        restate(working, textFor(Cause::Other, cat("represented to the crowd, for ", event.qty)));
      }};
  const auto each = [&]<class Kind>(const Kind& event) {
    if constexpr (std::same_as<Kind, Trade>) {
      take(event, floor);
    } else if constexpr (std::invocable<decltype(happen), Working&, const Kind&>) {
      if (Working* working = find(event.order, floor)) happen(*working, event);
    }
  };
  outcome.visit([&](const auto& event) { std::visit(each, event); });
}

void Blotter::confirm(Working& working, char type, std::string more, const Outcome& outcome) {
  const std::string& name = working.ticket.name;
  working.told.reset();
  for (const Event& event : outcome.events) {
    const auto* trade = std::get_if<Trade>(&event);
    if (trade != nullptr && (trade->buyer == name || trade->seller == name)) break;
    const auto* posted = std::get_if<Posted>(&event);
    if (posted == nullptr || posted->order != name) continue;
    working.told = posted->prices;
    putPrices(more, working.ticket, posted->prices);
    break;
  }
  report(*working.account, working.ticket, type, more);
}

void Blotter::cancel(Working& working, Cause cause, std::string_view why, std::string more) {
  working.ticket.status = Status::Cancelled;
  put(more, 58, textFor(cause, why));
  report(*working.account, working.ticket, static_cast<char>(Status::Cancelled), more);
  close(working);
}

void Blotter::withdraw(Working& working) {
  working.ticket.status = Status::Cancelled;
  accounts_.keep(*working.account, working.ticket);
  close(working);
}

void Blotter::restate(Working& working, std::string_view why) {
  std::string more;
  put(more, 378, '4');
  put(more, 58, why);
  report(*working.account, working.ticket, kRestated, more);
}

void Blotter::reprice(Working& working, Prices prices, std::string_view why) {
  working.told = prices;
  std::string more;
  put(more, 378, '6');
  putPrices(more, working.ticket, prices);
  put(more, 58, textFor(Cause::WouldLock, why));
  send(*working.account, working.ticket, {kRestated, more});
}

void Blotter::take(const Trade& trade, const Floor& floor) {
  if (Working* taker = find(trade.taker(), floor)) {
    if (trade.strategy.empty()) {
      fill(*taker, trade, trade.source == Source::Opening, floor);
    } else {
      legIn(*taker, trade, floor);
    }
  }
  if (Working* maker = makerIsOrder(trade) ? find(trade.maker(), floor) : nullptr) {
    fill(*maker, trade, true, floor);
  }
}

void Blotter::legIn(Working& working, const Trade& trade, const Floor& floor) {
  legging_.push_back({trade.instrument, trade.qty.value, trade.price});
  // The legs trade in the strategy's order, so the first tells the units and the last the end.
  const auto contractsIn = [&](const Leg& leg) {
    Volume contracts = 0;
    for (const Trade::Leg& print : legging_) {
      if (print.series == floor.listing.name(leg.series)) contracts += print.qty;
    }
    return contracts;
  };
  const Legs& legs = legsOf(working.order, floor);
  if (trade.instrument != floor.listing.name(legs.back().series)) return;
  const Volume units = contractsIn(legs.front()) / legs.front().ratio;
  if (contractsIn(legs.back()) < units * legs.back().ratio) return;
  fill(working,
       {.qty = Quantity{static_cast<std::int32_t>(units)},
        .price = trade.net,
        .source = trade.source,
        .legs = std::exchange(legging_, {})},
       false, floor);
}

void Blotter::fill(Working& working, const Trade& trade, bool added, const Floor& floor) {
  Ticket& ticket = working.ticket;
  const Decimal price = ticket.turned(trade.price);
  ticket.filled += trade.qty.value;
  ticket.notional += price.millionths / Decimal::kCent * trade.qty.value;
  ticket.status = ticket.filled < ticket.qty ? Status::PartlyFilled : Status::Filled;
  const auto fieldsFor = [&](Volume qty, Decimal at) {
    std::string fields;
    put(fields, 32, qty);
    put(fields, 31, at);
    put(fields, 9730, added ? 'A' : 'R');
    const std::string_view contra = inCrowd(trade) ? contraFirm(trade, added, floor) : "";
    if (!contra.empty()) put(fields, 337, contra);
    return fields;
  };
  const auto type = static_cast<char>(ticket.status);
  std::string more = fieldsFor(trade.qty.value, price);
  if (!trade.legs.empty()) put(more, 442, '3');
  accounts_.keep(*working.account, ticket);
  const std::int64_t package = send(*working.account, ticket, {type, more, {}, inCrowd(trade)});
  for (const Trade::Leg& print : trade.legs) {
    more = fieldsFor(std::abs(print.qty), print.price);
    put(more, 442, '2');
    put(more, 527, package);
    const std::string echo = echoForLeg(working, print.series, floor);
    send(*working.account, ticket, {type, more, echo, inCrowd(trade)});
  }
  if (!ticket.live()) close(working);
}

void Blotter::report(Account& account, const Ticket& ticket, char type, std::string_view more) {
  accounts_.keep(account, ticket);
  send(account, ticket, {type, more});
}

void Blotter::reject(Account& account, const Ticket& ticket, std::string_view more) {
  send(account, ticket, {static_cast<char>(Status::Rejected), more});
}

void Blotter::reportStatus(Account& account, const Ticket& ticket, std::string_view more) {
  send(account, ticket, {.type = static_cast<char>(ticket.status), .more = more, .status = true});
}

std::int64_t Blotter::send(Account& account, const Ticket& ticket, const Form& form) {
  const std::int64_t execId = accounts_.nextSerial();
  const bool replaced = form.type == kReplaced && ticket.status == Status::New;
  body_.clear();
  // It is a field of the header, which this follows at once.
  if (form.fromFloor) put(body_, 142, 'F');
  put(body_, 37, ticket.name);
  put(body_, 11, ticket.id);
  put(body_, 17, execId);
  put(body_, 20, form.status ? '3' : '0');
  put(body_, 150, form.type);
  put(body_, 39, replaced ? kReplaced : static_cast<char>(ticket.status));
  body_ += form.echo.empty() ? std::string_view{ticket.echo} : form.echo;
  put(body_, 38, ticket.qty);
  if (form.echo.empty() && ticket.status != Status::Rejected) {
    put(body_, 40, orderTypeOf(ticket));
    if (ticket.price) put(body_, 44, *ticket.price);
    if (ticket.stop) put(body_, 99, *ticket.stop);
  }
  put(body_, 14, ticket.filled);
  put(body_, 151, ticket.leaves());
  put(body_, 6, averageOf(ticket));
  put(body_, 60, timestamp());
  body_ += form.more;
  accounts_.report(account, '8', body_);
  return execId;
}

}  // namespace outcry::fix
