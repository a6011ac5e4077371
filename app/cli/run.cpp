// outcry run

#include <fcntl.h>
#include <unistd.h>

#include <QElapsedTimer>

#include "app/cli/check_course.h"
#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/junit.h"
#include "app/cli/printer.h"
#include "app/cli/read_ahead.h"
#include "app/courses.h"
#include "app/files.h"
#include "app/host/host.h"
#include "app/paths.h"
#include "app/signals.h"
#include "floor/format.h"
#include "floor/scenario/expect.h"

namespace outcry {
namespace {

constexpr std::size_t kFailuresKept = 1000;

/// One scenario on a fresh floor, as one long job for the host.
class Run {
 public:
  Run(FileResult& result, Store* store, bool verbose)
      : result_(result),
        path_(nativePath(result.path)),
        printer_(verbose ? Printer::Detail::All : Printer::Detail::Notable),
        host_(store) {
    host_.open([&] {
      auto open = emptyFloor(store, {.title = result.title, .cut = std::string{kUnfinished}});
      open->keepsPast = false;
      return open;
    });
    host_.join(printer_);
  }

  void play(std::string_view text) {
    const Answer answer = host_.submit({Role::Owner}, [&](Round& round) {
      round.keepSession();
      ReadAhead steps{text};
      while (const AnyStep* step = steps.next()) {
        throwIfStopped();
        annotate(round, *step, steps.drill());
        take(round, *step);
        round.mayCommit();
      }
    });
    if (answer.fault) std::rethrow_exception(answer.fault);
    print(cat(result_.failureCount == 0 ? "ok " : "FAILED ", path_, ": commands ", commands_,
              ", trades ", trades_, ", expectations ", expectations_, ", failures ",
              result_.failureCount, '\n'));
  }

 private:
  /// Keeps the notes, as the terminal does. A drill's script holds all that follow its task.
  void annotate(Round& round, const AnyStep& step, const std::string& drill) {
    if (drilling_ || step.prose.empty()) return;
    drilling_ = Drill::startsAt(step);
    if (drilling_) round.annotate(drill, true);
    for (const Prose& prose : step.prose) {
      if (!drilling_ && prose.kind == Prose::Kind::Note) round.annotate(prose.text, false);
    }
  }

  void take(Round& round, const AnyStep& step) {
    const Events& events = step.command ? round.apply(*step.command).events : none_;
    commands_ += step.command ? 1 : 0;
    for (const Event& event : events) trades_ += std::holds_alternative<Trade>(event) ? 1 : 0;
    expectations_ += step.expected.size();
    for (const Failure& failure : check(step, events, round.floor())) {
      const std::string line = cat(path_, ':', failure.line, ": ", failure.message);
      printer_.addComplaint(line);
      if (++result_.failureCount <= kFailuresKept) result_.failures.push_back(line);
    }
  }

  FileResult& result_;
  std::string path_;
  Printer printer_;
  Host host_;
  Events none_;
  bool drilling_ = false;
  std::size_t commands_ = 0;
  std::size_t trades_ = 0;
  std::size_t expectations_ = 0;
};

std::optional<ScenarioFile> read(FileResult& result) {
  try {
    return readScenario(result.path, Reading::Scenario);
  } catch (const FileError& error) {
    result.error = error.what();
    complain(result.error);
    return std::nullopt;
  }
}

/// Runs a scenario, and leaves its session saying whether it ran to the end.
void runAndMark(FileResult& result, std::string_view text, Store* store, bool verbose) {
  const SessionId before = store != nullptr ? store->lastUsed().value_or(0) : 0;
  const auto mark = [&](std::string_view why) {
    const std::optional<SessionId> id = store != nullptr ? store->lastUsed() : std::nullopt;
    if (id && id != before) store->markCut(*id, why);
  };
  try {
    Run{result, store, verbose}.play(text);
    flushOutput();
  } catch (const StoreError&) {
    throw;  // The session stays unfinished.
  } catch (const std::exception& error) {
    mark(error.what());
    throw;
  }
  mark("");
}

void runFile(FileResult& result, const Arguments& arguments, std::optional<Store>& store) {
  QElapsedTimer timer;
  timer.start();
  if (indexAt(result.path)) {
    checkCourse(result);
  } else if (const std::optional<ScenarioFile> file = read(result)) {
    if (arguments.has("db") && !store) {
      const std::string& notice = store.emplace(arguments.database(), Access::Write).notice();
      if (!notice.empty()) complain(notice);
    }
    result.title = file->title;
    runAndMark(result, file->text, store ? &*store : nullptr, arguments.has("verbose"));
  }
  result.seconds = static_cast<double>(timer.elapsed()) / 1000;
}

void addNotRun(std::vector<FileResult>& results, const QStringList& paths, const std::string& why) {
  for (const QString& path : paths.mid(std::ssize(results))) {
    results.push_back({path, {}, "not run: " + why});
  }
}

std::optional<Output> startReport(const Arguments& arguments) {
  const std::optional<QString> path = arguments.text("junit");
  if (!path) return std::nullopt;
  Output report{
      *path,
      Output::Kind::Other,
      {withLessons(arguments.operands()), arguments.has("db") ? arguments.database() : ""}};
  if (!report.writtenThrough()) {
    // If the program is killed, an earlier report must not pass for this one.
    std::vector<FileResult> none;
    addNotRun(none, arguments.operands(), std::string{kUnfinished});
    writeJUnit(report, none);
  }
  return report;
}

/// While it lasts, what is printed goes to standard error.
class Diversion {
 public:
  Diversion() : kept_(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0)) {
    ::dup2(STDERR_FILENO, STDOUT_FILENO);
  }
  ~Diversion() {
    ::dup2(kept_, STDOUT_FILENO);
    ::close(kept_);
  }
  Diversion(const Diversion&) = delete;
  Diversion(Diversion&&) = delete;
  Diversion& operator=(const Diversion&) = delete;
  Diversion& operator=(Diversion&&) = delete;

 private:
  int kept_;
};

std::vector<FileResult> runAll(const QStringList& paths, const Arguments& arguments) {
  std::optional<Diversion> diversion;
  if (arguments.text("junit") == "-") diversion.emplace();
  std::vector<FileResult> results;
  std::optional<Store> store;
  try {
    for (const QString& path : paths) {
      runFile(results.emplace_back(FileResult{path}), arguments, store);
    }
  } catch (const std::exception& error) {
    const std::string why =
        cat(error.what(), store ? ". Trading has stopped; every trade printed is stored." : "");
    complain(why);
    results.back().error = why;
    addNotRun(results, paths, why);
  }
  return results;
}

}  // namespace

Exit runCommand(const Arguments& arguments) {
  const QStringList paths = withLessons(arguments.files(1, std::numeric_limits<qsizetype>::max()));
  catchStopSignals();
  const std::optional<Output> report = startReport(arguments);
  const std::vector<FileResult> results = runAll(paths, arguments);
  if (report) writeJUnit(*report, results);
  if (stopSignal() != 0) dieOf(stopSignal());
  Exit status = Exit::Ok;
  for (const FileResult& result : results) {
    if (result.failureCount != 0) status = std::max(status, Exit::Unexpected);
    if (!result.error.empty()) status = Exit::Unusable;
  }
  return status;
}

}  // namespace outcry
