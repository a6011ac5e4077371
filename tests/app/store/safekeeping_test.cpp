#include <sqlite3.h>
#include <unistd.h>

#include <QFile>
#include <QTest>

#include "app/store/recorder.h"
#include "floor/exchange.h"
#include "floor/format.h"
#include "floor/scenario/parse.h"
#include "tests/app/running.h"

using namespace outcry;
using namespace outcry::test;

namespace {

/// A store that is open for writing, and has committed purchases of 1 and 2.
class Writer {
 public:
  explicit Writer(const QString& path) : store_(path.toStdString(), Access::Write) {
    for (const char* line :
         {"class X", "series A X 2027-01-15 100 call", "order s sell 100 A 1.00 firm"}) {
      record(line);
    }
    buy(1);
    buy(2);
  }

  void record(const std::string& line) {
    const AnyCommand command = parseAnyCommand(line);
    recorder_.record(command, exchange_.submit(command).events, exchange_.floor());
  }
  /// Returns the fault, if there is one.
  QString buy(int qty) {
    try {
      record(cat("order b", qty, " buy ", qty, " A 1 firm"));
      recorder_.commit();
    } catch (const StoreError& error) {
      return error.what();
    }
    return {};
  }
  Store& store() { return store_; }
  Recorder& recorder() { return recorder_; }

 private:
  Store store_;
  Recorder recorder_{store_, {}};
  Exchange exchange_;
};

/// The quantities that the real program exports, or its complaint.
QString tradesIn(const Scratch& scratch, const QString& database, const QString& as = {}) {
  const Ran ran = shell(scratch, as + "outcry export --db " + database + " | cut -d, -f8");
  return ran.err + ran.lines().mid(1).join(' ');
}

/// Leaves f.db as a crash would: its trades are only in its log.
void crash(const Scratch& scratch) {
  const Writer writer{scratch.path("live.db")};
  for (const QString suffix : {"", "-wal", "-shm"}) {
    scratch.write("f.db" + suffix, scratch.read("live.db" + suffix));
  }
}

/// Shell lines after which `outcry` runs without root's powers, as the given user if this is root.
QString as(int user) {
  if (::geteuid() != 0) return {};
  return QString{R"(chmod 777 .; test -e copy || cp "$program" copy
    outcry() { setpriv --reuid=%1 --regid=%1 --clear-groups ./copy "$@"; }; )"}
      .arg(user);
}
constexpr int kOwner = 60'001;
constexpr int kOther = 60'002;

}  // namespace

/// The database and the files beside it, in the hands of users and their other programs.
class SafekeepingTest : public QObject {
  Q_OBJECT

 private slots:
  void aFileThatLosesItsNameStopsTradingAndKeepsEveryTrade_data() {
    QTest::addColumn<QString>("deed");
    QTest::addColumn<QString>("safe");
    QTest::newRow("renamed") << "mv d/f.db d/g.db" << "d/g.db";
    QTest::newRow("moved with its log") << "mv d/* ." << "f.db";
    QTest::newRow("folder renamed") << "mv d e" << "e/f.db";
    QTest::newRow("deleted") << "rm d/f.db" << "d/f-rescued.db";
    QTest::newRow("deleted with its log") << "rm d/*" << "d/f-rescued.db";
    QTest::newRow("folder deleted") << "rm -r d" << "f-rescued.db";
    QTest::newRow("replaced") << "echo x > x; mv x d/f.db" << "d/f-rescued.db";
    QTest::newRow("log deleted") << "rm d/f.db-wal" << "d/f.db";
    QTest::newRow("index deleted") << "rm d/f.db-shm" << "d/f.db";
    QTest::newRow("backup copied over it")
        << "outcry backup --db d/f.db b.db; cp b.db d/f.db" << "d/f-rescued.db";
    QTest::newRow("renamed, and its name used again")
        << "mv d/f.db d/g.db; outcry run /dev/null --db d/f.db" << "d/g.db";
  }
  void aFileThatLosesItsNameStopsTradingAndKeepsEveryTrade() {
    QFETCH(const QString, deed);
    QFETCH(const QString, safe);
    const Scratch scratch;
    qputenv("HOME", scratch.path("").toUtf8());
    shell(scratch, "mkdir d");
    {
      Writer writer{scratch.path("d/f.db")};
      QCOMPARE(shell(scratch, deed).status, 0);
      const QString fault = writer.buy(3);
      QVERIFY2(fault.contains("while in use") && fault.contains(" in " + scratch.path(safe) + ';'),
               qPrintable(fault));
      QCOMPARE(writer.buy(4), fault);
      // Before it closes, as if it were now killed.
      scratch.write("taken.db", scratch.read(safe));
      QCOMPARE(tradesIn(scratch, "taken.db"), "1 2");
    }
    scratch.run({"run", "/dev/null", "--db", "d/f.db"});
    QCOMPARE(tradesIn(scratch, safe), "1 2");
  }

  void aMoveIsSeenInTheMidstOfATransactionAndOnClosing() {
    const Scratch scratch;
    {
      Writer midway{scratch.path("a.db")};
      const Writer idle{scratch.path("b.db")};
      midway.recorder().annotate("begun", false);
      shell(scratch, "mv a.db a2.db; rm b.db");
      QVERIFY(midway.buy(3).contains("the database was moved"));
    }
    QCOMPARE(filesIn(scratch), (QStringList{"a2.db", "b-rescued.db"}));
    QCOMPARE(tradesIn(scratch, "a2.db") + ", " + tradesIn(scratch, "b-rescued.db"), "1 2, 1 2");
  }

  void aFileThatIsPutBackTradesAgain() {
    const Scratch scratch;
    Writer writer{scratch.path("f.db")};
    shell(scratch, "mv f.db g.db");
    QVERIFY_THROWS_EXCEPTION(StoreError, writer.store().checkInPlace());
    shell(scratch, "mv g.db f.db");
    QCOMPARE(writer.buy(3), "");
    QCOMPARE(tradesIn(scratch, "f.db"), "1 2 3");
  }

  void aLogThatLostItsFileIsKept() {
    const Scratch scratch;
    crash(scratch);
    shell(scratch, "mv f.db g.db; : > f.db; outcry sessions --db f.db");
    const Ran ran = scratch.run({"run", "/dev/null", "--db", "f.db"});
    QVERIFY2(ran.status == 0 && ran.err.contains("f.db-wal.kept"), qPrintable(ran.err));
    shell(scratch, "mv f.db-wal.kept g.db-wal");
    QCOMPARE(tradesIn(scratch, "g.db"), "1 2");
  }

  void aStaleLogIsNotAppliedToABackup() {
    const Scratch scratch;
    scratch.write("a.floor", kSimple);
    crash(scratch);
    shell(scratch, "outcry run a.floor --db a.db; outcry backup --db a.db b.db; cp b.db f.db");
    QCOMPARE(tradesIn(scratch, "f.db"), "10 15");
    QCOMPARE(scratch.run({"run", "a.floor", "--db", "f.db"}).status, 0);
    QCOMPARE(tradesIn(scratch, "f.db"), "10 15 10 15");
  }

  void aHardLinkIsNotReadWithoutTheLog() {
    const Scratch scratch;
    crash(scratch);
    shell(scratch, "ln f.db hard.db");
    QVERIFY(tradesIn(scratch, "hard.db").contains("whose log has newer commits"));
    QCOMPARE(scratch.run({"run", "/dev/null", "--db", "hard.db"}).status, 2);
    QCOMPARE(tradesIn(scratch, "f.db"), "1 2");
  }

  void theFileIsWholeOnClosingThoughAnotherProgramHasItOpen() {
    const Scratch scratch;
    std::optional<Writer> writer{std::in_place, scratch.path("f.db")};
    const Database other{scratch.path("f.db").toStdString(), Access::Read};
    QCOMPARE(other.number("SELECT count(*) FROM trades"), 2);
    writer.reset();
    shell(scratch, "cp f.db copy.db");
    QCOMPARE(tradesIn(scratch, "copy.db"), "1 2");
  }

  void aReaderThatOutlastsTheWriterLeavesOneFile() {
    const Scratch scratch;
    std::optional<Writer> writer{std::in_place, scratch.path("f.db")};
    std::optional<Store> reader{std::in_place, scratch.path("f.db").toStdString(), Access::Read};
    reader->database().execute("BEGIN; PRAGMA user_version");
    QCOMPARE(writer->buy(3), "");
    writer.reset();
    reader.reset();
    QCOMPARE(filesIn(scratch), QStringList{"f.db"});
    QCOMPARE(tradesIn(scratch, "f.db"), "1 2 3");
  }

  void theManualsStepsRestoreABackup() {
    QFile page{OUTCRY_SOURCE_DIR "/docs/database.md"};
    QVERIFY(page.open(QFile::ReadOnly));
    const QString section = QString{page.readAll()}.section("## Backing up and restoring", 1);
    const QString backUp = section.section("```sh\n", 1, 1).section("```", 0, 0);
    const QString restore = section.section("```sh\n", 2, 2).section("```", 0, 0);
    const Scratch scratch;
    const QString database = ".local/share/outcry/floor.db";
    shell(scratch, "mkdir -p .local/share/outcry");
    {
      Writer writer{scratch.path(database)};
      writer.recorder().annotate("not yet committed", false);
      QCOMPARE(shell(scratch, "set -e\n" + backUp).status, 0);
      QCOMPARE(writer.buy(3), "");
      shell(scratch, "cp -r .local crashed");
    }
    const Ran ran = shell(scratch, "rm -r .local; mv crashed .local; set -e\n" + restore);
    QCOMPARE(ran.err + ran.out, "ok session 1: commands 5, trades 2\n");
    QCOMPARE(scratch.run({"run", scratch.write("a.floor", kSimple), "--db", database}).err, "");
    QCOMPARE(tradesIn(scratch, database), "1 2 10 15");
    QCOMPARE(tradesIn(scratch, ".local/share/outcry/before-*/floor.db"), "1 2 3");
  }

  void aBackupThatFailsLeavesNothing() {
    const Scratch scratch;
    scratch.run({"run", scratch.write("a.floor", tradingOneLots(2000)), "--db", "f.db"});
    const Ran ran = scratch.run({"backup", "--db", "f.db", "b.db"}, "ulimit -f 100");
    QVERIFY2(ran.status == 2 && ran.err.contains("b.db: the disk is"), qPrintable(ran.err));
    QCOMPARE(filesIn(scratch), (QStringList{"a.floor", "f.db"}));
  }

  void aReaderNeverLocksTheOwnerOut_data() {
    QTest::addColumn<QString>("reading");
    QTest::addColumn<bool>("tidy");
    const QString read = "outcry replay --db f.db";
    QTest::newRow("the owner") << read << true;
    QTest::newRow("while read-only") << "chmod a-w f.db; " + read + "; chmod u+w f.db" << true;
    QTest::newRow("another user") << as(kOther) + read << true;
    QTest::newRow("another user who may write") << "chmod 666 f.db; " + as(kOther) + read << true;
    const QString client = "sqlite3 f.db 'SELECT count(*) FROM trades'";
    QTest::newRow("a client, while read-only")
        << "chmod a-w f.db; sqlite3 -readonly f.db .tables; chmod u+w f.db" << false;
    if (::geteuid() != 0) return;
    QTest::newRow("another user's client")
        << "setpriv --reuid=60002 --regid=60002 --clear-groups " + client << false;
  }
  void aReaderNeverLocksTheOwnerOut() {
    QFETCH(const QString, reading);
    QFETCH(const bool, tidy);
    const Scratch scratch;
    scratch.write("a.floor", kSimple);
    const QString write = as(kOwner) + "outcry run a.floor --db f.db";
    const Ran read = shell(scratch, "set -e; " + write + '\n' + reading);
    QVERIFY2(read.status == 0, qPrintable(read.err));
    QCOMPARE(filesIn(scratch, "f.db*").size(), tidy ? 1 : 3);
    QCOMPARE(shell(scratch, write).err, "");
    QCOMPARE(filesIn(scratch, "f.db*"), QStringList{"f.db"});
    QCOMPARE(tradesIn(scratch, "f.db"), "10 15 10 15");
  }

  void aReaderWhoMayNotWriteSeesTheLog() {
    const Scratch scratch;
    crash(scratch);
    shell(scratch, "chmod a-w f.db*");
    QCOMPARE(tradesIn(scratch, "f.db", as(kOther)), "1 2");
    shell(scratch, "rm -f f.db-shm");
    QCOMPARE(tradesIn(scratch, "f.db", as(kOther)), "1 2");
    QCOMPARE(filesIn(scratch, "f.db*"), (QStringList{"f.db", "f.db-wal"}));
    const Writer writer{scratch.path("open.db")};
    QCOMPARE(tradesIn(scratch, "open.db", as(kOther)), "1 2");
  }

  void aReadWithoutLocksFailsIfTheFileChanges() {
    const Scratch scratch;
    scratch.run({"run", scratch.write("a.floor", kSimple), "--db", "f.db"});
    shell(scratch, "chmod a-w f.db");
    const Store reader{scratch.path("f.db").toStdString(), Access::Read};
    QCOMPARE(reader.sessions().size(), 1U);
    shell(scratch, "chmod u+w f.db; outcry run a.floor --db f.db");
    QVERIFY_THROWS_EXCEPTION(StoreError, std::ignore = reader.sessions());
  }

  void anEmptiedPageIsRefused_data() {
    QTest::addColumn<int>("padding");
    for (const char* tree : {"trades_in_order", "floor_trades_in_order", "leg_prints_by_trade",
                             "notes_by_session", "trades", "leg_prints", "notes", "sessions"}) {
      QTest::newRow(tree) << 0;
    }
    QTest::newRow("trades_in_order of a large file") << 70'000'000;
  }
  void anEmptiedPageIsRefused() {
    QFETCH(const int, padding);
    const Scratch scratch;
    scratch.run({"run", scratch.write("a.floor", kSimple), scratch.write("b.floor", kSpread),
                 "--db", "f.db"});
    scratch.execute("f.db", QString{"INSERT INTO notes VALUES(1, 0, 'note', 'x');"
                                    "CREATE TABLE padding AS SELECT zeroblob(%1)"}
                                .arg(padding));
    const QString tree = QString{QTest::currentDataTag()}.section(' ', 0, 0);
    const QString sql = "SELECT rootpage FROM sqlite_schema WHERE name = '" + tree + "'";
    QFile file{scratch.path("f.db")};
    QVERIFY(file.open(QFile::ReadWrite | QFile::Unbuffered));
    // After its type: no free block, no cells, and content that starts at the end of the page.
    QVERIFY(file.seek((4096 * (scratch.rows("f.db", sql).value(0).toLongLong() - 1)) + 1));
    file.write(QByteArray::fromHex("00000000100000"));
    for (const QString command : {"export", "sessions", "replay", "backup b.db", "run a.floor"}) {
      const Ran ran = shell(scratch, "outcry " + command + " --db f.db");
      QVERIFY2(
          ran.status == 2 && ran.out.isEmpty() && ran.err.contains("f.db: the database is dam"),
          qPrintable(command + ": " + ran.err));
    }
  }

  void aJournalThatEndsBeforeItsTradesIsNotExported() {
    const Scratch scratch;
    scratch.run({"run", scratch.write("a.floor", kSimple), "--db", "f.db"});
    scratch.execute("f.db", "DELETE FROM journal");
    QCOMPARE(scratch.run({"export", "--db", "f.db", "--format", "floor"}).status, 2);
  }

  void onlyDamageIsCalledDamage() {
    for (int code = SQLITE_ERROR; code <= SQLITE_NOTADB; ++code) {
      QCOMPARE(causeOf(code, "", 0).find("damaged") != std::string::npos,
               code == SQLITE_CORRUPT || code == SQLITE_NOTADB);
    }
    QCOMPARE(causeOf(SQLITE_IOERR_NOMEM, "", 0), "there is not enough memory");
    const Scratch scratch;
    const Ran ran = scratch.run({"run", "/dev/null", "--db", "f.db"});
    const Database database{scratch.path("f.db").toStdString(), Access::Write};
    QString fault;
    database.execute("PRAGMA hard_heap_limit=2000000");
    try {
      database.execute("SELECT randomblob(9000000)");
    } catch (const StoreError& error) {
      fault = QString::fromStdString(error.cause());
    }
    sqlite3_hard_heap_limit64(0);
    QCOMPARE(ran.err + fault, "there is not enough memory");
  }

  void readingAnOldFileDoesNotMigrateIt() {
    const Scratch scratch;
    QVERIFY(QFile::copy(OUTCRY_SOURCE_DIR "/tests/app/fixtures/v1.db", scratch.path("f.db")));
    const QByteArray before = scratch.read("f.db");
    const Ran ran = shell(scratch, R"(set -e; for command in sessions replay export 'backup b.db'
      do outcry $command --db f.db; done)");
    QVERIFY2(ran.status == 0, qPrintable(ran.err));
    QVERIFY(scratch.read("f.db") == before);
    QCOMPARE(filesIn(scratch), (QStringList{"b.db", "f.db"}));
    QCOMPARE(tradesIn(scratch, "b.db"), "10 15 2");
  }
};

QTEST_GUILESS_MAIN(SafekeepingTest)
#include "safekeeping_test.moc"
