#pragma once

#include <algorithm>

#include "floor/exchange.h"
#include "tests/floor/random/flow.h"

namespace outcry::test {

/// One seed's flow on an Exchange.
struct Session {
  explicit Session(std::uint64_t seed) : flow(seed), dice(seed) {}

  [[nodiscard]] bool over() const { return commands.size() >= Flow::kLength; }
  [[nodiscard]] const Floor& floor() const { return exchange.floor(); }
  const Outcome& submit(const AnyCommand& command) {
    return exchange.submit(commands.emplace_back(command));
  }
  const Outcome& step() { return submit(flow.next(floor())); }

  Flow flow;
  Dice dice;
  Exchange exchange;
  std::vector<AnyCommand> commands;
};

/// Whether two commands did the same, down to the explanations.
inline bool same(const Outcome& a, const Outcome& b) {
  return a.events == b.events &&
         std::ranges::equal(a.notices, b.notices, [](const auto& one, const auto& other) {
           return one.afterEvents == other.afterEvents && one.what == other.what;
         });
}

}  // namespace outcry::test
