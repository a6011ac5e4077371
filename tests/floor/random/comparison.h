#pragma once

#include <set>

#include "floor/exchange.h"
#include "tests/floor/reference/state.h"

namespace outcry::test {

/// The engine and the reference floor, side by side.
class Comparison {
 public:
  /// Gives a command to both. Throws Violation if they differ or an invariant breaks.
  const Events& submit(const Command& command);
  [[nodiscard]] const Floor& floor() const { return exchange_.floor(); }

 private:
  Exchange exchange_;
  reference::State reference_;
};

std::string scenarioOf(const std::vector<Command>& commands);

/// Cuts down commands that fail a Comparison, and returns them as a scenario with the failure.
std::string shortestFailure(std::vector<Command> commands);

/// Names the kinds of thing that a command's events show, such as "tb legs customer reserve".
void noteKinds(const Command& command, const Events& events, std::set<std::string>& kinds);
/// Each kind that a thorough flow must reach.
std::vector<std::string> everyKind();

}  // namespace outcry::test
