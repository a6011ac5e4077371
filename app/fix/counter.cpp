#include "app/fix/counter.h"

#include <algorithm>

#include "app/fix/requests.h"
#include "floor/checks.h"
#include "floor/scenario/text.h"

namespace outcry::fix {
namespace {

constexpr std::string_view kNone = "NONE";

/// For an order that the floor does not have: what can be said back of the message.
Ticket rejectedTicket(const Message& message) {
  Ticket ticket{.id = std::string{message[11].empty() ? kNone : message[11]},
                .name = std::string{kNone},
                .status = Status::Rejected};
  const std::string_view symbol = message[55].empty() ? message[600] : message[55];
  put(ticket.echo, 55, symbol.empty() ? kNone : symbol.substr(0, kLongestEcho));
  std::string_view side = message[54];
  if (side.empty() && message.type() == "AB") side = "1";
  put(ticket.echo, 54, side.size() == 1 && side[0] >= '1' && side[0] <= '9' ? side : "7");
  ticket.qty = numberIn(message[38].substr(0, message[38].find('.'))).value_or(0);
  return ticket;
}

/// OrdRejReason (103) and Text.
std::string reasonFor(const Denial& denial) {
  constexpr std::string_view kCauses = "AYHMJOD";
  const std::size_t code = kCauses.find(static_cast<char>(denial.cause()));
  std::string fields;
  put(fields, 103, code == std::string_view::npos ? 0 : code);
  put(fields, 58, denial.what());
  return fields;
}

/// Why an order that is not live under this ClOrdID cannot be cancelled or replaced by it.
Denial whyNotLive(const std::optional<Ticket>& ticket, std::string_view id) {
  if (!ticket || ticket->status == Status::Rejected) {
    return Denial{Cause::UnknownOrder, "you have no order ", inQuotes(id)};
  }
  if (ticket->live()) {
    return Denial{Cause::UnknownOrder, "that order has been replaced, and is now ", ticket->id};
  }
  return Denial{Cause::TooLate, "that order is already ",
                ticket->status == Status::Filled ? "filled" : "cancelled"};
}

/// CxlRejReason (102).
char cancelReasonFor(Cause cause) {
  if (cause == Cause::TooLate) return '0';
  return cause == Cause::UnknownOrder ? '1' : '2';
}

}  // namespace

void Counter::enter(const Message& message, const Member& member, bool again) {
  if (again && answerAgain(message)) return;
  try {
    place(message, member);
  } catch (const Denial& denial) {
    const Ticket ticket = rejectedTicket(message);
    blotter_.reject(account_, ticket, reasonFor(denial));
    // So that the same order, sent again, is not given another answer.
    if (ticket.id.size() <= kLongestClOrdId && !account_.live.contains(ticket.id)) {
      accounts_.keep(account_, ticket);
    }
  }
}

void Counter::place(const Message& message, const Member& member) {
  checkIdIsFree(newIdIn(message.fields()));
  OrderRequest request = orderIn(message.fields(), member, round_.floor());
  if (account_.liveOrders() >= kMostLiveOrders) {
    throw Denial{Cause::Size, "a client may have at most ", kMostLiveOrders, " live orders"};
  }
  if (request.strategy) blotter_.apply(round_, std::move(*request.strategy));
  const AnyCommand command = std::move(request.order);
  const Outcome& outcome = blotter_.apply(round_, command);
  Working& working = blotter_.open(account_, std::move(request.ticket), round_.floor());
  blotter_.confirm(working, static_cast<char>(Status::New), {}, outcome);
  blotter_.follow(outcome, round_.floor());
}

void Counter::checkIdIsFree(const std::string& id) const {
  if (account_.live.contains(id)) {
    throw Denial{Cause::Duplicate, "you have a live order with the ClOrdID ", id};
  }
}

bool Counter::answerAgain(const Message& message) {
  const std::string id{message[11]};
  std::optional<Ticket> known = lookUp(id);
  if (!known) return false;
  std::string more;
  put(more, 58, textFor(Cause::Duplicate, "that was received before, and is not done again"));
  known->id = id;
  blotter_.reportStatus(account_, *known, more);
  return true;
}

std::optional<Ticket> Counter::lookUp(const std::string& id) {
  if (id.starts_with('\t')) return std::nullopt;
  if (const Working* working = blotter_.find(account_, id)) return working->ticket;
  std::optional<Ticket> ticket = accounts_.recall(round_, account_, id);
  if (!ticket || (!ticket->live() && ticket->status != Status::Renamed)) return ticket;
  // Only its last ClOrdID is kept up to date, but the floor knows the rest.
  const Orders& orders = round_.floor().orders;
  const std::optional<OrderId> order = ticket->here ? orders.find(ticket->name) : std::nullopt;
  ticket->status = Status::Cancelled;
  if (!order) return ticket;
  if (const Working* working = blotter_.find(*order)) return working->ticket;
  const OrderRecord& record = orders[*order];
  ticket->filled = record.filled;
  ticket->qty = record.filled + record.cancelled.value;
  ticket->notional = ticket->reversed ? -record.notional : record.notional;
  if (record.limit) ticket->price = ticket->turned(*record.limit);
  if (record.state == OrderState::Filled) ticket->status = Status::Filled;
  return ticket;
}

void Counter::amend(const Message& message, const Member& member, bool again) {
  const std::string former{message[41]};
  if (again && message[11] != former && answerAgain(message)) return;
  try {
    Working* working = former.starts_with('\t') ? nullptr : blotter_.find(account_, former);
    if (working == nullptr) throw whyNotLive(lookUp(former), former);
    change(message, member, *working);
  } catch (const Denial& denial) {
    const Ticket ticket = lookUp(former).value_or(rejectedTicket(message));
    std::string body;
    put(body, 37, ticket.name);
    put(body, 11, message[11]);
    put(body, 41, former);
    put(body, 39, static_cast<char>(ticket.status));
    put(body, 434, message.type() == "F" ? '1' : '2');
    put(body, 102, cancelReasonFor(denial.cause()));
    put(body, 58, denial.what());
    accounts_.report(account_, '9', body);
  }
}

void Counter::change(const Message& message, const Member& member, Working& working) {
  const Floor& floor = round_.floor();
  Ticket& ticket = working.ticket;
  std::string id = newIdIn(message.fields());
  if (id != ticket.id) checkIdIsFree(id);
  std::optional<Ticket> next;
  if (message.type() == "G") {
    next = replacementIn(message.fields(), member, ticket, floor, working.order);
  } else {
    checkCancel(message.fields(), ticket, floor, working.order);
  }
  const bool goesOn = next && next->qty > ticket.filled;
  AnyCommand command = Cancel{ticket.name, true};
  if (goesOn) {
    Replace replace{.order = ticket.name, .qty = next->qty - ticket.filled, .bySender = true};
    if (next->price) replace.price = ticket.turned(*next->price);
    command = std::move(replace);
  }
  const Outcome& outcome = blotter_.apply(round_, command);

  std::string more;
  put(more, 41, ticket.id);
  blotter_.rename(working, std::move(id));
  if (goesOn) {
    ticket.qty = next->qty;
    ticket.price = next->price;
    blotter_.confirm(working, kReplaced, std::move(more), outcome);
  } else {
    blotter_.cancel(working, Cause::User,
                    next ? "the new quantity is no more than has filled" : "on request",
                    std::move(more));
  }
  blotter_.follow(outcome, floor);
}

void Counter::tellStatus(const Message& message) try {
  checkRepeatedTerms(message.fields());
  std::optional<Ticket> ticket;
  if (!message[11].empty()) {
    ticket = lookUp(std::string{message[11]});
  } else if (const std::optional<OrderId> order = round_.floor().orders.find(message[37])) {
    const Working* working = blotter_.find(*order);
    if (working != nullptr && working->account == &account_) ticket = working->ticket;
  }
  if (ticket) {
    blotter_.reportStatus(account_, *ticket, {});
    return;
  }
  blotter_.reportStatus(account_, rejectedTicket(message),
                        reasonFor(Denial{Cause::UnknownOrder, "you have no such order"}));
} catch (const Denial& denial) {
  // A report would say that the order itself is rejected.
  std::string body;
  put(body, 45, numberIn(message[34]).value_or(0));
  put(body, 372, 'H');
  if (!message[11].empty()) put(body, 379, message[11]);
  put(body, 380, '0');
  put(body, 58, denial.what());
  accounts_.report(account_, 'j', body);
}

void Counter::quote(const Message& message, const Member& member, bool again) try {
  placeQuote(message, member, again);
} catch (const Denial& denial) {
  char reason = '8';
  if (denial.cause() == Cause::Symbol) reason = '1';
  if (denial.cause() == Cause::Size) reason = '3';
  if (denial.cause() == Cause::Duplicate) reason = '9';
  std::string body;
  put(body, 117, message[117]);
  put(body, 297, '5');
  put(body, 300, reason);
  put(body, 58, denial.what());
  accounts_.report(account_, 'b', body);
}

void Counter::placeQuote(const Message& message, const Member& member, bool again) {
  const Floor& floor = round_.floor();
  QuoteRequest request = quoteIn(message.fields(), member, floor);
  const auto known = [&](const Ticket& side) {
    const std::optional<Ticket> last = accounts_.recall(round_, account_, side.key());
    return last && last->id == side.id;
  };
  if (again && std::ranges::any_of(request.tickets, known)) {
    confirmQuote(message);
    return;
  }
  if (!account_.quotes) checkNameIsFree();
  const AnyCommand command = std::move(request.quote);
  const Outcome& outcome = blotter_.apply(round_, command);
  account_.quotes = true;
  for (const Side side : {Side::Buy, Side::Sell}) {
    const std::optional<OrderId> earlier =
        floor.orders.find(quoteName(account_.compId, floor.listing.name(request.instrument), side));
    if (Working* working = earlier ? blotter_.find(*earlier) : nullptr) blotter_.withdraw(*working);
  }
  for (Ticket& ticket : request.tickets) {
    accounts_.keep(account_, blotter_.open(account_, std::move(ticket), floor).ticket);
  }
  confirmQuote(message);
  blotter_.follow(outcome, floor, true);
}

void Counter::confirmQuote(const Message& message) {
  if (message[301] == "0" || message[301] == "1") return;
  std::string body;
  put(body, 117, message[117]);
  put(body, 297, '0');
  accounts_.report(account_, 'b', body);
}

void Counter::checkNameIsFree() const {
  const Floor& floor = round_.floor();
  if (!floor.firms.find(account_.compId)) return;
  for (const auto& [contract, series] : floor.listing.contracts()) {
    for (const Side side : {Side::Buy, Side::Sell}) {
      const std::optional<OrderId> order =
          floor.orders.find(quoteName(account_.compId, floor.listing.name(series), side));
      if (!order || !floor.orders[*order].live()) continue;
      throw Denial{Cause::Duplicate, "someone else on this floor quotes as ", account_.compId};
    }
  }
}

void Counter::arrive(const Member& member) {
  if (account_.here && account_.online) depart();
  if (!account_.here) {
    std::string more;
    put(more, 58, textFor(Cause::SessionEnded, "the floor that it was on has been left"));
    for (Ticket& ticket : accounts_.leftBehind(round_, account_)) {
      ticket.status = Status::Cancelled;
      blotter_.report(account_, ticket, static_cast<char>(Status::Cancelled), more);
    }
    account_.here = true;
    account_.quotes = false;
    // Only a client that has been elsewhere can have been told of orders that are on this floor.
    if (account_.session != 0) cancelCopies();
  }
  account_.online = true;
  account_.cancelOnDisconnect = member.cancelOnDisconnect;
  accounts_.touch(account_);
}

void Counter::cancelCopies() {
  const Floor& floor = round_.floor();
  const std::optional<std::uint32_t> firm = floor.firms.find(account_.compId);
  if (!firm) return;
  const std::string prefix = account_.compId + ':';
  for (std::uint32_t number = 0; number < floor.orders.size(); ++number) {
    const OrderRecord& record = floor.orders[OrderId{number}];
    if (!record.live() || record.efid != FirmId{*firm}) continue;
    const std::string name{floor.orders.name(OrderId{number})};
    const bool own = record.how.bulkQuote
                         ? accounts_.recall(round_, account_, '\t' + name).has_value()
                         : name.starts_with(prefix);
    const AnyCommand cancel = Cancel{name, true};
    if (own && round_.allows(cancel)) round_.apply(cancel);
  }
}

void Counter::depart() {
  std::vector<OrderId> orders;
  if (account_.cancelOnDisconnect) {
    orders.assign(account_.live.cbegin(), account_.live.cend());
    std::ranges::sort(orders);
  }
  for (const OrderId order : orders) {
    Working* working = blotter_.find(order);
    if (working == nullptr || round_.floor().orders[order].state == OrderState::OnPar) continue;
    const AnyCommand cancel = Cancel{working->ticket.name, true};
    if (!round_.allows(cancel)) return;
    const Outcome& outcome = blotter_.apply(round_, cancel);
    blotter_.cancel(*working, Cause::SessionEnded, "cancelled on disconnect");
    blotter_.follow(outcome, round_.floor());
  }
  account_.online = false;
  accounts_.touch(account_);
}

}  // namespace outcry::fix
