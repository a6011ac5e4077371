#include <QTabBar>

#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

const QByteArray kPit = R"(class XYZ
series A XYZ 2027-01-15 100 call
order m1 sell 30 A 1.05 market-maker
order c1 sell 10 A 1.05 customer
order m2 sell 30 A 1.06 market-maker
order m3 sell 30 A 1.08 market-maker
order o sell 5 A 2.00 firm par=W001
order p buy 100 A 1.10 customer par=W001
order q buy 7 A 1.05 firm par=W002
)";

const QByteArray kVertical = R"(class XYZ
series A XYZ 2027-01-15 100 call
series B XYZ 2027-01-15 105 call
strategy V buy 1 A sell 1 B
quote MM A 50@2.00 6@2.10 B 50@1.00 50@1.10
order ca sell 2 A 2.10 customer
order k sell 4 V 1.10 broker-dealer
order p buy 20 V 1.10 customer par=W001
)";

}  // namespace

class ParTest : public QObject {
  Q_OBJECT

 private slots:
  void theFirstClickOfANewUserTrades() {
    const Terminal t;
    QVERIFY(t.window().windowTitle().startsWith("Outcry"));
    VERIFY_HAS(t.text("storage"), "floor.db");
    t.click("tbButton");
    QCOMPARE(t.sql("SELECT sum(qty) FROM trades WHERE source = 'tb'"), QStringList{"20"});
  }

  void eachButtonTrades_data() {
    QTest::addColumn<bool>("byMouse");
    QTest::newRow("mouse") << true;
    QTest::newRow("keys") << false;
  }
  void eachButtonTrades() {
    QFETCH(const bool, byMouse);
    const Terminal t{kPit};
    const auto press = [&](const char* button, const char* key) {
      byMouse ? t.click(button) : t.key(key);
    };
    byMouse ? t.clickRow("deck", "BUY") : t.key("Ctrl+Down");
    QCOMPARE(t.ladder(), (QStringList{"Offer|1.08||30", "Offer|1.06||30", "Offer|1.05|10|30"}));

    t.type("quantity", "4");
    press("tbButton", "F1");
    QCOMPARE(t.text("parMessage"), "TB bought 4 @ 1.05.");
    QCOMPARE(t.ladder().last(), "Offer|1.05|6|30");
    t.type("quantity", "16");
    press("taButton", "F2");
    QCOMPARE(t.ladder().last(), "Offer|1.05||20");
    t.type("sweepPrice", "$1,07");
    press("sweepButton", "F3");

    QCOMPARE(t.ladder(), QStringList{"Offer|1.08||30"});
    QCOMPARE(t.rows("deck"),
             (QStringList{"SELL|5|15-Jan 100 C|2.00", "BUY|30|15-Jan 100 C|1.10|1.0543|-0.0043"}));
    QCOMPARE(t.rows("tape", 2, 6),
             (QStringList{"30|1.06|p|m2|Sweep", "20|1.05|p|m1|Sweep", "10|1.05|p|m1|TA",
                          "6|1.05|p|c1|TA", "4|1.05|p|c1|TB"}));
    QCOMPARE(t.sql("SELECT seller, qty, price_cents, source, reason FROM trades", 5),
             (QStringList{"c1|4|105|tb|customer shown", "c1|6|105|ta|customer shown",
                          "m1|10|105|ta|other shown", "m1|20|105|sweep|other shown",
                          "m2|30|106|sweep|other shown"}));
  }

  void bookRouteAndCancel() {
    const Terminal t{kPit};
    t.click("bookButton");
    QCOMPARE(t.ladder().first(), "Offer|2.00||5");
    t.key("Ctrl+Down");
    t.key("F6");
    QCOMPARE(t.find<QTabBar>("workstations")->tabText(1), "W002 (2)");
    t.key("Ctrl+W");
    t.click("cancelButton");
    QCOMPARE(t.sql("SELECT line FROM journal WHERE step > 9"),
             (QStringList{"book o", "route p W002", "cancel p"}));
  }

  void aSecondPressNeverReachesTheNextOrder() {
    const Terminal t{kSimple.left(kSimple.indexOf("tb p")) +
                     "order n buy 5 A 1.10 firm par=W001\n"};
    t.key("F2");
    t.key("F2");
    QCOMPARE(t.rows("deck", 0, 3),
             (QStringList{"BUY|0|15-Jan 100 C|filled", "BUY|5|15-Jan 100 C|1.10"}));
    QVERIFY(!t.enabled("taButton"));
    t.key("Ctrl+Down");
    QCOMPARE(t.rows("deck").size(), 1);
    QVERIFY(t.enabled("taButton"));
  }

  void previewsFollowEachKeyAndEachChange() {
    const Terminal t{kPit};
    t.clickRow("deck", "BUY");
    VERIFY_HAS(t.text("caution"), "the whole order (100) will act");
    VERIFY_HAS(t.text("sweepButton"), "100 at 3 prices\n40 @ 1.05\n30 @ 1.06\n30 @ 1.08");
    t.type("quantity", "5");
    QCOMPARE(t.text("caution"), "");
    QCOMPARE(t.text("taButton"), "5 @ 1.05\n5 cust");
    t.keys("0");
    QCOMPARE(t.text("taButton"), "40 @ 1.05\n10 cust, 30 other");
    t.hover("sweepButton");
    QCOMPARE(t.ladder(),
             (QStringList{"Offer|1.08||30", "Offer|1.06||30||◀ 10", "Offer|1.05|10|30||◀ 40"}));
    QCOMPARE(t.rows("queue"), (QStringList{"c1|CUST|10||◀ 10", "m1|MM|30||◀ 30"}));
    t.command("cancel c1");
    VERIFY_HAS(t.text("tbButton"), "No trade\nTB does not pass the non-customer order at 1.05");
    QCOMPARE(t.sql("SELECT count(*) FROM trades"), QStringList{"0"});
  }

  void aDisabledButtonSaysWhy() {
    const Terminal t{kPit};
    t.clickRow("deck", "BUY");
    t.type("sweepPrice", "1.11");
    QVERIFY(!t.enabled("sweepButton") && t.enabled("taButton"));
    VERIFY_HAS(t.text("sweepButton"), "past the limit of 1.10");
    t.type("sweepPrice", "1,050");
    VERIFY_HAS(t.text("sweepButton"), "could be 1.050 or 1050");
    t.type("quantity", "1,000");
    VERIFY_HAS(t.text("tbButton"), "Only 100 of p is open");
    t.key("F1");
    QCOMPARE(t.rows("tape"), QStringList{});
  }

  void theCrowdWaitsForWhatIsOwed() {
    const Terminal t{kPit};
    t.clickRow("deck", "BUY");
    VERIFY_HAS(t.text("crowdButton"), "No voices");
    for (const char* firm : {"ABC", "DEF"}) {
      t.type("voiceFirm", firm);
      t.type("voiceQuantity", "25");
      t.type("voicePrice", "1.05");
      t.key("Return");
    }
    QCOMPARE(t.rows("voices"), (QStringList{"1|ABC|SELL|25|1.05", "2|DEF|SELL|25|1.05"}));
    VERIFY_HAS(t.text("taButton"), "Skips the crowd");
    VERIFY_HAS(t.text("crowdButton"), "10 owed");
    t.click("crowdButton");
    QCOMPARE(t.text("quantity"), "10");
    t.click("tbButton");
    t.type("quantity", "30");
    t.click("crowdButton");
    QCOMPARE(t.rows("voices"), QStringList{"1|DEF|SELL|20|1.05"});
    t.click("taButton");
    t.key("Ctrl+6");
    VERIFY_HAS(t.rows("log").last(), "warning p crowd-bypassed");
    QCOMPARE(t.sql("SELECT seller, qty, source FROM trades", 3),
             (QStringList{"c1|10|tb", "ABC|25|crowd", "DEF|5|crowd", "m1|30|ta"}));
    t.clickRow("voices", "DEF");
    t.click("withdrawVoiceButton");
    QCOMPARE(t.rows("voices"), QStringList{});
    t.key("F8");
    QVERIFY(t.rows("voices").size() >= 2);
  }

  void tbLightsWhenTheLastLegGainsACustomer() {
    const Terminal t{kVertical};
    QVERIFY(!t.enabled("tbButton") && !t.enabled("sweepButton"));
    VERIFY_HAS(t.text("tbButton"), "No customer is at the best price of B");
    QCOMPARE(t.text("legMarket"), "Leg market 0.90 debit (50) x 1.10 debit (8)");
    t.command("order cb buy 5 B 1.00 customer");
    QVERIFY(t.enabled("tbButton"));
    VERIFY_HAS(t.text("tbButton"), "2 @ 1.10 debit\nLit: every leg has a customer");
    QCOMPARE(t.rows("legs"),
             (QStringList{"+1 100 C||50@2.00|8@2.10|2", "-1 105 C|5|55@1.00|50@1.10"}));

    t.click("tbButton");
    QVERIFY(!t.enabled("tbButton"));
    t.click("taButton");
    QCOMPARE(t.sql("SELECT instrument, buyer, seller, qty, price_cents, source FROM trades", 6),
             (QStringList{"A|p|ca|2|210|tb", "B|cb|p|2|100|tb", "A|p|MM.A.ask|6|210|ta",
                          "B|cb|p|3|100|ta", "B|MM.B.bid|p|3|100|ta", "V|p|k|4|110|ta"}));
    QCOMPARE(t.sql("SELECT trade_id, series, qty, price_cents FROM leg_prints", 4),
             (QStringList{"6|A|4|215", "6|B|-4|105"}));
    const QAbstractItemModel& tape = *t.find<Table>("tape")->model();
    QCOMPARE(tape.index(0, 3).data(), "1.10 debit");
    QCOMPARE(tape.rowCount(tape.index(0, 0)), 2);
    QCOMPARE(tape.index(1, 4, tape.index(0, 0)).data(), "k");
  }

  void twoWorkstationsShareOneFloor() {
    const Terminal t{kPit};
    t.clickRow("deck", "BUY");
    t.key("Ctrl+F11");
    QCOMPARE(t.rows("station2/deck"), QStringList{"BUY|7|15-Jan 100 C|1.05"});
    t.key("F11");
    t.key("F1");
    VERIFY_HAS(t.text("station1/tbButton"), "3 @ 1.05");
    t.key("F11");
    t.key("F1");
    QCOMPARE(t.sql("SELECT buyer, qty FROM trades", 2), (QStringList{"q|7", "p|3"}));
  }

  void theSelectionHoldsStillInALiveMarket() {
    const Terminal t;
    t.clickRow("deck", "19-Feb");
    t.clickCell("tape", 1);
    const QString order = t.text("orderHeading");
    const QString trade = t.text("why");
    t.choose("speed", "1,000 /s");
    t.click("liveButton");
    const std::size_t start = t.session().timeline().size();
    QTRY_VERIFY_WITH_TIMEOUT(t.session().timeline().size() > start + 500, 60'000);

    // The market pauses, so that the customer is still there at the press.
    t.session().setSpeed(0);
    const Floor& floor = t.session().floor();
    t.session().submit(Replace{"p4", std::nullopt, Price{90'000}});
    const Price best = *nationalBest(floor, *t.session().instrument(), Side::Sell);
    t.session().submit(NewOrder{"late", Side::Sell, 500, "FEB6000P", best});
    t.key("F1");
    t.session().setSpeed(1'000);
    QVERIFY(t.session().live());
    QCOMPARE(t.sql("SELECT sum(qty) FROM trades WHERE source = 'tb' AND buyer = 'p4'"),
             QStringList{"60"});

    const std::size_t later = t.session().timeline().size();
    QTRY_VERIFY_WITH_TIMEOUT(t.session().timeline().size() > later + 200, 60'000);
    QCOMPARE(t.text("orderHeading").section('@', 0, 0), order.section('@', 0, 0));
    VERIFY_HAS(t.rows("deck").value(t.find<Table>("deck")->selectedRow()), "19-Feb 6000 P|filled");
    QCOMPARE(t.text("why"), trade);
    QCOMPARE(t.find<Table>("tape")->selectedRow(), 1);
    t.click("liveButton");
    QCOMPARE(t.scratch().run({"replay", "--db", "floor.db"}).status, 0);
  }
};

QTEST_MAIN(ParTest)
#include "par_test.moc"
