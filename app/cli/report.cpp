// outcry report: scores a scenario or a stored session.

#include "floor/coach/report.h"

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/snapshot.h"
#include "app/files.h"
#include "floor/coach/scorer.h"
#include "floor/format.h"
#include "floor/market/brokers.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/steps.h"

namespace outcry {
namespace {

/// Each of these plays a journal, and returns its title.
std::string playFile(Exchange& exchange, const QString& path) {
  const ScenarioFile file = readScenario(path, Reading::Either);
  StepReader reader{file.text};
  for (AnyStep step; reader.next(step);) {
    if (step.command) exchange.submit(*step.command);
  }
  return file.title;
}

std::string playSession(Exchange& exchange, const Arguments& arguments) {
  const std::optional<SessionId> named = arguments.number("session");
  const Snapshot store{arguments};
  const std::optional<SessionId> id = named ? named : store.lastUsed();
  if (!id) throw FileError{cat(arguments.database(), ": it holds no session")};
  std::string title = store.session(*id).title;
  store.readJournal(*id, [&](std::string_view line) {
    throwIfStopped();
    exchange.submit(parseAnyCommand(line));
  });
  return title;
}

/// A floor with no deck at all scores nothing, for whichever workstation is asked.
void checkNamed(const Scorecard& card, const Names& decks) {
  if (card.shift || decks.size() == 0 || decks.find(card.workstation)) return;
  throw UsageError{
      cat("there is no workstation '", card.workstation, "'; the first is ", decks[0])};
}

}  // namespace

Exit reportCommand(const Arguments& arguments) {
  const QStringList paths = arguments.files(0, 1);
  if (!paths.isEmpty() && (arguments.has("db") || arguments.has("session"))) {
    throw UsageError{"name a file or a stored session, not both"};
  }
  const auto format = arguments.word<ReportFormat>("format").value_or(ReportFormat::Text);

  Scorer scorer{arguments.text("workstation").value_or("").toStdString()};
  Exchange exchange;
  exchange.listen([&](const AnyCommand& command, const Outcome& outcome) {
    scorer.add(command, outcome, exchange.floor());
  });
  const std::string title =
      paths.isEmpty() ? playSession(exchange, arguments) : playFile(exchange, paths.first());

  Scorecard card = scorer.card();
  checkNamed(card, exchange.floor().orders.workstations());
  if (const Floor* opening = scorer.opening()) {
    card.careful = carefulScore(*opening, card.workstation);
  }
  throwIfStopped();
  print(reportOf(card, format, title));
  return Exit::Ok;
}

}  // namespace outcry
