#pragma once

#include <future>

#include "floor/scenario/steps.h"

namespace outcry {

/// Hands out a scenario's steps, while another thread parses the next few thousand.
class ReadAhead {
 public:
  /// `text` has been proofread, and must outlive this.
  explicit ReadAhead(std::string_view text);

  /// Null after the last. The step lasts until the next call.
  const AnyStep* next();
  /// The scenario from its task on, once the step with the task has been handed out.
  [[nodiscard]] const std::string& drill() const { return drill_; }

 private:
  struct Batch {
    std::vector<AnyStep> steps;
    std::size_t count = 0;
    std::string drill;
  };

  void fill(Batch& batch);

  StepReader reader_;
  bool tasked_ = false;
  Batch ready_;
  Batch coming_;
  std::size_t taken_ = 0;
  std::string drill_;
  std::future<void> filled_;  ///< Last, so that it is waited for before the rest is destroyed.
};

}  // namespace outcry
