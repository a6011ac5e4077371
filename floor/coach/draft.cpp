#include "floor/coach/draft.h"

#include <algorithm>

#include "floor/coach/attempt.h"
#include "floor/coach/cutting.h"
#include "floor/coach/lines.h"
#include "floor/format.h"
#include "floor/scenario/expect.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"

namespace outcry {
namespace {

constexpr std::string_view kNotePlace = "note";
constexpr std::size_t kLongestAnswer = 60;

bool isTime(const std::string& line) {
  return line.starts_with("clock ") || line.starts_with("date ");
}

void trimBlank(Draft::Lines& lines) {
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  lines.erase(lines.begin(), std::ranges::find_if_not(lines, &std::string::empty));
}

void addProse(Draft& draft, const Prose& prose) {
  if (prose.kind == Prose::Kind::Title) {
    if (draft.title.empty()) draft.title = prose.text;
  } else if (prose.kind == Prose::Kind::Task) {
    appendAll(draft.task, draft.task.empty() ? "" : " ", prose.text);
  } else if (draft.task.empty()) {
    draft.notes.push_back(prose.text);
    draft.scene.emplace_back(kNotePlace);
  } else if (const auto hint = after(kHint, prose.text)) {
    draft.hints.emplace_back(*hint);
  } else {
    draft.lesson.push_back(prose.text);
  }
}

Draft::Lines withExpectations(const Draft::Lines& scene, const Draft::Lines& answer) {
  Exchange exchange;
  for (const std::string& line : scene) exchange.submit(parseAnyCommand(line));
  Draft::Lines lines;
  for (const std::string& line : answer) {
    const AnyCommand command = parseAnyCommand(line);
    const Outcome& outcome = exchange.submit(command);
    std::ranges::move(pinned(command, outcome, exchange.floor(), true), std::back_inserter(lines));
  }
  return lines;
}

}  // namespace

Draft Draft::read(std::string_view text) {
  Draft draft;
  std::string lastProse;
  std::size_t number = 0;
  for (const std::string_view line : linesOf(text)) {
    const AnyStatement statement = parseAnyLine(line, ++number);
    if (const auto* prose = std::get_if<Prose>(&statement)) {
      addProse(draft, *prose);
      lastProse = prose->text;
    } else if (const auto other = inComment(kOtherSide, line)) {
      draft.otherSide[lastProse] = *other;
    } else if (const auto what = inComment(kFixed, line); what && sameWord(*what, "all")) {
      draft.varies = false;
    } else if (what) {
      draft.fixed.emplace_back(*what);
    } else {
      (draft.task.empty() ? draft.scene : draft.answer).emplace_back(trim(line));
    }
  }
  trimBlank(draft.scene);
  trimBlank(draft.answer);
  return draft;
}

std::string Draft::text() const {
  std::string out;
  const auto say = [&](Prose::Kind kind, const std::string& words) {
    appendAll(out, toLine(Prose{kind, words}), '\n');
    if (const auto other = otherSide.find(words); other != otherSide.end()) {
      appendAll(out, "# ", kOtherSide, ' ', other->second, '\n');
    }
  };
  say(Prose::Kind::Title, title);
  for (const std::string& what : varies ? fixed : Lines{"all"}) {
    appendAll(out, "# ", kFixed, ' ', what, '\n');
  }
  out += '\n';
  auto note = notes.begin();
  if (std::ranges::count(scene, kNotePlace) == 0) {
    while (note != notes.end()) say(Prose::Kind::Note, *note++);
  }
  for (const std::string& line : scene) {
    if (line != kNotePlace) {
      appendAll(out, line, '\n');
    } else if (note != notes.end()) {
      say(Prose::Kind::Note, *note++);
    }
  }
  while (note != notes.end()) say(Prose::Kind::Note, *note++);
  out += '\n';
  say(Prose::Kind::Task, task);
  for (const std::string& line : answer) appendAll(out, line, '\n');
  if (!hints.empty() || !lesson.empty()) out += '\n';
  for (const std::string& hint : hints) say(Prose::Kind::Note, cat(kHint, ' ', hint));
  for (const std::string& line : lesson) say(Prose::Kind::Note, line);
  return out;
}

void Draft::take(const Lines& sceneCommands, const Lines& answerCommands) {
  Lines moves = answerCommands;
  std::erase_if(moves, isTime);
  const bool sameScene = commandsIn(scene) == sceneCommands;
  if (sameScene && commandsIn(answer) == answerCommands) return;
  if (!sameScene) {
    std::string words = task;
    for (const Lines* part : {&notes, &hints, &lesson}) {
      for (const std::string& line : *part) appendAll(words, ' ', line);
    }
    scene = cutDown(sceneCommands, moves, words);
  }
  answer = withExpectations(commandsIn(scene), moves);
}

std::optional<std::string> Draft::fault() const {
  if (title.empty()) return "the drill needs a title";
  if (task.empty()) return "the drill needs a task";
  const Lines moves = commandsIn(answer);
  if (moves.empty()) return "play the answer on the floor first";
  if (moves.size() > kLongestAnswer) {
    return cat("the answer has ", moves.size(), " commands, and a drill may have ", kLongestAnswer);
  }
  for (const std::string& line : moves) {
    if (!line.starts_with("away ") && !line.starts_with("quote ")) continue;
    return cat("the answer moves the market with ", inQuotes(line),
               ", which a learner could not know to do; start the task after it");
  }
  try {
    const Attempt checked{text()};
    return std::nullopt;
  } catch (const ParseError& error) {
    return error.line() == 1 ? error.what() : cat("line ", error.line(), ": ", error.what());
  }
}

Draft::Lines commandsIn(const Draft::Lines& lines) {
  Draft::Lines commands;
  for (const std::string& line : lines) {
    if (line == kNotePlace) continue;
    const AnyStatement statement = parseAnyLine(line);
    if (const auto* command = std::get_if<AnyCommand>(&statement)) {
      commands.push_back(toLine(*command));
    }
  }
  return commands;
}

Draft::Lines pinned(const AnyCommand& command, const Outcome& outcome, const Floor& floor,
                    bool inAnswer) {
  Draft::Lines lines{toLine(command)};
  if (!inAnswer && outcome.rejection() == nullptr) return lines;
  const std::string* subject = subjectOf(command);
  for (const Expectation& each : expectationsFor(command, outcome, floor)) {
    const auto* order = std::get_if<ExpectOrder>(&each);
    if (std::holds_alternative<ExpectTrade>(each) || std::holds_alternative<ExpectRejected>(each)) {
      lines.push_back(toLine(each));
    } else if (order != nullptr && subject != nullptr && sameWord(order->order, *subject) &&
               !std::holds_alternative<Represent>(command)) {
      const std::optional<Count> leaves = order->leaves == 0 ? std::nullopt : order->leaves;
      lines.push_back(toLine(ExpectOrder{order->order, order->state, leaves}));
    }
  }
  return lines;
}

}  // namespace outcry
