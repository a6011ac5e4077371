// A class over loopback: the real `outcry serve`, and seats in this process.

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QProcess>
#include <QTemporaryDir>
#include <QTimer>
#include <cstdio>
#include <random>

#include "app/output.h"
#include "app/seats/seat.h"
#include "floor/format.h"
#include "floor/scenario/parse.h"
#include "tests/bench/bench.h"

namespace outcry::bench {
namespace {

using seats::Seat;
using Clock = std::chrono::steady_clock;

constexpr int kPatienceMs = 600'000;
constexpr int kSeries = 50;

/// Runs the event loop until `done` holds.
template <class Done>
void await(Done done) {
  QTimer wake;
  wake.start(1000);
  for (const QDeadlineTimer deadline{kPatienceMs}; !done();) {
    if (deadline.hasExpired()) throw std::runtime_error{"the class took too long"};
    QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
  }
}

class Served {
 public:
  Served(const std::string& scenario, const QStringList& options) {
    const QString file = folder_.filePath("class.floor");
    Output{file, Output::Kind::Scenario, {}}.write([&](const auto& write) { write(scenario); });
    QObject::connect(&process_, &QProcess::readyReadStandardOutput, [this] { read(); });
    process_.setStandardErrorFile(QProcess::nullDevice());
    process_.start(
        QCoreApplication::applicationDirPath() + "/outcry",
        QStringList{"serve", file, "--db", folder_.filePath("floor.db"), "--seats", "0"} + options);
    await([&] {
      return codes_.size() == seats::kRoles.size() || process_.state() == QProcess::NotRunning;
    });
    if (codes_.size() != seats::kRoles.size()) throw std::runtime_error{"outcry serve failed"};
  }
  ~Served() {
    process_.kill();
    process_.waitForFinished();
  }
  Served(const Served&) = delete;
  Served(Served&&) = delete;
  Served& operator=(const Served&) = delete;
  Served& operator=(Served&&) = delete;

  /// Even numbers are brokers, and odd ones makers.
  [[nodiscard]] std::unique_ptr<Seat> join(int number) const {
    return std::make_unique<Seat>(seats::Ticket{"127.0.0.1", port_, cat("seat", number),
                                                codes_.at(number % 2 == 0 ? "broker" : "maker")});
  }

 private:
  void read() {
    while (process_.canReadLine()) {
      const QString line = process_.readLine().trimmed();
      if (line.startsWith("listening seats ")) port_ = line.section(':', -1).toUShort();
      if (line.startsWith("code "))
        codes_[line.section(' ', 1, 1)] = line.section(' ', 2).toStdString();
    }
  }

  QTemporaryDir folder_;
  std::map<QString, std::string> codes_;
  quint16 port_ = 0;
  QProcess process_;
};

void awaitSeated(const Seat& seat) {
  await([&] { return seat.state() == Seat::State::Seated || seat.state() == Seat::State::Ended; });
  if (seat.state() == Seat::State::Ended) throw std::runtime_error{seat.cause()};
}

/// The offer of 50.00 is there for whenever the market's own have been taken.
std::string floorForPresses() {
  std::string text = listing(kSeries);
  for (int i = 0; i < kSeries; ++i) appendAll(text, "quote MM1 S", i, " 100@4.90 100@5.10\n");
  return text +
         "order wall sell 999999 S0 50.00 firm\norder p buy 999999 S0 market customer par=seat0\n";
}

/// Milliseconds from each press until the last seat has played it.
std::vector<double> pressTimes(int count, int presses, int& refused) {
  const Served served{floorForPresses(), {"--live"}};
  int arrivals = 0;
  Clock::time_point last;
  std::vector<std::unique_ptr<Seat>> all;
  all.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) {
    awaitSeated(*all.emplace_back(served.join(i)));
    QObject::connect(all.back().get(), &Seat::played, [&](const seats::Played& step) {
      if (!std::holds_alternative<Press>(step.command)) return;
      ++arrivals;
      last = Clock::now();
    });
  }
  std::mt19937 random{1};
  std::vector<double> times;
  while (std::ssize(times) < presses) {
    // An uneven gap, so that presses fall at every point of the market's frame.
    bool rested = false;
    QTimer::singleShot(static_cast<int>(10 + (random() % 30)), [&] { rested = true; });
    await([&] { return rested; });
    arrivals = 0;
    std::optional<bool> taken;
    const Clock::time_point pressed = Clock::now();
    all.front()->send(Press{Button::Ta, "p", 1},
                      [&](const seats::Verdict& verdict) { taken = verdict.step != 0; });
    await([&] { return taken == false || (taken && arrivals == count); });
    if (taken == true) {
      times.push_back(std::chrono::duration<double, std::milli>{last - pressed}.count());
    } else if (++refused > presses) {
      throw std::runtime_error{"most presses were refused"};
    }
  }
  return times;
}

/// Returns the 99th percentile.
double timePresses(int count, int presses, std::optional<double> alone) {
  int refused = 0;
  const std::vector<double> times = pressTimes(count, presses, refused);
  const double slow = percentile(times, 0.99);
  std::printf("seats=%d presses=%d refused=%d median_ms=%.2f p99_ms=%.2f worst_ms=%.2f", count,
              presses, refused, percentile(times, 0.5), slow, percentile(times, 1));
  if (alone) std::printf(" p99_over_one_seat=%.1fx", slow / *alone);
  std::printf("\n");
  return slow;
}

void timeJoining(int commands) {
  const std::string scenario = flowOver(kSeries, commands);
  Timeline timeline;
  const double playing = secondsFor([&] {
    for (std::string_view rest = scenario; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1)) {
      timeline.act(parseAnyCommand(rest.substr(0, rest.find('\n'))));
    }
  });
  const Served served{scenario, {}};
  std::unique_ptr<Seat> seat;
  const double joining = secondsFor([&] {
    seat = served.join(0);
    awaitSeated(*seat);
  });
  if (seat->timeline().tally() != timeline.tally()) throw std::runtime_error{"the replica differs"};
  std::printf("commands=%d join_s=%.2f replay_s=%.2f join_over_replay=%.2fx\n", commands, joining,
              playing, joining / playing);
}

}  // namespace

void classSeats(int count, int presses, int commands) {
  if (count < 1 || presses < 1 || commands < 1)
    throw std::invalid_argument{"each size is 1 or more"};
  std::string name = "outcry-bench";
  std::array<char*, 2> words{name.data(), nullptr};
  int one = 1;
  const QCoreApplication application{one, words.data()};
  const double alone = timePresses(1, presses, std::nullopt);
  timePresses(count, presses, alone);
  timePresses(10 * count, presses, alone);
  timeJoining(commands);
}

}  // namespace outcry::bench
