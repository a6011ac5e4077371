// The functions of release 1.0 that hand out its closed variants. Nothing else in the product uses
// those: see Widened.

#include "floor/exchange.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/parse_expectation.h"
#include "floor/scenario/steps.h"

namespace outcry {
namespace {

template <class Wide>
std::optional<typename Wide::Closed> narrowed(const Wide& wide) {
  using Closed = typename Wide::Closed;
  return std::visit(
      []<class Kind>(const Kind& each) -> std::optional<Closed> {
        if constexpr (std::is_constructible_v<Closed, std::in_place_type_t<Kind>>) return each;
        return std::nullopt;
      },
      wide);
}

template <class Wide>
typename Wide::Closed narrowedAt(std::size_t line, const Wide& wide) {
  std::optional<typename Wide::Closed> closed = narrowed(wide);
  if (closed) return std::move(*closed);
  throw ParseError{line, 1,
                   "this kind of line is newer than release 1.0; read it with parseAnyLine"};
}

}  // namespace

Statement parseLine(std::string_view line, std::size_t number) {
  return std::visit(
      Overloaded{[](std::monostate blank) -> Statement { return blank; },
                 [](const Prose& prose) -> Statement { return prose; },
                 [&](const auto& wide) -> Statement { return narrowedAt(number, wide); }},
      parseAnyLine(line, number));
}

Command parseCommand(std::string_view line, std::size_t number) {
  return narrowedAt(number, parseAnyCommand(line, number));
}

Expectation readExpectation(LineReader& in) { return narrowedAt(1, readAnyExpectation(in)); }

Step::operator AnyStep() const {
  AnyStep step{prose, command, line, {}};
  for (const Expected& each : expected) step.expected.push_back({each.line, each.what});
  return step;
}

bool StepReader::next(Step& step) {
  AnyStep any;
  const bool more = next(any);
  step = {std::move(any.prose), std::nullopt, any.line, {}};
  if (any.command) step.command = narrowedAt(any.line, *any.command);
  for (const auto& [line, what] : any.expected)
    step.expected.push_back({line, narrowedAt(line, what)});
  return more;
}

boost::signals2::connection Exchange::subscribe(const Listener& listener) {
  return connect([listener](const Submitted& command, const Outcome& outcome) {
    if (command.closed() != nullptr) {
      listener(*command.closed(), outcome);
    } else if (const std::optional<Command> closed = narrowed(*command.any())) {
      listener(*closed, outcome);
    }
  });
}

}  // namespace outcry
