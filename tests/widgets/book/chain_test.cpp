#include <QComboBox>
#include <QHeaderView>
#include <QTableWidget>

#include "app/terminal/chain_dialog.h"
#include "tests/widgets/terminal.h"
#include "widgets/book/smile_plot.h"
#include "widgets/kit/table.h"

using namespace outcry;
using namespace outcry::test;

namespace {

// The middles are Black's values for a forward of 100, a year and 20%. The 80 call is quoted below
// its intrinsic value.
const QByteArray kUndated = R"(class X ticks=penny-all
series C80 X 2028-01-04 80 call
series P80 X 2028-01-04 80 put
series C100 X 2028-01-04 100 call
series P100 X 2028-01-04 100 put
series C110 X 2028-01-04 110 call
series P110 X 2028-01-04 110 put
series C120 X 2028-01-04 120 call
away C80 19.00 19.10
away P80 1.17 1.20
away C100 7.95 7.98
away P100 7.95 7.98
away C110 4.28 4.30
away P110 14.28 14.30
strategy V buy 1 C100 sell 1 C110
)";
const QByteArray kDated = "date 2027-01-04\n" + kUndated;

QString headings(const Terminal& t) {
  const QHeaderView& header = *t.find<Table>("chain")->header();
  QStringList shown;
  for (int place = 0; place < header.count(); ++place) {
    const int column = header.logicalIndex(place);
    if (header.isSectionHidden(column)) continue;
    shown += header.model()->headerData(column, Qt::Horizontal).toString();
  }
  return shown.join('|');
}

bool asking(const Terminal& t) {
  const auto* dialog = t.window().findChild<ChainDialog*>();
  return dialog != nullptr && dialog->isVisible();
}

}  // namespace

class ChainTest : public QObject {
  Q_OBJECT

 private slots:
  void showsVolatilityAndDeltaAndTheRestOnRequest() {
    const Terminal t{kDated};
    t.key("Ctrl+3");
    QCOMPARE(headings(t),
             "Size|Call bid|Call offer|Size|Customers|IV|Delta|Strike|"
             "Size|Put bid|Put offer|Size|Customers|IV|Delta");
    QCOMPARE(t.rows("chain", 11, 12), (QStringList{"-|0.89", "20.0%|0.54", "20.0%|0.35", "-|-"}));
    QCOMPARE(t.rows("chain", 16, 17).value(1), "20.0%|-0.46");
    VERIFY_HAS(t.text("chainHint"), "Forward 100.00");

    t.key("Ctrl+Alt+V");
    VERIFY_HAS(headings(t), "Call offer|IV|Delta|Gamma|Theta|Vega|Strike|Put bid");
    QCOMPARE(t.rows("chain", 13, 15).value(1), "0.0198|-0.011|0.397");

    t.choose("chainView", "Smile");
    const std::vector<Implied::Point>& points = t.find<SmilePlot>("smile")->points();
    QCOMPARE(points.size(), 3);
    for (const Implied::Point& point : points) QCOMPARE(qRound(point.volatility * 1000), 200);
  }

  void followsTheQuotes() {
    const Terminal t{kDated};
    t.key("Ctrl+3");
    t.command("away C120 2.14 2.16");
    QCOMPARE(t.rows("chain", 11, 12).value(3), "20.0%|0.21");
  }

  void theUserSetsTheDateAndItIsKept() {
    Terminal t{kUndated};
    t.key("Ctrl+3");
    QCOMPARE(t.rows("chain", 11, 12).value(1), "-|0.54");
    t.type("chainDate", "soon");
    t.key("Return");
    VERIFY_HAS(t.text("chainHint"), "is not a date");
    // The same prices with a quarter of the time need twice the volatility.
    t.type("chainDate", "5 Oct 2027");
    t.key("Return");
    QCOMPARE(t.rows("chain", 11, 12).value(1), "40.1%|0.54");
    t.restart();
    t.key("Ctrl+3");
    QCOMPARE(t.text("chainDate"), "2027-10-05");
    t.command("date 2028-01-05");
    QCOMPARE(t.rows("chain", 11, 12).value(1), "-|-");
  }

  void spreadsAndDeckOrdersHaveANetDelta() {
    const Terminal t{kDated + "order s sell 10 V 3.60 customer par=W001\n"};
    QCOMPARE(t.text("deckDelta"), "Net delta -187 shares (-0.19 a unit)");
    VERIFY_HAS(t.text("legMarket"), "delta +0.19");
    t.key("Ctrl+3");
    t.clickCell("chain", 1, 2, Qt::ControlModifier);
    t.clickCell("chain", 1, 8, Qt::ControlModifier);
    QCOMPARE(t.text("builderDelta"), "delta +0.08");
  }

  void theUserPicksTheColumns() {
    const Terminal t{kDated};
    const QString path = t.scratch().write(
        "zed-2027-02-05.csv", "Basis;Art;Geld;Brief\n97,5;Call;4,10;4,25\n105;Put;4,80;5,00\n");
    QVERIFY(!t.window().documents().open(path));
    QVERIFY(asking(t));
    QVERIFY(QTest::qWaitForWindowActive(t.widget("chainDialog")));
    QCOMPARE(t.find<QTableWidget>("importRows")->item(1, 3)->text(), "5,00");
    QVERIFY(!t.enabled("importOpen"));
    t.choose("column-strike", "1 Basis");
    t.choose("column-bid", "3 Geld");
    VERIFY_HAS(t.text("importOutcome"), "Pick the column of the ask");
    t.choose("column-ask", "4 Brief");
    VERIFY_HAS(t.text("importOutcome"), "from the file's name");
    VERIFY_HAS(t.text("importOutcome"),
               "2 series, beginning with the ZED 2027-02-05 97.5 call at 4.10 x 4.25");
    t.type("importRoot", "a b");
    QVERIFY(!t.enabled("importOpen"));
    t.type("importRoot", "yon");
    t.key("Return");
    QVERIFY(!asking(t));
    QCOMPARE(t.session().title(), "YON option chain");
    QVERIFY(t.session().floor().listing.find("YON270205P00105000"));
  }

  void theDialogStartsFromTheGuessAndCancelKeepsTheFloor() {
    const Terminal t{kDated};
    t.window().documents().askAboutColumns(t.scratch().write(
        "a.csv", "root,expiry,c_bid,c_ask,strike,p_bid,p_ask\nZED,2027-02-05,1,2,100,3,4\n"));
    QVERIFY(QTest::qWaitForWindowActive(t.widget("chainDialog")));
    QCOMPARE(t.find<QComboBox>("column-put-ask")->currentText(), "7 p_ask");
    VERIFY_HAS(t.text("importOutcome"), "2 series");
    t.key("Esc");
    QVERIFY(!asking(t));
    QVERIFY(t.session().floor().listing.find("C100"));
  }
};

QTEST_MAIN(ChainTest)
#include "chain_test.moc"
