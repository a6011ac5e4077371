#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "floor/coach/course.h"

namespace outcry {

inline constexpr std::size_t kMostQuestions = 100;

/// A paper, and what one learner did with it. It holds no mark.
struct Exam {
  struct Question {
    std::string text;                  ///< A drill, or the line that begins a shift.
    std::vector<std::string> moves{};  ///< The journal since its task; for a shift, all of it.

    /// Its terms, if it is a shift.
    [[nodiscard]] std::optional<BeginShift> shift() const;
  };

  std::string learner;
  std::string course;
  std::int64_t seed = 1;
  std::int64_t minutes = 0;
  std::string started{};     ///< For people to read.
  std::int64_t seconds = 0;  ///< How long it took.
  std::vector<Question> questions{};

  /// A short code that is the same for all who had the same questions and the same time.
  [[nodiscard]] std::string paper() const;
  /// The file that is handed in.
  [[nodiscard]] std::string text() const;
  /// `text` comes from decodeText(). Throws ParseError for a file that is damaged or cut short.
  static Exam read(std::string_view text);
};

/// Draws `count` drills evenly from the chapters, in the course's order, and deals each afresh with
/// no hint or explanation. `drills` has the text of each lesson, or nothing to leave it out.
std::vector<Exam::Question> setQuestions(const Course& course, std::span<const std::string> drills,
                                         std::size_t count, std::uint64_t seed);

Exam::Question shiftQuestion(Count minutes, Count seed);

struct Mark {
  enum class Result : std::uint8_t { Passed, Failed, Unfinished, Unanswered, Scored };
  std::string title;
  Result result = Result::Unanswered;
  int points = 0;  ///< Out of 100.
  std::string why{};
};

template <>
inline constexpr auto kWords<Mark::Result> =
    wordList("passed", "failed", "unfinished", "unanswered", "scored");

/// Plays a question's moves again. A shift that was left early runs to its end with nobody there.
/// Throws ParseError if the question itself is unsound.
Mark mark(const Exam::Question& question);

}  // namespace outcry
