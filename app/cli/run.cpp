// outcry run

#include <fcntl.h>
#include <unistd.h>

#include <QElapsedTimer>
#include <future>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/junit.h"
#include "app/files.h"
#include "app/paths.h"
#include "app/signals.h"
#include "app/store/recorder.h"
#include "floor/coach/drill.h"
#include "floor/exchange.h"
#include "floor/explain.h"
#include "floor/scenario/expect.h"

namespace outcry {
namespace {

/// Commands to a commit: enough to make the wait for the disk a small part of the whole.
constexpr std::size_t kGroup = 8192;
constexpr std::size_t kFailuresKept = 1000;

/// Whether an event is printed without --verbose.
bool notable(const Event& event) {
  if (const auto* cancelled = std::get_if<Cancelled>(&event)) {
    return cancelled->reason != CancelReason::User;
  }
  return std::holds_alternative<Trade>(event) || std::holds_alternative<Warning>(event) ||
         std::holds_alternative<Rejected>(event);
}

/// What a group of commands has to store and to say.
struct Group {
  Batch batch;
  std::vector<Annotation> annotations;
  std::string output;
  std::string complaints;
};

/// One scenario on a fresh floor. While one group of commands trades, another thread stores the
/// group before it, and prints it only once it is durable.
class Run {
 public:
  Run(FileResult& result, Store* store, bool verbose) : result_(result), verbose_(verbose) {
    if (store != nullptr)
      recorder_.emplace(*store,
                        SessionInfo{.title = result.title, .cut = std::string{kUnfinished}});
    exchange_.listen([this](const AnyCommand& command, const Outcome& outcome) {
      take(command, outcome.events);
    });
  }

  void play(std::string_view text) {
    const std::string path = nativePath(result_.path);
    const Events none;
    StepReader reader{text};
    for (AnyStep step; reader.next(step);) {
      throwIfStopped();
      if (recorder_) annotate(step, reader);
      const Events& events = step.command ? exchange_.submit(*step.command).events : none;
      expectations_ += step.expected.size();
      for (const Failure& failure : check(step, events, exchange_.floor())) {
        const std::string line = cat(path, ':', failure.line, ": ", failure.message);
        appendAll(filling_.complaints, filling_.complaints.empty() ? "" : "\n", line);
        if (++result_.failureCount <= kFailuresKept) result_.failures.push_back(line);
      }
      if (commands_ % kGroup == 0 && step.command) handOver();
    }
    handOver();
    delivery_.get();
    print(cat(result_.failureCount == 0 ? "ok " : "FAILED ", path, ": commands ", commands_,
              ", trades ", trades_, ", expectations ", expectations_, ", failures ",
              result_.failureCount, '\n'));
  }

 private:
  /// Keeps the notes, as the terminal does. A drill's script holds all that follow its task.
  void annotate(const AnyStep& step, const StepReader& rest) {
    if (drilling_) return;
    drilling_ = Drill::startsAt(step);
    if (drilling_) filling_.annotations.push_back({accepted_, true, Drill::scriptOf(step, rest)});
    for (const Prose& prose : step.prose) {
      if (drilling_ || prose.kind != Prose::Kind::Note) continue;
      filling_.annotations.push_back({accepted_, false, prose.text});
    }
  }

  void take(const AnyCommand& command, const Events& events) {
    ++commands_;
    if (rejectionIn(events) == nullptr) ++accepted_;
    if (recorder_) filling_.batch.add(command, events, exchange_.floor());
    for (const Event& event : events) {
      if (std::holds_alternative<Trade>(event)) ++trades_;
      if (!verbose_ && !notable(event)) continue;
      appendEvent(filling_.output, event);
      filling_.output += '\n';
    }
  }

  void handOver() {
    if (delivery_.valid()) delivery_.get();
    std::swap(filling_, delivering_);
    delivery_ = std::async(std::launch::async, [this] { deliver(delivering_); });
  }

  void deliver(Group& group) {
    if (recorder_) {
      recorder_->write(group.batch);
      for (const Annotation& each : group.annotations) recorder_->annotate(each);
      recorder_->commit();
    }
    print(group.output);
    flushOutput();
    if (!group.complaints.empty()) complain(group.complaints);
    group.batch.clear();
    group.annotations.clear();
    group.output.clear();
    group.complaints.clear();
  }

  FileResult& result_;
  bool verbose_;
  Exchange exchange_;
  std::optional<Recorder> recorder_;
  Group filling_;
  Group delivering_;
  std::size_t commands_ = 0;
  std::int64_t accepted_ = 0;
  bool drilling_ = false;
  std::size_t trades_ = 0;
  std::size_t expectations_ = 0;
  std::future<void> delivery_;  ///< Last, so that it is waited for before the rest is destroyed.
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
  const std::optional<SessionId> before = store != nullptr ? store->lastUsed() : std::nullopt;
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
  if (const std::optional<ScenarioFile> file = read(result)) {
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
  const Output report{*path,
                      Output::Kind::Other,
                      {arguments.operands(), arguments.has("db") ? arguments.database() : ""}};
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
  const QStringList paths = arguments.files(1, std::numeric_limits<qsizetype>::max());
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
