#include <QDirIterator>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

#include "tests/app/support.h"

using namespace outcry::test;

namespace {

const QString kHere = OUTCRY_SOURCE_DIR "/tests/release-1.0/";

QString released(const QString& name) {
  QFile file{kHere + name};
  return file.open(QFile::ReadOnly) ? file.readAll() : QString{};
}

QStringList releasedLines(const QString& name) {
  return released(name).split('\n', Qt::SkipEmptyParts);
}

/// Later releases may add columns, but only at the end.
void compareTable(const Ran& ran, const QString& name, QChar separator) {
  QVERIFY2(ran.status == 0, qPrintable(ran.err));
  const QStringList wanted = releasedLines(name);
  const QStringList got = ran.lines();
  QVERIFY(wanted.size() > 1);
  QCOMPARE(got.size(), wanted.size());
  for (qsizetype i = 0; i < wanted.size(); ++i) {
    QCOMPARE((got[i] + separator).left(wanted[i].size() + 1), wanted[i] + separator);
  }
}

/// The stored floor has a spread pit, a branch from it, and a drill with its answer.
class OldStore : public Scratch {
 public:
  OldStore() {
    QFile file{kHere + "fixtures/floor.db"};
    if (!file.open(QFile::ReadOnly)) qFatal("the fixture is missing");
    write("floor.db", file.readAll());
  }
  Ran on(QStringList arguments) const { return run(arguments << "--db" << "floor.db"); }
};

}  // namespace

/// What was written for release 1.0, and by it, keeps working.
class PromiseTest : public QObject {
  Q_OBJECT

 private slots:
  void scenariosPrintWhatTheyPrinted_data() {
    QTest::addColumn<QStringList>("options");
    QTest::addColumn<QString>("output");
    QTest::newRow("plain") << QStringList{} << "printed.txt";
    QTest::newRow("verbose") << QStringList{"--verbose"} << "verbose.txt";
    QTest::newRow("stored") << QStringList{"--db", "new.db"} << "printed.txt";
  }
  void scenariosPrintWhatTheyPrinted() {
    QFETCH(const QStringList, options);
    QFETCH(const QString, output);
    QStringList files;
    for (QDirIterator each{
             kHere + "scenarios", {"*.floor"}, QDir::Files, QDirIterator::Subdirectories};
         each.hasNext();) {
      files += each.next().mid(kHere.size());
    }
    files.sort();
    const Scratch scratch;
    QVERIFY(QFile::link(kHere + "scenarios", scratch.path("scenarios")));
    const Ran ran = scratch.run(QStringList{"run"} + files + options);
    QCOMPARE(ran.err, "");
    QCOMPARE(ran.status, 0);
    QCOMPARE(ran.lines(), releasedLines(output));
  }

  void aStoreReadsAsItDid_data() {
    QTest::addColumn<bool>("upgraded");
    QTest::newRow("as it was left") << false;
    QTest::newRow("after this release opened it to write") << true;
  }
  void aStoreReadsAsItDid() {
    QFETCH(const bool, upgraded);
    const OldStore store;
    if (upgraded) {
      QCOMPARE(store.on({"run", store.write("empty.floor", "")}).status, 0);
      store.execute("floor.db", "DELETE FROM sessions WHERE id > 3");
    }
    compareTable(store.on({"sessions"}), "fixtures/sessions.txt", '\t');
    compareTable(store.on({"export"}), "fixtures/trades.csv", ',');
    compareTable(store.on({"export", "--session", "2"}), "fixtures/branch.csv", ',');
    QCOMPARE(store.on({"replay"}).out, released("fixtures/replay.txt"));

    const QStringList wanted = releasedLines("fixtures/trades.jsonl");
    const QStringList got = store.on({"export", "--format", "jsonl"}).lines();
    QCOMPARE(got.size(), wanted.size());
    for (qsizetype i = 0; i < wanted.size(); ++i) {
      const QJsonObject then = QJsonDocument::fromJson(wanted[i].toUtf8()).object();
      const QJsonObject now = QJsonDocument::fromJson(got[i].toUtf8()).object();
      for (const QString& key : then.keys()) QCOMPARE(now[key], then[key]);
    }
  }

  void eachSessionExportsAsAScenarioWithItsTrades() {
    const OldStore store;
    for (const QString session : {"1", "2", "3"}) {
      QCOMPARE(store.on({"export", "--session", session, "--output", "out.floor"}).status, 0);
      const Ran ran = store.run({"run", "out.floor"});
      QVERIFY2(ran.status == 0, qPrintable(ran.err));
      const qsizetype stored = store.on({"export", "--session", session}).lines().size() - 1;
      QVERIFY(stored > 0);
      QCOMPARE(ran.lines("trade ").size(), stored);
    }
  }

  void aStoreTakesNewTrades() {
    const OldStore store;
    const QString sql = "SELECT buyer, seller, qty, price_cents FROM trades ORDER BY id";
    const QStringList before = store.rows("floor.db", sql, 4);
    QCOMPARE(store.on({"run", store.write("a.floor", kSimple)}).status, 0);
    QCOMPARE(store.rows("floor.db", sql, 4), before + (QStringList{"p|c|10|105", "p|m|15|105"}));
    QCOMPARE(store.on({"replay"}).lines("ok session ").size(), 4);
  }
};

QTEST_GUILESS_MAIN(PromiseTest)
#include "promise_test.moc"
