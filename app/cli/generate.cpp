// outcry import and outcry simulate: the commands that print a scenario.

#include <utility>

#include "app/cli/chain_options.h"
#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/files.h"
#include "app/paths.h"
#include "floor/exchange.h"
#include "floor/market/brokers.h"
#include "floor/market/market.h"
#include "floor/market/shift.h"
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

/// Nothing unless a shift is asked for.
std::optional<BeginShift> shiftOf(const Arguments& arguments) {
  const std::optional<Count> minutes = arguments.number("shift");
  if (!minutes) {
    if (!arguments.has("broker") && !arguments.has("level")) return std::nullopt;
    throw UsageError{"--broker and --level are for a shift; give its length with --shift MINUTES"};
  }
  if (arguments.has("commands")) throw UsageError{"a shift runs by the clock, not by --commands"};
  return BeginShift{*minutes, static_cast<Count>(seedOf(arguments)),
                    arguments.word<ShiftLevel>("level").value_or(BeginShift{}.level)};
}

Exit simulateMarket(Exchange& exchange, std::uint64_t seed, std::int64_t count) {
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

}  // namespace

Exit importCommand(const Arguments& arguments) {
  print(readAndTell(arguments.files(1, 1).first(), Reading::Chain, arguments).text);
  return Exit::Ok;
}

Exit simulateCommand(const Arguments& arguments) {
  const QStringList paths = arguments.files(0, 1);
  const std::uint64_t seed = seedOf(arguments);
  const std::int64_t count = arguments.number("commands").value_or(10'000);
  const std::optional<BeginShift> shift = shiftOf(arguments);
  const auto broker = arguments.word<BrokerStyle>("broker").value_or(BrokerStyle::Careful);
  const ScenarioFile start =
      paths.isEmpty() ? ScenarioFile{} : readAndTell(paths.first(), Reading::Either, arguments);
  std::string text =
      cat("title ", start.title.empty() ? "A" : start.title + ", with a", " simulated ",
          shift ? "shift" : "market", ", seed ", static_cast<std::int64_t>(seed), '\n');

  // Nothing is printed until the floor has accepted the shift's terms.
  bool printing = false;
  Exchange exchange;
  exchange.listen([&](const AnyCommand& command, const Outcome& outcome) {
    if (outcome.rejection() != nullptr) return;
    appendLine(text, command);
    text += '\n';
    if (printing) print(std::exchange(text, {}));
  });
  StepReader reader{start.text};
  for (AnyStep step; reader.next(step);) {
    if (step.command) exchange.submit(*step.command);
  }
  if (shift) {
    for (const AnyCommand& command : openShift(exchange.floor(), *shift)) exchange.submit(command);
  }
  print(std::exchange(text, {}));
  printing = true;
  if (!shift) return simulateMarket(exchange, seed, count);
  playShift(exchange, broker);
  return Exit::Ok;
}

}  // namespace outcry
