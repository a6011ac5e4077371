#pragma once

#include "tests/floor/reference/allocation.h"

// Open outcry: the crowd, crosses and split prices.
namespace outcry::reference {

constexpr bool inOpenOutcry(Button button) {
  return button == Button::Crowd || button == Button::Cross || button == Button::Split;
}

/// The best ordinary voice that `side` faces.
Cents crowdOffer(const State& state, Index instrument, Side side);

/// The first of the listed reasons against a press in open outcry, whose orders are on a deck.
std::optional<Rejection> openOutcryRefusal(const State& state, const Press& press);
void tradeInOpenOutcry(State& state, Taker& taker, const Press& press);

}  // namespace outcry::reference
