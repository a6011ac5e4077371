#include "floor/scenario/steps.h"

#include <utility>

#include "floor/scenario/parse.h"

namespace outcry {

bool StepReader::next(AnyStep& step) {
  step.prose = std::exchange(prose_, {});
  step.command = std::move(ahead_);
  ahead_.reset();
  step.line = aheadLine_;
  step.expected.clear();
  while (!rest_.empty()) {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    AnyStatement statement = parseAnyLine(line, ++line_);
    if (auto* prose = std::get_if<Prose>(&statement)) {
      (step.command ? prose_ : step.prose).push_back(std::move(*prose));
    } else if (auto* expectation = std::get_if<AnyExpectation>(&statement)) {
      step.expected.push_back({line_, std::move(*expectation)});
    } else if (auto* command = std::get_if<AnyCommand>(&statement)) {
      const bool ends = step.command || !step.expected.empty();
      (ends ? ahead_ : step.command) = std::move(*command);
      (ends ? aheadLine_ : step.line) = line_;
      if (ends) break;
    }
  }
  return step.command || !step.prose.empty() || !step.expected.empty();
}

std::string proofread(std::string_view text) { return proofread(text, {}); }

std::string proofread(std::string_view text, const Progress& progress) {
  std::string title;
  StepReader reader{text};
  for (AnyStep step; reader.next(step);) {
    if (progress) proceed(progress, text.size() - reader.remaining(), text.size());
    for (const Prose& prose : step.prose) {
      if (prose.kind == Prose::Kind::Title && title.empty()) title = prose.text;
    }
  }
  return title;
}

}  // namespace outcry
