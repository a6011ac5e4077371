#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

#include "floor/coach/positions.h"
#include "floor/coach/report.h"
#include "floor/coach/scoreboard.h"
#include "floor/coach/standing.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"
#include "floor/scenario/timeline.h"

using namespace outcry;

namespace {

constexpr std::string_view kFloor = R"(
class X ticks=nickel
series C X 2027-01-15 100 call
series D X 2027-01-15 105 call
strategy V buy 2 C sell 3 D
quote MM C 500@10.00 500@10.40 D 500@5.00 500@5.40
)";
constexpr std::string_view kOrder = "order p buy 50 C 10.50 customer par=W1;";
constexpr std::string_view kShift =
    "shift 1 par=W1; order S1-1 buy 50 C 10.50 customer par=W1; clock 08:30:01;";

/// Plays lines that are parted by semicolons. UP, DOWN and BACK move the market.
Timeline played(std::string_view lines) {
  const std::string text = QByteArray::fromStdString(cat(kFloor, lines))
                               .replace(';', '\n')
                               .replace("UP", "quote MM C 500@10.60 500@11.00")
                               .replace("DOWN", "quote MM C 500@9.00 500@9.40")
                               .replace("BACK", "quote MM C 500@10.00 500@10.40")
                               .toStdString();
  Timeline timeline;
  StepReader reader{text};
  for (AnyStep step; reader.next(step);) {
    if (const Rejected* rejected = timeline.play(step).rejection()) {
      QTest::qFail(rejected->why.c_str(), __FILE__, __LINE__);
    }
  }
  return timeline;
}

Scorecard cardOf(std::string_view lines, std::string workstation = {}) {
  return scorerOf(played(lines), std::move(workstation)).card();
}
double scoreOf(std::string_view work) { return cardOf(cat(kOrder, work)).score; }

/// The rest of a one-minute shift, on a clock that skips nothing.
std::string toTheBell() {
  return ";clock 08:30:10; clock 08:30:20; clock 08:30:30; clock 08:30:40; clock 08:30:50;"
         "clock 08:31:00";
}
double shiftScoreOf(std::string_view work) { return cardOf(cat(kShift, work, toTheBell())).score; }

/// "C 10-4 at 102000; " for each series, and then the profit.
QString accountOf(std::string_view lines, std::string_view firm) {
  const Timeline timeline = played(lines);
  const Account account = positionsOf(timeline).of(firm, timeline.floor());
  std::string text;
  for (const Position& each : account.positions) {
    appendAll(text, timeline.floor().listing.name(each.series), ' ', each.bought, '-', each.sold,
              " at ", each.mark, "; ");
  }
  return QString::fromStdString(text + inCents(account.profit));
}

}  // namespace

class ScoreTest : public QObject {
  Q_OBJECT

 private slots:
  void aPromptFillAtTheBestPriceEarnsEverything() {
    QCOMPARE(scoreOf("ta p"), 100.0);
    QCOMPARE(scoreOf("clock 08:30:04; ta p"), 100.0);
    QCOMPARE(scoreOf("represent p; voice A sell 50 C 10.20; crowd p"), 100.0);
    QCOMPARE(
        scoreOf("order c sell 20 C 10.40 customer; voice A sell 10 C 10.40; tb p; crowd p; ta p"),
        100.0);
    QCOMPARE(cardOf("order p buy 5 C 9.00 customer par=W1; book p; clock 09:00:00").score, 100.0);
  }

  void nothingElseDoes_data() {
    QTest::addColumn<std::string>("work");
    for (const char* work : {
             "DOWN; ta p",
             "clock 08:35:00; DOWN; ta p",
             "DOWN; clock 08:35:00; ta p",
             "UP",
             "UP; book p",
             "UP; BACK; ta p",
             "UP; book p; BACK",
             "cancel p",
             "cancel p sender",
             "voice A sell 50 C 10.20; ta p",
             "voice A sell 1 C 10.40; ta p",
             "voice A sell 50 C 10.20/10.30; ta p",
             "voice A sell 50 C 10.20; book p",
             "route p W2",
             "route p W2; ta p",
             "route p W2; DOWN; route p W1; ta p",
             "book p",
             "replace p price=9.00; book p",
             "replace p price=9.00; DOWN; replace p price=10.50; ta p",
             "UP; replace p price=11.00; ta p",
             "replace p qty=1; ta p",
             "replace p qty=500; ta p",
             "ta p qty=1",
             "ta p qty=1; cancel p",
             "ta p qty=1; UP; book p",
             "halt X",
             "halt X; book p",
             "halt X; book p; close X",
             "halt X; clock 08:35:00; DOWN; open X; ta p",
             "close X",
             "",
         }) {
      QTest::addRow("%s", work) << std::string{work};
    }
  }
  void nothingElseDoes() {
    QFETCH(const std::string, work);
    QCOMPARE_LT(scoreOf(work), 100.0);
    // A clock that has barely moved excuses only the luck of a better price.
    if (!work.ends_with("DOWN; ta p") && !work.ends_with("route p W1; ta p")) {
      QCOMPARE_LT(scoreOf("clock 08:30:00.001;" + work), 100.0);
    }
  }

  void theFormulaIsTheManuals() {
    // 50 x 60 / (60 + 60), whatever the price has done.
    QCOMPARE(scoreOf("clock 08:31:05; ta p"), 75.0);
    QCOMPARE(scoreOf("clock 08:31:05; DOWN; ta p"), 75.0);
    // And 30 x a quarter of the width.
    QCOMPARE(scoreOf("clock 08:31:05; quote MM C 500@10.10 500@10.50; ta p"), 67.5);
    // 20 x (1 + half of the width) for the price, and 25 for the breach.
    QCOMPARE(scoreOf("voice A sell 50 C 10.20; ta p"), 45.0);
    QCOMPARE(scoreOf("ta p qty=10; cancel p"), 20.0);
    // The square roots of 50 and 200 weigh one to two.
    QCOMPARE(scoreOf("ta p; order q sell 200 D market customer par=W1; cancel q"), 33.3);
  }

  void theWorstFillBeatsThrowingTheOrderAway() {
    QCOMPARE(scoreOf("UP; clock 12:00:00; replace p qty=60; BACK; voice A sell 50 C 10.10; ta p"),
             5.0);
  }

  void aSendersChangeIsNotTheBrokers() {
    QCOMPARE(scoreOf("replace p qty=20 price=10.60 sender; ta p"), 100.0);
    const std::string other = "ta p; order q sell 50 D 6.00 customer par=W1;";
    QCOMPARE(scoreOf(other + "cancel q sender"), 100.0);
    QCOMPARE(scoreOf(other + "cancel q"), 50.0);
    QCOMPARE(scoreOf(other + "clock 08:35:00; cancel q sender"), 50.0);
    for (const char* line : {"cancel sender", "cancel sender sender", "replace p qty=2 sender",
                             "shift 10 seed=7 level=fast par=A par=B person=ELM"}) {
      QCOMPARE(toLine(parseAnyCommand(line)), line);
    }
  }

  void aShiftRewardsBargaining() {
    const std::string asked = "represent S1-1; clock 08:30:03;";
    QCOMPARE(shiftScoreOf("ta S1-1"), 60.0);
    QCOMPARE(shiftScoreOf("book S1-1"), 60.0);
    QCOMPARE(shiftScoreOf("represent S1-1; ta S1-1"), 60.0);
    QCOMPARE(shiftScoreOf("represent S1-1 qty=1; clock 08:30:03; ta S1-1"), 60.0);
    QCOMPARE(shiftScoreOf(asked + "ta S1-1"), 80.0);
    QCOMPARE(shiftScoreOf(asked + "represent S1-1 price=10.20; clock 08:30:05; ta S1-1"), 90.0);
    QCOMPARE(shiftScoreOf("represent S1-1 price=10.10; clock 08:30:05; ta S1-1"), 80.0);
    QCOMPARE(shiftScoreOf(asked + "voice ELM sell 50 C 10.30; crowd S1-1"), 100.0);
  }

  void aScoreboardGivesEachDeckWhatItsOwnScorerWould() {
    const Timeline timeline = played(cat(kOrder,
                                         "clock 08:31:05; order q sell 10 D 5.00 customer par=W2;"
                                         "order r sell 10 D 5.00 customer par=W2; ta p; ta q"));
    const Scoreboard board = scoreboardOf(timeline);
    // W1 waited 60 seconds past the grace: 50 x 60 / 120. W2 has one of two still on the deck.
    QVERIFY((board.table() ==
             std::vector<DeckScore>{{"W1", 75, 75, 1, 0, 50, 0}, {"W2", 50, 100, 2, 1, 10, 0}}));
    for (const char* deck : {"W1", "W2"}) {
      QCOMPARE(reportOf(board.card(deck).value_or(Scorecard{}), ReportFormat::Json),
               reportOf(scorerOf(timeline, deck).card(), ReportFormat::Json));
    }
    QVERIFY(!board.card("W3"));
  }

  void anInstructorsHaltOrEarlyEndIsNotTheBrokers() {
    const std::string dealt = cat(kOrder,
                                  "shift 10 par=A par=B; order S1-1 buy 10 C 10.50 customer par=A;"
                                  "order S1-1.2 buy 10 C 10.50 customer par=B;");
    const auto scores = [&](std::string_view rest) {
      std::string text;
      for (const DeckScore& row :
           scoreboardOf(played(cat(dealt, rest, "; clock 08:40:00"))).table()) {
        appendAll(text, row.workstation, ' ', inTenths(row.score), ' ');
      }
      return QString::fromStdString(text);
    };
    const std::string filled = "ta S1-1; ta S1-1.2;";
    const std::string late = "order S1-2 buy 10 C 9.00 customer par=A";
    QCOMPARE(scores(filled), "A 100.0 B 100.0 ");
    QCOMPARE(scores("ta S1-1; cancel S1-1.2"), "A 100.0 B 0.0 ");
    QCOMPARE(scores(filled + late + "; close X"), "A 100.0 B 100.0 ");
    QCOMPARE(scores("halt X" + toTheBell() + "; open X;" + filled), "A 100.0 B 100.0 ");
    QCOMPARE(headingOf(cardOf(dealt + "clock 08:30:07; clock 08:40:00", "B")),
             "B, 10 minutes of a busy open, seed 1, ended at 08:30:07");
    // One broker who jumps to the end has worked ten seconds of sixty.
    QCOMPARE(
        cardOf("shift 1 par=A; order S1-1 buy 10 C 10.50 customer par=A; ta S1-1; clock 08:31:00")
            .score,
        16.7);
  }

  void aFirmsPositionIsMarkedToTheMiddle() {
    // 50 sold at 10.30 and marked at 10.20 make $500. At 10.80 they lose $2,500.
    const std::string sold = cat(kOrder, "voice ann sell 50 C 10.30; crowd p;");
    QCOMPARE(accountOf(sold, "ANN"), "C 0-50 at 102000; +$500.00");
    QCOMPARE(accountOf(sold + "UP", "ann"), "C 0-50 at 108000; -$2,500.00");
    // Her bid buys 20 back at 10.10 for $400, and then makes the middle 10.25 for the other 30.
    QCOMPARE(accountOf(sold + "quote ann C 21@10.10 -; order s sell 20 C 10.10 firm", "ann"),
             "C 20-50 at 102500; +$550.00");
    QCOMPARE(accountOf(sold + "quote MM C - -", "ann"), "C 0-50 at 103000; $0.00");
    QCOMPARE(accountOf(sold + "quote MM C 5@10.50 -", "ann"), "C 0-50 at 105000; -$1,000.00");
    // An order that shares her name is not hers, and neither is her trade its firm's.
    const std::string namesake = sold + "order ann buy 1 D 5.40 firm efid=bob";
    QCOMPARE(accountOf(namesake, "ann"), "C 0-50 at 102000; +$500.00");
    QCOMPARE(accountOf(namesake, "bob"), "D 1-0 at 52000; -$20.00");
    QCOMPARE(accountOf(sold, "nobody"), "$0.00");
  }

  void aSpreadCountsByItsLegs() {
    // V is worth 2 x 10.20 - 3 x 5.20 = 4.80, so ten sold at 5.00 make $200.
    QCOMPARE(accountOf("order p buy 10 V 5.00 customer par=W1; voice ann sell 10 V 5.00; crowd p",
                       "ann"),
             "C 0-20 at 102000; D 30-0 at 52000; +$200.00");
    // Legging in pays 2 x 10.40 - 3 x 5.00 = 5.80.
    const std::string legged = "order k buy 1 V 5.80 market-maker efid=ann";
    QCOMPARE(accountOf(legged, "ann"), "C 2-0 at 102000; D 0-3 at 52000; -$100.00");
    QCOMPARE(accountOf(legged, "MM"), "C 0-2 at 102000; D 3-0 at 52000; +$100.00");
  }

  void aFacilitationOrderCountsOnlyForWhatItTrades() {
    const std::string pair = "order S1-1f sell 50 C 10.00 firm par=W1; represent S1-1 price=10.10;";
    const std::string cross = "cross S1-1 S1-1f price=10.10; cancel S1-1f sender";
    QCOMPARE(shiftScoreOf(pair + "clock 08:30:03; voice ELM sell 50 C 10.10;" + cross), 100.0);
    QCOMPARE(shiftScoreOf(pair + "cross S1-1 S1-1f price=10.10"), 60.0);
  }

  void aShiftGivesNothingForTheBrokersOwnDevices() {
    const std::string asked = "represent S1-1; clock 08:30:03;";
    QCOMPARE(shiftScoreOf(asked + "voice ME sell 50 C 10.10; crowd S1-1"), 80.0);
    QCOMPARE(
        shiftScoreOf(asked + "order me sell 50 C 10.10 firm par=W1; cross S1-1 me price=10.10"),
        80.0);
    QCOMPARE(shiftScoreOf("ta S1-1; order me buy 400 C market customer par=W1; ta me"), 60.0);
    QCOMPARE(shiftScoreOf("halt X; book S1-1"), 0.0);
    // Half of the shift, and then a jump that counts for ten seconds.
    const std::string half =
        cat(kShift, "ta S1-1; clock 08:30:10; clock 08:30:20; clock 08:30:30;");
    QCOMPARE(cardOf(half).score, 30.0);
    QCOMPARE(cardOf(half + "clock 08:31:00").score, 40.0);
    QCOMPARE(cardOf(cat(kShift, toTheBell(), "; ta S1-1")).score, 0.0);
  }

  void countsASpreadInUnits() {
    const Scorecard card = cardOf(
        "order c sell 3 C 10.40 customer; order p buy 10 V 6.00 customer par=W1;"
        "voice A sell 4 V 5.50; crowd p; ta p");
    QCOMPARE(card.score, 100.0);
    QCOMPARE(resultOf(card.orders.at(0)), "10 at 5.68");
    QCOMPARE(card.orders.at(0).fills.at(1).qty, 6);
    QCOMPARE(card.dollars, 4 * 30);
  }

  void aMistakeSaysWhereToTryAgain() {
    Timeline timeline = played(cat(kOrder, "voice A sell 30 C 10.20; ta p"));
    const Scorecard card = scorerOf(timeline).card();
    QCOMPARE(card.mistakes.size(), 2U);
    const Mistake& worst = card.mistakes.front();
    QCOMPARE(worst.words,
             "p (buy 50 X 15-Jan-27 100 C) traded in the book at 10.40 while the crowd's offer was "
             "10.20.");
    QCOMPARE(worst.dollars, 30 * 20);
    timeline.seek(worst.retry.step);
    QCOMPARE(timeline.line(worst.retry.step + 1), "ta p");
    timeline.act(parseAnyCommand("crowd p"));
    timeline.act(parseAnyCommand("ta p"));
    QCOMPARE(scorerOf(timeline).card().score, 100.0);
  }

  void scoresTheWorkstationThatIsAsked() {
    const std::string both = cat(kOrder, "order q buy 5 C market customer par=W2; ta q");
    QCOMPARE(cardOf(both).score, 0.0);
    QCOMPARE(cardOf(both, "w2").score, 100.0);
    QVERIFY(cardOf("").orders.empty());
    QVERIFY(reportOf(cardOf(""), ReportFormat::Text).ends_with("No order came to the deck.\n"));
  }

  void theDeckKnowsWhatNeedsWork() {
    const Timeline timeline = played(
        "order far buy 5 C 9.00 customer par=W1; clock 08:30:07; order now buy 900 C 10.40 "
        "customer "
        "par=W1; order c sell 8 C 10.40 customer; order pit sell 9 D 5.20 customer par=W1;"
        "voice A buy 4 D 5.20");
    const Floor& floor = timeline.floor();
    const auto id = [&](std::string_view name) { return floor.orders.requireOnDeck(name); };
    QVERIFY((byUrgency(floor, {}) == std::vector{id("pit"), id("now"), id("far")}));
    QCOMPARE(standingOf(floor, id("far")).age.value, 7'000);
    QCOMPARE(standingOf(floor, id("far")).tradable, 0);
    const OrderStanding now = standingOf(floor, id("now"));
    QCOMPARE(now.tradable, 508);
    QCOMPARE(now.customersFirst, 8);
    QVERIFY(now.button == Button::Tb);
    QCOMPARE(spoken(floor.pit.voices(floor.listing.require("D")).front()), "5.20 bid for 4");
  }

  void usersTextStaysText() {
    Scorecard card = cardOf(cat(kOrder, "voice A sell 30 C 10.20; ta p"));
    const std::string text = "<script>\"\\\t&";
    OrderCard& order = card.orders.front();
    card.workstation = order.id = order.instrument = order.fills.front().with = text;
    card.mistakes.front().words = text;
    const std::string html = reportOf(card, ReportFormat::Html, text);
    QCOMPARE(html.find("<script"), std::string::npos);
    QVERIFY(html.find("<circle") != std::string::npos);

    const QJsonObject json =
        QJsonDocument::fromJson(reportOf(card, ReportFormat::Json, text).c_str()).object();
    QCOMPARE(json["score"].toDouble(), 45.0);
    QCOMPARE(json["parts"]["priority"].toDouble(), 25.0);
    QCOMPARE(json["orders"][0]["id"].toString().toStdString(), text);
  }
};

QTEST_APPLESS_MAIN(ScoreTest)
#include "score_test.moc"
