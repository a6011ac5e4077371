#pragma once

#include <map>

#include "floor/event.h"
#include "floor/floor.h"

namespace outcry {

/// A change of sizes, prices and sides under which a floor may behave just as it did.
struct Twist {
  const Floor* floor = nullptr;  ///< The original at its end, which knows every name.
  Count times = 1;               ///< Each quantity is multiplied by times / over.
  Count over = 1;
  bool mirrored = false;  ///< Buyers sell, and prices run the other way.
  /// Added to each series' prices, after any mirroring. A strategy's follows from its legs'.
  std::map<SeriesId, std::int32_t> offsets{};

  [[nodiscard]] Count size(Count qty) const { return qty * times / over; }
  [[nodiscard]] Price price(InstrumentId instrument, Price old) const;
  [[nodiscard]] AnyCommand of(AnyCommand command) const;
  /// The events as they would be after the twist, in a form that compares.
  [[nodiscard]] std::vector<std::string> of(const Events& events) const;
};

/// The quantities and prices that a floor's commands and trades have.
struct Figures {
  std::set<Count> sizes;
  std::map<InstrumentId, std::set<Price>> prices;

  void add(const Floor& floor, AnyCommand command);
  void add(const Floor& floor, const Events& events);
};

}  // namespace outcry
