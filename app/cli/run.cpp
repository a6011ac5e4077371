// outcry run

#include <QElapsedTimer>
#include <future>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/junit.h"
#include "app/files.h"
#include "app/store/recorder.h"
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
  std::string output;
  std::string complaints;
};

/// One scenario on a fresh floor. While one group of commands trades, another thread stores the
/// group before it, and prints it only once it is durable.
class Run {
 public:
  Run(FileResult& result, Store* store, bool verbose) : result_(result), verbose_(verbose) {
    if (store != nullptr) recorder_.emplace(*store, SessionInfo{.title = result.title});
    exchange_.listen([this](const AnyCommand& command, const Outcome& outcome) {
      take(command, outcome.events);
    });
  }

  void play(std::string_view text) {
    const std::string path = result_.path.toStdString();
    const Events none;
    StepReader reader{text};
    for (AnyStep step; reader.next(step);) {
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
  void take(const AnyCommand& command, const Events& events) {
    ++commands_;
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
      recorder_->commit();
    }
    print(group.output);
    flushOutput();
    if (!group.complaints.empty()) complain(group.complaints);
    group.batch.clear();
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

}  // namespace

Exit runCommand(const Arguments& arguments) {
  const QStringList paths = arguments.files(1, std::numeric_limits<qsizetype>::max());
  const std::optional<QString> junit = arguments.text("junit");
  std::vector<FileResult> results;
  std::optional<Store> store;
  Exit status = Exit::Ok;
  try {
    for (const QString& path : paths) {
      FileResult& result = results.emplace_back(FileResult{path});
      QElapsedTimer timer;
      timer.start();
      if (const std::optional<ScenarioFile> file = read(result)) {
        if (arguments.has("db") && !store) store.emplace(arguments.database(), Access::Write);
        result.title = file->title;
        Run{result, store ? &*store : nullptr, arguments.has("verbose")}.play(file->text);
      }
      result.seconds = static_cast<double>(timer.elapsed()) / 1000;
      if (result.failureCount != 0) status = std::max(status, Exit::Unexpected);
      if (!result.error.empty()) status = Exit::Unusable;
    }
  } catch (const StoreError& error) {
    const std::string why =
        cat(error.what(), store ? ". Trading has stopped; every trade printed is stored." : "");
    complain(why);
    results.back().error = why;
    for (const QString& path : paths.mid(std::ssize(results))) {
      results.push_back({path, {}, "not run: " + why});
    }
    status = Exit::Unusable;
  }
  if (junit) writeJUnit(*junit, results);
  return status;
}

}  // namespace outcry
