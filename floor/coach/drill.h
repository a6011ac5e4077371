#pragma once

#include <map>

#include "floor/floor.h"
#include "floor/scenario/steps.h"

namespace outcry {

/// A task, its model answer, and the comparison of a user's attempt with that answer.
class Drill {
 public:
  enum class Standing : std::uint8_t { NotStarted, UnderWay, Passed, Failed };
  struct Verdict {
    Standing standing = Standing::NotStarted;
    std::vector<std::string> differences;
  };

  /// Whether a step holds the `task` line that hands the floor to the user.
  static bool startsAt(const AnyStep& step);

  /// Runs the model answer, from `first` to the end of `rest`, on a copy of the floor.
  /// `start` is the position of the timeline at the hand-over.
  Drill(const Floor& floor, std::size_t start, AnyStep first, StepReader& rest);

  [[nodiscard]] std::size_t start() const { return start_; }
  /// The scenario from the task's step on, without expectations: enough to make this drill again.
  [[nodiscard]] const std::string& script() const { return script_; }
  [[nodiscard]] const std::string& task() const { return task_; }
  [[nodiscard]] const std::vector<std::string>& briefing() const { return briefing_; }
  [[nodiscard]] const std::vector<std::string>& answer() const { return answer_; }
  [[nodiscard]] const std::vector<std::string>& lesson() const { return lesson_; }
  /// The order that the answer acts on first, if any.
  [[nodiscard]] const std::string& subject() const { return subject_; }

  /// Counts the user's command that became timeline step `step`.
  void observe(std::size_t step, const Events& events);
  /// Judges the attempt as it stood at a position. It has failed once no further command could
  /// make it right.
  [[nodiscard]] Verdict judge(std::size_t position) const;

 private:
  struct Result;

  std::size_t start_;
  std::string script_;
  std::string task_;
  std::string subject_;
  std::vector<std::string> briefing_;
  std::vector<std::string> answer_;
  std::vector<std::string> lesson_;
  Events model_;
  std::map<std::size_t, Events> attempt_;
};

}  // namespace outcry
