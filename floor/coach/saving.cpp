#include "floor/coach/saving.h"

#include <algorithm>

#include "floor/coach/lines.h"
#include "floor/format.h"
#include "floor/scenario/print.h"

namespace outcry {
namespace {

constexpr std::string_view kAnswer = "# answer: ";
constexpr std::string_view kAnswerHeading =
    "# The lines since the task are an attempt. The terminal opens the drill with these instead.";

bool isTask(std::string_view line) { return line.starts_with("task"); }

std::vector<std::string> commandsOf(std::string_view script) {
  std::vector<std::string> lines;
  StepReader reader{script};
  for (AnyStep step; reader.next(step);) {
    if (step.command) lines.push_back(toLine(*step.command));
  }
  return lines;
}

}  // namespace

bool isStale(std::string_view note) {
  return note.starts_with("The floor is empty. Start the live market, open a scenario");
}

std::string savedFloor(const Timeline& timeline, std::string_view title, const Drill* drill,
                       const Progress& progress) {
  const std::size_t end = drill == nullptr ? timeline.position() : drill->start();
  const std::string scene = timeline.toScenario(title, end, stageOf(progress, 0, 0.9));
  std::string text;
  text.reserve(scene.size());
  const std::vector<std::string_view> lines = linesOf(scene);
  const Progress sifting = stageOf(progress, 0.9, 1);
  for (std::size_t done = 0; const std::string_view line : lines) {
    proceedAt(sifting, ++done, lines.size());
    if (!line.starts_with("note ") || !isStale(line.substr(5))) appendAll(text, line, '\n');
  }
  if (drill == nullptr) return text;
  const DrillFrame frame = frameOf(drill->script());
  appendAll(text, '\n', frame.task, frame.answer);
  if (timeline.position() <= end) return text;
  text += '\n';
  const std::string whole = timeline.toScenario(title, timeline.position(), progress);
  for (const std::string_view line : linesOf(std::string_view{whole}.substr(scene.size()))) {
    if (!line.starts_with("expect ")) appendAll(text, "# tried: ", line, '\n');
  }
  return text;
}

DrillFrame frameOf(std::string_view script, std::span<const std::string> attempt) {
  const bool played = !attempt.empty() && std::ranges::equal(attempt, commandsOf(script));
  const bool commented = !attempt.empty() && !played;
  DrillFrame frame;
  bool handedOver = false;
  for (const std::string_view line : linesOf(script)) {
    if (line.empty() || line.starts_with("title")) continue;
    if (!handedOver || isTask(line)) {
      appendAll(frame.task, line, '\n');
    } else if (!played || line.starts_with("note")) {
      appendAll(frame.answer, commented ? kAnswer : "", line, '\n');
    }
    handedOver = handedOver || isTask(line);
  }
  if (commented) frame.answer = cat(kAnswerHeading, '\n', frame.answer);
  return frame;
}

std::string asNotes(std::string_view script) {
  std::string notes;
  const DrillFrame frame = frameOf(script);
  for (const std::string_view line : linesOf(frame.task)) {
    appendAll(notes, isTask(line) ? cat("note Task:", line.substr(4)) : std::string{line}, '\n');
  }
  return notes;
}

bool takeAnswer(std::string& text) {
  if (text.find(cat('\n', kAnswer)) == std::string::npos) return false;
  const std::vector<std::string_view> lines = linesOf(text);
  const auto task = std::ranges::find_if(lines, isTask);
  const auto answer = std::find_if(task, lines.end(),
                                   [](std::string_view line) { return line.starts_with(kAnswer); });
  // Anyone may write such a comment. An export says what it has done, just above the first.
  if (answer == lines.end() || *(answer - 1) != kAnswerHeading) return false;
  std::string drill;
  for (auto at = lines.begin(); at != lines.end(); ++at) {
    if (at >= answer && at->starts_with(kAnswer)) {
      drill += at->substr(kAnswer.size());
    } else if (at < task || at > answer || isTask(*at)) {
      drill += *at;
    }
    drill += '\n';
  }
  text = std::move(drill);
  return true;
}

}  // namespace outcry
