// outcry grade

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QThread>
#include <algorithm>
#include <deque>
#include <future>
#include <map>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/courses.h"
#include "app/files.h"
#include "app/paths.h"
#include "app/store/export.h"
#include "floor/coach/exam.h"
#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry {
namespace {

struct Script {
  std::string file;
  Exam exam;
  std::string paper;
  std::vector<Mark> marks{};

  [[nodiscard]] std::size_t drills() const {
    return marks.size() - (exam.questions.back().shift() ? 1 : 0);
  }
  [[nodiscard]] int passed() const {
    return static_cast<int>(std::ranges::count(marks, Mark::Result::Passed, &Mark::result));
  }
  /// Out of 100, with each question counting the same.
  [[nodiscard]] int score() const {
    int points = 0;
    for (const Mark& each : marks) points += each.points;
    const auto count = static_cast<int>(marks.size());
    return (points + (count / 2)) / count;
  }
};

/// How all who sat a paper did on one question.
struct Showing {
  std::string title;
  bool shift = false;
  int passed = 0;
  int sat = 0;
  int points = 0;
};

struct Results {
  std::vector<Script> scripts;
  std::vector<std::pair<std::string, std::string>> damaged;  ///< The file, and why.

  /// By paper and number.
  [[nodiscard]] std::map<std::pair<std::string, int>, Showing> byQuestion() const {
    std::map<std::pair<std::string, int>, Showing> tallies;
    for (const Script& script : scripts) {
      int number = 0;
      for (const Mark& each : script.marks) {
        Showing& tally =
            tallies
                .try_emplace({script.paper, ++number},
                             Showing{each.title, script.drills() < script.marks.size() &&
                                                     &each == &script.marks.back()})
                .first->second;
        tally.passed += each.result == Mark::Result::Passed ? 1 : 0;
        tally.points += each.points;
        ++tally.sat;
      }
    }
    return tallies;
  }
};

/// Tells whether a paper is one that a course sets.
class Setter {
 public:
  explicit Setter(const QString& path)
      : file_(readCourse(indexAt(path).value_or(path))), drills_(file_.drills()) {}

  void check(const Script& script) {
    const auto [known, fresh] = genuine_.try_emplace(script.paper, false);
    if (fresh) {
      Exam exam = script.exam;
      const std::optional<BeginShift> shift = exam.questions.back().shift();
      exam.questions = setQuestions(file_.course, drills_, exam.questions.size() - (shift ? 1 : 0),
                                    static_cast<std::uint64_t>(exam.seed));
      if (shift) exam.questions.push_back(shiftQuestion(shift->minutes, exam.seed));
      known->second = exam.paper() == script.paper;
    }
    if (known->second) return;
    throw FileError{cat(script.file, ": its questions are not those that ", nativePath(file_.index),
                        " sets for seed ", script.exam.seed)};
  }

 private:
  CourseFile file_;
  std::vector<std::string> drills_;
  std::map<std::string, bool> genuine_;
};

Script grade(const QString& path) {
  Script script{nativePath(path), {}, {}};
  try {
    script.exam = Exam::read(readText(path));
  } catch (const ParseError& error) {
    throw FileError{error.in(script.file)};
  }
  script.paper = script.exam.paper();
  for (Exam::Question& question : script.exam.questions) {
    try {
      script.marks.push_back(mark(question));
      question.moves = std::vector<std::string>{};  // A shift has thousands.
    } catch (const ParseError& error) {
      throw FileError{cat(script.file, ": question ", script.marks.size() + 1,
                          " cannot be marked: ", error.what())};
    }
  }
  return script;
}

/// A learner's text must not steer the instructor's terminal.
std::string tame(const std::string& text) {
  QString shown = QString::fromStdString(text);
  for (QChar& c : shown) {
    if (c.category() == QChar::Other_Control) c = ' ';
  }
  return shown.toStdString();
}

std::string asText(const Results& results) {
  std::string out;
  for (const Script& script : results.scripts) {
    appendAll(out, tame(script.exam.learner), ": ", script.score(), "%, passed ", script.passed(),
              " of ", script.drills(), " (paper ", script.paper, ", ", tame(script.file), ")\n");
    int number = 0;
    for (const Mark& each : script.marks) {
      appendAll(out, "  ", ++number, ". ", tame(each.title), ": ", each.result,
                each.result == Mark::Result::Scored ? cat(' ', each.points) : "",
                each.why.empty() ? "" : ". ", tame(each.why), '\n');
    }
  }
  for (const auto& [key, tally] : results.byQuestion()) {
    if (key.second == 1) appendAll(out, "\nPaper ", key.first, ", by question\n");
    appendAll(out, "  ", key.second, ". ", tame(tally.title), ": ",
              tally.shift ? cat("mean score ", (tally.points + (tally.sat / 2)) / tally.sat)
                          : cat("passed by ", tally.passed, " of ", tally.sat),
              '\n');
  }
  return out;
}

std::string asCsv(const Results& results) {
  std::string out = "learner,file,course,paper,seconds,score,question,title,result,points,why\n";
  for (const Script& script : results.scripts) {
    const std::string learner = cat(csvText(script.exam.learner), ',', csvText(script.file), ',',
                                    csvText(script.exam.course), ',', script.paper, ',',
                                    script.exam.seconds, ',', script.score());
    int number = 0;
    for (const Mark& each : script.marks) {
      appendAll(out, learner, ',', ++number, ',', csvText(each.title), ',', each.result, ',',
                each.points, ',', csvText(each.why), '\n');
    }
  }
  return out;
}

std::string asJson(const Results& results) {
  const auto text = [](const std::string& utf8) { return QString::fromStdString(utf8); };
  QJsonArray learners;
  for (const Script& script : results.scripts) {
    QJsonArray marks;
    for (const Mark& each : script.marks) {
      marks.append(QJsonObject{{"question", marks.size() + 1},
                               {"title", text(each.title)},
                               {"result", text(cat(each.result))},
                               {"points", each.points},
                               {"why", text(each.why)}});
    }
    learners.append(QJsonObject{{"learner", text(script.exam.learner)},
                                {"file", text(script.file)},
                                {"course", text(script.exam.course)},
                                {"paper", text(script.paper)},
                                {"seconds", qint64{script.exam.seconds}},
                                {"score", script.score()},
                                {"passed", script.passed()},
                                {"questions", marks}});
  }
  QJsonArray questions;
  for (const auto& [key, tally] : results.byQuestion()) {
    questions.append(QJsonObject{{"paper", text(key.first)},
                                 {"question", key.second},
                                 {"title", text(tally.title)},
                                 {"passed", tally.passed},
                                 {"sat", tally.sat},
                                 {"mean_points", static_cast<double>(tally.points) / tally.sat}});
  }
  QJsonArray damaged;
  for (const auto& [file, why] : results.damaged) {
    damaged.append(QJsonObject{{"file", text(file)}, {"error", text(why)}});
  }
  const QJsonObject all{{"learners", learners}, {"questions", questions}, {"damaged", damaged}};
  return QJsonDocument{all}.toJson().toStdString();
}

}  // namespace

Exit gradeCommand(const Arguments& arguments) {
  const QStringList paths = arguments.files(1, std::numeric_limits<qsizetype>::max());
  const std::map<QString, std::string (*)(const Results&)> formats{
      {"text", asText}, {"csv", asCsv}, {"json", asJson}};
  const QString word = arguments.text("format").value_or("text");
  const auto format = formats.find(word.toLower());
  if (format == formats.end()) {
    throw UsageError{cat("--format is text, csv or json, not ", inQuotes(word.toStdString()))};
  }
  std::optional<Setter> setter;
  if (const std::optional<QString> course = arguments.text("course")) setter.emplace(*course);

  Results results;
  // As many files are marked ahead as there are cores.
  const qsizetype ahead = std::max(1, QThread::idealThreadCount());
  std::deque<std::future<Script>> marking;
  qsizetype begun = 0;
  for (const QString& path : paths) {
    while (begun < paths.size() && std::ssize(marking) < ahead) {
      marking.push_back(std::async(std::launch::async, grade, paths[begun++]));
    }
    std::future<Script> next = std::move(marking.front());
    marking.pop_front();
    try {
      Script script = next.get();
      if (setter) setter->check(script);
      results.scripts.push_back(std::move(script));
    } catch (const FileError& error) {
      results.damaged.emplace_back(nativePath(path), error.what());
    }
  }
  print(format->second(results));
  for (const auto& [file, why] : results.damaged) complain(tame(why));
  return results.damaged.empty() ? Exit::Ok : Exit::Unusable;
}

}  // namespace outcry
