#pragma once

#include "tests/floor/reference/state.h"

// The floor as a whole: entering, settling, stops, and a class's halt, open and close.
namespace outcry::reference {

/// Enters an order as an incoming one, or queues it.
void enter(State& state, Index index);
void settle(State& state);
/// What stops do once a whole command has settled.
void runStops(State& state);

void haltClass(State& state, const std::string& optionClass);
void openClass(State& state, const std::string& optionClass);
void closeClass(State& state, const std::string& optionClass);

}  // namespace outcry::reference
