#include "floor/market/gate.h"

#include "floor/market/scene.h"
#include "floor/objection.h"

namespace outcry::simulation {

bool admits(const Floor& floor, const Command& command, bool tending) {
  const bool mayBeSent = std::visit(
      Overloaded{[&](const NewOrder& order) {
                   return order.workstation.empty() || hasRoom(floor, order.workstation);
                 },
                 [&](const Press& /*press*/) { return tending; },
                 [&](const SendToBook& /*send*/) { return tending; },
                 [&](const Route& route) { return tending && hasRoom(floor, route.workstation); },
                 [](const auto& /*other*/) { return true; }},
      command);
  return mayBeSent && !objectionTo(floor, command);
}

bool hasRoom(const Floor& floor, std::string_view workstation) {
  const std::optional<std::uint32_t> deck = floor.orders.workstations().find(workstation);
  return !deck || floor.orders.deck(WorkstationId{*deck}).size() < kDeckDepth;
}

}  // namespace outcry::simulation
