#pragma once

#include <QTcpServer>
#include <QTcpSocket>
#include <QTest>
#include <list>

#include "app/host/host.h"
#include "app/seats/seat.h"
#include "app/seats/server.h"
#include "floor/format.h"
#include "floor/scenario/parse.h"
#include "tests/app/support.h"

namespace outcry::test {

using seats::Seat;
using seats::Verdict;

/// One series, offered by a customer and a market maker, and an order on each of two decks.
inline constexpr std::string_view kPit = R"(title Pit
class XYZ
series A XYZ 2027-01-15 100 call
note A note, and a rejected line, are steps of the host's timeline but not of its journal.
cancel nothing
expect rejected unknown-order
order m sell 100000 A 1.05 market-maker
order n sell 100000 A 1.08 market-maker
order a buy 50000 A 1.10 customer par=ANN
order b buy 50000 A 1.10 customer par=BOB
)";

/// Runs the event loop until something holds.
template <class Condition>
[[nodiscard]] bool soon(Condition condition) {
  QEventLoop loop;
  QTimer poll;
  const QDeadlineTimer limit{std::chrono::seconds{60}};
  QObject::connect(&poll, &QTimer::timeout, [&] {
    if (condition() || limit.hasExpired()) loop.quit();
  });
  poll.start(1);
  if (!condition()) loop.exec();
  return condition();
}

inline bool mentions(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return true;
  qWarning("'%s' is not in '%s'", std::string{part}.c_str(), std::string{text}.c_str());
  return false;
}

/// A network between seats and their host on loopback, which does as badly as it is told to.
class Proxy : public QTcpServer {
 public:
  /// One direction of a connection.
  struct Way {
    QTcpSocket* from = nullptr;
    QDeadlineTimer heldUntil{};
  };
  struct Pair {
    Way up;  ///< From the seat.
    Way down;
    bool severed = false;  ///< Nothing passes, and neither end is told.
  };

  Proxy() {
    listen(QHostAddress::LocalHost);
    connect(this, &QTcpServer::newConnection, this, [this] {
      auto* far = new QTcpSocket{this};
      far->connectToHost(QHostAddress::LocalHost, target);
      pairs.push_back({{nextPendingConnection()}, {far}});
    });
    connect(&pump_, &QTimer::timeout, this, [this] { pump(); });
    pump_.start(1);
  }

  static void cut(Pair& pair) {
    pair.up.from->abort();
    pair.down.from->abort();
  }
  void hold(Way Pair::* way) {
    for (Pair& pair : pairs) (pair.*way).heldUntil = QDeadlineTimer::Forever;
  }
  void release() {
    for (Pair& pair : pairs) pair.up.heldUntil = pair.down.heldUntil = {};
  }
  void cutAll() { std::ranges::for_each(pairs, cut); }
  [[nodiscard]] qint64 held(Way Pair::* way) const {
    qint64 bytes = 0;
    for (const Pair& pair : pairs) bytes += (pair.*way).from->bytesAvailable();
    return bytes;
  }

  quint16 target = 0;
  std::list<Pair> pairs;
  QByteArray overheard;

 private:
  /// False once that way has closed, and all that came before has been passed on.
  bool pass(const Way& way, QTcpSocket& to) {
    if (!way.heldUntil.hasExpired() || to.state() == QAbstractSocket::ConnectingState) return true;
    if (way.from->bytesAvailable() != 0 && to.state() == QAbstractSocket::ConnectedState) {
      const QByteArray bytes = way.from->readAll();
      if (overheard.size() < 100'000) overheard += bytes;
      to.setSocketOption(QAbstractSocket::LowDelayOption, 1);
      to.write(bytes);
      to.flush();
    }
    return way.from->state() != QAbstractSocket::UnconnectedState;
  }

  void pump() {
    pairs.remove_if([this](Pair& pair) {
      if (pair.severed || (pass(pair.up, *pair.down.from) && pass(pair.down, *pair.up.from))) {
        return false;
      }
      for (QTcpSocket* socket : {pair.up.from, pair.down.from}) socket->deleteLater();
      return true;
    });
  }

  QTimer pump_;
};

/// All that a host's process holds. With no scenario it resumes.
struct Hosting {
  Hosting(const QString& path, std::string_view scenario, const seats::Bounds& bounds)
      : store(path.toStdString(), Access::Write), server(host, store, bounds) {
    if (scenario.empty()) {
      host.open([&] { return resumeSession(store, store.lastUsed().value_or(0)); });
    } else {
      open(scenario);
    }
    host.keepTime();
    server.listen({});
  }

  void open(std::string_view scenario) {
    host.open([&] { return startSession(store, proofread(scenario), scenario); });
  }
  Answer enter(std::string_view line) { return host.submit({}, parseAnyCommand(line)); }
  void breakStore(bool broken) const {
    store.database().execute(broken ? "PRAGMA query_only=1" : "PRAGMA query_only=0");
  }
  [[nodiscard]] quint16 port() const { return server.endpoint().value_or(Endpoint{}).port; }

  Store store;
  Host host{&store};
  seats::Server server;
};

/// A floor's whole history with all that each command did, and how each order stands.
inline std::string pictureOf(const Timeline& timeline) {
  std::string text = cat("at ", timeline.tally().commands, ' ', timeline.tally().trades, '\n');
  for (std::size_t step = 1; step <= timeline.size(); ++step) {
    if (timeline.tallyAt(step) == timeline.tallyAt(step - 1)) continue;
    appendAll(text, timeline.line(step), ' ', timeline.tallyAt(step).trades, '\n');
  }
  const Orders& orders = timeline.floor().orders;
  for (std::uint32_t i = 0; i < orders.size(); ++i) {
    const OrderRecord& order = orders[OrderId{i}];
    appendAll(text, orders.name(OrderId{i}), ' ', order.state, ' ', order.open, ' ', order.notional,
              '\n');
  }
  return text;
}

/// A host behind a proxy, and the seats that have joined through it.
struct ClassRig {
  explicit ClassRig(const seats::Bounds& limits = patient(), std::string_view scenario = kPit)
      : bounds(limits) {
    restart(scenario);
  }

  /// Quick to beat, and slow to give up on a loaded machine.
  static seats::Bounds patient() {
    return {.beat = std::chrono::milliseconds{25},
            .silentBeats = 2000,
            .greetingBeats = 2000,
            .stale = std::chrono::minutes{1}};
  }

  /// Nobody is told, and what is queued is lost.
  void restart(std::string_view scenario = {}) {
    hosting.reset();
    hosting = std::make_unique<Hosting>(scratch.path("floor.db"), scenario, bounds);
    proxy.target = hosting->port();
  }
  Seat& knock(const std::string& name, const std::string& code) {
    return seats.emplace_back(seats::Ticket{"127.0.0.1", proxy.serverPort(), name, code}, bounds);
  }
  /// Returns when it is seated or has ended.
  Seat& join(const std::string& name, Role role = Role::Broker) {
    Seat& seat = knock(name, hosting->server.code(role));
    std::ignore = soon([&] { return seat.state() == Seat::State::Seated || ended(seat); });
    return seat;
  }
  static bool ended(const Seat& seat) { return seat.state() == Seat::State::Ended; }

  [[nodiscard]] bool agrees(const Seat& seat) const {
    const Timeline& timeline = hosting->host.timeline();
    return seat.state() == Seat::State::Seated && seat.timeline().tally() == timeline.tally() &&
           pictureOf(seat.timeline()) == pictureOf(timeline);
  }
  [[nodiscard]] bool comesToAgree(const Seat& seat) const {
    return soon([&] { return agrees(seat); });
  }
  [[nodiscard]] qsizetype stored(const QString& line) const {
    return scratch.rows("floor.db", "SELECT step FROM journal WHERE line = '" + line + "'").size();
  }

  seats::Bounds bounds;
  Scratch scratch;
  Proxy proxy;
  std::unique_ptr<Hosting> hosting;
  std::list<Seat> seats;
};

/// A request, and its verdict when that comes.
class Asking {
 public:
  Asking(Seat& seat, const AnyCommand& command) { seat.send(command, keeper()); }
  Asking(Seat& seat, const char* line) : Asking(seat, parseAnyCommand(line)) {}
  Asking(Seat& seat, const seats::Steer& steer) { seat.steer(steer, keeper()); }

  [[nodiscard]] bool answered() const { return verdict_->has_value(); }
  [[nodiscard]] Verdict verdict() const {
    std::ignore = soon([this] { return answered(); });
    return verdict_->value_or(Verdict{Verdict::Fate::Unknown, "no reply came"});
  }
  [[nodiscard]] bool done() const {
    const Verdict given = verdict();
    if (!given.why.empty()) qWarning("%s", given.why.c_str());
    return given.fate == Verdict::Fate::Taken && given.outcome.rejection() == nullptr;
  }
  [[nodiscard]] bool refused(std::string_view why) const {
    const Verdict given = verdict();
    return mentions(given.why, why) && given.fate == Verdict::Fate::Refused;
  }

 private:
  [[nodiscard]] Seat::Reply keeper() const {
    return [verdict = verdict_](const Verdict& given) { *verdict = given; };
  }

  std::shared_ptr<std::optional<Verdict>> verdict_ = std::make_shared<std::optional<Verdict>>();
};

}  // namespace outcry::test
