#pragma once

#include "floor/scenario/progress.h"
#include "floor/scenario/statement.h"

namespace outcry {

/// A command, with the prose above it and the expectations below.
struct AnyStep {
  struct Expected {
    std::size_t line = 0;
    AnyExpectation what;
  };
  std::vector<Prose> prose;
  std::optional<AnyCommand> command;  ///< None only at the very start or end of a file.
  std::size_t line = 0;
  std::vector<Expected> expected;
};

/// The same in release 1.0.
struct Step {
  struct Expected {
    std::size_t line = 0;
    Expectation what;
  };

  std::vector<Prose> prose;
  std::optional<Command> command;
  std::size_t line = 0;
  std::vector<Expected> expected;

  // NOLINTNEXTLINE(*-explicit-*): every Step is an AnyStep.
  operator AnyStep() const;
};

/// Reads a scenario one step at a time, so that memory does not grow with its length.
class StepReader {
 public:
  /// `text` comes from decodeText(), and must outlive the reader.
  explicit StepReader(std::string_view text) : rest_(text) {}

  /// Reads the next step into `step`, or returns false at the end. Throws ParseError.
  bool next(AnyStep& step);
  /// Release 1.0's form. A kind of line that it did not know is a ParseError.
  bool next(Step& step);
  /// How many bytes are still to read.
  [[nodiscard]] std::size_t remaining() const { return rest_.size(); }

 private:
  std::string_view rest_;
  std::size_t line_ = 0;
  std::vector<Prose> prose_;
  std::optional<AnyCommand> ahead_;
  std::size_t aheadLine_ = 0;
};

/// Parses every line without running any, and returns the title if there is one. Throws ParseError.
std::string proofread(std::string_view text);
std::string proofread(std::string_view text, const Progress& progress);

}  // namespace outcry
