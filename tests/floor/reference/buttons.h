#pragma once

#include "tests/floor/reference/state.h"

// PAR's buttons.
namespace outcry::reference {

bool tbEnabled(const State& state, const Ticket& order);
void pressButton(State& state, Index order, const Press& press);

}  // namespace outcry::reference
