#include "floor/coach/exam.h"

#include <algorithm>
#include <boost/crc.hpp>
#include <cmath>
#include <map>
#include <utility>

#include "floor/coach/attempt.h"
#include "floor/coach/lines.h"
#include "floor/coach/scorer.h"
#include "floor/coach/variation.h"
#include "floor/format.h"
#include "floor/market/dice.h"
#include "floor/market/shift.h"
#include "floor/scenario/fields.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"

namespace outcry {
namespace {

constexpr std::string_view kHeading = "outcry-exam";
constexpr Count kVersion = 1;
constexpr auto kFields =
    wordList("learner", "course", "seed", "minutes", "paper", "started", "took");

std::string oneLine(std::string text) {
  std::ranges::replace_if(text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return text;
}

/// A drill with only its scene, its task and the commands of its answer.
std::string bare(std::string_view drill) {
  std::string text;
  bool answering = false;
  for (const std::string_view line : linesOf(drill)) {
    const AnyStatement statement = parseAnyLine(line);
    const auto* expectation = std::get_if<AnyExpectation>(&statement);
    if (const auto* prose = std::get_if<Prose>(&statement)) {
      answering = answering || prose->kind == Prose::Kind::Task;
      if (!answering || prose->kind == Prose::Kind::Task) appendAll(text, toLine(*prose), '\n');
    } else if (const auto* command = std::get_if<AnyCommand>(&statement)) {
      appendAll(text, toLine(*command), '\n');
    } else if (expectation != nullptr && std::holds_alternative<ExpectRejected>(*expectation)) {
      appendAll(text, toLine(*expectation), '\n');
    }
  }
  return text;
}

std::string refusalOf(const std::string& move, const std::string& why) {
  return cat("The terminal would not have taken ", inQuotes(move), ": ", why, '.');
}

class ExamReader {
 public:
  void read(std::string_view text, std::size_t number) {
    number_ = number;
    const Keyed line{text};
    if (line.blank()) return;
    if (ended_) fail("there is more after 'end'");
    if (!std::exchange(begun_, true)) {
      if (!line.is(kHeading)) fail(cat("this is not an exam file, which begins with ", kHeading));
      if (count(line.value) != kVersion) fail("a newer Outcry wrote this exam file");
    } else if (line.is("end")) {
      ended_ = true;
    } else if (line.is("question")) {
      const std::size_t wanted = exam_.questions.size() + 1;
      if (std::cmp_not_equal(count(line.value), wanted)) fail(cat("expected question ", wanted));
      if (wanted > kMostQuestions + 1) fail("there are too many questions");
      exam_.questions.emplace_back();
    } else if (exam_.questions.empty()) {
      readField(line);
    } else if (line.is("did")) {
      parseAnyCommand(line.value, number);
      exam_.questions.back().moves.emplace_back(line.value);
    } else {
      parseAnyLine(text, number);
      appendAll(exam_.questions.back().text, trim(text), '\n');
    }
  }

  Exam finish() && {
    number_ = std::max<std::size_t>(number_, 1);
    if (!begun_) fail("the file is empty");
    if (!ended_) fail("the file is cut short: it has no 'end'");
    if (exam_.questions.empty()) fail("the exam has no question");
    exam_.learner = field("learner");
    exam_.course = field("course");
    exam_.seed = count(field("seed"));
    exam_.minutes = count(field("minutes"));
    exam_.started = field("started");
    exam_.seconds = count(field("took"));
    if (!sameWord(field("paper"), exam_.paper())) {
      fail("the questions or the time allowed are not those of this paper");
    }
    return std::move(exam_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw ParseError{number_, 1, cause}; }

  [[nodiscard]] Count count(std::string_view text) const {
    try {
      return readCount(trim(text.substr(0, text.find('#'))));
    } catch (const FieldError& error) {
      fail(error.what());
    }
  }

  void readField(const Keyed& line) {
    const auto* key = std::ranges::find_if(kFields, [&](auto word) { return line.is(word); });
    if (key == kFields.end()) {
      fail(cat(inQuotes(line.key), " is no part of an exam's heading",
               suggestion(line.key, kFields)));
    }
    if (!fields_.try_emplace(*key, line.value, number_).second) {
      fail(cat(inQuotes(line.key), " is given twice"));
    }
  }

  /// Moves to the field's line, for the sake of any complaint about it.
  std::string_view field(std::string_view key) {
    const auto found = fields_.find(key);
    number_ = found == fields_.end() ? 1 : found->second.second;
    if (found == fields_.end()) fail(cat("the heading has no '", key, "' line"));
    return found->second.first;
  }

  Exam exam_;
  std::map<std::string_view, std::pair<std::string_view, std::size_t>> fields_;
  std::size_t number_ = 0;
  bool begun_ = false;
  bool ended_ = false;
};

bool over(const Floor& floor) { return floor.day.shift && !floor.day.inShift(); }

/// Plays on from the last of `moves`.
void finishShift(std::span<const std::string> moves, Scorer& scorer) {
  Timeline timeline;
  for (const std::string& move : moves) timeline.act(parseAnyCommand(move));
  std::optional<Shift> shift = Shift::resume(timeline);
  while (const auto command = shift ? shift->due(timeline.floor(), kLastInstant) : std::nullopt) {
    scorer.add(*command, timeline.act(*command), timeline.floor());
  }
}

Mark markShift(const BeginShift& terms, std::span<const std::string> moves) {
  Mark result{cat("A ", terms.level, ' ', terms.minutes, "-minute shift")};
  const auto refuse = [&](const std::string& why) {
    return Mark{result.title, Mark::Result::Failed, 0, why};
  };
  Exchange exchange;
  Scorer scorer;
  for (const std::string& move : moves) {
    if (over(exchange.floor())) break;
    const AnyCommand command = parseAnyCommand(move);
    const auto* begun = std::get_if<BeginShift>(&command);
    if (begun != nullptr &&
        (exchange.floor().day.shift || begun->minutes != terms.minutes ||
         begun->seed != terms.seed || begun->level != terms.level || isForClass(*begun))) {
      return refuse("This is not the shift that was set.");
    }
    const Outcome& outcome = exchange.submit(command);
    if (const Rejected* rejected = outcome.rejection())
      return refuse(refusalOf(move, rejected->why));
    scorer.add(command, outcome, exchange.floor());
  }
  if (!exchange.floor().day.shift) return result;
  if (!over(exchange.floor())) {
    result.why = "It was left before its end.";
    finishShift(moves, scorer);
  }
  result.result = Mark::Result::Scored;
  result.points = static_cast<int>(std::lround(scorer.card().score));
  return result;
}

}  // namespace

std::optional<BeginShift> Exam::Question::shift() const {
  if (!Keyed{text}.is("shift") || linesOf(text).size() != 1) return std::nullopt;
  const AnyCommand command = parseAnyCommand(trim(text));
  const auto* terms = std::get_if<BeginShift>(&command);
  return terms == nullptr ? std::nullopt : std::optional{*terms};
}

Exam::Question shiftQuestion(Count minutes, Count seed) {
  return {toLine(BeginShift{minutes, seed, ShiftLevel::Busy}) + '\n'};
}

std::string Exam::paper() const {
  std::string facts = cat(seed, ' ', minutes);
  for (const Question& question : questions) {
    facts += "\nquestion";
    for (const std::string_view line : linesOf(question.text)) {
      const AnyStatement statement = parseAnyLine(line);
      const auto* prose = std::get_if<Prose>(&statement);
      if (prose != nullptr && prose->kind == Prose::Kind::Task) facts += "\ntask";
      if (const auto* command = std::get_if<AnyCommand>(&statement)) {
        appendAll(facts, '\n', toLine(*command));
      }
    }
  }
  // Names are the same in any letter case.
  for (char& c : facts) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  boost::crc_32_type sum;
  sum.process_bytes(facts.data(), facts.size());
  // The letter keeps a spreadsheet from taking it for a number.
  return cat('P', cat(100'000'000 + (sum.checksum() % 100'000'000)).substr(1));
}

std::string Exam::text() const {
  std::string out = cat(kHeading, ' ', kVersion, "\nlearner ", oneLine(learner), "\ncourse ",
                        oneLine(course), "\nseed ", seed, "\nminutes ", minutes, "\npaper ",
                        paper(), "\nstarted ", started, "\ntook ", seconds, '\n');
  std::size_t number = 0;
  for (const Question& question : questions) {
    appendAll(out, "\nquestion ", ++number, '\n', question.text);
    for (const std::string& move : question.moves) appendAll(out, "did ", move, '\n');
  }
  return out + "\nend\n";
}

Exam Exam::read(std::string_view text) {
  ExamReader reader;
  std::size_t number = 0;
  for (const std::string_view line : linesOf(text)) reader.read(line, ++number);
  return std::move(reader).finish();
}

std::vector<Exam::Question> setQuestions(const Course& course, std::span<const std::string> drills,
                                         std::size_t count, std::uint64_t seed) {
  Dice dice{seed};
  const auto draw = [&](std::vector<std::size_t>& from) {
    std::swap(from[dice.below(from.size())], from.back());
    const std::size_t drawn = from.back();
    from.pop_back();
    return drawn;
  };
  std::vector<std::vector<std::size_t>> left(course.chapters.size());
  std::vector<std::size_t> turns;
  std::multiset<std::size_t> chosen;
  // No chapter comes twice before each has come once, and no drill likewise.
  while (chosen.size() < count) {
    if (std::ranges::all_of(left, &std::vector<std::size_t>::empty)) {
      for (std::size_t i = 0; i < drills.size(); ++i) {
        if (!drills[i].empty()) left[course.lessons[i].chapter].push_back(i);
      }
    }
    for (std::size_t i = turns.empty() ? 0 : left.size(); i < left.size(); ++i) {
      if (!left[i].empty()) turns.push_back(i);
    }
    if (turns.empty()) break;
    chosen.insert(draw(left[draw(turns)]));
  }
  std::vector<Exam::Question> questions;
  for (const std::size_t lesson : chosen) {
    constexpr std::size_t kSeeds = 1'000'000;
    questions.push_back({bare(vary(drills[lesson], 1 + dice.below(kSeeds)).text)});
  }
  return questions;
}

Mark mark(const Exam::Question& question) {
  using enum Mark::Result;
  if (const std::optional<BeginShift> terms = question.shift())
    return markShift(*terms, question.moves);
  Attempt attempt{question.text};
  Mark result{proofread(question.text)};
  for (const std::string& move : question.moves) {
    if (const std::optional<std::string> refusal = attempt.play(parseAnyCommand(move))) {
      result.result = Failed;
      result.why = refusalOf(move, *refusal);
      return result;
    }
  }
  const Drill::Verdict verdict = attempt.verdict();
  if (question.moves.empty()) return result;
  if (verdict.standing == Drill::Standing::Passed) return {result.title, Passed, 100};
  const bool wrong = verdict.standing == Drill::Standing::Failed || !verdict.detours.empty();
  result.result = wrong ? Failed : Unfinished;
  if (!verdict.differences.empty()) result.why = verdict.differences.front();
  return result;
}

}  // namespace outcry
