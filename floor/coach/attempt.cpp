#include "floor/coach/attempt.h"

#include "floor/format.h"
#include "floor/scenario/expect.h"
#include "floor/scenario/parse.h"

namespace outcry {
namespace {

/// What a broker does to make a command, or nothing if it is the market's.
std::string_view controlFor(const AnyCommand& command) {
  constexpr auto kButtons = wordList("TB", "TA", "Sweep", "Crowd", "Cross", "Split");
  return std::visit(
      Overloaded{[&](const Press& press) { return kButtons.at(indexOf(press.button)); },
                 [](const Represent&) -> std::string_view { return "a call for a market"; },
                 [](const SendToBook&) -> std::string_view { return "Book"; },
                 [](const Route&) -> std::string_view { return "Route"; },
                 [](const Cancel&) -> std::string_view { return "Cancel"; },
                 [](const Replace&) -> std::string_view { return "a replace"; },
                 [](const NewOrder&) -> std::string_view { return "the ticket"; },
                 [](const ChangePhase&) -> std::string_view { return "the Floor menu"; },
                 [](const auto&) { return std::string_view{}; }},
      command);
}

}  // namespace

Attempt::Attempt(std::string_view scenario) {
  StepReader reader{scenario};
  for (AnyStep step; reader.next(step);) {
    if (Drill::startsAt(step)) {
      drill_ = std::make_unique<Drill>(timeline_.floor(), timeline_.position(), step, reader);
      if (const std::optional<Drill::Flaw>& flaw = drill_->flaw()) {
        throw ParseError{std::max<std::size_t>(flaw->line, 1), 1,
                         flaw->line == 0 ? flaw->why : "the answer fails: " + flaw->why};
      }
      return;
    }
    const Events& events = timeline_.play(step).events;
    for (const Failure& failure : check(step, events, timeline_.floor())) {
      throw ParseError{failure.line, 1, failure.message};
    }
  }
  throw ParseError{1, 1, "this is not a drill: it has no 'task' line"};
}

std::optional<std::string> Attempt::play(const AnyCommand& command) {
  if (std::optional<std::string> why = drill_->forbids(command, timeline_)) return why;
  const Outcome& outcome = timeline_.act(command);
  if (const Rejected* rejected = outcome.rejection()) return rejected->why;
  drill_->observe(timeline_.position(), outcome.events);
  return std::nullopt;
}

std::vector<std::string> hintsFor(const Drill& drill) {
  std::vector<std::string> hints = drill.hints();
  std::vector<std::string_view> controls;
  std::string answer;
  for (const std::string& line : drill.answer()) {
    const std::string_view control = controlFor(parseAnyCommand(line));
    if (control.empty()) continue;
    controls.push_back(control);
    appendAll(answer, answer.empty() ? "" : ";  ", line);
  }
  if (hints.empty()) {
    hints.push_back(cat("It takes ", controls.size(), controls.size() == 1 ? " step" : " steps",
                        ". Ask who has priority, and what a press with no quantity would reach."));
  }
  std::string way;
  for (const std::string_view control : controls) {
    appendAll(way, way.empty() ? "Use " : ", then ", control);
  }
  if (!way.empty()) hints.push_back(way + '.');
  hints.push_back("The answer: " + answer);
  return hints;
}

}  // namespace outcry
