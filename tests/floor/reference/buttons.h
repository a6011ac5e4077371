#pragma once

#include "tests/floor/reference/state.h"

// PAR's buttons and the crowd.
namespace outcry::reference {

bool tbEnabled(const State& state, const Ticket& order);
/// The first reason why a deck order may not trade with the crowd.
std::optional<Rejection> crowdRefusal(const State& state, Index order);
void pressButton(State& state, Index order, const Press& press);

}  // namespace outcry::reference
