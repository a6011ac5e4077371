#include "app/seats/terms.h"

#include <QByteArrayView>

#include "floor/format.h"
#include "floor/market/firms.h"
#include "floor/market/scene.h"

namespace outcry::seats {

std::string_view roleWord(Role role) {
  if (role == Role::Instructor) return "instructor";
  return role == Role::Maker ? "maker" : "broker";
}

std::optional<std::string> seatNameFault(std::string_view name) {
  if (!QByteArrayView{name}.isValidUtf8()) return "a name must be in UTF-8";
  if (std::optional<std::string> fault = nameFault(name)) return fault;
  const auto same = [&](std::string_view firm) { return sameWord(firm, name); };
  if (simulation::isFirm(name) || std::ranges::any_of(simulation::kMakers, same)) {
    return cat("the name ", name, " belongs to a firm of the simulated market");
  }
  return std::nullopt;
}

}  // namespace outcry::seats
