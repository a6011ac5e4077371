// outcry import and outcry simulate: the commands that print a scenario.

#include "app/cli/chain_options.h"
#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/files.h"
#include "app/paths.h"
#include "floor/exchange.h"
#include "floor/market/market.h"
#include "floor/scenario/print.h"
#include "floor/scenario/steps.h"

namespace outcry {
namespace {

std::uint64_t seedOf(const Arguments& arguments) {
  return static_cast<std::uint64_t>(arguments.number("seed").value_or(1));
}

ScenarioFile readAndTell(const QString& path, Reading reading, const Arguments& arguments) {
  ScenarioFile file = readScenario(path, reading, chainOptionsOf(arguments));
  for (const std::string& notice : file.notices) complain(cat(nativePath(path), ": ", notice));
  return file;
}

}  // namespace

Exit importCommand(const Arguments& arguments) {
  print(readAndTell(arguments.files(1, 1).first(), Reading::Chain, arguments).text);
  return Exit::Ok;
}

Exit simulateCommand(const Arguments& arguments) {
  const QStringList paths = arguments.files(0, 1);
  const std::uint64_t seed = seedOf(arguments);
  const std::int64_t count = arguments.number("commands").value_or(10'000);
  const ScenarioFile start =
      paths.isEmpty() ? ScenarioFile{} : readAndTell(paths.first(), Reading::Either, arguments);
  print(cat("title ", start.title.empty() ? "A" : start.title + ", with a",
            " simulated market, seed ", static_cast<std::int64_t>(seed), '\n'));

  Exchange exchange;
  std::string line;
  exchange.listen([&](const AnyCommand& command, const Outcome& outcome) {
    if (outcome.rejection() != nullptr) return;
    line.clear();
    appendLine(line, command);
    print(line += '\n');
  });
  StepReader reader{start.text};
  for (AnyStep step; reader.next(step);) {
    if (step.command) exchange.submit(*step.command);
  }
  Market market{seed};
  market.tendDecks(true);
  for (std::int64_t i = 0; i < count; ++i) {
    if (const Rejected* rejected = exchange.submit(market.next(exchange.floor())).rejection()) {
      complain(cat("outcry: the simulation stopped after ", i, " commands: ", rejected->why));
      return Exit::Unexpected;
    }
  }
  return Exit::Ok;
}

}  // namespace outcry
