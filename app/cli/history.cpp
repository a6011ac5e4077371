// outcry sessions, replay, export and backup: the commands that read the store.

#include <unistd.h>
#include <QFileInfo>
#include <algorithm>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/snapshot.h"
#include "app/output.h"
#include "app/paths.h"
#include "app/signals.h"
#include "app/store/backup.h"
#include "app/store/export.h"
#include "app/store/replay.h"
#include "floor/exchange.h"

namespace outcry {
namespace {

std::string cutNote(std::string_view before, const SessionInfo& info) {
  return info.cut.empty() ? "" : cat(before, "cut short: ", info.cut);
}

ExportFormat formatOf(const Arguments& arguments) {
  const std::optional<QString> named = arguments.text("format");
  const QString suffix = QFileInfo{arguments.text("output").value_or("")}.suffix();
  const std::optional<ExportFormat> format = exportFormatFor(named.value_or(suffix).toStdString());
  if (named && !format) {
    throw UsageError{cat("--format is csv, jsonl or floor, not '", named->toStdString(), '\'')};
  }
  return format.value_or(ExportFormat::Csv);
}

}  // namespace

Exit sessionsCommand(const Arguments& arguments) {
  const std::vector<SessionInfo> sessions = Snapshot{arguments}.sessions();
  const bool whole = std::ranges::all_of(sessions, [](const auto& s) { return s.cut.empty(); });
  print(cat("session\tstarted\tcommands\ttrades\tbranch-of\ttitle", whole ? "" : "\tend", '\n'));
  for (const SessionInfo& info : sessions) {
    print(cat(info.id, '\t', info.started, '\t', info.total.commands, '\t', info.total.trades, '\t',
              info.parent ? cat(*info.parent, '@', info.inherited.commands) : "-", '\t', info.title,
              cutNote("\t", info), '\n'));
  }
  return Exit::Ok;
}

Exit replayCommand(const Arguments& arguments) {
  const std::optional<SessionId> only = arguments.number("session");
  const Snapshot store{arguments};
  Exit status = Exit::Ok;
  const Events none;
  for (const SessionInfo& info : only ? std::vector{store.session(*only)} : store.sessions()) {
    Exchange exchange;
    const auto difference = replay(store, info.id, [&](const AnyStep& step) -> const Events& {
      throwIfStopped();
      return step.command ? exchange.submit(*step.command).events : none;
    });
    if (difference) {
      print(cat("DIFFERS session ", info.id, ": ", *difference, '\n'));
      status = Exit::Unexpected;
    } else {
      print(cat("ok session ", info.id, ": commands ", info.total.commands, ", trades ",
                info.total.trades, cutNote(", ", info), '\n'));
    }
  }
  return status;
}

Exit exportCommand(const Arguments& arguments) {
  const ExportFormat format = formatOf(arguments);
  const std::optional<SessionId> session = arguments.number("session");
  const Output output{arguments.text("output").value_or("-"),
                      format == ExportFormat::Floor ? Output::Kind::Scenario : Output::Kind::Other,
                      {.database = arguments.database()}};
  const Snapshot store{arguments};
  output.write([&](const TextSink& write) {
    const auto untilStopped = [&](std::string_view text) {
      throwIfStopped();
      write(text);
    };
    exportTo(untilStopped, store, session, format);
  });
  return Exit::Ok;
}

Exit backupCommand(const Arguments& arguments) {
  const std::optional<QString> named = arguments.text("output");
  const QString path = named.value_or(arguments.files(named ? 0 : 1, named ? 0 : 1).value(0));
  if (path.isEmpty()) throw UsageError{"a file must be named"};
  if (path == "-" && ::isatty(STDOUT_FILENO) != 0) {
    throw UsageError{"a backup is not text; name a file, or send it down a pipe"};
  }
  const Output output{path, Output::Kind::Database, {.database = arguments.database()}};
  catchStopSignals();
  const Store store{arguments.database(), Access::Read};
  output.fill([&](const std::string& draft) {
    copyDatabase(store.database(), draft, nativePath(path), [](double /*done*/) {
      throwIfStopped();
      return true;
    });
    store.database().checkUnchanged();
  });
  return Exit::Ok;
}

}  // namespace outcry
