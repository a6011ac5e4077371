// outcry join --text

#include "app/cli/join.h"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QScopeGuard>
#include <QTimer>
#include <csignal>
#include <deque>

#include "app/cli/console.h"
#include "app/cli/looks.h"
#include "app/cli/printer.h"
#include "app/cli/steering.h"
#include "app/cli/typed_lines.h"
#include "app/host/typed.h"
#include "app/output.h"
#include "app/signals.h"
#include "floor/explain.h"
#include "floor/format.h"

namespace outcry {
namespace {

using seats::Seat;
using seats::Verdict;

constexpr std::size_t kLongestCode = 200;
/// No more input is read while this many lines wait.
constexpr std::size_t kMostWaiting = 1000;
constexpr int kProgressMs = 1000;
/// How long an answer is waited for, from a host that has gone, once the input has ended.
constexpr int kPatienceMs = 30'000;

/// From the terminal, unseen. Where there is none, it is the first line of the input.
std::string askForCode() {
  const int own = ::isatty(STDIN_FILENO) != 0 ? -1 : ::open("/dev/tty", O_RDONLY | O_CLOEXEC);
  const int from = own < 0 ? STDIN_FILENO : own;
  termios before{};
  const bool terminal = ::tcgetattr(from, &before) == 0;
  const QScopeGuard restore{[&] {
    if (terminal) ::tcsetattr(from, TCSANOW, &before);
    if (own >= 0) ::close(own);
  }};
  if (terminal) {
    termios quiet = before;
    quiet.c_lflag = (quiet.c_lflag & ~tcflag_t{ECHO}) | tcflag_t{ECHONL};
    ::tcsetattr(from, TCSANOW, &quiet);
    std::ignore = writeAll(STDERR_FILENO, "Code: ");
  }
  std::string code;
  // A byte at a time, so that the commands after it stay unread.
  for (char byte = 0; code.size() < kLongestCode; code += byte) {
    waitUntilReady(from, POLLIN);
    if (::read(from, &byte, 1) != 1 || byte == '\n') break;
  }
  return std::string{trim(code)};
}

/// A seat with a printer for a screen, and standard input for a command bar.
class TextSeat : private QObject {
 public:
  TextSeat(seats::Ticket ticket, bool verbose)
      : seat_(std::move(ticket)),
        printer_(verbose ? Printer::Detail::All : Printer::Detail::Calls),
        verbose_(verbose),
        input_(STDIN_FILENO,
               {.read = [this](std::size_t number,
                               AnyStatement line) { take(number, std::move(line)); },
                .unreadable = [this](const ParseError& error) { take(error.line(), error); },
                .intercept = [this](std::size_t number,
                                    std::string_view line) { return takeOwn(number, line); },
                .ended =
                    [this] {
                      inputEnded_ = true;
                      next_.start(0);
                    }}) {
    connect(&seat_, &Seat::played, this,
            [this](const seats::Played& step) { guard([&] { show(step); }); });
    connect(&seat_, &Seat::stateChanged, this, [this] { guard([&] { follow(); }); });
    connect(&seat_, &Seat::progressed, this, [this] { guard([&] { showProgress(); }); });
    connect(&next_, &QTimer::timeout, this, [this] { guard([&] { work(); }); });
    connect(&patience_, &QTimer::timeout, this, [this] {
      guard([] {
        throw std::runtime_error{
            "the host has not come back, so the last line may or may not have been done"};
      });
    });
    next_.setSingleShot(true);
    sinceProgress_.start();
    onStop(*this, QCoreApplication::quit);
  }

  /// Throws why it had to stop, if it had to.
  void run() {
    QCoreApplication::exec();
    over_ = true;
    seat_.leave();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  struct Line {
    std::size_t number = 0;
    std::variant<AnyStatement, Steering, Inquiry, ParseError> what;
    bool stale = false;
  };

  /// An exception must not pass through the event loop.
  template <class Work>
  void guard(Work work) {
    try {
      if (!over_) work();
    } catch (const std::runtime_error&) {
      failure_ = std::current_exception();
      stop();
    }
  }

  void stop() {
    over_ = true;
    QCoreApplication::quit();
  }

  [[nodiscard]] bool seated() const { return seat_.state() == Seat::State::Seated; }

  void take(std::size_t number, decltype(Line::what) what) {
    lines_.push_back({number, std::move(what), wasSeated_ && !seated()});
    input_.setPaused(lines_.size() >= kMostWaiting);
    next_.start(0);
  }

  bool takeOwn(std::size_t number, std::string_view line) {
    const std::optional<Steering> steering = parseSteering(line, number);
    const std::optional<Inquiry> look = parseLook(line, number);
    if (steering) take(number, *steering);
    if (look) take(number, *look);
    return steering || look;
  }

  /// One line at a time, so that none grows stale behind another.
  void work() {
    while (wasSeated_ && !lines_.empty() && !asking_) {
      const Line line = std::move(lines_.front());
      lines_.pop_front();
      try {
        carryOut(line);
      } catch (const Forbidden& forbidden) {
        refuse(line.number, forbidden.what());
      }
    }
    input_.setPaused(lines_.size() >= kMostWaiting);
    if (!inputEnded_ || !wasSeated_) return;
    if (!asking_) stop();
    if (!seated() && !patience_.isActive()) patience_.start(kPatienceMs);
  }

  void carryOut(const Line& line) {
    const auto statement =
        Overloaded{[](std::monostate) {},
                   [](const Prose& prose) {
                     throw Forbidden{cat("a ", prose.kind, " can be added only at the host")};
                   },
                   [&](const AnyCommand& command) { seat_.send(command, replyFor(line)); },
                   [&](const AnyExpectation& expected) {
                     if (const auto failure = checkTyped(expected, last_, seat_.timeline().floor()))
                       complain(cat("-:", line.number, ": ", *failure));
                   }};
    std::visit(Overloaded{[&](const AnyStatement& each) { std::visit(statement, each); },
                          [&](const Steering& each) {
                            seat_.steer(each.at(seat_.timeline().tally().commands,
                                                std::ssize(seat_.timeline())),
                                        replyFor(line));
                          },
                          [&](const Inquiry& look) {
                            print(answerTo(look, seat_));
                            flushOutput();
                          },
                          [](const ParseError& error) { complain(error.in("-")); }},
               line.what);
  }

  Seat::Reply replyFor(const Line& line) {
    if (line.stale) throw Forbidden{"the link to the host was down, and nothing is sent late"};
    asking_ = true;
    sinceAsked_.start();
    return [this, number = line.number](const Verdict& verdict) {
      guard([&] { hear(number, verdict); });
    };
  }

  void hear(std::size_t number, const Verdict& verdict) {
    asking_ = false;
    last_ = verdict.outcome.events;
    if (verdict.fate == Verdict::Fate::Refused) refuse(number, verdict.why);
    if (verdict.fate == Verdict::Fate::Unknown)
      complain(cat("-:", number, ": unknown: ", verdict.why));
    if (verdict.outcome.rejection() != nullptr) show(verdict.outcome);
    // A host can stall without the link dropping.
    if (sinceAsked_.elapsed() > seats::Bounds{}.stale.count()) {
      for (Line& line : lines_) line.stale = line.stale || isPress(line);
    }
    next_.start(0);
  }

  static bool isPress(const Line& line) {
    const auto* statement = std::get_if<AnyStatement>(&line.what);
    const auto* command = std::get_if<AnyCommand>(statement);
    return command != nullptr && std::holds_alternative<Press>(*command);
  }

  static void refuse(std::size_t number, std::string_view why) {
    complain(cat("-:", number, ": refused: ", why));
  }

  void show(const Outcome& outcome) {
    printer_.add(outcome);
    if (const Parcel parcel = printer_.seal(); parcel.tell) parcel.tell();
  }

  /// A replica may have to play its floor again from the first step.
  bool wasShown(const seats::Played& step) {
    const auto before = static_cast<std::size_t>(step.step - 1);
    const std::size_t line = std::hash<std::string_view>{}(seat_.timeline().line(before + 1));
    if (step.past && before < shown_.size() && shown_[before] == line) return true;
    shown_.resize(before);
    shown_.push_back(line);
    return false;
  }

  void show(const seats::Played& step) {
    if (wasShown(step)) return;
    show(step.outcome);
    if (verbose_ || step.past || step.own) return;
    for (const Event& event : step.outcome.events) {
      const auto* decked = std::get_if<Decked>(&event);
      if (decked == nullptr || !sameWord(decked->workstation, seat_.name())) continue;
      std::string line;
      appendEvent(line, event);
      print(line + '\n');
      flushOutput();
    }
  }

  void showProgress() {
    if (sinceProgress_.elapsed() < kProgressMs) return;
    sinceProgress_.start();
    complain(cat("outcry: catching up: ", Grouped{static_cast<Volume>(seat_.timeline().size())},
                 " of ", Grouped{seat_.hostSteps()}, " steps"));
  }

  void follow() {
    if (seat_.state() == Seat::State::Ended) {
      for (const Line& line : lines_) {
        if (wasSeated_) refuse(line.number, "the seat is over");
      }
      if (seat_.ending() != seats::Ending::Dismissed) throw std::runtime_error{seat_.cause()};
      complain("outcry: " + seat_.cause());
      stop();
    } else if (seated() && (!wasSeated_ || dropped_)) {
      complain(cat("outcry: ", seat_.name(), " is seated", wasSeated_ ? " again" : "", " as ",
                   seats::roleWord(seat_.role().value_or(Role::Broker))));
      wasSeated_ = true;
      dropped_ = false;
      patience_.stop();
    } else if (seat_.state() == Seat::State::Dropped && !std::exchange(dropped_, true)) {
      complain(cat("outcry: dropped, and trying again: ", seat_.cause()));
      for (Line& line : lines_) line.stale = wasSeated_;
    }
    next_.start(0);
  }

  Seat seat_;
  Printer printer_;
  bool verbose_;
  TypedLines input_;
  std::deque<Line> lines_;
  std::vector<std::size_t> shown_;  ///< A hash of each step's line.
  Events last_;                     ///< Of the last command that was sent.
  QTimer next_;
  QTimer patience_;
  QElapsedTimer sinceProgress_;
  QElapsedTimer sinceAsked_;
  std::exception_ptr failure_;
  bool wasSeated_ = false;
  bool dropped_ = false;
  bool asking_ = false;
  bool inputEnded_ = false;
  bool over_ = false;
};

}  // namespace

seats::Ticket ticketOf(const Arguments& arguments) {
  if (arguments.operands().isEmpty())
    throw UsageError{"join needs the host's address, as HOST:PORT"};
  if (arguments.operands().size() > 1) {
    throw UsageError{"join takes one HOST:PORT; the code comes from OUTCRY_CODE or a prompt"};
  }
  const QString address = arguments.operands().first();
  seats::Ticket ticket{address.section(':', 0, -2), address.section(':', -1).toUShort()};
  if (ticket.host.startsWith('[') && ticket.host.endsWith(']'))
    ticket.host = ticket.host.mid(1).chopped(1);
  if (!address.contains(':') || ticket.host.isEmpty() || ticket.port == 0) {
    throw UsageError{
        cat(inQuotes(address.toStdString()), " is not HOST:PORT, with a port from 1 to 65535")};
  }
  const std::optional<QString> name = arguments.text("name");
  if (!name) throw UsageError{"join needs --name NAME"};
  ticket.name = name->toStdString();
  if (const auto fault = seats::seatNameFault(ticket.name)) throw UsageError{"--name: " + *fault};
  ticket.code = qEnvironmentVariable("OUTCRY_CODE").trimmed().toStdString();
  return ticket;
}

Exit joinAsText(seats::Ticket ticket, bool verbose) {
  std::ignore = std::signal(SIGTTIN, SIG_IGN);
  catchStopSignals();
  if (ticket.code.empty()) ticket.code = askForCode();
  if (ticket.code.empty())
    throw std::runtime_error{"no code was given; set OUTCRY_CODE, or type it when asked"};
  std::string name = "outcry";
  std::array<char*, 2> words{name.data(), nullptr};
  int count = 1;
  const QCoreApplication application{count, words.data()};
  TextSeat{std::move(ticket), verbose}.run();
  return Exit::Ok;
}

}  // namespace outcry
