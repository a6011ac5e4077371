#include "app/host/class_roles.h"

#include <algorithm>

#include "floor/coach/scorer.h"
#include "floor/format.h"
#include "floor/market/ledger.h"

namespace outcry {
namespace {

using Why = std::optional<std::string>;

bool isDigit(char c) { return c >= '0' && c <= '9'; }

/// S1-2, as any shift might name an order. The floor matches names in any letter case.
bool looksDealt(std::string_view id) {
  const std::size_t dash = id.find('-');
  if (dash == std::string_view::npos || dash < 2) return false;
  if (!std::ranges::all_of(id.substr(1, dash - 1), isDigit)) return false;
  return id.front() == 'S' || (id.front() == 's' && dash + 1 < id.size() && isDigit(id[dash + 1]));
}

/// FIRM:ID is how a member's system names its orders.
bool isMembers(std::string_view id, std::string_view firm) {
  return id.size() > firm.size() && id[firm.size()] == ':' &&
         sameWord(id.substr(0, firm.size()), firm);
}

Why unlessFree(const std::string& id) {
  const std::string_view end =
      std::string_view{id}.substr(id.size() - std::min<std::size_t>(id.size(), 4));
  std::string_view owner;
  if (looksDealt(id)) owner = "the orders that a shift deals";
  if (simulation::Ledger::isOwn(id)) owner = "the simulated market's orders";
  if (sameWord(end, ".bid") || sameWord(end, ".ask")) owner = "quotes";
  if (owner.empty()) return std::nullopt;
  return cat("an ID like ", id, " is kept for ", owner, "; choose another");
}

Why unlessSigned(const Sender& sender, const NewOrder& order) {
  if (!order.efid.empty() && !sameWord(order.efid, sender.name)) {
    return cat("you trade as ", sender.name, ", and cannot enter an order for ", order.efid);
  }
  if (isMembers(order.id, sender.name)) {
    return cat("an ID like ", order.id, " is kept for orders that come by FIX; choose another");
  }
  return unlessFree(order.id);
}

/// An order that does not exist is the floor's to reject.
Why unlessOwn(const Sender& sender, const std::string& order, const Floor& floor) {
  const std::optional<OrderId> id = floor.orders.find(order);
  if (!id || isOwnOrder(sender, *id, floor)) return std::nullopt;
  const std::optional<WorkstationId> deck = floor.orders[*id].workstation;
  if (!deck) return cat(order, " is not your order");
  return cat(order, " is ", floor.orders.name(*deck), "'s to work, not yours");
}

template <class Change>
Why unlessMayChange(const Sender& sender, const Change& change, const Floor& floor) {
  if (Why why = unlessOwn(sender, change.order, floor)) return why;
  if (change.bySender) return "you cannot speak for an order's sender";
  return std::nullopt;
}

/// For a kind of command that a broker's or a maker's rules do not name.
template <class Kind>
Why instructorsOnly() {
  if (std::same_as<Kind, SetAway>) return "only the instructor moves the away market";
  if (std::same_as<Kind, ChangePhase>) return "only the instructor halts, opens or closes a class";
  if (std::same_as<Kind, BeginShift>) return "only the instructor starts a shift";
  if (OneOf<Kind, SetClock, SetDate>) return "only the instructor sets the clock and the date";
  if (OneOf<Kind, DefineClass, DefineSeries>)
    return "only the instructor lists a class or a series";
  return "only the instructor may do that";
}

template <class Kind>
Why forBroker(const Sender& sender, const Kind& each, const Floor& floor) {
  if constexpr (std::same_as<Kind, NewOrder>) {
    if (!each.workstation.empty() && !sameWord(each.workstation, sender.name)) {
      return cat("your deck is ", sender.name, "; only the instructor sends orders to ",
                 each.workstation);
    }
    return unlessSigned(sender, each);
  } else if constexpr (OneOf<Kind, Cancel, Replace>) {
    return unlessMayChange(sender, each, floor);
  } else if constexpr (std::same_as<Kind, Press>) {
    if (Why why = unlessOwn(sender, each.order, floor)) return why;
    return unlessOwn(sender, each.contra, floor);
  } else if constexpr (DeckWork<Kind>) {
    return unlessOwn(sender, each.order, floor);
  } else if constexpr (std::same_as<Kind, DefineStrategy>) {
    return std::nullopt;
  } else if constexpr (std::same_as<Kind, CallOut>) {
    return "a broker cannot speak for the crowd; represent your order, and let it answer";
  } else if constexpr (std::same_as<Kind, BulkQuote>) {
    return "a broker cannot quote; that is for market makers";
  } else {
    return instructorsOnly<Kind>();
  }
}

template <class Kind>
Why forMaker(const Sender& sender, const Kind& each, const Floor& floor) {
  if constexpr (std::same_as<Kind, NewOrder>) {
    if (!each.workstation.empty()) return "a market maker cannot send an order to a deck";
    if (each.capacity == Capacity::Customer || each.capacity == Capacity::Professional) {
      return cat("a market maker is no ", each.capacity, "; enter it as market-maker");
    }
    return unlessSigned(sender, each);
  } else if constexpr (OneOf<Kind, Cancel, Replace>) {
    return unlessMayChange(sender, each, floor);
  } else if constexpr (OneOf<Kind, CallOut, BulkQuote>) {
    if (sameWord(each.firm, sender.name)) return std::nullopt;
    return cat("you stand in the crowd as ", sender.name, ", and cannot ",
               std::same_as<Kind, CallOut> ? "speak" : "quote", " for ", each.firm);
  } else if constexpr (std::same_as<Kind, DefineStrategy>) {
    return std::nullopt;
  } else if constexpr (DeckWork<Kind>) {
    return "a market maker has no deck; only its broker works an order";
  } else {
    return instructorsOnly<Kind>();
  }
}

template <class Kind>
Why forInstructor(const Kind& each) {
  if constexpr (std::same_as<Kind, NewOrder>) {
    return unlessFree(each.id);
  } else if constexpr (DeckWork<Kind> || OneOf<Kind, DefineClass, DefineSeries, DefineStrategy,
                                               SetAway, BulkQuote, Replace, Cancel, CallOut,
                                               SetClock, SetDate, ChangePhase, BeginShift>) {
    return std::nullopt;
  } else {
    return "only whoever started the host may do that";
  }
}

/// The orders that a command works or changes, as far as they exist.
std::vector<OrderId> workedBy(const AnyCommand& command, const Floor& floor) {
  std::vector<OrderId> ids;
  const auto* press = std::get_if<Press>(&command);
  for (const std::string* name :
       {subjectOf(command), press != nullptr ? &press->contra : nullptr}) {
    if (name == nullptr) continue;
    if (const std::optional<OrderId> id = floor.orders.find(*name)) ids.push_back(*id);
  }
  return ids;
}

/// With orders of their own, brokers could make the market that they are scored against.
Why forBrokerInShift(const Sender& sender, const AnyCommand& command, const Floor& floor,
                     const ShiftRecord& shift) {
  if (std::holds_alternative<NewOrder>(command)) {
    return "in a shift you work the orders that reach your deck, and enter none";
  }
  if (std::holds_alternative<Cancel>(command)) return std::nullopt;
  for (const OrderId id : workedBy(command, floor)) {
    const OrderRecord& record = floor.orders[id];
    const bool entered = record.efid && sameWord(floor.firms[indexOf(*record.efid)], sender.name);
    if (entered || (record.state != OrderState::OnPar && record.arrived < shift.began)) {
      return cat(floor.orders.name(id), " is from before the shift, so you can only cancel it");
    }
  }
  return std::nullopt;
}

Why forInstructorInShift(const AnyCommand& command, const Floor& floor, const ShiftRecord& shift) {
  if (std::holds_alternative<SetClock>(command))
    return "a shift keeps its own time; pause it, or end it";
  if (std::holds_alternative<BeginShift>(command)) return "a shift is under way already";
  if (!isDeckWork(command)) return std::nullopt;
  for (const OrderId id : workedBy(command, floor)) {
    if (!floor.orders.name(id).starts_with(shift.prefix())) continue;
    return cat(floor.orders.name(id), " counts for its broker's score, so only they work it");
  }
  return std::nullopt;
}

}  // namespace

bool isOwnOrder(const Sender& sender, OrderId id, const Floor& floor) {
  const OrderRecord& record = floor.orders[id];
  const bool broker = sender.role == Role::Broker;
  if (record.workstation)
    return broker && sameWord(floor.orders.name(*record.workstation), sender.name);
  if (!record.efid || (broker && record.how.bulkQuote)) return false;
  return sameWord(floor.firms[indexOf(*record.efid)], sender.name) &&
         !isMembers(floor.orders.name(id), sender.name);
}

Why prohibitionForSeat(const Sender& sender, const AnyCommand& command, const Floor& floor) {
  if (sender.role != Role::Instructor && sender.name.empty()) return "a seat needs a name";
  return std::visit(
      [&](const auto& each) {
        if (sender.role == Role::Instructor) return forInstructor(each);
        return sender.role == Role::Broker ? forBroker(sender, each, floor)
                                           : forMaker(sender, each, floor);
      },
      command);
}

bool inClassShift(const Floor& floor) {
  const std::optional<ShiftRecord>& shift = floor.day.shift;
  return shift && floor.day.inShift() && isForClass(shift->terms);
}

Why prohibitionInClassShift(const Sender& sender, const AnyCommand& command, const Floor& floor) {
  const std::optional<ShiftRecord>& shift = floor.day.shift;
  if (!shift) return std::nullopt;
  if (const auto* order = std::get_if<NewOrder>(&command)) {
    if (Why why = looksDealt(order->id) ? unlessFree(order->id) : Why{}) return why;
  }
  if (sender.role == Role::Broker) return forBrokerInShift(sender, command, floor, *shift);
  if (sender.role == Role::Instructor) return forInstructorInShift(command, floor, *shift);
  if (sender.role == Role::Maker || sender.role == Role::Member) return std::nullopt;
  return prohibitionInShift(command, floor);
}

Why impersonation(const Sender& sender, const AnyCommand& command, const People& people) {
  if (sender.role != Role::Market && sender.role != Role::Shift &&
      sender.role != Role::Instructor && sender.role != Role::Member) {
    return std::nullopt;
  }
  // Every voice fades, whoever made it, so anyone's may be withdrawn.
  const std::string_view name = std::visit(
      Overloaded{[](const NewOrder& order) -> std::string_view { return order.efid; },
                 [](const BulkQuote& quote) -> std::string_view { return quote.firm; },
                 [](const CallOut& call) { return call.qty == 0 ? std::string_view{} : call.firm; },
                 [](const auto& /*other*/) { return std::string_view{}; }},
      command);
  const bool self = sender.role != Role::Member && sameWord(name, sender.name);
  if (name.empty() || self || !people.names.find(name)) return std::nullopt;
  return cat(name, " is a person in this class, and trades for themselves");
}

std::optional<AnyCommand> signedBy(const Sender& sender, const AnyCommand& command,
                                   const Floor& floor) {
  return std::visit(
      [&]<class Kind>(const Kind& each) -> std::optional<AnyCommand> {
        if constexpr (std::same_as<Kind, NewOrder>) {
          if (sender.role != Role::Broker && sender.role != Role::Maker) return std::nullopt;
          NewOrder order = each;
          order.efid = sender.name;
          return order;
        } else if constexpr (OneOf<Kind, Cancel, Replace>) {
          if (sender.role != Role::Instructor) return std::nullopt;
          const std::optional<OrderId> id = floor.orders.find(each.order);
          Kind change = each;
          change.bySender = each.bySender || (id && floor.orders[*id].workstation);
          return change;
        } else {
          return std::nullopt;
        }
      },
      command);
}

}  // namespace outcry
