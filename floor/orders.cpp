#include "floor/orders.h"

#include "floor/checks.h"

namespace outcry {

[[gnu::noinline]] Rejected Orders::notLive(std::string_view name) const {
  const std::optional<OrderId> id = find(name);
  return {Rejection::UnknownOrder, id ? cat("order ", name, " is already ", (*this)[*id].state)
                                      : cat("there is no order ", name)};
}

OrderId Orders::requireLive(std::string_view name) const {
  const std::uint32_t number = names_.numberOf(name);
  if (!isLive(number)) throw Refusal{notLive(name)};
  return OrderId{number};
}

OrderId Orders::requireOnDeck(std::string_view name) const {
  const OrderId id = requireLive(name);
  if ((*this)[id].state != OrderState::OnPar) {
    const OrderState state = (*this)[id].state;
    refuse(Rejection::NotOnPar, "order ", name, " is ",
           state == OrderState::Resting ? "in the book" : wordFor(state), ", not on a deck");
  }
  return id;
}

void Orders::fill(OrderId id, Quantity qty, Price price) {
  OrderRecord& record = (*this)[id];
  record.open -= qty;
  record.filled += qty.value;
  record.notional += std::int64_t{qty.value} * price.value;
  if (!record.open) moveTo(id, OrderState::Filled);
}

[[gnu::noinline]] void Orders::takeOffDeck(OrderId id) {
  if (const std::optional<WorkstationId> deck = (*this)[id].workstation) {
    decks_[indexOf(*deck)].erase(id);
  }
}

WorkstationId Orders::putOnDeck(OrderId id, std::string_view workstation) {
  moveTo(id, OrderState::OnPar);
  const std::uint32_t number = workstations_.findOrAdd(workstation);
  decks_.resize(workstations_.size());
  decks_[number].insert(id);
  (*this)[id].workstation = WorkstationId{number};
  return WorkstationId{number};
}

}  // namespace outcry
