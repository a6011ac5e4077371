#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>
#include <QXmlStreamReader>

#include "tests/app/support.h"

using namespace outcry::test;

class CliTest : public QObject {
  Q_OBJECT

 private slots:
  void aLargeFileNamesItsFirstBadLine() {
    const Scratch scratch;
    const QByteArray filler = QByteArray{"# a line that is only a comment\n"}.repeated(30'000);
    scratch.write("late.floor", filler + filler + "  oops\n");
    scratch.write("both.floor", "class\n" + filler + filler + "  oops\n");
    scratch.write("titled.floor", filler + filler + "title Late\n");
    QVERIFY(scratch.run({"run", "late.floor"}).err.startsWith("late.floor:60001:3: "));
    QVERIFY(scratch.run({"run", "both.floor"}).err.startsWith("both.floor:1:6: "));
    QCOMPARE(scratch.run({"run", "titled.floor", "--db", "a.db"}).status, 0);
    QCOMPARE(scratch.rows("a.db", "SELECT title FROM sessions"), QStringList{"Late"});
  }

  void anExamACourseOrAnOddChainIsNeverWrittenOver_data() {
    QTest::addColumn<QByteArray>("text");
    QTest::newRow("an exam") << QByteArray{"outcry-exam 1\nlearner A\n"};
    QTest::newRow("a course") << QByteArray{"course Mine\nchapter One\ndrill a.floor\n"};
    QTest::newRow("an option chain") << QByteArray{"what,when,level,bid 1,bid 2\nA,B,1,2,3\n"};
  }
  void anExamACourseOrAnOddChainIsNeverWrittenOver() {
    QFETCH(const QByteArray, text);
    const Scratch scratch;
    scratch.write("mine", text);
    scratch.run({"run", scratch.write("a.floor", kSimple), "--db", "a.db"});
    for (const QStringList& slip : {QStringList{"run", "a.floor", "--junit", "mine"},
                                    QStringList{"export", "--db", "a.db", "--output", "mine"},
                                    QStringList{"backup", "--db", "a.db", "mine"}}) {
      const Ran ran = scratch.run(slip);
      QCOMPARE(ran.status, 2);
      QVERIFY2(ran.err.contains(QTest::currentDataTag()), qPrintable(ran.err));
      QCOMPARE(scratch.read("mine"), text);
    }
  }

  void theLatestQuoteIsFoundWhereverItsTimeIs_data() {
    QTest::addColumn<QByteArray>("header");
    QTest::addColumn<QByteArray>("early");
    QTest::addColumn<QByteArray>("late");
    const auto row = [](const char* header, const char* early, const char* late) {
      QTest::newRow(header) << QByteArray{header} << QByteArray{early} << QByteArray{late};
    };
    row("t_date", "2026-12-17", "2026-12-18");
    row("ts_recv", "2026-12-18T14:31:00Z", "2026-12-18T20:59:00Z");
    row("date,time", "2026-12-18,9:31:00", "2026-12-18,15:59:00");
  }
  void theLatestQuoteIsFoundWhereverItsTimeIs() {
    QFETCH(const QByteArray, header);
    QFETCH(const QByteArray, early);
    QFETCH(const QByteArray, late);
    const Scratch scratch;
    scratch.write("a.csv", "symbol," + header + ",bid,ask\nXYZ270115C00100000," + early +
                               ",8.1,8.2\nXYZ270115C00100000," + late + ",9.1,9.2\n");
    const Ran ran = scratch.run({"import", "a.csv"});
    QVERIFY2(ran.out.contains("@9.10") && !ran.out.contains("@8.10"),
             qPrintable(ran.out + ran.err));
  }

  void runPrintsTradesAndStoresOnlyWhenAsked() {
    const Scratch scratch;
    scratch.write("a.floor", kSimple);
    const Ran ran = scratch.run({"run", "a.floor", "a.floor"});
    QCOMPARE(ran.status, 0);
    const QStringList once{"trade p c 10@1.05 A tb (customer shown)",
                           "trade p m 15@1.05 A ta (other shown)"};
    QCOMPARE(ran.lines("trade"), once + once);
    QCOMPARE(
        QDir{scratch.path("")}.entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot),
        QStringList{"a.floor"});
    QCOMPARE(scratch.run({"run", "--verbose", "a.floor"}).lines("posted").size(), 2);
  }

  void aFailureGivesBothValuesAndTheRunGoesOn() {
    const Scratch scratch;
    scratch.write("a.floor",
                  kSimple + "expect trade p m 14@1.05\ncancel p\norder z buy 1 A 1.05 firm\n");
    const Ran ran = scratch.run({"run", "a.floor"});
    QCOMPARE(ran.status, 1);
    QCOMPARE(ran.err,
             "a.floor:9: expected trade p m 14@1.05, got trade p m 15@1.05\n"
             "a.floor:10: expected the command to be accepted, got rejected unknown-order "
             "(order p is already filled)\n");
    QCOMPARE(ran.lines("trade z").size(), 1);
  }

  void warningsArePrinted() {
    const Scratch scratch;
    scratch.write("a.floor", kSimple +
                                 "order r sell 50 A 1.04 firm show=1\nvoice V sell 5 A 1.04\n"
                                 "order q buy 9 A 1.04 firm par=W001\nta q\n");
    const QStringList warnings = scratch.run({"run", "a.floor"}).lines("warning q");
    QCOMPARE(warnings.size(), 2);
    QVERIFY(warnings[0].contains("crowd") && warnings[1].contains("8 in reserve"));
  }

  void anUnusableFileRunsNothingButOthersDo_data() {
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<QString>("message");
    QTest::newRow("misspelt")
        << kSimple + "order x bye 1 A 1.05 firm\n"
        << "bad.floor:9:9: expected buy or sell, not 'bye'; did you mean 'buy'?";
    QTest::newRow("binary") << QByteArray{"\x7f" "ELF\x02\x01\x01"} << "bad.floor:1:5: this is a binary file";
    QTest::newRow("endless line") << QByteArray(8 << 20, 'x')
                                  << "bad.floor:1:1: a line has at most";
    QTest::newRow("missing") << QByteArray{} << "bad.floor:1:1: cannot read the file: No such file";
  }
  void anUnusableFileRunsNothingButOthersDo() {
    QFETCH(const QByteArray, bytes);
    QFETCH(const QString, message);
    const Scratch scratch;
    if (!bytes.isEmpty()) scratch.write("bad.floor", bytes);
    scratch.write("good.floor", kSpread);
    const Ran ran = scratch.run({"run", "bad.floor", "good.floor", "--db", "a.db"});
    QCOMPARE(ran.status, 2);
    QVERIFY2(ran.err.startsWith(message), qPrintable(ran.err));
    QCOMPARE(ran.lines("trade").size(), 1);
    QCOMPARE(scratch.rows("a.db", "SELECT title FROM sessions"), QStringList{"Spread"});
  }

  void oddPathsAndLocalesChangeNothing() {
    const Scratch scratch;
    scratch.write("bücher ?#%.floor", kSimple);
    const Ran ran = scratch.run({"run", "bücher ?#%.floor", "--db", "größe ?#%.db"},
                                "export LC_ALL=de_DE.ISO-8859-1");
    QCOMPARE(ran.status, 0);
    QVERIFY(QFile::exists(scratch.path("größe ?#%.db")));
    QCOMPARE(scratch.rows("größe ?#%.db", "SELECT sum(qty * price_cents) FROM trades"),
             QStringList{"2625"});
    QCOMPARE(scratch.run({"run", "-"}, "exec < b*.floor").lines("trade"), ran.lines("trade"));
  }

  void helpVersionAndSlips() {
    const Scratch scratch;
    QVERIFY(scratch.run({"--help"}).out.contains("outcry export"));
    QVERIFY(scratch.run({"run", "-h"}).out.contains("--junit"));
    QVERIFY(scratch.run({"--version"}).out.startsWith("outcry 1."));
    const std::initializer_list<std::pair<QStringList, const char*>> slips{
        {{"rnu", "a.floor"}, "did you mean 'run'?"},
        {{"run"}, "a file must be named"},
        {{"run", "a", "--junti", "x"}, "did you mean 'junit'?"},
        {{"simulate", "--seed", "x"}, "--seed needs a whole number"},
        {{"export", "--format", "xls"}, "csv, jsonl or floor"},
        {{"sessions", "--db", "none.db"}, "none.db: there is no such database"},
        {{}, "no display"},
        {{}, "outcry run"}};
    for (const auto& [arguments, message] : slips) {
      const Ran ran = scratch.run(arguments);
      QCOMPARE(ran.status, 2);
      QVERIFY2(ran.err.contains(message), qPrintable(ran.err));
    }
  }

  void junitHasACaseForEachFile() {
    const Scratch scratch;
    scratch.write("good.floor", kSimple);
    scratch.write("wrong.floor", "title <b>&\nexpect bbo A - -\n");
    scratch.write("bad.floor", "nonsense\n");
    QCOMPARE(
        scratch.run({"run", "good.floor", "wrong.floor", "bad.floor", "--junit", "r.xml"}).status,
        2);
    QXmlStreamReader xml{scratch.read("r.xml")};
    QStringList seen;
    while (!xml.atEnd()) {
      if (xml.readNext() != QXmlStreamReader::StartElement) continue;
      QStringList words{xml.name().toString()};
      for (const char* key : {"name", "tests", "failures", "errors"}) {
        words += xml.attributes().value(key).toString();
      }
      seen += words.join(' ').trimmed();
    }
    QVERIFY(!xml.hasError());
    QCOMPARE(seen,
             (QStringList{"testsuites outcry 3 1 1", "testsuite outcry 3 1 1", "testcase Simple",
                          "testcase <b>&", "failure", "testcase bad.floor", "error"}));
  }

  void exportsAreSafeInASpreadsheet() {
    const Scratch scratch;
    scratch.write("a.floor", QByteArray{kSpread}
                                 .replace("order b", "order +SUM(1,\"2\")")
                                 .replace("order s", "order -x"));
    QCOMPARE(scratch.run({"run", "a.floor", "--db", "a.db"}).status, 0);
    const QStringList csv = scratch.run({"export", "--db", "a.db"}).lines();
    QCOMPARE(csv.value(0),
             "id,session,time,instrument,symbol,buyer,seller,qty,price,source,reason,strategy,legs,"
             "floor_time");
    QCOMPARE(csv.value(1).section(',', 3),
             "R,,\"'+SUM(1,\"\"2\"\")\",'-x,2,-0.35,electronic,other shown,,buy 2 XYZ   "
             "270115C00100000 at 1.55 | sell 4 XYZ   270115C00102500 at 0.95,08:30:00.000");

    QCOMPARE(scratch.run({"export", "--db", "a.db", "--output", "a.jsonl"}).status, 0);
    const QJsonObject row = QJsonDocument::fromJson(scratch.read("a.jsonl")).object();
    QCOMPARE(row["seller"].toString(), "-x");
    QCOMPARE(row["price_cents"].toInt(), -35);
    QCOMPARE(row["legs"][1]["symbol"].toString(), "XYZ   270115C00102500");
    QCOMPARE(row["legs"][1]["qty"].toInt(), -4);

    QCOMPARE(scratch.run({"export", "--db", "a.db", "--output", "a.db"}).status, 2);
    QCOMPARE(scratch.rows("a.db", "SELECT count(*) FROM trades"), QStringList{"1"});
  }

  void aSimulatedDayExportsAndReplays() {
    const Scratch scratch;
    const Ran day = scratch.run({"simulate", "--seed", "7", "--commands", "20000"});
    QCOMPARE(day.lines().size(), 20'001);
    QCOMPARE(scratch.run({"simulate", "--seed", "7", "--commands", "20000"}).out, day.out);
    QVERIFY(scratch.run({"simulate", "--seed", "8", "--commands", "20000"}).lines().mid(1) !=
            day.lines().mid(1));
    scratch.write("day.floor", day.out.toUtf8());
    const Ran ran = scratch.run({"run", "day.floor", "--db", "a.db"});
    QCOMPARE(ran.status, 0);
    const QString trades = QString::number(ran.lines("trade").size());
    QCOMPARE(scratch.run({"replay", "--db", "a.db"}).out,
             "ok session 1: commands 20000, trades " + trades + "\n");
    QCOMPARE(scratch.run({"sessions", "--db", "a.db"}).lines().value(1).section('\t', 2, 3),
             "20000\t" + trades);
    QCOMPARE(scratch.run({"export", "--db", "a.db", "--output", "back.floor"}).status, 0);
    const Ran again = scratch.run({"run", "back.floor"});
    QCOMPARE(again.status, 0);
    QCOMPARE(again.lines("trade"), ran.lines("trade"));
    QVERIFY(again.out.contains("expectations " + trades));
  }

  void replayFindsEveryKindOfDifference_data() {
    QTest::addColumn<QString>("sql");
    QTest::addColumn<QString>("message");
    QTest::newRow("changed") << "UPDATE trades SET qty = 9 WHERE id = 1"
                             << "at command 6, the store has 'trade p c 9@1.05";
    QTest::newRow("late") << "UPDATE trades SET floor_time = '10:00:00.000' WHERE id = 1"
                          << "shown)' at 10:00:00.000 but the replay";
    QTest::newRow("missing") << "DELETE FROM trades WHERE id = 2"
                             << "at command 7, the store has no trade";
    QTest::newRow("extra") << "DELETE FROM journal WHERE step = 7"
                           << "but the replay gives no trade";
    QTest::newRow("rejected") << "UPDATE journal SET line = 'tb z' WHERE step = 6"
                              << "there is no order z";
    QTest::newRow("garbled") << "UPDATE journal SET line = 'garbled' WHERE step = 6"
                             << "cannot be read";
  }
  void replayFindsEveryKindOfDifference() {
    QFETCH(const QString, sql);
    QFETCH(const QString, message);
    const Scratch scratch;
    scratch.run({"run", scratch.write("a.floor", kSimple), "--db", "a.db"});
    scratch.execute("a.db", sql);
    const Ran ran = scratch.run({"replay", "--db", "a.db"});
    QCOMPARE(ran.status, 1);
    QVERIFY2(ran.out.contains(message), qPrintable(ran.out));
  }

  void importPrintsAScenarioThatRuns() {
    const Scratch scratch;
    scratch.write(
        "c.csv",
        "underlying_symbol,quote_date,root,expiration,strike,option_type,bid_size_eod,bid_eod,"
        "ask_size_eod,ask_eod\nZZZ,2026-12-18,ZZZ,2027-01-15,50,C,4,1.05,6,1.15\n");
    const Ran chain = scratch.run({"import", "c.csv"});
    QCOMPARE(chain.lines("away"), QStringList{"away ZZZ270115C00050000 1.05 1.15"});
    scratch.write("c.floor", chain.out.toUtf8() + "expect bbo ZZZ270115C00050000 4@1.05 6@1.15\n");
    QCOMPARE(scratch.run({"run", "c.floor"}).status, 0);
    QVERIFY(scratch.run({"run", "c.csv"}).err.contains("outcry import"));
    QCOMPARE(scratch.run({"import", "c.floor"}).status, 2);
    QVERIFY(scratch.run({"simulate", "c.csv", "--commands", "50"})
                .out.contains("series ZZZ270115C00050000"));
  }
};

QTEST_GUILESS_MAIN(CliTest)
#include "cli_test.moc"
