#pragma once

#include <map>
#include <memory>

#include "floor/scenario/timeline.h"

namespace outcry {

class ModelAnswer;

/// A task, its model answer, and the comparison of a user's attempt with that answer.
class Drill {
 public:
  enum class Standing : std::uint8_t { NotStarted, UnderWay, Passed, Failed };
  struct Verdict {
    Standing standing = Standing::NotStarted;
    std::vector<std::string> differences;
    /// What the user has done that the answer never does, but which can still be undone.
    std::vector<std::string> detours{};
  };
  /// Why a drill cannot be marked.
  struct Flaw {
    std::size_t line = 0;  ///< Zero if no one line is at fault.
    std::string why;
  };

  /// Whether a step holds the `task` line that hands the floor to the user.
  static bool startsAt(const AnyStep& step);
  /// The scenario from `first` to the end of `rest`, with each command and expectation on the
  /// line that it had: enough to make a drill again.
  static std::string scriptOf(AnyStep first, StepReader rest);

  /// Runs the model answer, from `first` to the end of `rest`, on a copy of the floor.
  /// `start` is the position of the timeline at the hand-over.
  Drill(const Floor& floor, std::size_t start, AnyStep first, StepReader& rest);

  [[nodiscard]] std::size_t start() const { return start_; }
  [[nodiscard]] const std::string& script() const { return script_; }
  [[nodiscard]] const std::string& task() const { return task_; }
  [[nodiscard]] const std::vector<std::string>& briefing() const { return briefing_; }
  [[nodiscard]] const std::vector<std::string>& answer() const { return answer_; }
  [[nodiscard]] const std::vector<std::string>& lesson() const { return lesson_; }
  /// The notes after the task that begin with "Hint:".
  [[nodiscard]] const std::vector<std::string>& hints() const { return hints_; }
  /// The order that the answer acts on first, if any.
  [[nodiscard]] const std::string& subject() const { return subject_; }
  [[nodiscard]] const std::optional<Flaw>& flaw() const { return flaw_; }

  /// Why a command has no place in this drill: it would change the market that the answer was
  /// written for. A broker's own moves are never forbidden, however wrong.
  [[nodiscard]] std::optional<std::string> forbids(const AnyCommand& command,
                                                   const Timeline& timeline) const;
  /// What the crowd says to a call for a market: the voices that come next in the answer.
  [[nodiscard]] std::vector<AnyCommand> replies(const Timeline& timeline,
                                                InstrumentId instrument) const;

  /// Counts the user's command that became timeline step `step`.
  void observe(std::size_t step, const Events& events);
  /// Judges the attempt as it stands at the timeline's position: its fills, its warnings and where
  /// each order is. It has failed once no further command could make it right.
  [[nodiscard]] Verdict judge(const Timeline& timeline) const;
  /// Release 1.0's form, which has no floor to look at and so marks only fills and warnings.
  [[nodiscard]] Verdict judge(std::size_t position) const;

 private:
  void read(const std::vector<Prose>& prose);
  [[nodiscard]] Verdict judge(std::size_t position, const Floor* floor) const;
  /// The answer's changes to the market that the attempt has yet to make.
  [[nodiscard]] std::span<const std::string> cuesLeft(const Timeline& timeline) const;

  std::size_t start_;
  std::string script_;
  std::string task_;
  std::string subject_;
  std::vector<std::string> briefing_;
  std::vector<std::string> answer_;
  std::vector<std::string> lesson_;
  std::vector<std::string> hints_;
  std::vector<std::string> cues_;
  bool handedOver_ = false;
  bool entersOrders_ = false;
  std::optional<Flaw> flaw_;
  std::shared_ptr<const ModelAnswer> model_;
  std::map<std::size_t, Events> attempt_;
};

/// "the answer fails at line 8: ...".
std::string describe(const Drill::Flaw& flaw);

}  // namespace outcry
