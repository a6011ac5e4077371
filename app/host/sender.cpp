#include "app/host/sender.h"

#include "app/host/class_roles.h"
#include "floor/market/ledger.h"

namespace outcry {
namespace {

using Why = std::optional<std::string>;

/// The market is everyone but the brokers and the exchange. A kind of command that is not named
/// here is closed to it.
Why forMarket(const AnyCommand& command, const Floor& floor) {
  const auto ownOrder = [](const std::string& order) -> Why {
    if (simulation::Ledger::isOwn(order)) return std::nullopt;
    return "the simulated market may change only its own orders";
  };
  const auto cancel = [&](const Cancel& each) -> Why {
    const std::optional<OrderId> id = floor.orders.find(each.order);
    if (!id || floor.orders[*id].state != OrderState::OnPar) return ownOrder(each.order);
    return "the simulated market may not take an order off a broker's deck";
  };
  const auto other = [&]<class Kind>(const Kind& /*each*/) -> Why {
    if (OneOf<Kind, DefineClass, DefineSeries, DefineStrategy, SetAway, NewOrder, BulkQuote,
              CallOut>) {
      return std::nullopt;
    }
    return subjectOf(command) != nullptr ? "the simulated market may not work a broker's deck"
                                         : "the simulated market may not run the exchange";
  };
  return std::visit(
      Overloaded{[&](const Replace& each) { return ownOrder(each.order); }, cancel, other},
      command);
}

/// A member trades as its own firm, and may list a spread to do so.
Why forMember(std::string_view firm, const AnyCommand& command, const Floor& floor) {
  const auto own = [&]<class Kind>(const Kind& each) {
    if constexpr (std::same_as<Kind, NewOrder>) {
      return sameWord(each.efid, firm);
    } else if constexpr (std::same_as<Kind, BulkQuote>) {
      return sameWord(each.firm, firm);
    } else if constexpr (OneOf<Kind, Cancel, Replace>) {
      const std::optional<OrderId> id = floor.orders.find(each.order);
      const std::optional<FirmId> owner = id ? floor.orders[*id].efid : std::nullopt;
      return owner && sameWord(floor.firms[indexOf(*owner)], firm);
    } else {
      return std::same_as<Kind, DefineStrategy>;
    }
  };
  if (!firm.empty() && std::visit(own, command)) return std::nullopt;
  return "a member may send only its own firm's orders and quotes";
}

Why forShift(const AnyCommand& command) {
  return isDeckWork(command) ? Why{"a shift may not work a broker's deck"} : std::nullopt;
}

/// An order that does not exist is the floor's to reject.
Why unlessDealt(const std::string& order, const Floor& floor) {
  const std::optional<OrderId> id = floor.orders.find(order);
  if (!id || !floor.day.shift || floor.orders.name(*id).starts_with(floor.day.shift->prefix())) {
    return std::nullopt;
  }
  return "in a shift you work only the orders that it deals you";
}

}  // namespace

bool isDeckWork(const AnyCommand& command) {
  return std::visit([]<class Kind>(const Kind& /*each*/) { return DeckWork<Kind>; }, command);
}

Why prohibitionInShift(const AnyCommand& command, const Floor& floor) {
  return std::visit(
      [&]<class Kind>(const Kind& each) -> Why {
        if constexpr (OneOf<Kind, Cancel, Replace>) {
          if (each.bySender) return "in a shift you cannot speak for an order's sender";
        }
        if constexpr (std::same_as<Kind, Press>) {
          if (Why why = unlessDealt(each.contra, floor)) return why;
        }
        if constexpr (DeckWork<Kind> || OneOf<Kind, Cancel, Replace>) {
          return unlessDealt(each.order, floor);
        } else {
          return "in a shift you only work your deck: it runs the market, the crowd and the clock";
        }
      },
      command);
}

Why prohibition(const Sender& sender, const AnyCommand& command, const Floor& floor) {
  switch (sender.role) {
    case Role::Owner: return std::nullopt;
    case Role::Market: return forMarket(command, floor);
    case Role::Shift: return forShift(command);
    case Role::Member: return forMember(sender.name, command, floor);
    case Role::Clock:
      if (std::holds_alternative<SetClock>(command)) return std::nullopt;
      break;
    case Role::Broker:
    case Role::Maker:
    case Role::Instructor: return prohibitionForSeat(sender, command, floor);
  }
  return "the sender's role does not allow that";
}

}  // namespace outcry
