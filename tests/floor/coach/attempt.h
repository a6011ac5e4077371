#pragma once

#include "floor/coach/drill.h"
#include "floor/scenario/print.h"
#include "tests/support/script.h"

namespace outcry::test {

inline QString flawOf(const Drill& drill) {
  const std::optional<Drill::Flaw>& flaw = drill.flaw();
  return flaw ? text(describe(*flaw)) : "sound";
}

/// A drill, played line by line as the terminal would play it.
class Attempt {
 public:
  explicit Attempt(std::string_view scenario) {
    StepReader reader{scenario};
    for (AnyStep step; reader.next(step);) {
      if (Drill::startsAt(step)) {
        drill_ = std::make_unique<Drill>(timeline_.floor(), timeline_.position(), step, reader);
        return;
      }
      timeline_.play(step);
    }
    throw std::invalid_argument{"the scenario has no task"};
  }

  /// Returns why the command was refused, if it was.
  QString play(const QString& line) {
    const AnyCommand command = parseAnyCommand(line.toStdString());
    if (const auto why = drill_->forbids(command, timeline_)) return text(*why);
    const Outcome& outcome = timeline_.act(command);
    if (const Rejected* rejected = outcome.rejection()) return text(rejected->why);
    drill_->observe(timeline_.position(), outcome.events);
    return "";
  }

  Lines callForMarket(std::string_view instrument) {
    Lines said;
    for (const AnyCommand& voice :
         drill_->replies(timeline_, timeline_.floor().listing.require(instrument))) {
      said += text(toLine(voice));
      play(said.last());
    }
    return said;
  }

  [[nodiscard]] QString standing() const {
    const Drill::Verdict verdict = drill_->judge(timeline_);
    if (verdict.standing == Drill::Standing::UnderWay && !verdict.detours.empty()) return "astray";
    return text(
        wordList("not started", "under way", "passed", "failed").at(indexOf(verdict.standing)));
  }
  [[nodiscard]] Lines differences() const {
    Lines lines;
    for (const std::string& each : drill_->judge(timeline_).differences) lines += text(each);
    return lines;
  }
  [[nodiscard]] QString flaw() const { return flawOf(*drill_); }
  [[nodiscard]] const Drill& drill() const { return *drill_; }
  [[nodiscard]] const Timeline& timeline() const { return timeline_; }

 private:
  Timeline timeline_;
  std::unique_ptr<Drill> drill_;
};

}  // namespace outcry::test
