#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "floor/command.h"
#include "floor/words.h"

namespace outcry {

/// A lesson that is a shift, passed by its score.
struct ShiftLesson {
  ShiftLevel level = ShiftLevel::Quiet;
  Count minutes = 0;
  Count pass = 0;

  [[nodiscard]] std::string name() const;
  [[nodiscard]] std::string title() const;
  /// The shift that a lesson's name stands for, if it stands for one.
  static std::optional<ShiftLesson> named(std::string_view name);
};

/// Drills and shifts in chapters, as a course's index lists them.
struct Course {
  struct Chapter {
    std::string title;
    std::vector<std::string> notes{};
  };
  struct Lesson {
    /// A drill's file, from the index's folder, or a shift's terms. Progress is kept under it.
    std::string name;
    std::size_t line = 0;  ///< Of the index.
    std::size_t chapter = 0;
  };

  std::string title;
  std::vector<Chapter> chapters;
  std::vector<Lesson> lessons;

  /// `text` comes from decodeText(). Throws ParseError.
  static Course read(std::string_view text);
  /// Whether text begins as only an index does.
  static bool looksLikeIndex(std::string_view text);
};

/// One go at a lesson.
struct Try {
  /// A pass is `Helped` if the learner had seen the answer.
  enum class Result : std::uint8_t { Open, Passed, Helped, Failed };
  std::string lesson;
  Result result = Result::Open;
  std::int64_t milliseconds = 0;
};

template <>
inline constexpr auto kWords<Try::Result> = wordList("open", "passed", "helped", "failed");

/// How a learner stands in one lesson.
struct Standing {
  std::size_t tries = 0;
  std::size_t passes = 0;
  std::optional<std::int64_t> best;      ///< The quickest pass without help.
  Try::Result last = Try::Result::Open;  ///< Open until a try has been marked.
  std::size_t triesSince = 0;            ///< At other lessons.
};

/// One for each lesson. `tries` are oldest first.
std::vector<Standing> standingsIn(const Course& course, std::span<const Try> tries);

/// What to learn next, other than `current`: a lesson that was failed or passed with help, once two
/// other tries have come between; else the next that is new; else any that is still not passed.
/// Nothing if there is none.
std::optional<std::size_t> nextLesson(std::span<const Standing> standings,
                                      std::optional<std::size_t> current);

}  // namespace outcry
