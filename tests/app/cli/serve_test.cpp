#include <QDeadlineTimer>
#include <QProcess>
#include <QRandomGenerator>
#include <QTest>
#include <QThread>
#include <csignal>

#include "tests/app/support.h"

using namespace outcry::test;

namespace {

constexpr int kPatienceMs = 60'000;

const QByteArray kWaiting = kSimple.left(kSimple.indexOf("tb p"));

/// The first four words of each whole `trade` line.
QStringList tradesIn(const QString& output) {
  QStringList trades = Ran{0, output.left(output.lastIndexOf('\n') + 1), {}}.lines("trade ");
  for (QString& line : trades) line = line.section(' ', 0, 3);
  return trades;
}

QStringList storedTrades(const Scratch& scratch) {
  return scratch.rows("floor.db",
                      "SELECT printf('trade %s %s %d@%.2f', buyer, seller, qty, price_cents / "
                      "100.0) FROM trades ORDER BY id");
}

/// The real `outcry serve`, on floor.db in a scratch folder.
class Served {
 public:
  explicit Served(const Scratch& scratch, const QStringList& arguments = {}) {
    process_.setWorkingDirectory(scratch.path(""));
    process_.start(OUTCRY_PROGRAM, QStringList{"serve", "--db", "floor.db"} + arguments);
  }
  ~Served() { stop(SIGKILL); }
  Served(const Served&) = delete;
  Served(Served&&) = delete;
  Served& operator=(const Served&) = delete;
  Served& operator=(Served&&) = delete;

  void type(const QByteArray& text) {
    process_.write(text);
    while (process_.bytesToWrite() > 0) {
      if (!process_.waitForBytesWritten(kPatienceMs)) return;
    }
  }
  void endInput() { process_.closeWriteChannel(); }
  /// Returns false if it ends, or takes too long, before `done` holds.
  bool until(const std::function<bool()>& done) {
    for (const QDeadlineTimer deadline{kPatienceMs}; !done(); gather()) {
      if (deadline.hasExpired() || process_.state() == QProcess::NotRunning) return false;
      process_.waitForReadyRead(20);
    }
    return true;
  }
  bool prints(const QString& text) {
    return until([&] { return out.contains(text) || err.contains(text); });
  }
  /// Returns the exit status, or -1 if the signal ended it.
  int stop(int signal) {
    if (process_.processId() > 0) ::kill(static_cast<pid_t>(process_.processId()), signal);
    if (process_.state() != QProcess::NotRunning) process_.waitForFinished(kPatienceMs);
    gather();
    const bool exited =
        process_.state() == QProcess::NotRunning && process_.exitStatus() == QProcess::NormalExit;
    return exited ? process_.exitCode() : -1;
  }

  QString out;
  QString err;

 private:
  void gather() {
    out += process_.readAllStandardOutput();
    err += process_.readAllStandardError();
  }

  QProcess process_;
};

}  // namespace

class ServeTest : public QObject {
  Q_OBJECT

 private slots:
  void printsAsRunDoesAndOutlivesItsInput_data() {
    QTest::addColumn<int>("signal");
    QTest::newRow("SIGINT") << SIGINT;
    QTest::newRow("SIGTERM") << SIGTERM;
  }
  void printsAsRunDoesAndOutlivesItsInput() {
    QFETCH(const int, signal);
    const Scratch scratch;
    Served served{scratch, {scratch.write("a.floor", kWaiting + "tb p\n"), "--live"}};
    served.type("ta p\r\nnote Done.");
    served.endInput();
    QVERIFY(served.prints("trade p m"));
    const QStringList ran = scratch.run({"run", scratch.write("b.floor", kSimple)}).lines("trade");
    QCOMPARE(served.out.split('\n').first(2), (QStringList{ran[0], "serving session 1"}));
    QVERIFY(served.until([&] { return !scratch.rows("floor.db", "SELECT 1 FROM notes").empty(); }));
    const auto steps = [&] { return scratch.rows("floor.db", "SELECT step FROM journal").size(); };
    const qsizetype atTheEnd = steps();
    QVERIFY(served.until([&] { return steps() > atTheEnd + 3; }));
    QCOMPARE(served.stop(signal), 0);
    QCOMPARE(served.err, "");
    QCOMPARE(tradesIn(served.out), storedTrades(scratch));
  }

  void aBadLineGetsItsErrorAndTheServerGoesOn() {
    const Scratch scratch;
    Served served{scratch, {scratch.write("a.floor", kWaiting)}};
    served.type("tb p qyt=1\n\n" + QByteArray(3 << 20, 'x') + "\ntb \x01\ntask Trade.\n" +
                "cancel nobody\ntb p\nexpect trade p c 10@1.05\nexpect no-trade\nta p\n");
    QVERIFY(served.prints("trade p m"));
    QCOMPARE(served.stop(SIGTERM), 0);
    QStringList places = served.err.split('\n', Qt::SkipEmptyParts);
    for (QString& place : places) place = place.section(' ', 0, 0);
    QCOMPARE(places, (QStringList{"-:1:6:", "-:3:1:", "-:4:4:", "-:5:", "-:9:"}));
    QVERIFY(served.out.contains("\nrejected "));
    QCOMPARE(storedTrades(scratch), (QStringList{"trade p c 10@1.05", "trade p m 15@1.05"}));
  }

  void refusesWhatItCannotServe() {
    const Scratch scratch;
    const Ran missing = scratch.run({"serve", "none.floor", "--db", "floor.db"});
    QVERIFY(missing.status == 2 && missing.err.startsWith("none.floor:"));
    QVERIFY(!QFile::exists(scratch.path("floor.db")));

    scratch.run({"run", scratch.write("a.floor", kSimple), "--db", "floor.db"});
    scratch.execute("floor.db", "UPDATE trades SET qty = 9 WHERE id = 1");
    const Ran changed = scratch.run({"serve", "--db", "floor.db"});
    QVERIFY2(changed.status == 2 && changed.err.contains("no longer gives its stored trades"),
             qPrintable(changed.err));
  }

  void printsNothingThatItCannotStore() {
    const Scratch scratch;
    Served served{scratch, {scratch.write("a.floor", kWaiting)}};
    QVERIFY(served.prints("serving"));
    scratch.execute("floor.db",
                    "CREATE TRIGGER fault BEFORE INSERT ON journal BEGIN SELECT "
                    "RAISE(ABORT, 'fault'); END");
    served.type("tb p\n");
    QVERIFY(served.prints("-:1: not done"));
    scratch.execute("floor.db", "DROP TRIGGER fault");
    served.type("tb p qty=4\n");
    QVERIFY(served.prints("trading goes on"));
    QCOMPARE(served.stop(SIGTERM), 0);
    QCOMPARE(served.err.count("Nothing trades until it can be stored"), 1);
    QCOMPARE(tradesIn(served.out), QStringList{"trade p c 4@1.05"});
    QCOMPARE(storedTrades(scratch), tradesIn(served.out));
  }

  void timePasses() {
    const Scratch scratch;
    Served served{scratch, {"--live"}};
    QVERIFY(served.prints("serving session 1"));
    const auto clocks = [&] {
      return scratch.rows("floor.db", "SELECT line FROM journal WHERE line LIKE 'clock %'");
    };
    QVERIFY(served.until([&] { return !clocks().isEmpty(); }));
    QVERIFY(clocks().first().startsWith("clock 08:30:"));
  }

  void theLiveCrowdAnswersACall() {
    const Scratch scratch;
    Served served{scratch, {scratch.write("a.floor", kWaiting), "--live"}};
    served.type("quote MM A 10@0.90 10@1.30\nrepresent p\n");
    QVERIFY(served.prints("serving session 1"));
    QVERIFY(served.until([&] {
      return !scratch.rows("floor.db", "SELECT 1 FROM journal WHERE line LIKE 'voice %'").empty();
    }));
  }

  void aLiveServerRunsAShiftAndKeepsItsClock() {
    const Scratch scratch;
    Served served{scratch, {scratch.write("a.floor", kWaiting), "--live"}};
    served.type("shift 1 par=W001\nclock 15:00:00\n");
    QVERIFY(served.prints("-:2: in a shift"));
    QVERIFY(served.until([&] {
      return !scratch.rows("floor.db", "SELECT 1 FROM journal WHERE line LIKE 'order S1-1 %'")
                  .empty();
    }));
  }

  void resumesToTheSameNextTrade_data() {
    QTest::addColumn<QByteArray>("before");
    QTest::addColumn<QString>("notice");
    QTest::addColumn<QByteArray>("after");
    QTest::addColumn<QStringList>("trades");
    QTest::newRow("queuing") << QByteArray{"halt XYZ\norder a buy 12 A 1.10 firm\n"
                                           "order z buy 5 A 1.10 firm\n"}
                             << "queued z" << QByteArray{"open XYZ\n"}
                             << QStringList{"trade a c 10@1.05", "trade a m 2@1.05",
                                            "trade z m 5@1.05"};
    QTest::newRow("stops") << QByteArray{"order a buy 12 A 1.10 firm stop=1.05\n"
                                         "order z buy 5 A market firm stop=1.04\n"}
                           << "waiting z" << QByteArray{"tb p qty=1\n"}
                           << QStringList{"trade p c 1@1.05", "trade a c 9@1.05",
                                          "trade a m 3@1.05", "trade z m 5@1.05"};
  }
  void resumesToTheSameNextTrade() {
    QFETCH(const QByteArray, before);
    QFETCH(const QString, notice);
    QFETCH(const QByteArray, after);
    QFETCH(const QStringList, trades);
    const Scratch scratch;
    Served killed{scratch, {scratch.write("a.floor", kWaiting)}};
    killed.type(before);
    QVERIFY2(killed.prints(notice), qPrintable(killed.out + killed.err));
    QCOMPARE(killed.stop(SIGKILL), -1);

    Served resumed{scratch};
    resumed.type(after);
    QVERIFY(resumed.prints("trade z"));
    QCOMPARE(resumed.stop(SIGTERM), 0);
    QCOMPARE(tradesIn(resumed.out), trades);
    const Ran whole = scratch.run({"run", scratch.write("b.floor", kWaiting + before + after)});
    QCOMPARE(tradesIn(whole.out), trades);
    QVERIFY(!whole.out.contains(notice));
    QVERIFY(scratch.run({"run", "b.floor", "--verbose"}).out.contains(notice));
  }

  // One day is typed into a server that is killed again and again. Each time the day goes on from
  // where the journal ends, so a trade that was lost, doubled or changed would show.
  void killedAtSeededMoments() {
    const auto seed = static_cast<quint32>(qEnvironmentVariableIntValue("OUTCRY_FIRST_SEED"));
    qInfo("OUTCRY_FIRST_SEED=%u", seed);
    QRandomGenerator random{seed};
    const Scratch scratch;
    const Ran day =
        scratch.run({"simulate", "--seed", QString::number(seed), "--commands", "5000"});
    const QStringList all =
        tradesIn(scratch.run({"run", scratch.write("day.floor", day.out.toUtf8())}).out);
    QStringList lines = day.lines();
    lines.removeIf(
        [](const QString& line) { return line.startsWith("title ") || line.startsWith("clock "); });
    qsizetype done = 0;
    qsizetype traded = 0;
    int cutShort = 0;
    for (int life = 0; life < 12; ++life) {
      Served served{scratch};
      QVERIFY(served.prints("serving session 1"));
      // Lines arrive in bursts, and the kill falls while the last is being traded or stored.
      qsizetype sent = done;
      for (int bursts = random.bounded(1, 4); bursts > 0; --bursts) {
        const QStringList burst = lines.mid(sent, random.bounded(40, 200));
        sent += burst.size();
        const qsizetype answered = served.err.count('\n');
        // The error for the last line shows that those before it are done.
        served.type((burst.join('\n') + "\nend-of-burst\n").toUtf8());
        if (bursts > 1) QVERIFY(served.until([&] { return served.err.count('\n') > answered; }));
      }
      if (life % 2 == 0) {
        QThread::usleep(random.bounded(1U << random.bounded(8, 17)));
      } else {
        // The worst moment is the one when something has just been said.
        const qsizetype said = served.out.size() + served.err.size();
        QVERIFY(served.until([&] { return served.out.size() + served.err.size() > said; }));
      }
      QCOMPARE(served.stop(SIGKILL), -1);

      const Ran replay = scratch.run({"replay", "--db", "floor.db"});
      QVERIFY2(replay.status == 0, qPrintable(replay.out + replay.err));
      const QStringList printed = tradesIn(served.out);
      const QStringList stored = storedTrades(scratch);
      QCOMPARE(stored.mid(traded, printed.size()), printed);
      QCOMPARE(stored, all.mid(0, stored.size()));
      traded = stored.size();
      done = scratch.rows("floor.db", "SELECT 1 FROM journal WHERE line NOT LIKE 'clock %'").size();
      cutShort += done < sent ? 1 : 0;
    }
    qInfo("%lld trades; %d kills fell on work in hand", traded, cutShort);
    QVERIFY(traded > 20);
  }
};

QTEST_GUILESS_MAIN(ServeTest)
#include "serve_test.moc"
