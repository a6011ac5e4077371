#include "app/host/typed.h"

#include <algorithm>

#include "floor/scenario/expect.h"

namespace outcry {

std::optional<std::string> checkTyped(const AnyExpectation& expectation, const Events& last,
                                      const Floor& floor) {
  AnyStep step;
  step.expected.push_back({1, expectation});
  const std::vector<Failure> failures = check(step, last, floor);
  const auto held = [&](const Event& event) { return check(step, {event}, floor).empty(); };
  if (failures.empty() ||
      (std::holds_alternative<ExpectTrade>(expectation) && std::ranges::any_of(last, held))) {
    return std::nullopt;
  }
  return failures.back().message;
}

}  // namespace outcry
