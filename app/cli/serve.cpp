// outcry serve

#include <unistd.h>

#include <QCoreApplication>
#include <csignal>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/printer.h"
#include "app/cli/steering.h"
#include "app/cli/typed_lines.h"
#include "app/files.h"
#include "app/fix/gateway.h"
#include "app/host/classroom.h"
#include "app/host/typed.h"
#include "app/paths.h"
#include "app/seats/server.h"
#include "app/signals.h"
#include "floor/format.h"
#include "floor/scenario/expect.h"

namespace outcry {
namespace {

/// How often the database is looked for, and a market that a fault has stopped is tried again.
constexpr int kWatchMs = 1000;
constexpr int kWatchesPerRetry = 5;

/// A host with a printer for a screen, and standard input for a command bar.
class Server : private Printer {
 public:
  Server(Store& store, bool verbose)
      : Printer(verbose ? Detail::All : Detail::Notices), store_(store), host_(&store) {
    host_.join(*this);
    QObject::connect(&host_, &Host::failed,
                     [this](const QString& problem) { report(problem.toStdString()); });
    QObject::connect(&host_, &Host::recovered, [this] {
      problem_.clear();
      complain("outcry: the database works again, and trading goes on");
    });
    QObject::connect(&watch_, &QTimer::timeout, [this] { watch(); });
    QObject::connect(&gateway_, &fix::Gateway::remarked,
                     [](const QString& words) { complain("fix: " + words.toStdString()); });
  }

  /// It takes no connection until serve(). Throws GatewayError.
  void openGateway(const Endpoint& endpoint, fix::Members members) {
    gateway_.start(endpoint, std::move(members));
  }

  // These two return false if a signal came first.

  bool start(const ScenarioFile& file, const std::string& path) {
    for (const std::string& notice : file.notices) complain(cat(path, ": ", notice));
    const auto played = [&](const AnyStep& step, const Outcome& outcome, const Timeline& timeline) {
      add(outcome);
      for (const Failure& failure : check(step, outcome.events, timeline.floor())) {
        addComplaint(cat(path, ':', failure.line, ": ", failure.message));
      }
    };
    return host_.open([&] { return startSession(store_, file.title, file.text, {goOn, played}); });
  }

  bool resume() {
    const std::optional<SessionId> last = store_.lastUsed();
    const bool opened = host_.open([&] {
      return last ? resumeSession(store_, *last, {goOn}) : startSession(store_, "New floor", {});
    });
    // Either it is read-only, or the store has just failed.
    if (!host_.hosted().notice.empty()) throw std::runtime_error{host_.hosted().notice};
    return opened;
  }

  void seatClass(const Endpoint& endpoint, bool newCodes) {
    QObject::connect(&seats_, &seats::Server::noted,
                     [](const QString& line) { complain("outcry: " + line.toStdString()); });
    if (newCodes) seats_.renewCodes();
    seats_.listen(endpoint);
    print(seats_.invitation());
  }

  /// Returns when a signal asks it to. Throws if the output cannot be written.
  void serve(bool live, std::uint64_t seed) {
    host_.submit({}, [](Round& round) { round.endDrill(); });
    print(cat("serving session ", host_.session().id, '\n'));
    if (const auto at = gateway_.listening()) print(cat("listening fix ", at->text(), '\n'));
    flushOutput();
    const TypedLines input{
        STDIN_FILENO,
        {[this](std::size_t number, AnyStatement line) { enter(number, std::move(line)); },
         [this](const ParseError& error) { refuse(error); },
         [this](std::size_t number, std::string_view line) { return steer(number, line); }}};
    host_.keepTime();
    host_.forgoSnapshots();
    host_.market().setSeed(seed);
    if (Classroom* classroom = seats_.classroom()) {
      if (live) classroom->keepMarket();
    } else if (live) {
      host_.runShifts();
      host_.setLive(true);
      live_ = true;
    }
    watch_.start(kWatchMs);
    onStop(host_, QCoreApplication::quit);
    if (!outputFailure_) QCoreApplication::exec();
    // A class would remember it as a pause.
    if (seats_.classroom() == nullptr) host_.setLive(false);
    gateway_.stop();
    host_.flush();
    if (outputFailure_) std::rethrow_exception(outputFailure_);
  }

 private:
  static bool goOn(double /*done*/) { return stopSignal() == 0; }

  /// An exception must not pass through the event loop.
  Parcel seal() override {
    return {.tell = [this, tell = Printer::seal().tell] {
      try {
        if (tell && !outputFailure_) tell();
      } catch (const std::runtime_error&) {
        outputFailure_ = std::current_exception();
        QCoreApplication::quit();
      }
    }};
  }

  void enter(std::size_t number, AnyStatement statement) {
    if (std::holds_alternative<std::monostate>(statement)) return;
    const auto reply = [number](const Answer& answer) {
      if (answer.fate == Answer::Fate::Taken) return;
      const bool lost = answer.fate == Answer::Fate::Lost;
      complain(cat("-:", number, ": ", lost ? "not done: it could not be stored" : answer.why));
    };
    const auto* command = std::get_if<AnyCommand>(&statement);
    const auto* shift = std::get_if<BeginShift>(command);
    if (shift != nullptr && live_) {
      reply(host_.beginShift(*shift));
      return;
    }
    if (shift != nullptr && seats_.endpoint()) {
      const std::string why = seats_.beginShift(*shift).why;
      if (!why.empty()) complain(cat("-:", number, ": ", why));
      return;
    }
    host_.post({}, [this, line = std::move(statement)](Round& round) { take(round, line); }, reply);
  }

  bool steer(std::size_t number, std::string_view line) {
    if (!seats_.endpoint()) return false;
    const std::optional<Steering> steering = parseSteering(line, number);
    if (!steering) return false;
    host_.flush();
    const std::string why =
        seats_
            .steer(steering->at(host_.timeline().tally().commands, host_.session().total.commands))
            .why;
    if (!why.empty()) complain(cat("-:", number, ": ", why));
    return true;
  }

  void take(Round& round, const AnyStatement& statement) {
    if (const auto* command = std::get_if<AnyCommand>(&statement)) {
      last_ = round.apply(*command).events;
    } else if (const auto* prose = std::get_if<Prose>(&statement)) {
      round.note(*prose);
    } else if (const auto failure =
                   checkTyped(std::get<AnyExpectation>(statement), last_, round.floor())) {
      throw Forbidden{*failure};
    }
  }

  /// It waits its turn, so that errors come in the order of their lines.
  void refuse(const ParseError& error) {
    host_.post(
        {}, [](Round& /*round*/) {}, [text = error.in("-")](const Answer&) { complain(text); });
  }

  void report(const std::string& problem) {
    last_.clear();
    if (std::exchange(problem_, problem) != problem) complain("outcry: " + problem);
  }

  void watch() {
    try {
      if (problem_.empty()) store_.checkInPlace();
    } catch (const StoreError& error) {
      report(error.what());
    }
    if (live_ && ++watches_ % kWatchesPerRetry == 0) host_.setLive(true);
  }

  Store& store_;
  Host host_;
  fix::Gateway gateway_{host_, store_};
  seats::Server seats_{host_, store_};
  QTimer watch_;
  std::int64_t watches_ = 0;
  bool live_ = false;    ///< With seats, their Classroom sees to that instead.
  Events last_;          ///< Of the last command that was typed.
  std::string problem_;  ///< With the store, until it works again.
  std::exception_ptr outputFailure_;
};

}  // namespace

Exit serveCommand(const Arguments& arguments) {
  const QStringList paths = arguments.files(0, 1);
  const auto seed = static_cast<std::uint64_t>(arguments.number("seed").value_or(1));
  const std::optional<Endpoint> fixAt = arguments.endpoint("fix");
  fix::Members members;
  if (const std::optional<QString> path = arguments.text("members")) {
    if (!fixAt) throw UsageError{"--members needs --fix"};
    members = fix::readMembers(nativePath(*path));
  }
  const std::optional<Endpoint> seatsAt = arguments.endpoint("seats");
  if (!seatsAt && arguments.has("new-codes")) throw UsageError{"--new-codes needs --seats"};
  // Started in the background, it is not stopped for reading the keyboard: its input just ends.
  std::ignore = std::signal(SIGTTIN, SIG_IGN);
  catchStopSignals();
  std::string name = "outcry";
  std::array<char*, 2> words{name.data(), nullptr};
  int count = 1;
  const QCoreApplication application{count, words.data()};
  try {
    std::optional<ScenarioFile> file;
    if (!paths.isEmpty()) file = readScenario(paths.first(), Reading::Either, {seed});
    if (!arguments.has("db")) makeFolderOfDefaultDatabase();
    Store store{arguments.database(), Access::Write};
    if (!store.notice().empty()) complain(store.notice());
    Server server{store, arguments.has("verbose")};
    // First, so that a port that is taken starts no session.
    if (fixAt) server.openGateway(*fixAt, std::move(members));
    if (seatsAt) seats::Server::checkFree(*seatsAt);
    const bool ready = file ? server.start(*file, nativePath(paths.first())) : server.resume();
    file.reset();
    if (ready && seatsAt) server.seatClass(*seatsAt, arguments.has("new-codes"));
    if (ready) server.serve(arguments.has("live"), seed);
  } catch (const Stopped&) {
    return Exit::Ok;  // A signal is how a server is meant to end.
  }
  return Exit::Ok;
}

}  // namespace outcry
