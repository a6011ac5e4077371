#include <QApplication>
#include <QClipboard>
#include <QComboBox>

#include "tests/widgets/terminal.h"
#include "widgets/book/chart_panel.h"

using namespace outcry;
using namespace outcry::test;

namespace {

const QByteArray kChain = R"(class X ticks=nickel
class E venue=edgx
series C95 X 2027-01-15 95 call
series C100 X 2027-01-15 100 call
series C105 X 2027-01-15 105 call
series P95 X 2027-01-15 95 put
series P100 X 2027-01-15 100 put
series P105 X 2027-01-15 105 put
series FEB100 X 2027-02-19 100 call
series EDGE E 2027-03-19 100 call
strategy V buy 1 C100 sell 1 C105
away P95 1.00 1.05
quote MM C100 10@2.00 12@2.10 C105 10@1.00 10@1.10
order c buy 3 C100 2.00 customer
)";

QStringList offered(const Terminal& t, const QString& choice) {
  const QAbstractItemModel& items = *t.find<QComboBox>(choice)->model();
  QStringList found;
  for (int row = 0; row < items.rowCount(); ++row) {
    if (items.index(row, 0).flags().testFlag(Qt::ItemIsEnabled)) {
      found += items.index(row, 0).data().toString();
    }
  }
  return found;
}

void fillTicket(const Terminal& t, const QString& qty, const QString& instrument,
                const QString& price) {
  t.type("ticketQuantity", qty);
  t.type("ticketInstrument", instrument);
  t.type("ticketPrice", price);
}

QString lastLine(const Terminal& t) {
  return t.sql("SELECT line FROM journal ORDER BY step DESC LIMIT 1").value(0);
}

}  // namespace

class EntryTest : public QObject {
  Q_OBJECT

 private slots:
  void aFreshIdFollowsThoseThatAreTaken() {
    QByteArray scenario = "class X\nseries A X 2027-01-15 100 call\n";
    for (int i = 1; i <= 37; ++i)
      scenario += "order t" + QByteArray::number(i) + " buy 1 A 1 firm\n";
    const Terminal t{scenario};
    QCOMPARE(t.session().freshId("t"), "t38");
    QCOMPARE(t.session().freshId("u"), "u1");
  }

  void anOrderSlidesAndFollowsTheAwayQuote() {
    const Terminal t{kChain};
    t.key("Ctrl+2");
    fillTicket(t, "10", "p95", "1.20");
    t.choose("ticketReprice", "Multiple Slide");
    t.click("sendButton");
    QCOMPARE(t.text("ticketMessage"), "t1: 10 booked at 1.05, displayed at 1.00.");
    QCOMPARE(t.rows("orders", 6, 8).first(), "1.20|1.05|1.00");
    QCOMPARE(t.ladder(),
             (QStringList{"Offer|1.05||||away", "Bid|1.05|||+10 dark", "Bid|1.00|10|||away"}));
    t.type("awayOffer", "1.15");
    t.key("Return");
    QCOMPARE(t.rows("orders", 6, 8).first(), "1.20|1.15|1.10");
    t.type("awayOffer", "1.17");
    t.key("Return");
    VERIFY_HAS(t.text("awayMessage"), "1.17 is not on a tick");
    t.key("Ctrl+6");
    VERIFY_HAS(t.rows("log").join('\n'),
               "repriced t1 working 1.05 -> 1.15 display 1.00 -> 1.10: the away quote moved off");
  }

  void theTicketDisablesWhatDoesNotCombine() {
    const Terminal t{kChain};
    fillTicket(t, "1", "C100", "1");
    QVERIFY(!t.enabled("ticketMaxRemove"));
    t.choose("ticketPostOnly", "Partial Post Only");
    QVERIFY(t.enabled("ticketMaxRemove") && !t.enabled("ticketAllOrNone") &&
            !t.enabled("ticketMarket"));
    VERIFY_HAS(t.widget("ticketAllOrNone")->toolTip(), "does not combine with partial-post-only");
    QCOMPARE(offered(t, "ticketTimeInForce"), QStringList{"Day"});
    t.choose("ticketPostOnly", "May remove");
    t.type("ticketInstrument", "EDGE");
    QCOMPARE(offered(t, "ticketPostOnly"), (QStringList{"May remove", "Post Only"}));
    QCOMPARE(offered(t, "ticketReprice"),
             (QStringList{"Venue's re-pricing", "Price Adjust", "Multiple Adjust", "Cancel Back"}));
    t.type("ticketInstrument", "V");
    QCOMPARE(offered(t, "ticketTimeInForce"), (QStringList{"Day", "IOC"}));
    QVERIFY(!t.enabled("ticketShow"));
  }

  void theTicketReadsFieldsAsPeopleWriteThem() {
    const Terminal t{kChain};
    fillTicket(t, "\u00A01,000 ", "c105", "$.5");
    t.type("ticketShow", "10");
    t.choose("ticketCapacity", "firm");
    t.key("Ctrl+Return");
    QCOMPARE(lastLine(t), "order t1 buy 1000 c105 0.50 firm show=10");
    t.type("ticketPrice", "1,050");
    t.key("Return");
    VERIFY_HAS(t.text("ticketMessage"), "Price: '1,050' could be");
    fillTicket(t, "2", "V", "0.40 credit");
    t.type("ticketShow", "");
    t.choose("ticketDestination", "W001");
    t.key("Ctrl+Return");
    QCOMPARE(lastLine(t), "order t2 buy 2 V -0.40 firm par=W001");
    QCOMPARE(t.rows("deck"), QStringList{"BUY|2|V|0.40 credit"});
  }

  void oldEntriesDoNotLeakIntoNewOnes() {
    Terminal t{kChain};
    fillTicket(t, "10", "C95", "1.00");
    t.key("Return");
    t.key("Ctrl+T");
    t.keys("3");
    t.key("Return");
    t.keys("7");
    QCOMPARE(lastLine(t), "order t2 buy 3 C95 1.00 customer");
    QCOMPARE(t.text("ticketQuantity"), "7");
    t.key("Ctrl+2");
    t.clickCell("orders", 0);
    t.type("replacePrice", "1.05");
    t.clickCell("orders", 1);
    QCOMPARE(t.text("replacePrice"), "");
    t.open(kSimple);
    QCOMPARE(t.text("ticketQuantity") + t.text("ticketPrice"), "");
  }

  void theBookShowsWhatIsBeingWorked() {
    const Terminal t{kChain + "away C95 1.00 1.05\n"};
    VERIFY_HAS(t.text("bookHeading"), "(C95)");
    t.key("Alt+Left");
    VERIFY_HAS(t.text("bookHeading"), "(C100)");
    t.command("order p buy 5 C105 1.10 firm par=W");
    t.key("Ctrl+3");
    t.clickCell("chain", 0, 1);
    VERIFY_HAS(t.text("crowdHeading"), "95 C");
    t.type("quantity", "1");
    VERIFY_HAS(t.text("bookHeading"), "(C105)");
  }

  void aCancelGivesItsFigures() {
    const Terminal t{kChain + "order s sell 1000 C95 1.00 firm\n"};
    fillTicket(t, "3999", "C95", "1.00");
    t.choose("ticketPostOnly", "Partial Post Only");
    t.type("ticketMaxRemove", "25");
    t.click("sendButton");
    VERIFY_HAS(t.text("ticketMessage"),
               "1,000 are offered at the limit, and 25% of the 3,999 left allows 999");
  }

  void theOrdersPanelReplacesAndCancels() {
    const Terminal t{kChain};
    t.key("Ctrl+2");
    t.clickRow("orders", "CUST");
    t.type("replaceQuantity", "8");
    t.type("replacePrice", "2.05");
    t.click("replaceOrderButton");
    QCOMPARE(t.rows("orders").first(), "c|resting|BUY|8||15-Jan 100 C|2.05|2.05|2.05|CUST");
    t.click("cancelOrderButton");
    QCOMPARE(t.rows("orders", 0, 1).first(), "c|cancelled");
    QVERIFY(!t.enabled("cancelOrderButton"));
    t.choose("ordersFilter", "Working");
    QCOMPARE(t.rows("orders").size(), 4);
  }

  void theChainFillsTheTicketAndBuildsASpread() {
    const Terminal t{kChain};
    t.key("Ctrl+3");
    QCOMPARE(t.rows("chain", 0, 10).value(1), "13|2.00|2.10|12|● bid|100||-|-");
    t.clickCell("chain", 1, 2);
    QCOMPARE(t.text("ticketInstrument") + t.text("ticketPrice"), "C1002.10");
    t.clickCell("chain", 1, 1, Qt::ControlModifier);
    t.clickCell("chain", 2, 2, Qt::ControlModifier);
    QCOMPARE(t.text("builderMessage"), "This is V, sold.");
    QCOMPARE(t.text("builderNet"), "1.10 credit x 0.90 credit");
    t.click("useStrategyButton");
    t.keys("5");
    t.key("Return");
    QCOMPARE(lastLine(t), "order t1 sell 5 V 0.90 customer");

    t.type("chainSearch", "10");
    QCOMPARE(t.rows("chain", 5, 5), (QStringList{"100", "105"}));
    t.type("chainSearch", "feb100");
    QCOMPARE(t.find<QComboBox>("chainExpiry")->currentText(), "X 19-Feb-27");
    VERIFY_HAS(t.text("bookHeading"), "FEB100");
  }

  void templates_data() {
    QTest::addColumn<QString>("legs");
    QTest::newRow("vertical") << "";
    QTest::newRow("straddle") << "buy 1 C100 buy 1 P100";
    QTest::newRow("strangle") << "buy 1 P95 buy 1 C105";
    QTest::newRow("butterfly") << "buy 1 C95 sell 2 C100 buy 1 C105";
    QTest::newRow("calendar") << "sell 1 C100 buy 1 FEB100";
    QTest::newRow("ratio") << "buy 1 C100 sell 2 C105";
    QTest::newRow("box") << "buy 1 C100 sell 1 C105 buy 1 P105 sell 1 P100";
  }
  void templates() {
    QFETCH(const QString, legs);
    const QString kind = QTest::currentDataTag();
    const Terminal t{kChain};
    t.key("Ctrl+3");
    t.clickCell("chain", 1, 2);
    t.key("Ctrl+B");
    t.choose("template", kind);
    t.click("applyTemplateButton");
    t.click("useStrategyButton");
    QCOMPARE(t.text("ticketInstrument"), legs.isEmpty() ? "V" : kind + '1');
    QCOMPARE(t.sql("SELECT line FROM journal WHERE step > 14").value(0),
             legs.isEmpty() ? "" : "strategy " + kind + "1 " + legs);
  }

  void theCommandBarPointsAtAMistake() {
    const Terminal t{kChain};
    t.command("order x buy 1 C100 2.10 custmer");
    VERIFY_HAS(t.text("commandMessage"),
               "Column 25: expected a capacity or an instruction, not 'custmer'; did you mean "
               "'customer'?");
    QApplication::clipboard()->setText("ORDER\u00A0x\tBUY 1 c100 2,10 Customer");
    t.key("Ctrl+A");
    t.key("Ctrl+V");
    t.key("Return");
    QCOMPARE(t.text("commandMessage"), "1 trade.");
    t.command("expect trade x MM.C100.ask 2@2.10");
    VERIFY_HAS(t.text("commandMessage"), "Expected trade x MM.C100.ask 2@2.10");
    t.key("Up");
    t.key("Return");
    VERIFY_HAS(t.text("commandMessage"), "The order ID x has been used");
  }

  void theChartMarksTheBrokersFills() {
    const Terminal t{kChain +
                     "order e buy 1 C100 2.10 firm\norder p sell 2 C100 2.00 firm par=W\n"};
    t.key("F1");
    t.key("Ctrl+4");
    QStringList marks;
    for (const History::Sample& sample : t.find<ChartPanel>("chartPanel")->samples()) {
      if (sample.kind != History::Kind::Quote) {
        marks += (sample.kind == History::Kind::OwnTrade ? "own " : "") +
                 QString::number(sample.low.value);
      }
    }
    QCOMPARE(marks, (QStringList{"210", "own 200"}));
    const QImage picture = t.widget("chartPanel")->grab().toImage();
    int ownPixels = 0;
    for (int y = picture.height() / 3; y < picture.height(); ++y) {
      for (int x = 0; x < picture.width(); ++x) {
        ownPixels += picture.pixelColor(x, y) == colourOf(Tone::Customer) ? 1 : 0;
      }
    }
    QVERIFY(ownPixels > 20);
  }
};

QTEST_MAIN(EntryTest)
#include "entry_test.moc"
