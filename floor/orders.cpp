#include "floor/orders.h"

#include <utility>

#include "floor/checks.h"

namespace outcry {

std::optional<OrderId> Orders::find(std::string_view name) const {
  const std::optional<std::uint32_t> number = names_.find(name);
  return number ? std::optional{OrderId{*number}} : std::nullopt;
}

OrderId Orders::requireLive(std::string_view name) const {
  const std::optional<OrderId> id = find(name);
  if (!id) refuse(Rejection::UnknownOrder, "there is no order ", name);
  const OrderRecord& record = (*this)[*id];
  if (!record.live()) refuse(Rejection::UnknownOrder, "order ", name, " is already ", record.state);
  return *id;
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

OrderId Orders::add(std::string_view name, const OrderRecord& record) {
  records_.push_back(record);
  return OrderId{names_.add(name)};
}

void Orders::fill(OrderId id, Quantity qty, Price price) {
  OrderRecord& record = (*this)[id];
  record.open -= qty;
  record.filled += qty.value;
  record.notional += std::int64_t{qty.value} * price.value;
  if (!record.open) moveTo(id, OrderState::Filled);
}

void Orders::moveTo(OrderId id, OrderState state) {
  OrderRecord& record = (*this)[id];
  if (record.state == OrderState::OnPar && record.workstation) {
    decks_[indexOf(*record.workstation)].erase(id);
  }
  record.state = state;
  record.slot = kNoSlot;
  if (!record.live()) record.cancelled = std::exchange(record.open, {});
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
