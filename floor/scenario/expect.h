#pragma once

#include "floor/floor.h"
#include "floor/outcome.h"
#include "floor/scenario/steps.h"

namespace outcry {

/// An expectation that failed, or a rejection that was not expected.
struct Failure {
  std::size_t line = 0;
  std::string message;  ///< Gives both values.
};

/// Checks a step's expectations against its command's events and the floor after it.
std::vector<Failure> check(const AnyStep& step, const Events& events, const Floor& floor);

/// The expectations that pin down what a command did.
std::vector<Expectation> expectationsFor(const AnyCommand& command, const Outcome& outcome,
                                         const Floor& floor);

}  // namespace outcry
