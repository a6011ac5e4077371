// Calling an order out, crossing it, and splitting a price.

#include <QComboBox>

#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

const char* const kMarket = R"(class X ticks=nickel
series A X 2027-01-15 100 call
series B X 2027-01-15 105 call
strategy V buy 1 A sell 1 B
quote MM A 50@12.00 50@12.50 B 50@9.00 50@9.50
)";

const char* const kPair = R"(order p buy 500 A 12.50 customer par=W1
order f sell 500 A 12.30 firm par=W1
)";

QByteArray floorWith(const QByteArray& lines) { return kMarket + lines; }

QStringList trades(const Terminal& t) {
  return t.sql("SELECT source, buyer, seller, qty, price_cents FROM trades", 5);
}

bool there(const Terminal& t, const char* name) {
  return t.widget("station1")->findChild<QWidget*>(name)->isVisible();
}

void press(const Terminal& t, const QString& keys) {
  for (const QString& key : keys.split(' ')) t.key(key);
}

}  // namespace

class PitTest : public QObject {
  Q_OBJECT

 private slots:
  void aWholeFacilitationByKeyboardAlone() {
    const Terminal t{floorWith("order c sell 20 A 12.10 customer\n")};
    const auto fill = [&](const char* key, const QStringList& fields) {
      t.key(key);
      for (const QString& text : fields) {
        if (text != fields.first()) t.key("Tab");
        t.keys(text);
      }
    };
    fill("Ctrl+T", {"500", "A", "12.10"});
    press(t, "Ctrl+Alt+P Return");
    QCOMPARE(t.rows("deck", 0, 1), (QStringList{"BUY|500", "SELL|500"}));
    QCOMPARE(t.text("crossButton"),
             "Call it first\nt1 has not been represented to the crowd. F8 does that.");

    fill("Ctrl+J", {"12.10"});
    t.key("F8");
    QCOMPARE(t.text("parMessage"), "t1 bids 12.10 for 500. The crowd has answered.");
    QCOMPARE(t.text("crowdCalls"), "t1 bids 12.10 for 500");
    QCOMPARE(t.rows("deck", 6, 6), QStringList{"500"});
    // What the simulated crowd says is its own affair; these two are known.
    QVERIFY(!t.rows("voices").isEmpty());
    for (const QString& voice : t.rows("voices", 1, 2)) {
      fill("Ctrl+L", {"voice " + QString{voice}.replace('|', ' ') + " 0 A 12"});
      t.key("Return");
    }
    for (const auto& [firm, size] : {std::pair{"ABC", "100"}, {"DEF", "140"}}) {
      fill("Ctrl+G", {firm, "s", size, "12.10"});
      t.key("Return");
    }

    VERIFY_HAS(t.text("crossButton"), "TB 20 first");
    t.key("Shift+F8");
    VERIFY_HAS(t.text("parMessage"), "Press TB, then Cross.");
    t.key("F1");
    QCOMPARE(t.text("crossButton"), "480 @ 12.10\nt1f 240: share 192, 48 back\nABC 100, DEF 140");
    t.key("Shift+F8");
    QCOMPARE(trades(t), (QStringList{"tb|t1|c|20|1210", "cross|t1|t1f|240|1210",
                                     "cross|t1|ABC|100|1210", "cross|t1|DEF|140|1210"}));
    QCOMPARE(t.text("parMessage"),
             "Cross bought 480 @ 12.10. t1f 240: share 192, 48 back. ABC 100, DEF 140.");
    QVERIFY(!there(t, "crossButton"));

    press(t, "Ctrl+1 Down");
    VERIFY_HAS(
        t.text("why"),
        "The whole cross: 480. t1f 240: share 192, 48 back. The crowd: ABC 100, DEF 140.\n"
        "In this class the contra order's share is 40%, on an order of 50 contracts or more.");
    press(t, "Ctrl+Down F7");
    QCOMPARE(t.text("orderProgress"), "t1f, firm: 240 filled at 12.10, 260 cancelled");
  }

  void aCallNeedsNoPriceAndKeepsToTheQuantity() {
    const Terminal t{floorWith(kPair)};
    t.keys("200");
    t.key("F8");
    QCOMPARE(t.linesAfter(7).first(), "represent p qty=200");
    QCOMPARE(t.text("crowdCalls"), "p asks for a market in 200");
    QCOMPARE(t.text("quantity"), "200");
    t.keys("201");
    VERIFY_HAS(t.text("crossButton"), "Call it first\np is represented for only 200.");

    const std::size_t size = t.session().timeline().size();
    t.type("ownPrice", "12.60");
    t.key("Return");
    QCOMPARE(t.text("parMessage"), "Your bid of 12.60 is past the limit of 12.50.");
    QCOMPARE(t.linesAfter(size), QStringList{});
    t.key("Ctrl+Down");
    QCOMPARE(t.text("ownPrice"), "");
    t.command("route p W2");
    QVERIFY(!t.window().findChild<QWidget*>("crowdCalls")->isVisible());
  }

  void whatCrossSays_data() {
    QTest::addColumn<QString>("lines");
    QTest::addColumn<QString>("typed");
    QTest::addColumn<QString>("face");
    QTest::newRow("alone") << "" << ""
                           << "500 @ 12.30\nf 500: share 200, 300 back\nThe crowd takes none";
    QTest::newRow("the called price") << "represent p price=12.40\nvoice ABC sell 900 A 12.40" << ""
                                      << "500 @ 12.40\nf 200: share 200\nABC 300";
    QTest::newRow("too small") << "replace p qty=40\nrepresent p\nvoice ABC sell 30 A 12.30" << ""
                               << "40 @ 12.30\nf 10: no share, 10 back\nABC 30";
    QTest::newRow("bettered") << "voice ABC sell 30 A 12.30" << "12.40"
                              << "Crowd is better\n12.40 would trade through the crowd's offer of "
                                 "12.30. Take it (F4), or match it.";
    QTest::newRow("outbid") << "voice ABC buy 30 A 12.30" << ""
                            << "Trade-through\nThe crowd's bid of 12.30 comes before a cross at "
                               "that price. Type another price.";
    QTest::newRow("past a limit")
        << "" << "12.20"
        << "Past limit\nFor f, the price of 12.20 is past the limit of 12.30. Type another price.";
    QTest::newRow("a customer beside")
        << "order c buy 5 A 12.30 customer" << "" << "Customer first";
    QTest::newRow("off a tick") << "" << "12.33" << "Check price";
    QTest::newRow("no number") << "" << "x" << "Cannot read\nCross price";
    QTest::newRow("halted") << "halt X" << "" << "Not open";
  }
  void whatCrossSays() {
    QFETCH(const QString, lines);
    QFETCH(const QString, typed);
    QFETCH(const QString, face);
    const Terminal t{floorWith(kPair + ("represent p\n" + lines + '\n').toUtf8())};
    t.key("Ctrl+Shift+J");
    t.keys(typed);
    const QString said = t.text("crossButton");
    QVERIFY2(said.startsWith(face), qPrintable(said));
    t.key("Ctrl+R");
    QCOMPARE(t.text("crossButton"), said);
    t.click("crossButton");
    QCOMPARE(t.sql("SELECT coalesce(sum(qty), 0) FROM trades").first().toInt(),
             face.section(' ', 0, 0).toInt());
  }

  void aCrossNeverPassesToAnotherContraUnasked() {
    const Terminal t{
        floorWith(QByteArray{"order p buy 500 A 12.50 customer par=W1\n"
                             "order g sell 70 A 12.20 customer par=W1\n"
                             "order f sell 500 A 12.30 firm par=W1\n"
                             "order h sell 80 A 12.40 firm par=W1\n"
                             "order b sell 9 B 9.20 firm par=W1\n"
                             "order w sell 9 A 12.30 firm par=W2\nrepresent p\n"})};
    const auto* contras = t.find<QComboBox>("crossContra");
    QCOMPARE(contras->count(), 3);
    QCOMPARE(contras->currentText(), "f: 500 @ 12.30");
    t.session().submit(Cancel{"f"});
    QCOMPARE(contras->currentText(), "f: cancelled");
    QCOMPARE(t.text("crossButton"), "No contra\nf has left this deck. Choose another.");
    press(t, "Shift+F8 Ctrl+Shift+X");
    VERIFY_HAS(t.text("crossButton"), "70 @ 12.20");
    t.choose("crossContra", "h: 80 @ 12.40");
    t.keys("30");
    doubleClickAt(t.window(), t.placeOf("crossButton"));
    QCOMPARE(trades(t), QStringList{"cross|p|h|30|1240"});
  }

  void aSpreadIsCalledAndCrossedFromItsOwnSide() {
    const Terminal t{
        floorWith("order p sell 60 V 2.80 customer par=W1\n"
                  "order f buy 60 V 3.10 firm par=W1\nrepresent p price=3.00\n")};
    QCOMPARE(t.text("crowdCalls"), "p offers 60 at 3.00 credit");
    t.type("crossPrice", "3.05 credit");
    VERIFY_HAS(t.text("crossButton"), "60 @ 3.05 credit\nf 60: share 24, 36 back");
    t.click("crossButton");
    QCOMPARE(trades(t), QStringList{"cross|f|p|60|305"});
    QCOMPARE(t.sql("SELECT sum(qty * price_cents) FROM leg_prints"), QStringList{"18300"});
  }

  void aSplitShowsBothPricesAndTheAverage() {
    const Terminal t{
        floorWith("order p buy 300 A 12.50 customer par=W1\n"
                  "order c sell 20 A 12.50 customer\n")};
    QVERIFY(!there(t, "splitButton"));
    t.type("voiceFirm", "ABC");
    t.type("voiceQuantity", "120");
    t.type("voicePrice", "12.30/12.50");
    t.key("Return");
    VERIFY_HAS(t.text("crowdMessage"), "adjacent");
    t.type("voicePrice", "12.40 / 12.50");
    t.key("Return");
    QCOMPARE(t.rows("voices"), QStringList{"S1|ABC|SELL|120|12.40/12.50"});
    QVERIFY(!there(t, "crossButton"));
    t.type("quantity", "98");
    VERIFY_HAS(t.text("splitButton"), "TB 20 first");
    t.type("quantity", "101");
    t.hover("splitButton");
    QCOMPARE(t.text("splitButton"),
             "100 @ 12.45\n50 @ 12.40, 50 @ 12.50\nOutranks the book: ABC 100");
    QVERIFY(!t.ladder().join(' ').contains("◀"));
    t.key("Shift+F4");
    QCOMPARE(trades(t), (QStringList{"split|p|ABC|50|1240", "split|p|ABC|50|1250"}));
    VERIFY_HAS(t.text("parMessage"), "Split bought 50 @ 12.40, 50 @ 12.50, an average of 12.45.");
    t.clickCell("tape", 0);
    VERIFY_HAS(t.text("why"), "The whole split: 100 at 12.45, with ABC 100.");
    t.clickRow("voices", "ABC");
    t.key("F7");
    QVERIFY(t.rows("voices").isEmpty() && !there(t, "splitButton"));
  }

  void whyGivesAllOfACrossThatOverrunsThePage() {
    QByteArray lines = kPair;
    for (int i = 1; i <= 120; ++i) lines += QString{"voice F%1 sell 1 A 12.30\n"}.arg(i).toUtf8();
    const Terminal t{floorWith(lines + "represent p\ncross p f price=12.30\n")};
    t.clickCell("tape", 0);
    VERIFY_HAS(t.text("why"), "The whole cross: 500. f 380: share 200, 180 back. The crowd: F1 1,");
  }

  void theLargeButtonsKeepTheirSizeAndPlace_data() {
    QTest::addColumn<bool>("two");
    QTest::addColumn<int>("height");
    QTest::newRow("one") << false << 768;
    QTest::newRow("one, under a title bar") << false << 700;
    QTest::newRow("two") << true << 768;
    QTest::newRow("two, under a title bar") << true << 700;
  }
  void theLargeButtonsKeepTheirSizeAndPlace() {
    QFETCH(const bool, two);
    QFETCH(const int, height);
    const Terminal t;
    t.resize(1366, height);
    if (two) t.key("Ctrl+F11");
    const auto places = [&] {
      t.resize(1366, height);
      QList<QRect> found;
      for (const char* name : {"tbButton", "taButton", "sweepButton"}) {
        const QWidget* button = t.widget(QString{"station1/"} + name);
        found += QRect{button->mapTo(&t.window(), QPoint{}), button->size()};
      }
      return found;
    };
    const QList<QRect> before = places();
    QVERIFY(!there(t, "crossButton") && !there(t, "splitButton"));
    t.command("voice S sell 100 JAN6000P 12.30/12.40");
    QCOMPARE(places(), before);
    const QPoint split = t.placeOf("splitButton");
    t.command("order f sell 150 JAN6000P 12.30 firm par=W001");
    t.type("station1/ownPrice", "12.30");
    QCOMPARE(places(), before);
    QCOMPARE(t.placeOf("splitButton"), split);
    QVERIFY(there(t, "crossButton"));
    const Table* deck = t.find<Table>("deck");
    QVERIFY(deck->viewport()->height() >= deck->sizeHintForRow(0));
    QCOMPARE(t.window().minimumSizeHint().expandedTo(t.window().size()), t.window().size());
  }
};

QTEST_MAIN(PitTest)
#include "pit_test.moc"
