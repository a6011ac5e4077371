// 'outcry grade' on a class's exam files.

#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>
#include <cstdio>

#include "app/courses.h"
#include "app/output.h"
#include "floor/coach/attempt.h"
#include "floor/coach/exam.h"
#include "floor/format.h"
#include "floor/market/brokers.h"
#include "floor/market/shift.h"
#include "floor/scenario/print.h"
#include "tests/bench/bench.h"

namespace outcry::bench {
namespace {

Exam::Question workedShift(Count minutes, Count seed) {
  Exam::Question question = shiftQuestion(minutes, seed);
  Exchange exchange;
  exchange.listen([&](const AnyCommand& command, const Outcome& outcome) {
    if (outcome.rejection() == nullptr) question.moves.push_back(toLine(command));
  });
  for (const AnyCommand& command :
       openShift(exchange.floor(), question.shift().value_or(BeginShift{})))
    exchange.submit(command);
  playShift(exchange, BrokerStyle::Careful);
  return question;
}

/// Each learner answers all the drills of a paper.
double secondsToGrade(int learners, Count shiftMinutes) {
  constexpr std::size_t kDrills = 20;
  const CourseFile file = readCourse(kBundledCourse);
  const std::vector<std::string> drills = file.drills();
  const QTemporaryDir folder;
  QStringList words{"grade", "--format", "csv"};
  Exam exam{{}, file.course.title, 1, 30};
  for (int i = 0; i < learners; ++i) {
    // Setting a paper takes longer than marking it, so twenty learners share each.
    if (i % 20 == 0) {
      exam.questions =
          setQuestions(file.course, drills, kDrills, static_cast<std::uint64_t>(++exam.seed));
      for (Exam::Question& question : exam.questions) {
        question.moves = Attempt{question.text}.drill().answer();
      }
      if (shiftMinutes != 0) exam.questions.push_back(workedShift(shiftMinutes, exam.seed));
    }
    exam.learner = cat("Learner ", i);
    words += folder.filePath(QString::number(i) + ".exam");
    Output{words.last(), Output::Kind::Other, {}}.write(
        [&](const auto& write) { write(exam.text()); });
  }
  QProcess process;
  const double seconds = secondsFor([&] {
    process.start(QFileInfo{QFileInfo{"/proc/self/exe"}.canonicalFilePath()}.path() + "/outcry",
                  words);
    process.waitForFinished(-1);
  });
  if (process.exitCode() != 0 || process.readAllStandardOutput().count(",passed,") !=
                                     learners * static_cast<qsizetype>(kDrills)) {
    throw std::runtime_error{"outcry grade did not pass every answer"};
  }
  std::printf("files=%d drills_each=%zu shift_minutes=%d seconds=%.3f\n", learners, kDrills,
              static_cast<int>(shiftMinutes), seconds);
  return seconds;
}

}  // namespace

void grading() {
  const double few = secondsToGrade(200, 0);
  std::printf("ten_times_the_files=%.1fx\n", secondsToGrade(2'000, 0) / few);
  secondsToGrade(200, 10);
}

}  // namespace outcry::bench
