#pragma once

#include "tests/floor/reference/state.h"

// Allocation at one price.
namespace outcry::reference {

enum class Mode : std::uint8_t { Electronic, Customers, Floor };

/// One order's turn at taking liquidity.
struct Taker {
  Index order = 0;
  Count left = 0;
  Source source = Source::Electronic;
  Cents lowestAllOrNone = -kNone;  ///< Fixed before the taker begins.
};

Taker beginTaking(const State& state, Index order, Count qty, Source source);

/// Where a quantity is to be shared out.
struct Level {
  Index instrument = 0;
  Side takerSide = Side::Buy;
  Cents price = 0;
  std::optional<Cents> net{};  ///< Set when the level is one leg of the taker's strategy.
};

/// Trades up to `qty` with the resting orders and returns how much. It leaves the taker's own
/// quantity alone, since a leg's contracts are not the taker's units.
Count share(State& state, const Taker& taker, const Level& level, Mode mode, Count qty);
/// Shares what the taker has left, in its own instrument.
void takeAt(State& state, Taker& taker, Cents price, Mode mode);
void noteFill(State& state, Taker& taker, Count qty);
/// Refills the reserve orders that a taker left with nothing shown.
void finishTaking(State& state);

}  // namespace outcry::reference
