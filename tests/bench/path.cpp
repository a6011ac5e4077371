// The whole path: the real program, reading a file and storing every command.

#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>
#include <cstdio>
#include <random>

#include "app/output.h"
#include "floor/exchange.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/steps.h"
#include "tests/bench/bench.h"

namespace outcry::bench {

std::string flowOver(int series, int commands) {
  std::string text = listing(series);
  Exchange exchange;
  StepReader reader{text};
  for (AnyStep step; reader.next(step);) exchange.submit(*step.command);
  std::mt19937 random{1};
  const auto below = [&](std::size_t bound) { return static_cast<int>(random() % bound); };
  std::vector<int> placed;
  for (int made = 0; made < commands;) {
    std::string line;
    if (const int kind = below(10); kind < 4 && !placed.empty()) {
      std::swap(placed[static_cast<std::size_t>(below(placed.size()))], placed.back());
      line = cat("cancel o", placed.back());
      placed.pop_back();
    } else {
      const Side side = below(2) == 0 ? Side::Buy : Side::Sell;
      const bool taker = kind == 9;
      line = cat("order o", made, ' ', side, ' ', 1 + below(20), " S",
                 below(static_cast<std::size_t>(series)), ' ',
                 backOff(side, Price{500}, taker ? -10 : 1 + below(10)),
                 below(4) == 0 ? " customer" : " firm", taker ? " ioc" : "");
      if (!taker) placed.push_back(made);
    }
    if (exchange.submit(parseAnyCommand(line)).rejection() != nullptr) continue;
    appendAll(text, line, '\n');
    ++made;
  }
  return text;
}

namespace {

double secondsOnce(const QString& program, const QString& scenario) {
  const QTemporaryDir folder;
  QProcess process;
  process.setStandardOutputFile(folder.filePath("output"));
  return secondsFor([&] {
    process.start(program, {"run", scenario, "--db", folder.filePath("floor.db")});
    if (!process.waitForFinished(-1) || process.exitCode() != 0) {
      throw std::runtime_error{"outcry run failed"};
    }
  });
}

/// If OUTCRY_BASELINE names another outcry, each run is paired with one of that.
double secondsToRun(int series, int commands) {
  const QTemporaryDir folder;
  const QString scenario = folder.filePath("flow.floor");
  Output{scenario, Output::Kind::Scenario, {}}.write(
      [&](const auto& write) { write(flowOver(series, commands)); });
  const QString program =
      QFileInfo{QFileInfo{"/proc/self/exe"}.canonicalFilePath()}.path() + "/outcry";
  const QString baseline = qEnvironmentVariable("OUTCRY_BASELINE");
  std::vector<double> runs;
  std::vector<double> ratios;
  for (int run = 0; run < 3; ++run) {
    runs.push_back(secondsOnce(program, scenario));
    if (!baseline.isEmpty()) ratios.push_back(runs.back() / secondsOnce(baseline, scenario));
  }
  const double seconds = percentile(runs, 0.5);
  std::printf("series=%d commands=%d seconds=%.3f commands_per_s=%.0f\n", series, commands, seconds,
              commands / seconds);
  if (!ratios.empty()) std::printf("time_over_baseline=%.2fx\n", percentile(ratios, 0.5));
  return seconds;
}

}  // namespace

void wholePath() {
  const double few = secondsToRun(50, 200'000);
  const double many = secondsToRun(50, 2'000'000);
  const double wide = secondsToRun(20'000, 2'000'000);
  std::printf("ten_times_the_commands=%.1fx series_20000_over_50=%.2fx\n", many / few, wide / many);
}

}  // namespace outcry::bench
