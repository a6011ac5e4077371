#include "floor/coach/course.h"

#include <algorithm>
#include <map>

#include "floor/coach/lines.h"
#include "floor/format.h"
#include "floor/scenario/line_reader.h"

namespace outcry {
namespace {

constexpr auto kKeywords = wordList("course", "chapter", "note", "drill", "shift");
constexpr std::size_t kTriesBeforeReview = 2;
constexpr Count kLongestShift = 405;

/// Without a comment after it or quotes around it, and with Windows' separators turned.
std::string fileName(std::string_view text) {
  for (std::size_t hash = text.find('#'); hash != std::string_view::npos;
       hash = text.find('#', hash + 1)) {
    const std::string_view before = trim(text.substr(0, hash));
    if (before.size() < hash && before.find('.') != std::string_view::npos) text = before;
  }
  for (const auto& [open, close] : {std::pair<std::string_view, std::string_view>{"\"", "\""},
                                    {"'", "'"},
                                    {"“", "”"},
                                    {"‘", "’"}}) {
    if (text.size() > open.size() + close.size() && text.starts_with(open) &&
        text.ends_with(close)) {
      text = text.substr(open.size(), text.size() - open.size() - close.size());
    }
  }
  std::string name{text};
  std::ranges::replace(name, '\\', '/');
  return name.starts_with("./") ? name.substr(2) : name;
}

/// "quiet 5 70". Throws ParseError.
ShiftLesson readShift(std::string_view terms, std::size_t number) {
  LineReader words{terms, number};
  ShiftLesson shift{words.nextKeyword<ShiftLevel>("a level"), words.nextCount("the minutes"),
                    words.nextCount("the score that passes")};
  words.finish();
  if (shift.minutes < 1 || shift.minutes > kLongestShift) {
    throw ParseError{number, 1, cat("a shift lasts from 1 to ", kLongestShift, " minutes")};
  }
  if (shift.pass < 0 || shift.pass > 100) throw ParseError{number, 1, "a score is from 0 to 100"};
  return shift;
}

class IndexReader {
 public:
  void read(std::string_view text, std::size_t number) {
    number_ = number;
    const Keyed line{text};
    if (line.blank()) return;
    if (std::ranges::none_of(kKeywords, [&](std::string_view word) { return line.is(word); })) {
      const std::string name = fileName(trim(text));
      const std::string slip = suggestion(line.key, kKeywords);
      if (name.ends_with(".floor") && (slip.empty() || line.value.empty())) {
        addLesson(name);
        return;
      }
      fail(cat("expected course, chapter, note, drill or shift, got ", inQuotes(line.key), slip));
    }
    if (line.value.empty()) fail(cat("nothing follows ", inQuotes(line.key)));
    if (line.is("course")) {
      if (!course_.title.empty()) fail("the course has a title already");
      course_.title = line.value;
    } else if (line.is("chapter")) {
      course_.chapters.push_back({std::string{line.value}});
    } else if (line.is("note")) {
      chapter().notes.emplace_back(line.value);
    } else if (line.is("shift")) {
      addLesson(readShift(line.value, number).name());
    } else {
      addLesson(fileName(line.value));
    }
  }

  Course finish() && {
    number_ = 1;
    if (course_.title.empty()) fail("the index needs a line 'course TITLE'");
    if (course_.lessons.empty()) fail("the index lists no drill");
    return std::move(course_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw ParseError{number_, 1, cause}; }

  /// What comes before any chapter is in one with no title.
  Course::Chapter& chapter() {
    return course_.chapters.empty() ? course_.chapters.emplace_back() : course_.chapters.back();
  }

  void addLesson(const std::string& name) {
    if (const auto [earlier, fresh] = listed_.emplace(name, number_); !fresh) {
      fail(cat(inQuotes(name), " is listed already, at line ", earlier->second));
    }
    chapter();
    course_.lessons.push_back({name, number_, course_.chapters.size() - 1});
  }

  Course course_;
  std::map<std::string, std::size_t> listed_;
  std::size_t number_ = 0;
};

}  // namespace

std::string ShiftLesson::name() const { return cat("shift ", level, ' ', minutes, ' ', pass); }

std::string ShiftLesson::title() const {
  return cat("A ", level, ' ', minutes, "-minute shift: score ", pass, " to pass");
}

std::optional<ShiftLesson> ShiftLesson::named(std::string_view name) {
  const Keyed line{name};
  try {
    return line.is("shift") ? std::optional{readShift(line.value, 1)} : std::nullopt;
  } catch (const ParseError&) {
    return std::nullopt;  // It is a file's name that only begins so.
  }
}

Course Course::read(std::string_view text) {
  IndexReader reader;
  std::size_t number = 0;
  for (const std::string_view line : linesOf(text)) reader.read(line, ++number);
  return std::move(reader).finish();
}

bool Course::looksLikeIndex(std::string_view text) {
  for (const std::string_view each : linesOf(text)) {
    const Keyed line{each};
    if (!line.blank()) return line.is("course") || line.is("chapter") || line.is("drill");
  }
  return false;
}

std::vector<Standing> standingsIn(const Course& course, std::span<const Try> tries) {
  std::map<std::string_view, std::size_t> places;
  for (const Course::Lesson& lesson : course.lessons) places.emplace(lesson.name, places.size());
  std::vector<Standing> standings(course.lessons.size());
  std::size_t marked = 0;
  for (const Try& each : tries) {
    const auto place = places.find(each.lesson);
    if (place == places.end() || each.result == Try::Result::Open) continue;
    Standing& standing = standings[place->second];
    ++standing.tries;
    standing.passes += each.result == Try::Result::Failed ? 0 : 1;
    if (each.result == Try::Result::Passed) {
      standing.best = std::min(standing.best.value_or(each.milliseconds), each.milliseconds);
    }
    standing.last = each.result;
    standing.triesSince = ++marked;
  }
  for (Standing& standing : standings) standing.triesSince = marked - standing.triesSince;
  return standings;
}

std::optional<std::size_t> nextLesson(std::span<const Standing> standings,
                                      std::optional<std::size_t> current) {
  std::optional<std::size_t> review;
  std::optional<std::size_t> fresh;
  for (std::size_t i = 0; i < standings.size(); ++i) {
    const std::size_t at = (current ? *current + 1 + i : i) % standings.size();
    const Standing& standing = standings[at];
    if (at == current || standing.last == Try::Result::Passed) continue;
    if (standing.last == Try::Result::Open) {
      if (!fresh) fresh = at;
    } else if (!review || standing.triesSince > standings[*review].triesSince) {
      review = at;
    }
  }
  if (review && standings[*review].triesSince >= kTriesBeforeReview) return review;
  return fresh ? fresh : review;
}

}  // namespace outcry
