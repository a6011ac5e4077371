#pragma once

#include <span>

#include "book/depth.h"

namespace outcry {

/// Whom a taker trades with at one price, and in what order.
enum class Mode : std::uint8_t {
  Flat,            ///< Electronic, without customer priority.
  CustomersFirst,  ///< Electronic, with it.
  Customers,       ///< TB.
  Floor,           ///< TA and Sweep.
};

constexpr Mode electronicMode(const ClassRules& rules) {
  return rules.customerPriority ? Mode::CustomersFirst : Mode::Flat;
}

std::span<const Tier> tiersOf(Mode mode);

class Prevention;

/// An order that is taking liquidity, and how much it still wants.
struct Taker {
  OrderId id{};
  Side side = Side::Buy;
  Quantity left;
  Mode mode = Mode::Flat;
  bool iso = false;
  Prevention* prevention = nullptr;
};

/// The contra orders that a taker may meet at one price. Either level may be null.
struct Offering {
  Price price;
  const Level* firm = nullptr;
  const Level* allOrNone = nullptr;
};

/// Shares what the taker wants among the orders at one price, tier by tier, as drawn fills.
void allocate(Depth& depth, Algorithm algorithm, const Offering& offering, Taker& taker,
              Fills& fills);

}  // namespace outcry
