// A press acts on the order that the broker chose, for the quantity that the broker typed.

#include <QApplication>
#include <QComboBox>
#include <QDockWidget>
#include <QTabBar>

#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

const char* const kFloor = R"(class X
series A X 2027-01-15 100 call
series B X 2027-01-15 105 call
strategy V buy 1 A sell 1 B
order c1 sell 30 A 1.05 customer
order c2 sell 30 A 1.06 customer
order c3 sell 2 B 0.56 customer
order c4 buy 2 B 0.50 customer
voice ABC sell 10 A 1.06
voice DEF sell 10 A 1.06
voice ABC sell 10 B 0.56
order p buy 100 A 1.10 customer par=W1
order q buy 20 B 0.60 customer par=W1
order r buy 7 A 1.10 firm par=W1
order s buy 9 V 0.60 firm par=W1
order w buy 8 A 1.10 firm par=W2
)";
constexpr std::size_t kSteps = 16;

QStringList done(const Terminal& t) { return t.linesAfter(kSteps); }

void perform(const Terminal& t, const QString& steps) {
  for (const QString& step : steps.split(' ', Qt::SkipEmptyParts)) {
    if (step.contains(':')) {
      t.clickRow(step.section(':', 0, 0), step.section(':', 1));
    } else {
      step.front().isLower() ? t.click(step) : t.key(step);
    }
  }
}

}  // namespace

class RightOrderTest : public QObject {
  Q_OBJECT

 private slots:
  void digitsAfterAClickOnTheDeckAreItsQuantity() {
    const Terminal t;
    t.clickCell("deck", t.rowWith("deck", "SELL|40"), 2);
    t.keys("10");
    t.key("F1");
    QCOMPARE(t.sql("SELECT instrument, seller, qty FROM trades WHERE source = 'tb'", 3),
             QStringList{"JAN6075C|p2|10"});
  }

  void digitsFindTheQuantity_data() {
    QTest::addColumn<QString>("steps");
    QTest::addColumn<QString>("order");
    const auto row = [](const char* steps, const char* order) {
      QTest::addRow("%s", steps) << QString{steps} << QString{order};
    };
    row("deck:|7|", "r");
    row("ticketPrice Ctrl+Down", "q");
    row("command Ctrl+Up Ctrl+Up", "r");
    row("voiceFirm Ctrl+W", "w");
    row("Ctrl+D Down Down", "r");
    row("Ctrl+2 orders:W2", "w");
    row("ticketPrice Ctrl+F11 F11", "w");
    row("ticketPrice allSizeButton", "p");
    row("command orderHeading", "p");
    row("seed Escape", "p");
    row("ladder:1.06", "p");
    row("queue:c1", "p");
    row("voices:DEF", "p");
    row("guide", "p");
    row("Ctrl+1", "p");
    row("Ctrl+5", "p");
    row("Ctrl+6", "p");
    row("Ctrl+K Tab Tab Tab Tab", "p");
  }
  void digitsFindTheQuantity() {
    QFETCH(const QString, steps);
    QFETCH(const QString, order);
    const Terminal t{kFloor};
    t.keys("99");
    perform(t, steps);
    t.keys("2");
    t.key("F1");
    QCOMPARE(done(t), QStringList{"tb " + order + " qty=2"});
  }

  void digitsFollowATabAndAFloatingDeck() {
    const Terminal t{kFloor};
    t.click("ticketPrice");
    const auto* tabs = t.find<QTabBar>("workstations");
    clickAt(t.window(), tabs->mapTo(&t.window(), tabs->tabRect(1).center()));
    t.keys("3");
    t.key("F1");
    t.key("Ctrl+W");
    t.keys("77");
    auto* dock = t.find<QDockWidget>("deckDock");
    dock->setFloating(true);
    dock->activateWindow();
    t.clickRow("deck", "|100|");
    t.keys("12");
    t.key("F1");
    QCOMPARE(done(t), (QStringList{"tb w qty=3", "tb p qty=12"}));
  }

  void aSignOrAPointIsNotDropped() {
    const Terminal t{kFloor};
    for (const char* typed : {"-5", ".5"}) {
      t.clickRow("deck", "|100|");
      t.keys(typed);
      QCOMPARE(t.text("quantity"), typed);
      t.key("F1");
    }
    QCOMPARE(done(t), QStringList{});
  }

  void noTypingMovesAnySelection() {
    const Terminal t;
    t.key("F1");
    QSet<QString> tables;
    for (const char* tab : {"Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+6", "Ctrl+5"}) {
      t.key(tab);
      for (const Table* table : t.window().findChildren<Table*>()) {
        const QString name = table->objectName();
        if (!table->isVisible() || tables.contains(name)) continue;
        t.clickCell(name, name == "deck" ? 0 : table->model()->rowCount() - 1);
        const QPersistentModelIndex before = table->currentIndex();
        t.keys("sbocmSBOCM124");
        QVERIFY2(table->currentIndex() == before, qPrintable(name));
        t.key("Ctrl+K");
        t.key("Delete");
        tables += name;
      }
    }
    QCOMPARE(tables, (QSet<QString>{"deck", "voices", "ladder", "queue", "tape", "orders", "chain",
                                    "log", "script"}));
  }

  void aPressWhileLookingElsewhereOnlyReturns_data() {
    QTest::addColumn<QString>("press");
    for (const char* press : {"F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "Shift+F4",
                              "Shift+F8", "tbButton", "cancelButton", "Escape"}) {
      QTest::newRow(press) << press;
    }
  }
  void aPressWhileLookingElsewhereOnlyReturns() {
    QFETCH(const QString, press);
    const Terminal t{kFloor};
    t.key("Ctrl+3");
    t.clickCell("chain", 1, 2);
    t.keys("4");
    t.hover("tbButton");
    QCOMPARE(t.text("ticketQuantity"), "4");
    VERIFY_HAS(t.text("bookHeading"), "105 C");
    QCOMPARE(t.text("bookTag"), "Not the book of p. Esc returns.");
    QCOMPARE(t.text("crowdTag"), "Not the crowd of p. Esc returns.");
    QCOMPARE(t.text("tbButton"), "On hold\nA press only returns to p.");
    if (press == "Escape") t.key("Escape");
    perform(t, press);
    QCOMPARE(done(t), QStringList{});
    VERIFY_HAS(t.text("bookHeading"), "100 C");
    QVERIFY(!t.window().findChild<QWidget*>("bookTag")->isVisible());
    t.keys("6");
    t.key("F1");
    QCOMPARE(done(t), QStringList{"tb p qty=6"});
  }

  void f7CancelsWhatHasTheKeyboard_data() {
    QTest::addColumn<QString>("steps");
    QTest::addColumn<QString>("said");
    QTest::addColumn<QString>("line");
    QTest::newRow("deck") << "deck:|20|" << "No quantity" << "cancel q";
    QTest::newRow("orders") << "Ctrl+2 orders:c2" << "F7 cancels c2." << "cancel c2";
    QTest::newRow("its field") << "Ctrl+2 orders:c3 replacePrice" << "F7 cancels c3."
                               << "cancel c3";
    QTest::newRow("a deck order") << "Ctrl+2 orders:W2" << "F7 cancels w." << "cancel w";
    QTest::newRow("no row") << "Ctrl+2" << "F7 cancels nothing here." << "";
    QTest::newRow("queue") << "queue:c1" << "F7 cancels c1." << "cancel c1";
    QTest::newRow("voice") << "voices:DEF" << "the voice of DEF" << "voice DEF sell 0 A 1.06";
    QTest::newRow("leg") << "Ctrl+B applyTemplateButton builderLegs:SELL" << "selected leg" << "";
  }
  void f7CancelsWhatHasTheKeyboard() {
    QFETCH(const QString, steps);
    QFETCH(const QString, said);
    QFETCH(const QString, line);
    const Terminal t{kFloor};
    perform(t, steps);
    VERIFY_HAS(t.text("caution"), said);
    // The second finds its row gone, and must not go on to the deck order.
    perform(t, "F7 F7");
    QCOMPARE(done(t).join(';'), line);
  }

  void anotherOrderInTheSameBookHoldsTheButtons() {
    const Terminal t{kFloor};
    perform(t, "Ctrl+2 orders:c2");
    t.keys("5");
    QCOMPARE(t.text("replaceQuantity"), "5");
    VERIFY_HAS(t.text("caution"), "Another order is selected. Esc returns to p.");
    perform(t, "F5 queue:c1 cancelButton");
    QCOMPARE(done(t), QStringList{"cancel p"});
  }

  void aDoublePressCountsOnce() {
    const Terminal t{kFloor};
    t.keys("10");
    {
      const Haste haste;
      perform(t, "F1 F1");
      VERIFY_HAS(t.text("parMessage"), "TB bought 10 @ 1.05. A double press counts once.");
      t.keys("3");
      t.key("F1");
    }
    doubleClickAt(t.window(), t.placeOf("taButton"));
    QCOMPARE(done(t), (QStringList{"tb p qty=10", "tb p qty=3", "ta p"}));
    perform(t, "Ctrl+2 orders:c3");
    doubleClickAt(t.window(), t.placeOf("tbButton"));
    QCOMPARE(done(t).size(), 3);
  }

  void aSecondSpaceDoesNotReachTheNextButton() {
    const Terminal t{kFloor};
    t.clickRow("deck", "debit");
    t.key("Ctrl+P");
    t.key("Tab");
    QCOMPARE(t.focus(), "tbButton");
    perform(t, "Space Space");
    QCOMPARE(done(t), QStringList{"tb s"});
  }

  void anOrderThatLeavesSaysHow_data() {
    QTest::addColumn<QString>("line");
    QTest::addColumn<QString>("fate");
    QTest::newRow("cancelled") << "cancel r" << "cancelled";
    QTest::newRow("routed") << "route r W2" << "routed";
    QTest::newRow("filled") << "tb r" << "filled";
  }
  void anOrderThatLeavesSaysHow() {
    QFETCH(const QString, line);
    QFETCH(const QString, fate);
    const Terminal t{kFloor};
    t.goLive();
    t.clickRow("deck", "|7|");
    t.command(line);
    QCOMPARE(t.text("orderHeading"), "BUY 7  X 15-Jan-27 100 C  @ 1.10, " + fate);
    perform(t, "F1 F2 F3 F4 F5 F6 F7 F8");
    QCOMPARE(done(t), QStringList{line});
  }

  void aCancelledOrderKeepsItsSize() {
    const Terminal t{kFloor};
    t.keys("30");
    perform(t, "F1 F7");
    QCOMPARE(t.text("orderHeading"), "BUY 100  X 15-Jan-27 100 C  @ 1.10, cancelled");
    QCOMPARE(t.text("orderProgress"), "p, customer: 30 filled at 1.05, 70 cancelled");
  }

  void noRowMovesUnderThePointer() {
    const Terminal t{kFloor};
    t.goLive();
    const QPoint aim = t.placeOf("deck", 2);
    movePointer(t.window(), aim);
    t.session().submit(Cancel{"q"});
    t.session().submit(Cancel{"p"});
    t.session().submit(Route{"w", "W1"});
    doubleClickAt(t.window(), aim);
    VERIFY_HAS(t.text("orderProgress"), "r, firm");
    QCOMPARE(t.rows("deck", 3, 3),
             (QStringList{"cancelled", "cancelled", "1.10", "0.60db", "1.10"}));

    movePointer(t.window(), t.placeOf("voices", 0));
    QCOMPARE(t.rows("deck", 1, 1), (QStringList{"7", "9", "8"}));
    t.session().submit(CallOut{"ABC", Side::Sell, 0, "A", Price{106}});
    QCOMPARE(t.rows("voices", 1), (QStringList{"ABC|SELL|10|gone", "DEF|SELL|10|1.06"}));

    movePointer(t.window(), t.placeOf("queue", 0));
    t.session().submit(Cancel{"c1"});
    QCOMPARE(t.rows("queue"), QStringList{"c1|CUST|30||gone"});

    t.key("Ctrl+2");
    movePointer(t.window(), t.placeOf("orders", 0));
    t.session().submit(NewOrder{"late", Side::Buy, 1, "A", Price{50}});
    QCOMPARE(t.rows("orders", 0, 0).first(), "w");
    t.pointAway();
    QCOMPARE(t.rows("orders", 0, 0).first(), "late");
  }

  void aSelectedVoiceDoesNotFollowToAnotherSeries() {
    const Terminal t{kFloor};
    t.type("voicePrice", "1.07");
    perform(t, "voices:ABC Ctrl+Down");
    QCOMPARE(t.rows("voices", 1, 1), QStringList{"ABC"});
    QVERIFY(!t.enabled("withdrawVoiceButton"));
    QCOMPARE(t.text("voicePrice"), "");
  }

  void theBookFollowsTheSecondWorkstation() {
    const Terminal t{QByteArray{kFloor} + "order x buy 1 B 0.60 firm par=W3\n"};
    perform(t, "Ctrl+F11 F11 Ctrl+W");
    VERIFY_HAS(t.text("bookHeading"), "105 C");
    t.click("station1/tbButton");
    VERIFY_HAS(t.text("bookHeading"), "100 C");
    t.keys("4");
    t.key("F1");
    QCOMPARE(done(t).mid(1), (QStringList{"tb p", "tb p qty=4"}));
  }

  void everyWorkstationHasATab() {
    QByteArray floor = "class X\nseries A X 2027-01-15 100 call\norder c sell 9 A 1 customer\n";
    for (int i = 1; i <= 1100; ++i) {
      floor += QString{"order o%1 buy 1 A 1 firm par=W%1\n"}.arg(i).toUtf8();
    }
    const Terminal t{floor};
    const auto* tabs = t.find<QTabBar>("workstations");
    QCOMPARE(tabs->tabText(149), "W150 (1)");
    QCOMPARE(t.find<QComboBox>("routeTo")->count(), 1099);
    QCOMPARE(t.find<QComboBox>("ticketDestination")->itemText(1100), "W1100");
    t.type("findWorkstation", "w1000");
    perform(t, "Return Ctrl+W F1");
    QCOMPARE(tabs->tabText(tabs->currentIndex()), "W1001 (0)");
    QCOMPARE(t.sql("SELECT buyer FROM trades"), QStringList{"o1001"});
    t.type("findWorkstation", "W1100");
    perform(t, "Return Ctrl+W");
    VERIFY_HAS(t.text("orderProgress"), "o1,");
  }

  void aNewWorkstationDoesNotWipeOutATypedRoute() {
    const Terminal t{kFloor};
    t.type("routeTo", "Booth");
    t.session().submit(Route{"w", "W3"});
    t.key("F6");
    QCOMPARE(done(t).last(), "route p Booth");
    t.keys("xx");
    t.key("Escape");
    QCOMPARE(t.find<QComboBox>("routeTo")->currentText(), "Booth");
  }
};

QTEST_MAIN(RightOrderTest)
#include "right_order_test.moc"
