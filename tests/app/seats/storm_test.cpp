// Every fault at once, from a seed; and the real program under kill -9.

#include <QRegularExpression>
#include <csignal>
#include <random>

#include "tests/app/running.h"
#include "tests/app/seats/class_rig.h"

using namespace outcry;
using namespace outcry::seats;
using namespace outcry::test;

namespace {

/// Seats that keep sending, and what they were told. The floor would accept any of the commands a
/// second time, and no two are alike, so the journal shows one that is doubled.
class Traders {
 public:
  void sendFrom(Seat& seat) {
    ++count_;
    const std::string order = seat.name() == "ANN" ? "a" : "b";
    const std::string line =
        seat.role() == Role::Broker
            ? cat(count_ % 3 == 0 ? "ta " : "represent ", order, " qty=", count_)
            : cat("voice ", seat.name(), " buy ", count_, " A 0.50");
    ++waiting_;
    seat.send(parseAnyCommand(line), [this, line](const Verdict& verdict) {
      --waiting_;
      const bool done =
          verdict.fate == Verdict::Fate::Taken && verdict.outcome.rejection() == nullptr;
      told_[QString::fromStdString(line)] += done ? "done" : "not";
      if (verdict.fate == Verdict::Fate::Unknown) told_[QString::fromStdString(line)] += " known";
      acknowledged += done ? 1 : 0;
      reasons[verdict.why.substr(0, 24)] += 1;
    });
  }
  [[nodiscard]] bool answered() const { return waiting_ == 0; }

  /// The commands whose one reply is not what the database shows, in any of its sessions.
  [[nodiscard]] QStringList misled(const Scratch& scratch) const {
    const QStringList journal = scratch.rows("floor.db", "SELECT line FROM journal");
    QStringList wrong;
    for (const auto& [line, told] : told_) {
      const qsizetype stored = journal.count(line);
      if (stored > 1 || told != (stored == 1 ? "done" : "not")) {
        wrong += QString{"%1: told %2, stored %3"}.arg(line, told).arg(stored);
      }
    }
    return wrong;
  }

  int acknowledged = 0;
  std::map<std::string, int> reasons;

 private:
  int count_ = 0;
  int waiting_ = 0;
  std::map<QString, QString> told_;
};

void pass(std::chrono::milliseconds time) {
  const QDeadlineTimer until{time, Qt::PreciseTimer};
  std::ignore = soon([&] { return until.hasExpired(); });
}

/// The seed fixes the faults and their order; how they fall among the messages is the machine's.
class Storm {
 public:
  explicit Storm(unsigned seed) : dice_(seed) {}

  static Bounds bounds() {
    return {.beat = 5ms,
            .silentBeats = 30,
            .greetingBeats = 200,
            .stale = 120ms,
            .requestsPerSecond = 10'000,
            .windowBytes = 4000};
  }

  void blow() {
    Seat& seat = *std::next(rig.seats.begin(), below(rig.seats.size()));
    if (seat.state() == Seat::State::Seated || below(10) == 0) traders.sendFrom(seat);
    // Sometimes the fault comes before the command has gone anywhere.
    if (below(3) != 0) pass(1ms * below(4));
    if (below(8) == 0) upsetLink();
    if (below(10) == 0) upsetHost();
  }

  void calm() {
    rig.hosting->breakStore(false);
    rig.hosting->host.setLive(false);
    rig.proxy.release();
    for (Proxy::Pair& pair : rig.proxy.pairs) pair.severed = false;
  }

  Traders traders;
  ClassRig rig{ClassRig::patient()};

 private:
  int below(std::size_t limit) { return static_cast<int>(dice_() % limit); }

  void upsetLink() {
    const int which = below(100);
    const int how = below(6);
    const QDeadlineTimer until{1ms * below(220)};
    std::vector<Proxy::Pair*> whole;
    for (Proxy::Pair& pair : rig.proxy.pairs) {
      if (!pair.severed) whole.push_back(&pair);
    }
    if (whole.empty()) return;
    Proxy::Pair& pair = *whole[static_cast<std::size_t>(which) % whole.size()];
    if (how == 0) pair.severed = true;
    if (how == 1 || how == 2) Proxy::cut(pair);
    if (how == 3) pair.up.heldUntil = until;
    if (how >= 4) pair.down.heldUntil = until;
  }

  void upsetHost() {
    Host& host = rig.hosting->host;
    const int how = below(16);
    const auto back = static_cast<std::size_t>(below(6));
    rig.hosting->breakStore(how < 3);
    if (how == 3 || how == 4) rig.restart();
    if (how == 5) rig.hosting->open(kPit);
    if (how == 6) host.seek(host.timeline().size() - std::min(back, host.timeline().size() - 7));
    if (how == 7) host.seek(host.timeline().size());
    if (how >= 8) {
      // After a step back, this branches.
      host.submit({Role::Market},
                  [&](Round& round) { host.market().advance(round, 10 * back + 1); });
    }
  }

  std::mt19937 dice_;
};

/// Runs `outcry serve --seats`, and returns the lines that say where and how to join.
QStringList invitation(Running& server) {
  QByteArray out;
  std::ignore = soon([&] {
    out += server.readAllStandardOutput();
    return out.contains("serving session") || server.state() == QProcess::NotRunning;
  });
  return QString::fromUtf8(out).split('\n').filter(QRegularExpression{"^(listening|code) "});
}

quint16 portIn(const QStringList& lines) { return lines.value(0).section(':', -1).toUShort(); }

}  // namespace

class StormTest : public QObject {
  Q_OBJECT

 private slots:
  void everyReplicaEndsEqualAndNothingIsLostOrDoubled_data() {
    QTest::addColumn<int>("seed");
    const int asked = qEnvironmentVariableIntValue("OUTCRY_STORMS");
    for (int seed = 1; seed <= (asked == 0 ? 4 : asked); ++seed) QTest::addRow("%d", seed) << seed;
  }
  void everyReplicaEndsEqualAndNothingIsLostOrDoubled() {
    QFETCH(const int, seed);
    Storm storm{static_cast<unsigned>(seed)};
    ClassRig& rig = storm.rig;
    rig.bounds = Storm::bounds();
    rig.restart();
    int drops = 0;
    QStringList diverged;
    for (const auto& [name, role] : {std::pair{"ANN", Role::Broker},
                                     {"BOB", Role::Broker},
                                     {"MAX", Role::Maker},
                                     {"MIA", Role::Maker}}) {
      const Seat& seat = rig.join(name, role);
      connect(&seat, &Seat::stateChanged, [&] {
        drops += seat.state() == Seat::State::Dropped ? 1 : 0;
        // It would recover, and so hide the fault.
        if (seat.cause().starts_with("this floor")) diverged += seat.cause().c_str();
      });
    }
    for (int blows = 0; blows < 700 || (storm.traders.acknowledged < 50 && blows < 20'000);
         ++blows) {
      storm.blow();
    }
    storm.calm();
    QVERIFY(soon([&] { return storm.traders.answered(); }));
    for (const Seat& seat : rig.seats) QVERIFY2(rig.comesToAgree(seat), seat.cause().c_str());
    QCOMPARE(storm.traders.misled(rig.scratch), QStringList{});
    QCOMPARE(diverged, QStringList{});
    QVERIFY(storm.traders.acknowledged >= 50 && drops >= 10);
    if (qEnvironmentVariableIsSet("OUTCRY_STORMS")) {
      for (const auto& [why, count] : storm.traders.reasons) qInfo("%5d %s", count, why.c_str());
    }
  }

  void theClassOutlivesKillNine() {
    const Scratch scratch;
    scratch.write("pit.floor", QByteArray::fromStdString(std::string{kPit}));
    const QStringList serve{"serve", "--db", "floor.db", "--seats", "0"};
    auto server = std::make_unique<Running>(scratch, serve + QStringList{"pit.floor"});
    const QStringList first = invitation(*server);
    QVERIFY2(
        QRegularExpression{R"(^listening seats 127\.0\.0\.1:\d+)"
                           R"(\ncode broker \S{24}\ncode maker \S{24}\ncode instructor \S{24}$)"}
            .match(first.join('\n'))
            .hasMatch(),
        qPrintable(first.join('\n')));
    Proxy proxy;
    proxy.target = portIn(first);
    Traders traders;
    std::list<Seat> seats;
    for (const auto& [name, line] : {std::pair{"ANN", 1}, {"BOB", 1}, {"MAX", 2}}) {
      const std::string code = first[line].section(' ', -1).toStdString();
      seats.emplace_back(Ticket{"localhost", proxy.serverPort(), name, code},
                         Bounds{.beat = 50ms, .silentBeats = 400});
    }
    const auto seated = [](const Seat& seat) { return seat.state() == Seat::State::Seated; };
    for (int kills = 0; kills < 5; ++kills) {
      QVERIFY(soon([&] { return std::ranges::all_of(seats, seated) && traders.answered(); }));
      const int enough = traders.acknowledged + 1 + kills;
      for (int i = 0; i < 10; ++i) {
        for (Seat& seat : seats) traders.sendFrom(seat);
      }
      QVERIFY(soon([&] { return traders.acknowledged >= enough || traders.answered(); }));
      QCOMPARE(server->endWith(SIGKILL), 128 + SIGKILL);
      QVERIFY(soon([&] { return std::ranges::none_of(seats, seated); }));
      server = std::make_unique<Running>(scratch, serve);
      const QStringList again = invitation(*server);
      QCOMPARE(again.mid(1), first.mid(1));
      proxy.target = portIn(again);
    }
    QVERIFY(soon([&] { return std::ranges::all_of(seats, seated) && traders.answered(); }));
    QCOMPARE(server->endWith(SIGTERM), 0);
    QCOMPARE(traders.misled(scratch), QStringList{});
    QVERIFY(traders.acknowledged >= 15);
    const Hosting resumed{scratch.path("floor.db"), {}, {}};
    for (const Seat& seat : seats)
      QVERIFY(pictureOf(seat.timeline()) == pictureOf(resumed.host.timeline()));
  }

  void aPressIsNotAppliedByAHostThatWasStopped() {
    const Scratch scratch;
    scratch.write("pit.floor", QByteArray::fromStdString(std::string{kPit}));
    Running server{scratch, {"serve", "pit.floor", "--db", "floor.db", "--seats", "0"}};
    const QStringList lines = invitation(server);
    Seat ann{{"127.0.0.1", portIn(lines), "ANN", lines.value(1).section(' ', -1).toStdString()},
             ClassRig::patient()};
    QVERIFY(soon([&] { return ann.state() == Seat::State::Seated; }));
    const auto process = static_cast<pid_t>(server.processId());
    kill(process, SIGSTOP);
    const Asking press{ann, "ta a qty=1"};
    pass(Bounds{}.stale + 100ms);
    kill(process, SIGCONT);
    QVERIFY(press.refused("too late"));
    QCOMPARE(scratch.rows("floor.db", "SELECT count(*) FROM trades"), QStringList{"0"});
  }

  void serveSaysWhyItCannotListen() {
    const Scratch scratch;
    const Proxy taken;
    const Ran ran =
        scratch.run({"serve", "--db", "floor.db", "--seats", QString::number(taken.serverPort())});
    QCOMPARE(ran.status, 2);
    QVERIFY2(ran.err.contains("cannot listen for seats on 127.0.0.1:"), qPrintable(ran.err));
    QCOMPARE(scratch.run({"serve", "--db", "floor.db", "--new-codes"}).status, 2);
    QCOMPARE(scratch.rows("floor.db", "SELECT count(*) FROM sessions"), QStringList{"0"});

    QSet<QString> codes;
    for (const QStringList& more : {QStringList{}, {"--new-codes"}, {}}) {
      Running server{scratch, QStringList{"serve", "--db", "floor.db", "--seats", "0"} + more};
      codes += invitation(server).value(1);
      QCOMPARE(server.endWith(SIGTERM), 0);
    }
    QCOMPARE(codes.size(), 2);
  }
};

QTEST_GUILESS_MAIN(StormTest)
#include "storm_test.moc"
