#pragma once

#include "floor/event.h"

namespace outcry {

/// A quantity at a price.
struct Lot {
  Volume qty = 0;
  Price price;
  bool operator==(const Lot&) const = default;
};

/// What a press does, or would do.
struct Preview {
  std::optional<Rejected> rejection{};
  std::vector<Trade> trades{};
  std::vector<Warning> warnings{};
  std::vector<Lot> lots{};  ///< The deck order's own fills, summed by price, best first.
  Bound stop{};

  [[nodiscard]] Volume qty() const {
    Volume sum = 0;
    for (const Lot& lot : lots) sum += lot.qty;
    return sum;
  }
  void add(Quantity qty, Price price) {
    if (lots.empty() || lots.back().price != price) lots.push_back({0, price});
    lots.back().qty += qty.value;
  }
};

}  // namespace outcry
