#pragma once

#include "floor/exchange.h"
#include "tests/floor/reference/state.h"

namespace outcry::test {

/// The engine and the reference floor, side by side.
class Comparison {
 public:
  /// Gives a command to both. Throws Violation if they differ or an invariant breaks.
  const Outcome& submit(const AnyCommand& command);
  [[nodiscard]] const Floor& floor() const { return exchange_.floor(); }

 private:
  Exchange exchange_;
  reference::State reference_;
};

std::string scenarioOf(const std::vector<AnyCommand>& commands);

/// Cuts down commands that fail a Comparison, and returns them as a scenario with the failure.
std::string shortestFailure(std::vector<AnyCommand> commands);

}  // namespace outcry::test
