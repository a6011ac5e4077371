#pragma once

#include <functional>

#include "floor/preview.h"
#include "floor/views.h"

namespace outcry::seats {

/// What a press would have done on the floor that its sender saw.
struct Promise {
  Sight sight = Sight::Displayed;
  Quantity open{};  ///< Of the order.
  std::vector<Lot> lots{};
};

/// Previews a press on the real floor.
using Previewing = std::function<Preview(const Press&)>;

/// None unless its order is on a deck.
std::optional<Promise> promiseOf(const Floor& floor, const Previewing& preview, const Press& press,
                                 Sight sight);

/// Why a press would now do worse than was promised, or nothing if it would not.
std::optional<std::string> breach(const Floor& floor, const Previewing& preview, const Press& press,
                                  const Promise& shown);

}  // namespace outcry::seats
