#include "tests/floor/random/comparison.h"

#include "floor/scenario/print.h"
#include "tests/floor/random/invariants.h"
#include "tests/floor/random/picture.h"
#include "tests/floor/reference/commands.h"
#include "tests/floor/reference/objections.h"

namespace outcry::test {
namespace {

void requireSame(const std::string& engine, const std::string& reference) {
  require(engine == reference, "The engine has:\n", engine, "The reference has:\n", reference);
}

std::optional<std::string> failureOf(const std::vector<AnyCommand>& commands) {
  Comparison comparison;
  try {
    for (const AnyCommand& command : commands) comparison.submit(command);
  } catch (const Violation& violation) {
    return violation.what();
  }
  return std::nullopt;
}

}  // namespace

const Outcome& Comparison::submit(const AnyCommand& command) {
  const Floor before = floor();
  const Outcome& outcome = exchange_.submit(command);
  const std::set<Rejection> objections = reference::objectionsTo(reference_, command);
  if (objections.empty()) {
    requireSame(digest(outcome), digest(reference::carryOut(reference_, command)));
  } else {
    const Rejected* rejected = outcome.rejection();
    const bool allowed = rejected != nullptr && objections.contains(rejected->reason);
    requireSame(digest(outcome),
                digest(Events{Rejected{allowed ? rejected->reason : *objections.begin()}}));
  }
  requireSame(picture(floor()), picture(reference_));
  checkInvariants(before, command, outcome, floor());
  return outcome;
}

std::string scenarioOf(const std::vector<AnyCommand>& commands) {
  std::string text;
  for (const AnyCommand& command : commands) appendAll(text, toLine(command), '\n');
  return text;
}

std::string shortestFailure(std::vector<AnyCommand> commands) {
  for (std::size_t size = 0; size != commands.size();) {
    size = commands.size();
    for (std::size_t i = size; i-- > 0;) {
      std::vector<AnyCommand> fewer = commands;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      if (failureOf(fewer)) commands = std::move(fewer);
    }
  }
  return scenarioOf(commands) + failureOf(commands).value_or("It passes when it is run again.");
}

}  // namespace outcry::test
