#include <QComboBox>

#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

const QByteArray kFloor = R"(class XYZ ticks=nickel
series A XYZ 2027-01-15 100 call
order a sell 45 A 1.00 firm show=5
order p buy 15 A 1.20 customer par=W001
clock 09:15:00
)";

}  // namespace

/// The clock, halts, the opening, stops and self-trade prevention, on the screen.
class DayTest : public QObject {
  Q_OBJECT

 private slots:
  void aHaltShowsTheQueueAndTheOpeningToCome() {
    const Terminal t{kFloor};
    QVERIFY(t.text("clock").startsWith("09:1"));
    t.key("Ctrl+Shift+H");
    QCOMPARE(t.text("queuingClasses"), "XYZ HALTED");
    QCOMPARE(t.text("phase"), "XYZ HALTED: orders queue");
    QCOMPARE(t.text("indication"), "It would open now with no trade.");
    QVERIFY(!t.enabled("taButton"));

    t.command("order b buy 60 A 1.10 firm");
    QCOMPARE(t.text("indication"), "Would open 45 at 1.10\nImbalance: 15 to buy");
    QCOMPARE(t.rows("openingQueue", 1, 4), (QStringList{"a|SELL|45|1.00", "b|BUY|60|1.10"}));
    t.key("Ctrl+R");
    QCOMPARE(t.rows("openingQueue", 1, 3).first(), "a|SELL|5");

    t.key("Ctrl+Shift+P");
    QCOMPARE(t.sql("SELECT buyer, seller, qty, price_cents, source FROM trades", 5),
             QStringList{"b|a|45|110|opening"});
    QVERIFY(t.rows("tape", 0, 0).first().startsWith("09:1"));
    QVERIFY(t.widget("ladder")->isVisible());
    t.clickCell("tape", 0);
    VERIFY_HAS(t.text("why"), "1. The most that can trade is 45, at 1.00 to 1.10.");
    VERIFY_HAS(t.text("why"), "2. Of those, buys and sells differ least, by 15, at 1.00 to 1.10.");
    VERIFY_HAS(t.text("why"), "3. Buyers are left over at all of those, so the highest is taken");
  }

  void eachOpeningKeepsItsOwnReasonsThroughARestart() {
    Terminal t{kFloor + R"(halt XYZ
order b buy 5 A 1.00 firm
open XYZ
halt XYZ
order c buy 7 A 1.00 firm
open XYZ
)"};
    t.restart();
    t.clickCell("tape", 0);
    VERIFY_HAS(t.text("why"), "buyers for 7 and sellers of 40");
    t.clickCell("tape", 1);
    VERIFY_HAS(t.text("why"), "buyers for 5 and sellers of 45");
  }

  void closeExpiresTheDeck() {
    const Terminal t{kFloor};
    t.key("Ctrl+Shift+E");
    QCOMPARE(t.text("queuingClasses"), "XYZ CLOSED");
    QVERIFY(t.session().floor().orders.deck(WorkstationId{}).empty());
    QVERIFY(!t.window().findChild<QAction*>("haltClass")->isEnabled());
    QVERIFY(t.window().findChild<QAction*>("openClass")->isEnabled());
  }

  void theTicketSendsEachInstructionAndSaysWhatDoesNotCombine() {
    const Terminal t{kFloor};
    const auto sent = [&] {
      t.key("Ctrl+Return");
      return t.linesAfter(t.session().timeline().size() - 1).first();
    };
    QVERIFY(!t.enabled("ticketIso"));
    VERIFY_HAS(t.widget("ticketIso")->toolTip(), "Iso needs ioc");
    VERIFY_HAS(t.find<QComboBox>("ticketPrevent")->itemData(1, Qt::ToolTipRole).toString(),
               "Prevent needs an efid");

    t.type("ticketQuantity", "3");
    t.type("ticketPrice", "9.00");
    t.type("ticketStop", "8.50");
    t.type("ticketEfid", "ACME");
    t.choose("ticketPrevent", "Decrement");
    QVERIFY(!t.enabled("ticketShow"));
    VERIFY_HAS(t.widget("ticketAllOrNone")->toolTip(), "Stop does not combine with aon");
    QCOMPARE(sent(), "order t1 buy 3 A 9.00 customer stop=8.50 efid=ACME prevent=decrement");
    VERIFY_HAS(t.text("ticketMessage"), "t1 waits for its stop price of 8.50.");

    t.type("ticketStop", " ");
    t.choose("ticketPrevent", "May self-trade");
    t.choose("ticketTimeInForce", "IOC");
    t.type("ticketPrice", "1.00");
    t.type("ticketMinimum", "2");
    t.click("ticketIso");
    QCOMPARE(sent(), "order t2 buy 3 A 1.00 customer ioc min=2 iso efid=ACME");
  }

  void onlyYourOwnStopsShowWithXRayOff() {
    const Terminal t{kFloor + "order s buy 2 A market firm stop=1.00\n"};
    t.command("order mine buy 3 A market firm stop=1.50");
    t.key("Ctrl+2");
    t.choose("ordersFilter", "Stops and queued");
    QCOMPARE(t.rows("orders", 0, 1), (QStringList{"mine|waiting", "s|waiting"}));
    t.key("Ctrl+R");
    QCOMPARE(t.rows("orders", 0, 1), QStringList{"mine|waiting"});
    QCOMPARE(t.rows("orders", 10, 10), QStringList{"stop=1.50"});
  }

  void whyTellsOfStopsAndSelfTrades() {
    const Terminal t{kFloor + R"(order s buy 2 A market firm stop=1.00
ta p qty=1
order r sell 9 A 0.95 firm efid=ACME prevent=decrement
order n buy 4 A 0.95 firm efid=ACME prevent=decrement
)"};
    t.clickCell("tape", 0);
    VERIFY_HAS(t.text("why"), "triggered when a trade at 1.00 reached its stop price of 1.00.");
    t.key("Ctrl+2");
    t.clickCell("orders", 0);
    VERIFY_HAS(t.text("why"), "n was cancelled, with 4 open: n (4 open) would have traded at 0.95");
    t.clickCell("orders", 1);
    VERIFY_HAS(t.text("why"), "r was cut by 4");
    t.key("Ctrl+R");
    QVERIFY(!t.text("why").contains("r was cut"));
  }
};

QTEST_MAIN(DayTest)
#include "day_test.moc"
