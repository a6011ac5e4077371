#pragma once

#include "floor/market/scene.h"

namespace outcry::simulation {

/// What a level of shift is like. Times are in seconds.
struct Pace {
  std::int32_t betweenOrders = 0;
  std::int32_t betweenMoves = 0;
  std::int32_t toMoveAWidth = 0;
  std::size_t flow = 0;  ///< Per cent of the quarter seconds in which an electronic order comes.
  bool halts = false;
};
Pace paceOf(ShiftLevel level);

/// What a sender does to one order, on every deck.
struct Instruction {
  enum class Kind : std::uint8_t {
    Send,
    Reprice,  ///< To the order's limit.
    Resize,   ///< To the order's quantity, with what has been filled.
    GiveUp,   ///< Cancels it if it is still on a deck.
    Cancel,
  };
  Kind kind = Kind::Send;
  NewOrder order;  ///< Its ID is only its number, and it has no deck.
  InstrumentId instrument{};
};

/// All of a shift that its seed fixes.
struct Deal {
  struct Halt {
    std::int32_t from = 0;
    std::int32_t to = 0;
  };
  std::vector<double> path;                               ///< Pricing::move() in each second.
  std::multimap<std::int32_t, Instruction> instructions;  ///< By second.
  std::optional<Halt> halt;
};

/// What ends the ID of a firm's order that facilitates the order with the rest of that ID.
inline constexpr char kFacilitates = 'f';

/// `pricing` has caught up with the opening floor.
Deal dealShift(const Floor& opening, const BeginShift& terms, Pricing pricing);

}  // namespace outcry::simulation
