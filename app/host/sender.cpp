#include "app/host/sender.h"

#include "floor/market/ledger.h"

namespace outcry {
namespace {

using Why = std::optional<std::string>;

template <class Kind, class... Kinds>
concept OneOf = (std::same_as<Kind, Kinds> || ...);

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

}  // namespace

Why prohibition(const Sender& sender, const AnyCommand& command, const Floor& floor) {
  switch (sender.role) {
    case Role::Owner: return std::nullopt;
    case Role::Market: return forMarket(command, floor);
    case Role::Clock:
      if (std::holds_alternative<SetClock>(command)) return std::nullopt;
      break;
  }
  return "the sender's role does not allow that";
}

}  // namespace outcry
