// A libFuzzer target for the scenario reader. Any bytes may be refused with a ParseError; what is
// read must print and parse back to itself, run without a fault, and pass its own expectations.
//
//   cmake -B build-fuzz -DCMAKE_CXX_COMPILER=clang++-19 -DOUTCRY_FUZZ=ON -DOUTCRY_SANITIZE=ON
//         -DOUTCRY_APP=OFF
//   cmake --build build-fuzz --target fuzz_scenario && mkdir -p build-fuzz/corpus
//   build-fuzz/bin/fuzz_scenario -max_total_time=600 -max_len=2048 build-fuzz/corpus
//         tests/scenarios resources

#include <cstdlib>
#include <iostream>

#include "floor/exchange.h"
#include "floor/explain.h"
#include "floor/scenario/expect.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"

namespace outcry {
namespace {

void require(bool holds, std::string_view about) {
  if (holds) return;
  std::cerr << "This does not hold up: " << about << '\n';
  std::abort();
}

template <class Value>
void requireRoundTrip(const Value& value) {
  const std::string line = toLine(value);
  try {
    require(parseAnyLine(decodeText(line + '\n')) == AnyStatement{value}, line);
  } catch (const ParseError& error) {
    require(false, error.in(line));
  }
}

void submit(Exchange& exchange, const AnyStep& step, const AnyCommand& command) {
  requireRoundTrip(command);
  const Outcome& outcome = exchange.submit(command);
  for (const Event& event : outcome.events) {
    std::string line;
    appendEvent(line, event);
    const auto* trade = std::get_if<Trade>(&event);
    require(trade == nullptr || !explain(*trade).empty(), line);
  }
  for (const Outcome::Placed& notice : outcome.notices) {
    std::string line;
    appendEvent(line, notice.what);
    const auto* opened = std::get_if<Opened>(&notice.what);
    require(opened == nullptr || !explain(opened->auction).empty(), line);
  }
  for (const Failure& failure : check(step, outcome.events, exchange.floor())) {
    require(failure.line >= step.line, failure.message);
  }
  AnyStep saved;
  for (const Expectation& expectation : expectationsFor(command, outcome, exchange.floor())) {
    requireRoundTrip(expectation);
    saved.expected.push_back({1, expectation});
  }
  require(check(saved, outcome.events, exchange.floor()).empty(), toLine(command));
}

void run(std::string bytes) {
  const std::string text = decodeText(std::move(bytes));
  Exchange exchange;
  StepReader reader{text};
  for (AnyStep step; reader.next(step);) {
    for (const Prose& prose : step.prose) requireRoundTrip(prose);
    for (const AnyStep::Expected& expected : step.expected) requireRoundTrip(expected.what);
    if (step.command) submit(exchange, step, *step.command);
  }
}

}  // namespace
}  // namespace outcry

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    outcry::run({data, size});
  } catch (const outcry::ParseError& error) {
    outcry::require(error.line() >= 1 && error.column() >= 1, error.what());
  }
  return 0;
}
