#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

#include "tests/app/support.h"

using namespace outcry::test;

namespace {

QJsonObject jsonOf(const Scratch& scratch, const QStringList& arguments) {
  const Ran ran = scratch.run(QStringList{"report", "--format", "json"} + arguments);
  return ran.status == 0 ? QJsonDocument::fromJson(ran.out.toUtf8()).object() : QJsonObject{};
}

}  // namespace

class ReportTest : public QObject {
  Q_OBJECT

 private slots:
  void scoresAShiftFromItsFileOrItsSession() {
    const Scratch scratch;
    const QString floor = OUTCRY_SOURCE_DIR "/resources/floors/01-opening-bell.floor";
    std::vector<QJsonObject> reports;
    for (const char* broker : {"idle", "hasty", "careful"}) {
      const Ran ran = scratch.run({"simulate", floor, "--shift", "2", "--broker", broker, "--level",
                                   "fast", "--seed", "3"});
      QCOMPARE(ran.lines("shift "), QStringList{"shift 2 seed=3 level=fast par=W001"});
      reports.push_back(jsonOf(scratch, {scratch.write("a.floor", ran.out.toUtf8())}));
    }
    QCOMPARE(reports[0].value("score").toDouble(-1), 0.0);
    QCOMPARE_GT(reports[1].value("score").toDouble(), 0);
    QCOMPARE_GT(reports[2].value("score").toDouble(), reports[1].value("score").toDouble());
    QCOMPARE(reports[0].value("careful"), reports[2].value("score"));
    QCOMPARE(reports[0].value("mistakes").toArray().size(), 3);

    QCOMPARE(scratch.run({"run", "a.floor", "--db", "a.db"}).status, 0);
    QCOMPARE(jsonOf(scratch, {"--db", "a.db"}), reports[2]);
  }

  void scoresAnyScenario() {
    const Scratch scratch;
    const auto scoreOf = [&](const QByteArray& text) {
      return jsonOf(scratch, {scratch.write("a.floor", text)}).value("score").toDouble(-1);
    };
    QCOMPARE(scoreOf(kSpread + "tb nobody\n"), 0.0);
    QCOMPARE(scoreOf(kSimple), 100.0);
    QVERIFY(scratch.run({"report", "a.floor"}).out.contains("Score 100.0 of 100"));
    QVERIFY(scratch.run({"report", "a.floor", "--format", "html"}).out.contains("<svg"));
  }

  void refusesWhatMakesNoSense_data() {
    QTest::addColumn<QString>("words");
    QTest::addColumn<QString>("why");
    const auto row = [](const char* words, const char* why) {
      QTest::newRow(words) << words << why;
    };
    row("report a.floor --format pdf", "--format is text, json or html, not 'pdf'");
    row("report a.floor --workstation W9", "there is no workstation 'W9'");
    row("report a.floor --session 1", "not both");
    row("simulate --broker idle", "--shift MINUTES");
    row("simulate --shift 1 --commands 5", "by the clock");
    row("simulate --shift 0", "a minute or more");
    row("simulate --shift 1 --level hard", "quiet, busy or fast");
  }
  void refusesWhatMakesNoSense() {
    QFETCH(const QString, words);
    QFETCH(const QString, why);
    const Scratch scratch;
    scratch.write("a.floor", kSimple);
    const Ran ran = scratch.run(words.split(' '));
    QCOMPARE(ran.status, 2);
    QCOMPARE(ran.out, "");
    QVERIFY2(ran.err.contains(why), qPrintable(ran.err));
  }
};

QTEST_GUILESS_MAIN(ReportTest)
#include "report_test.moc"
