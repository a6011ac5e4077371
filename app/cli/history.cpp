// outcry sessions, replay and export: the commands that read the store.

#include <QFileInfo>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/files.h"
#include "app/store/export.h"
#include "app/store/replay.h"
#include "floor/exchange.h"

namespace outcry {
namespace {

Store openToRead(const Arguments& arguments) {
  std::ignore = arguments.files(0, 0);
  return {arguments.database(), Access::Read};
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
  const Store store = openToRead(arguments);
  print("session\tstarted\tcommands\ttrades\tbranch-of\ttitle\n");
  for (const SessionInfo& info : store.sessions()) {
    print(cat(info.id, '\t', info.started, '\t', info.total.commands, '\t', info.total.trades, '\t',
              info.parent ? cat(*info.parent, '@', info.inherited.commands) : "-", '\t', info.title,
              '\n'));
  }
  return Exit::Ok;
}

Exit replayCommand(const Arguments& arguments) {
  const std::optional<SessionId> only = arguments.number("session");
  Store store = openToRead(arguments);
  // One snapshot for the whole check, since a terminal may be writing meanwhile.
  store.database().execute("BEGIN");
  store.verify();
  Exit status = Exit::Ok;
  const Events none;
  for (const SessionInfo& info : only ? std::vector{store.session(*only)} : store.sessions()) {
    Exchange exchange;
    const auto difference = replay(store, info.id, [&](const AnyStep& step) -> const Events& {
      return step.command ? exchange.submit(*step.command).events : none;
    });
    if (difference) {
      print(cat("DIFFERS session ", info.id, ": ", *difference, '\n'));
      status = Exit::Unexpected;
    } else {
      print(cat("ok session ", info.id, ": commands ", info.total.commands, ", trades ",
                info.total.trades, '\n'));
    }
  }
  return status;
}

Exit exportCommand(const Arguments& arguments) {
  const ExportFormat format = formatOf(arguments);
  const std::optional<SessionId> session = arguments.number("session");
  const Store store = openToRead(arguments);
  store.database().execute("BEGIN");
  if (const std::optional<QString> output = arguments.text("output")) {
    writeFile(*output, [&](const TextSink& write) { exportTo(write, store, session, format); });
  } else {
    exportTo(print, store, session, format);
  }
  return Exit::Ok;
}

}  // namespace outcry
