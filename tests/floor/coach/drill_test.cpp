#include <QTest>

#include "floor/coach/saving.h"
#include "floor/coach/secrets.h"
#include "tests/floor/coach/playing.h"

using namespace outcry;
using namespace outcry::test;

namespace {

constexpr std::string_view kScene = R"(class XYZ
series A XYZ 2027-01-15 100 call
quote MM A 50@1.00 50@1.10
order c sell 10 A 1.10 customer
order p buy 50 A 1.02 customer par=W1
order q buy 30 A 1.10 customer par=W1
task Do it.
)";

Attempt attemptAt(const QString& answer) {
  return Attempt{cat(kScene, QString{answer}.replace(';', '\n').toStdString())};
}

Lines callForMarket(Attempt& attempt) {
  Lines said;
  for (const AnyCommand& voice : attempt.drill().replies(attempt.timeline(), InstrumentId{0})) {
    said += text(toLine(voice));
    play(attempt, said.last());
  }
  return said;
}

/// The drill that begins at the first task in `script`.
Drill drillIn(std::string_view script) {
  const Attempt scene = attemptAt("book p");
  StepReader reader{script};
  AnyStep step;
  while (reader.next(step) && !Drill::startsAt(step)) continue;
  return {scene.timeline().floor(), scene.drill().start(), step, reader};
}

QString flawOf(const Drill& drill) {
  const std::optional<Drill::Flaw>& flaw = drill.flaw();
  return flaw ? text(describe(*flaw)) : "sound";
}

}  // namespace

class DrillTest : public QObject {
  Q_OBJECT

 private slots:
  void whereEachOrderEndsCounts_data() {
    QTest::addColumn<QString>("answer");
    QTest::addColumn<QString>("tried");
    QTest::addColumn<QString>("standing");
    const auto row = [](const char* answer, const char* tried, const char* standing) {
      QTest::addRow("%s / %s", answer, tried) << answer << tried << standing;
    };
    row("book p", "book p", "passed");
    row("book p", "cancel p", "failed");
    row("book p", "route p W2", "astray");
    row("book p", "route p W2;route p W1;book p", "passed");
    row("book p", "replace p price=1.01", "astray");
    row("book p", "replace p qty=49;book p", "astray");
    row("book p", "replace p price=1.01;book p;replace p price=1.02", "passed");
    row("book p", "book p;cancel q", "failed");
    row("book p", "book p;route q W2", "astray");
    row("cancel p", "book p", "astray");
    row("cancel p", "book p;cancel p", "passed");
    row("route p W2", "route p W3", "astray");
    row("route p W2", "route p w2", "passed");
    row("route p W2", "book p", "failed");
    row("replace p qty=20", "replace p qty=20", "passed");
    row("replace p qty=20", "cancel p", "failed");
    row("tb q", "tb q qty=4", "under way");
    row("tb q", "tb q;cancel q", "failed");
    row("tb q", "replace q qty=10;tb q", "failed");
    row("tb q", "tb q;book p", "failed");
    row("ta q", "replace q qty=20;ta q", "failed");
    row("ta q", "replace q price=1.05;book q", "failed");
    row("tb q;replace q price=1.05;book q", "tb q", "under way");
    row("tb q;replace q price=1.05;book q", "replace q price=1.05;book q", "failed");
    row("represent p price=1.01", "represent p price=1.01", "passed");
    row("represent p price=1.01", "represent p", "not started");
    row("book p", "represent q;book p", "passed");
    row("order x buy 5 A 1.10 firm ioc", "order o1 buy 5 A 1.10 firm ioc", "passed");
    row("order x buy 5 A 1.01 firm aon", "order o1 buy 5 A 1.01 firm aon", "passed");
    row("order x buy 5 A 1.01 firm aon", "order o1 buy 5 A 1.01 firm", "astray");
  }
  void whereEachOrderEndsCounts() {
    QFETCH(const QString, answer);
    QFETCH(const QString, tried);
    Attempt attempt = attemptAt(answer);
    QCOMPARE(standing(attempt), "not started");
    for (const QString& line : tried.split(';')) QCOMPARE(play(attempt, line), "");
    QTEST(standing(attempt), "standing");
  }

  void aDifferenceSaysWhereTheOrderIs() {
    Attempt attempt = attemptAt("book p");
    play(attempt, "cancel p");
    QCOMPARE(attempt.verdict().differences,
             std::vector<std::string>{
                 "p is cancelled; the answer leaves it in the book with 50 open at 1.02."});
  }

  void anAnswerThatFailsIsNamed_data() {
    QTest::addColumn<QString>("answer");
    QTest::addColumn<QString>("flaw");
    QTest::newRow("unknown order") << "tb x;tb q"
                                   << "the answer fails at line 8: expected the command to be";
    QTest::newRow("expectation") << "# why;;tb q;note A note.;expect trade q c 9@1.10"
                                 << "the answer fails at line 12: expected trade q c 9@1.10";
    QTest::newRow("no answer") << "note Only a note." << "no answer follows the task";
    QTest::newRow("no effect") << "voice F sell 5 A 1.10" << "the answer makes no trade";
    QTest::newRow("expected rejection") << "crowd q;expect rejected no-crowd;tb q" << "sound";
  }
  void anAnswerThatFailsIsNamed() {
    QFETCH(const QString, answer);
    QFETCH(const QString, flaw);
    const Drill drill = drillIn(cat(kScene, QString{answer}.replace(';', '\n').toStdString()));
    QVERIFY2(flawOf(drill).startsWith(flaw), qPrintable(flawOf(drill)));
    QCOMPARE(flawOf(drillIn(drill.script())), flawOf(drill));
  }

  void theMarketHoldsStill() {
    Attempt attempt = attemptAt("tb q;voice F sell 5 A 1.10;voice G sell 50 A 1.10;crowd q");
    for (const char* line :
         {"away A 1.00 1.05", "quote MM A 1@1.00 1@1.09", "voice H sell 5 A 1.09",
          "voice G sell 50 A 1.10", "order x sell 5 A 1.05 firm", "cancel c", "replace c qty=1"}) {
      QVERIFY2(play(attempt, line).contains("leave the drill"), line);
    }
    QCOMPARE(play(attempt, "series B XYZ 2027-01-15 105 call"), "");
    QCOMPARE(standing(attempt), "not started");
    play(attempt, "tb q");
    QCOMPARE(callForMarket(attempt), (Lines{"voice F sell 5 A 1.10", "voice G sell 50 A 1.10"}));
    QCOMPARE(callForMarket(attempt), Lines{});
    play(attempt, "crowd q");
    QCOMPARE(standing(attempt), "passed");
  }

  void aSavedDrillIsTheDrill() {
    Attempt attempt = attemptAt("tb q qty=4;expect trade q c 4@1.10;note The lesson.");
    play(attempt, "ta q");
    const std::string saved = savedFloor(attempt.timeline(), "T", &attempt.drill());
    QVERIFY(saved.ends_with(
        "task Do it.\ntb q qty=4\nexpect trade q c 4@1.10\nnote The lesson.\n\n# tried: ta q\n"));
    Attempt again{saved};
    play(again, "tb q qty=4");
    QCOMPARE(standing(again), "passed");
  }

  void onlyANoteThatTellsOfHiddenSizeIsKeptBack_data() {
    QTest::addColumn<QString>("note");
    QTest::addColumn<QString>("order");
    QTest::addColumn<bool>("secret");
    const auto row = [](const char* note, const char* order, bool secret) {
      QTest::addRow("%s / %s", note, order) << note << order << secret;
    };
    row("A customer offers 9.", "9 A 1.10 customer", false);
    row("Nothing is hidden.", "9 A 1.10 customer", false);
    row("A customer displays 5 at 1.10.", "1200 A 1.10 customer show=5", false);
    row("A customer offers 1,200.", "1200 A 1.10 customer show=5", true);
    row("There are 1195 more.", "1200 A 1.10 customer show=5", true);
    row("It is a Reserve order.", "1200 A 1.10 customer show=5", true);
    row("One is all-or-none.", "70 A 1.10 customer aon", true);
    row("A customer offers 70.", "70 A 1.10 customer aon", true);
    row("You hold 70, with nothing hidden.", "70 A 1.10 customer par=W", false);
  }
  void onlyANoteThatTellsOfHiddenSizeIsKeptBack() {
    QFETCH(const QString, note);
    QFETCH(const QString, order);
    const Attempt attempt{cat("class X\nseries A X 2027-01-15 1 call\norder c sell ",
                              order.toStdString(), "\naway A 1.00 1.20\ntask T\ncancel c")};
    for (const std::size_t step : {1U, 3U, 4U}) {
      QTEST(givesAway(attempt.timeline(), step, note.toStdString()), "secret");
    }
  }
};

QTEST_APPLESS_MAIN(DrillTest)
#include "drill_test.moc"
