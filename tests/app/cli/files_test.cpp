#include <QDir>
#include <QMap>
#include <QTest>
#include <QXmlStreamReader>
#include <csignal>

#include "tests/app/running.h"

using namespace outcry::test;

namespace {

constexpr int kPatienceMs = 60'000;

QMap<QString, QByteArray> contentsOf(const Scratch& scratch) {
  QMap<QString, QByteArray> contents;
  for (const QString& name : filesIn(scratch)) contents[name] = scratch.read(name);
  return contents;
}

/// The message of each error in a report, or why it is no XML.
QStringList errorsIn(const QByteArray& report) {
  QStringList errors;
  QXmlStreamReader xml{report};
  while (!xml.atEnd()) {
    if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"error") {
      errors += xml.attributes().value("message").toString();
    }
  }
  return xml.hasError() ? QStringList{xml.errorString()} : errors;
}

/// Two scenarios, and a database with the two trades of the first.
class Folder : public Scratch {
 public:
  Folder() {
    write("a.floor", kSimple);
    write("b.floor", kSpread);
    static const QByteArray stored = [] {
      const Scratch once;
      once.run({"run", once.write("a.floor", kSimple), "--db", "f.db"});
      return once.read("f.db");
    }();
    write("f.db", stored);
  }
  [[nodiscard]] QString end(int session) const {
    return run({"sessions", "--db", "f.db"}).lines().value(session).section('\t', 6);
  }
};

}  // namespace

/// No slip on the command line, and no way of ending a command, loses a file.
class FilesTest : public QObject {
  Q_OBJECT

 private slots:
  void aRefusedOutputChangesNothing_data() {
    QTest::addColumn<QString>("setUp");
    QTest::addColumn<QString>("command");
    QTest::addColumn<QString>("message");
    const auto row = [](const char* setUp, const QString& command, const char* message) {
      QTest::newRow(qPrintable(command)) << setUp << command << message;
    };
    const char* part = "this is part of the database";
    for (const QString writer :
         {"run a.floor --db f.db --junit ", "export --db f.db --format csv --output ",
          "backup --db f.db ", "backup --db f.db --output "}) {
      row("", writer + "./f.db", "this is a database");
      row("", writer + "f.db-wal", part);
      row("mkdir d", writer + "d/../f.db-shm", part);
      row("ln -s f.db-journal link", writer + "link", part);
      row("ln f.db hard", writer + "hard", "this is a database");
      row("cp f.db other.db", writer + "other.db", "this is a database");
      row("cp f.db other.db", writer + "other.db-wal", part);
      row("", writer + "b.floor", "this is a scenario");
      row("echo x > kept; chmod a-w kept", writer + "kept", "Permission denied");
      row("", writer + "none/out", "No such file");
      row("", writer + ".", "Is a directory");
      row("", writer + "- >> f.db", "this is a database");
    }
    row("", "run --junit *.floor", "a.floor: this is a scenario");
    row("cp a.floor a.txt", "run --junit a.txt b.floor", "a.txt: this is a scenario");
    row("", "run a.floor --junit a.floor", "this is the input a.floor");
    row("ln a.floor r.xml", "run b.floor a.floor --junit r.xml", "this is the input a.floor");
    row("", "run - --junit a.floor < a.floor", "this is the input -");
    row("", "run a.floor --db new.db --junit new.db", "this is a database");
    row("ln -s real.db new.db", "run a.floor --db new.db --junit real.db-wal", part);
    row("", "run a.floor --db f.db-wal", part);
    row(": > e.floor", "run e.floor --db ./e.floor", "this is the input e.floor");
    row("cp a.floor n.db-wal", "run n.db-wal --db n.db", "this is the input n.db-wal");
    row("printf x > one", "run a.floor --db one", "not a SQLite database");
    row("", "simulate a.floor >> a.floor", "this is the input a.floor");
    row("", "sessions --db f.db 1<> f.db", "this is a database");
    row("", "run a.floor --db f.db 2<> f.db", "");
    row("echo x > old.db-wal", "backup --db f.db old.db", "left from another database");
    row("echo underlying_symbol,quote_date,root,expiration,strike,option_type,bid_size_eod,"
        "bid_eod,ask_size_eod,ask_eod > c.csv",
        "export --db f.db --output c.csv", "this is an option chain");
  }
  void aRefusedOutputChangesNothing() {
    QFETCH(const QString, setUp);
    QFETCH(const QString, command);
    QFETCH(const QString, message);
    const Folder folder;
    QCOMPARE(shell(folder, setUp).status, 0);
    const auto before = contentsOf(folder);
    const Ran ran = shell(folder, "outcry " + command);
    QVERIFY2(ran.status == 2 && ran.err.contains(message), qPrintable(ran.err));
    QCOMPARE(ran.out, "");
    QCOMPARE(contentsOf(folder).keys(), before.keys());
    QVERIFY(contentsOf(folder) == before);
  }

  void anEarlierOutputIsReplacedThroughItsLink() {
    const Folder folder;
    const Ran ran = shell(folder, R"(set -e; echo old > real; chmod 600 real; ln -s real out.csv
      for twice in 1 2; do for out in out.csv out.jsonl out.floor; do
        outcry export --db f.db --output $out; outcry run a.floor --junit r.xml > /dev/null
      done; done; stat -c '%F %a' out.csv real)");
    QCOMPARE(ran.err + ran.out, "symbolic link 777\nregular file 600\n");
    QCOMPARE(folder.read("real"), folder.run({"export", "--db", "f.db"}).out);
  }

  void pipesDevicesAndDashAreWrittenThrough_data() {
    QTest::addColumn<QString>("writer");
    QTest::addColumn<QByteArray>("start");
    QTest::newRow("report") << "run /dev/null --junit" << QByteArray{"<?xml"};
    QTest::newRow("export") << "export --db f.db --output" << QByteArray{"id,session"};
    QTest::newRow("backup") << "backup --db f.db" << QByteArray{"SQLite format 3"};
  }
  void pipesDevicesAndDashAreWrittenThrough() {
    QFETCH(const QString, writer);
    QFETCH(const QByteArray, start);
    const Folder folder;
    const Ran ran = shell(folder, QString{R"(set -e; mkfifo pipe; timeout 60 cat pipe > piped &
      outcry %1 pipe; wait; test -p pipe
      outcry %1 - > dashed; test ! -e ./-
      echo kept > log; outcry %1 /dev/fd/3 3>> log)"}
                                      .arg(writer));
    QVERIFY2(ran.status == 0, qPrintable(ran.err));
    QVERIFY(folder.read("piped").startsWith(start));
    QVERIFY(folder.read("dashed").startsWith(start));
    QVERIFY(folder.read("log").startsWith("kept\n" + start));
    const Ran full = shell(folder, "outcry " + writer + " - > /dev/full");
    QVERIFY2(full.status == 2 && full.err.contains("No space left"), qPrintable(full.err));
  }

  void aReportOnStandardOutputStandsAlone() {
    const Ran ran = Folder{}.run({"run", "a.floor", "--junit", "-"});
    QCOMPARE(errorsIn(ran.out.toUtf8()), QStringList{});
    QVERIFY(ran.err.startsWith("trade p c 10@1.05"));
  }

  void closedStreamsLeaveTheDatabaseWhole_data() {
    QTest::addColumn<QString>("closing");
    QTest::addColumn<int>("status");
    QTest::newRow("input") << "<&-" << 1;
    QTest::newRow("output") << ">&-" << 2;
    QTest::newRow("error") << "2>&-" << 1;
    QTest::newRow("all") << "<&- >&- 2>&-" << 2;
  }
  void closedStreamsLeaveTheDatabaseWhole() {
    QFETCH(const QString, closing);
    QFETCH(const int, status);
    const Folder folder;
    folder.write("wrong.floor", kSimple + "expect trade p m 14@1.05\n");
    QCOMPARE(shell(folder, "outcry run wrong.floor --db f.db " + closing).status, status);
    QCOMPARE(folder.run({"replay", "--db", "f.db"}).lines("ok").size(), 2);
    QCOMPARE(filesIn(folder, "f.db*"), QStringList{"f.db"});
    QCOMPARE(folder.rows("f.db", "SELECT sum(qty) FROM trades"), QStringList{"50"});
  }

  void aRunWhoseOutputFailsSaysThatItWasCut_data() {
    QTest::addColumn<QString>("sink");
    QTest::addColumn<QString>("why");
    QTest::newRow("head") << "| head -1" << "cannot write the output: Broken pipe";
    QTest::newRow("full") << "> /dev/full" << "cannot write the output: No space left on device";
  }
  void aRunWhoseOutputFailsSaysThatItWasCut() {
    QFETCH(const QString, sink);
    QFETCH(const QString, why);
    const Folder folder;
    folder.write("day.floor", tradingOneLots(9000));
    folder.write("r.xml", "<earlier/>");
    const QString run = "set -o pipefail; outcry run day.floor b.floor --db f.db --junit r.xml ";
    QCOMPARE(shell(folder, run + sink).status, 2);
    const QString whole = why + ". Trading has stopped; every trade printed is stored.";
    QCOMPARE(errorsIn(folder.read("r.xml")), (QStringList{whole, "not run: " + whole}));
    QCOMPARE(filesIn(folder, "f.db*"), QStringList{"f.db"});
    QCOMPARE(folder.end(1), "");
    QCOMPARE(folder.end(2), "cut short: " + why);
    QCOMPARE(folder.run({"replay", "--db", "f.db"}).lines().value(1),
             "ok session 2: commands 8192, trades 8189, cut short: " + why);
  }

  void aSignalCutsARunThatNobodyIsReading_data() {
    QTest::addColumn<int>("signal");
    QTest::addColumn<QString>("why");
    QTest::newRow("INT") << SIGINT << "stopped by SIGINT";
    QTest::newRow("TERM") << SIGTERM << "stopped by SIGTERM";
    QTest::newRow("HUP") << SIGHUP << "stopped by SIGHUP";
    QTest::newRow("KILL") << SIGKILL << "the run has not finished";
  }
  void aSignalCutsARunThatNobodyIsReading() {
    QFETCH(const int, signal);
    QFETCH(const QString, why);
    const Folder folder;
    folder.write("day.floor", tradingOneLots(9000));
    folder.write("r.xml", "<earlier/>");
    Running run{folder,
                {"run", "day.floor", "--db", "f.db", "--junit", "r.xml"},
                "mkfifo unread; exec 1<> unread"};
    QTRY_COMPARE_WITH_TIMEOUT(folder.end(2), "cut short: the run has not finished", kPatienceMs);
    QCOMPARE(run.endWith(signal), 128 + signal);
    QCOMPARE(filesIn(folder, "f.db*").size(), signal == SIGKILL ? 3 : 1);
    QVERIFY2(errorsIn(folder.read("r.xml")).value(0).contains(why), folder.read("r.xml"));
    QCOMPARE(folder.end(2), "cut short: " + why);
    QCOMPARE(folder.rows("f.db", "SELECT count(*) FROM trades"), QStringList{"8191"});
  }

  void aSignalEndsACommandThatWaits_data() {
    QTest::addColumn<QString>("command");
    QTest::newRow("for input") << "run a.floor pipe --db f.db";
    QTest::newRow("to export") << "export --db f.db --output pipe";
    QTest::newRow("to back up") << "backup --db f.db pipe";
  }
  void aSignalEndsACommandThatWaits() {
    QFETCH(const QString, command);
    const Folder folder;
    Running waiting{folder, command.split(' '), "mkfifo pipe; export TMPDIR=$PWD"};
    QTRY_VERIFY_WITH_TIMEOUT(filesIn(folder).contains("f.db-wal"), kPatienceMs);
    QCOMPARE(waiting.endWith(SIGTERM), 128 + SIGTERM);
    QCOMPARE(filesIn(folder), (QStringList{"a.floor", "b.floor", "f.db", "pipe"}));
  }

  void aCommandThatOnlyPrintsEndsQuietlyWithItsReader() {
    const Ran ran = shell(Scratch{}, "set -o pipefail; outcry simulate | head -1");
    QCOMPARE(ran.status, 128 + SIGPIPE);
    QCOMPARE(ran.err, "");
  }

  void namesNeedNotBeUtf8() {
    const Folder folder;
    const Ran ran = shell(folder, R"(set -e; n=$'caf\xe9\xed\xb3\xa9\xef\xbb\xbf\xf0\x9f\x98\x80'
      mkdir -p "$n/.local/share/outcry"; cd "$n"; grep -v title ../a.floor > "$n.floor"
      outcry run "$n.floor" --db="$n.db" --junit "$n.xml" | grep -aF "ok $n.floor:" > /dev/null
      outcry export --db "$n.db" --output "$n.csv"
      outcry simulate "$n.floor" --commands 1 > /dev/null
      outcry backup --db "$n.db" .local/share/outcry/floor.db
      HOME=$PWD outcry sessions | tail -1 | cut -f 4,6 | head -c 8
      cp "$n.xml" ../r.xml; rm "$n".{floor,db,xml,csv}; ls; cd ..; rm -r "$n")");
    QCOMPARE(ran.err + ran.out, "2\tcaf\uFFFD");
    QCOMPARE(errorsIn(folder.read("r.xml")), QStringList{});
  }

  void twoSeriesNeverShareASymbol() {
    const Scratch scratch;
    QByteArray text = "class LONGROOT\nclass X\nclass ÄÖ\n";
    char name = 'A';
    for (const char* terms :
         {"LONGROOT 2027", "X 2027", "X 2127", "X 1927", "ÄÖ 2027", "X 2000", "X 2099"}) {
      text +=
          QString{
              "series %1 %2-01-15 2.5 put\norder s%1 sell 1 %1 1 firm\n"
              "order b%1 buy 1 %1 1 firm\n"}
              .arg(name++)
              .arg(terms)
              .toUtf8();
    }
    QCOMPARE(scratch.run({"run", scratch.write("a.floor", text), "--db", "f.db"}).status, 0);
    QCOMPARE(shell(scratch, "outcry export --db f.db | cut -d, -f5").lines(),
             (QStringList{"symbol", "LONGROOT 2027-01-15 2.5 put", "X     270115P00002500",
                          "X 2127-01-15 2.5 put", "X 1927-01-15 2.5 put", "ÄÖ 2027-01-15 2.5 put",
                          "X     000115P00002500", "X     990115P00002500"}));
    QVERIFY(scratch.run({"export", "--db", "f.db", "--format", "floor"})
                .out.contains("# X 2127-01-15 2.5 put\n"));
  }
};

QTEST_GUILESS_MAIN(FilesTest)
#include "files_test.moc"
