#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <new>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/join.h"
#include "app/files.h"
#include "app/output.h"
#include "app/paths.h"
#include "app/signals.h"
#include "app/terminal/launch.h"
#include "floor/format.h"
#include "floor/scenario/fields.h"

namespace outcry {
namespace {

struct Tool {
  std::string_view name;
  std::string_view usage;
  std::string_view purpose;
  std::array<std::string_view, 12> options;
  Exit (*run)(const Arguments&);
};

Exit joinCommand(const Arguments& arguments) {
  const seats::Ticket ticket = ticketOf(arguments);
  if (arguments.has("text")) return joinAsText(ticket, arguments.has("verbose"));
  if (arguments.has("verbose")) throw UsageError{"--verbose needs --text"};
  return launchJoined(ticket);
}

constexpr Tool kTerminal{
    "",
    "[FILE] [--db PATH] [--fix PORT] [--members FILE] [--seats PORT] [--new-codes]\n"
    "         [--listen ADDRESS]",
    "Opens the terminal, on a scenario, a course or an option chain, or where it was left.",
    {"db=", "fix=", "members=", "seats=", "new-codes", "listen="},
    launchTerminal};

constexpr std::array kTools{
    Tool{"run",
         "FILE... [--db PATH] [--junit PATH] [--verbose]",
         "Runs each scenario on a fresh floor and checks its expectations. A FILE may be a course.",
         {"db=", "junit=", "verbose"},
         runCommand},
    Tool{"serve",
         "[FILE] [--db PATH] [--live] [--seed N] [--verbose]\n"
         "         [--fix PORT] [--members FILE] [--seats PORT] [--new-codes]\n"
         "         [--listen ADDRESS]",
         "Keeps a floor running with no display, for standard input, FIX clients and a class.",
         {"db=", "live", "seed=", "verbose", "fix=", "members=", "seats=", "new-codes", "listen="},
         serveCommand},
    Tool{"join",
         "HOST:PORT --name NAME [--text [--verbose]]",
         "Takes a seat in a class, with the code in OUTCRY_CODE or from a prompt. --text needs no\n"
         "      display: it takes commands from standard input, and prints everyone's events.",
         {"name=", "text", "verbose"},
         joinCommand},
    Tool{"import",
         "FILE [--seed N] [--columns bid=HEADER,ask=NUMBER,...] [--root ROOT]\n"
         "         [--expiry DATE] [--right call|put] [--date DATE]\n"
         "         [--dates month-first|day-first] [--strikes dollars|thousandths]",
         "Prints an option chain as a scenario. The options say what the file does not.",
         {"seed=", "columns=", "root=", "expiry=", "right=", "date=", "dates=", "strikes="},
         importCommand},
    Tool{"simulate",
         "[FILE] [--seed N] [--commands N | --shift MINUTES\n"
         "                  [--broker idle|hasty|careful] [--level quiet|busy|fast]]\n"
         "                  [the options of import]",
         "Prints a simulated market or shift as a scenario, starting from FILE if given.",
         {"seed=", "commands=", "shift=", "broker=", "level=", "columns=", "root=", "expiry=",
          "right=", "date=", "dates=", "strikes="},
         simulateCommand},
    Tool{"report",
         "[FILE | --db PATH [--session N]] [--workstation W] [--format text|json|html]",
         "Scores a broker's work in a scenario or a stored session.",
         {"db=", "session=", "workstation=", "format="},
         reportCommand},
    Tool{"grade",
         "FILE... [--format text|csv|json] [--course PATH]",
         "Plays each exam file again, and marks it by learner and by question.",
         {"format=", "course="},
         gradeCommand},
    Tool{"sessions", "[--db PATH]", "Lists the stored sessions.", {"db="}, sessionsCommand},
    Tool{"replay",
         "[--db PATH] [--session N]",
         "Runs each stored journal again and checks it against the stored trades.",
         {"db=", "session="},
         replayCommand},
    Tool{"export",
         "[--db PATH] [--session N] [--format csv|jsonl|floor] [--output PATH]",
         "Writes stored trades, or a session as a scenario.",
         {"db=", "session=", "format=", "output="},
         exportCommand},
    Tool{"backup",
         "[--db PATH] OUTPUT",
         "Copies the database, even while it is in use, to one new file.",
         {"db=", "output="},
         backupCommand},
};

std::string usageOf(const Tool& tool) {
  return cat("  outcry ", tool.name, tool.name.empty() ? "" : " ", tool.usage, "\n      ",
             tool.purpose, '\n');
}

std::string helpFor(const Tool& tool) {
  std::string text = "Usage:\n" + usageOf(tool);
  if (tool.name.empty()) {
    for (const Tool& each : kTools) text += usageOf(each);
    text += "  outcry --help | --version\n";
  }
  return cat(text,
             "\nA FILE of - is standard input, and an output of - is standard output.\n'run' "
             "stores only with --db; the others use\n",
             nativePath(defaultDatabase()),
             " without it.\nThe exit status is 0 for success, 1 when a check failed, and 2 when a "
             "file, the\ndatabase or the command line could not be used.\n");
}

/// A first word that is no command is a file for the terminal, unless it looks like a slip.
void checkNotMisspelt(const QString& word) {
  std::array<std::string_view, kTools.size()> names;
  std::ranges::transform(kTools, names.begin(), &Tool::name);
  const std::string hint = suggestion(word.toStdString(), names);
  if (hint.empty() || word.startsWith('-') || word.contains('.') ||
      ::access(nativePath(word).c_str(), F_OK) == 0)
    return;
  throw UsageError{cat("there is no command or file '", word.toStdString(), '\'', hint)};
}

void checkSources(const Tool& tool, const Arguments& arguments) {
  Sources sources;
  if (tool.run != backupCommand && tool.run != joinCommand) sources.inputs = arguments.operands();
  const bool stores = std::ranges::count(tool.options, "db=") != 0 && arguments.has("db");
  if (stores) sources.database = arguments.database();
  checkStreams(sources);
  if (stores) checkDatabaseIsNoInput(sources);
}

Exit dispatch(QStringList words) {
  const std::string first = words.value(0).toStdString();
  const auto* named = std::ranges::find(kTools, first, &Tool::name);
  const Tool& tool = named == kTools.end() ? kTerminal : *named;
  if (named != kTools.end()) {
    words.removeFirst();
  } else if (!words.isEmpty()) {
    checkNotMisspelt(words.first());
  }
  const Arguments arguments{words, tool.options};
  Exit status = Exit::Ok;
  if (arguments.has("help")) {
    print(helpFor(tool));
  } else if (arguments.has("version")) {
    print("outcry " OUTCRY_VERSION "\n");
  } else {
    checkSources(tool, arguments);
    status = tool.run(arguments);
  }
  flushOutput();
  return status;
}

}  // namespace
}  // namespace outcry

int main(int argc, char** argv) {
  using namespace outcry;
  guardProcess();
  try {
    QStringList words;
    for (const char* word : std::span{argv, static_cast<std::size_t>(argc)}.subspan(1)) {
      words += pathFromNative(word);
    }
    return static_cast<int>(dispatch(words));
  } catch (const UsageError& error) {
    complain(cat("outcry: ", error.what(), "\nSee 'outcry --help'."));
  } catch (const Stopped&) {
    dieOf(stopSignal());
  } catch (const BrokenPipe&) {
    dieOf(SIGPIPE);
  } catch (const std::bad_alloc&) {
    complain("outcry: there is not enough memory");
  } catch (const FileError& error) {
    complain(error.what());
  } catch (const std::exception& error) {
    complain(cat("outcry: ", error.what()));
  }
  return static_cast<int>(Exit::Unusable);
}
