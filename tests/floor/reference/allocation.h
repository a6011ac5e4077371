#pragma once

#include "tests/floor/reference/state.h"

// Allocation at one price.
namespace outcry::reference {

enum class Mode : std::uint8_t { Electronic, Customers, Floor };

/// Where a quantity is to be shared out.
struct Level {
  Index instrument = 0;
  Side takerSide = Side::Buy;
  Cents price = 0;
  std::optional<Cents> net{};  ///< Set when the level is one leg of the taker's strategy.
};

/// One fill of a resting order.
struct Draw {
  Level level;
  Index resting = 0;
  Tier tier;
  Count qty = 0;
  bool proRata = false;
};

/// One order's turn at taking liquidity.
struct Taker {
  Index order = 0;
  Count left = 0;
  Source source = Source::Electronic;
  Cents lowestAllOrNone = -kNone;  ///< Fixed before the taker begins.
  std::vector<Draw> draws{};
};

Taker beginTaking(const State& state, Index order, Count qty, Source source);

// Each shares a quantity among sizes that are in time order.
std::vector<Count> inTimeOrder(std::vector<Count> sizes, Count qty, bool wholeOnly = false);
std::vector<Count> proRata(const std::vector<Count>& sizes, Count qty);

/// Reports a fill and takes it from the resting order.
void trade(State& state, const Taker& taker, const Draw& draw);
/// Trades up to `qty` with the resting orders and returns how much. It leaves the taker's own
/// quantity alone, since a leg's contracts are not the taker's units.
Count share(State& state, Taker& taker, const Level& level, Mode mode, Count qty);
/// Shares what the taker has left, in its own instrument.
void takeAt(State& state, Taker& taker, Cents price, Mode mode);
void noteFill(State& state, Taker& taker, Count qty);
void noteFill(Ticket& order, Count qty);
/// Refills the reserve orders that a taker left with nothing shown.
void finishTaking(State& state);

}  // namespace outcry::reference
