#include <QProcess>
#include <QRandomGenerator>
#include <QTest>
#include <QThread>

#include "tests/app/support.h"

using namespace outcry::test;

class DurabilityTest : public QObject {
  Q_OBJECT

  Scratch scratch_;
  QStringList allTrades_;

  /// The first four words of each whole `trade` line.
  static QStringList tradesIn(const QString& output) {
    QStringList trades = Ran{0, output.left(output.lastIndexOf('\n') + 1), {}}.lines("trade ");
    for (QString& line : trades) line = line.section(' ', 0, 3);
    return trades;
  }

  void checkHolds(const QString& database, const QStringList& reported) {
    // Replay comes first: like any reader, it must cope with the file as the crash left it. It
    // also proves that no command is there with only some of its legs.
    const Ran replay = scratch_.run({"replay", "--db", database});
    QVERIFY2(replay.status == 0, qPrintable(replay.out + replay.err));
    const QStringList stored = scratch_.rows(
        database,
        "SELECT printf('trade %s %s %d@%.2f', buyer, seller, qty, price_cents / 100.0) "
        "FROM trades ORDER BY id");
    QVERIFY(stored.size() >= reported.size());
    QVERIFY(stored.first(reported.size()) == reported);
    QVERIFY(stored == allTrades_.first(stored.size()));
    QCOMPARE(
        scratch_.rows(database,
                      "SELECT id FROM trades t WHERE symbol IS NULL AND qty * price_cents IS NOT "
                      "(SELECT sum(qty * price_cents) FROM leg_prints WHERE trade_id = t.id)"),
        QStringList{});
    QCOMPARE(scratch_.run({"run", "small.floor", "--db", database}).status, 0);
  }

 private slots:
  void initTestCase() {
    scratch_.write("small.floor", kSimple);
    scratch_.write("day.floor",
                   scratch_.run({"simulate", "--seed", "5", "--commands", "100000"}).out.toUtf8());
    allTrades_ = tradesIn(scratch_.run({"run", "day.floor"}).out);
    QVERIFY(allTrades_.size() > 5000);
  }

  void killedAtRandomMoments() {
    const quint32 seed = QRandomGenerator::global()->generate();
    qInfo("seed %u", seed);
    QRandomGenerator random{seed};
    int cutShort = 0;
    for (int round = 0; round < 8; ++round) {
      const QString database = QString{"killed%1.db"}.arg(round);
      QProcess process;
      process.start(OUTCRY_PROGRAM,
                    {"run", scratch_.path("day.floor"), "--db", scratch_.path(database)});
      // The process waits on its pipe, so it is never far ahead of what has been read.
      QByteArray output;
      const int enough = 1 + random.bounded(static_cast<int>(allTrades_.size()) * 30);
      while (output.size() < enough && process.waitForReadyRead()) output += process.readAll();
      QThread::usleep(random.bounded(40'000U));
      process.kill();
      QVERIFY(process.waitForFinished());
      const QStringList reported = tradesIn(output + process.readAll());
      QVERIFY(!reported.isEmpty() || output.size() < 200);
      cutShort += reported.size() < allTrades_.size() ? 1 : 0;
      checkHolds(database, reported);
      if (QTest::currentTestFailed()) return;
    }
    QVERIFY(cutShort > 0);
  }

  void stopsWhenTheDiskFills() {
    const Ran ran = scratch_.run({"run", "day.floor", "--db", "full.db"}, "ulimit -f 2000");
    QCOMPARE(ran.status, 2);
    QVERIFY2(
        ran.err.contains("full.db: the disk is full") && ran.err.contains("Trading has stopped"),
        qPrintable(ran.err));
    const QStringList reported = tradesIn(ran.out);
    QVERIFY(!reported.isEmpty() && reported.size() < allTrades_.size());
    checkHolds("full.db", reported);
  }
};

QTEST_GUILESS_MAIN(DurabilityTest)
#include "durability_test.moc"
