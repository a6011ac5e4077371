#pragma once

#include "floor/floor.h"
#include "floor/outcome.h"
#include "tests/floor/reference/state.h"

// The engine and the reference floor, written out in one form so that they can be compared.
namespace outcry::test {

/// A line for each event, without the explanations.
std::string digest(const Events& events);
/// The same with the notices in their places.
std::string digest(const Outcome& outcome);

/// The clock, every order's state, each book and queue in priority order, the BBOs, the voices, the
/// stops and the TB lights.
std::string picture(const Floor& floor);
std::string picture(const reference::State& state);
/// The part about one instrument.
std::string picture(const Floor& floor, InstrumentId instrument);

}  // namespace outcry::test
