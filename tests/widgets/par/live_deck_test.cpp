// The deck, the pit and the buttons while time counts.

#include <QFile>

#include "floor/scenario/parse.h"
#include "tests/widgets/terminal.h"
#include "widgets/par/pit_picture.h"

using namespace outcry;
using namespace outcry::test;

namespace {

const QByteArray kMarket = R"(class X ticks=nickel
series A X 2027-01-15 100 call
series B X 2027-01-15 105 call
strategy R buy 2 A sell 1 B
order a1 sell 30 A 12.50 firm
order a2 sell 30 A 12.60 firm
order a3 sell 30 A 12.70 firm
order a4 buy 30 A 12.00 firm
quote MM B 50@9.00 50@9.50
)";

/// As a sender or the market would: with no key and no click.
void happen(const Terminal& t, const QString& lines) {
  for (const QString& line : lines.split(';')) {
    const Reply reply = t.session().submit(parseAnyCommand(line.toStdString()));
    QVERIFY2(reply.done(), qPrintable(reply.problem));
  }
  settle(t.window());
}

QStringList bought(const Terminal& t) {
  return t.sql("SELECT qty, price_cents FROM trades WHERE buyer = 'p'", 2);
}

/// A paused shift: time counts, but moves only by `clock` lines.
QByteArray paused(const QByteArray& lines) {
  return kMarket + "shift 10 seed=1 level=quiet par=W1\n" + lines;
}

}  // namespace

class LiveDeckTest : public QObject {
  Q_OBJECT

 private slots:
  void theDeckSaysWhichOrderNeedsWork() {
    const Terminal t{paused(R"(order away buy 5 A 11.00 firm par=W1
clock 08:31:00
order inside buy 5 A 12.20 firm par=W1
order take buy 5 A 12.50 firm par=W1
clock 08:31:30
order c buy 7 B 9.00 customer
order owed sell 20 B 9.00 firm par=W1
order heard buy 20 B 9.40 firm par=W2
route heard W1
voice ABC sell 20 B 9.30
represent heard
clock 08:31:41
)")};
    QCOMPARE(t.rows("deck", 7, 9),
             (QStringList{"1m|12.00×12.50|Away", "41s|12.00×12.50|Inside", "41s|12.00×12.50|TA",
                          "11s|9.00×9.50|TB 7", "11s|9.00×9.50|Crowd•"}));
    QVERIFY(!t.find<Table>("deck")->isColumnHidden(9) && t.find<Table>("deck")->isColumnHidden(4));
    t.click("command");
    t.key("F10");
    t.keys("3");
    VERIFY_HAS(t.text("orderProgress"), "heard,");
    QCOMPARE(t.text("crowdButton"), "3 @ 9.30\nABC 3");
  }

  void thePitShowsWhoSpokeAndForHowLong() {
    const Terminal t{paused(R"(order p buy 200 A 12.50 customer par=W1
voice ALDER sell 50 A 12.50
clock 08:30:02
voice BIRCH sell 100 A 12.30/12.40
voice BIRCH buy 40 A 12.10
clock 08:30:05
voice CEDAR sell 25 A 12.40
voice DOGWOOD sell 10 A 12.50
clock 08:30:06
)")};
    const auto* pit = t.find<PitPicture>("pit");
    QCOMPARE(pit->said(Side::Sell),
             (QStringList{"2 BIRCH, 100 at 12.30/12.40, 8s", "3 CEDAR, 25 at 12.40, 11s",
                          "1 ALDER, 50 at 12.50, 6s", "4 DOGWOOD, 10 at 12.50, 11s"}));
    QCOMPARE(pit->said(Side::Buy), QStringList{"1 BIRCH, 12.10 bid for 40, 8s"});
    QCOMPARE(t.window().childAt(t.placeOf("pit")), pit);
    QCOMPARE(t.rows("voices").size(), 5);
    t.key("Ctrl+3");
    t.clickCell("chain", 1, 2);
    QVERIFY(!pit->isVisible());
  }

  void newsIsAnnouncedAndMovesNothing() {
    const Terminal t{kMarket + "order p buy 100 A 12.60 customer par=W1\n"};
    t.goLive();
    t.keys("12");
    const auto lit = [&] {
      return t.find<Table>("deck")->model()->index(1, 0).data(Qt::BackgroundRole).isValid();
    };
    happen(t, "order q sell 5 B 9.00 firm par=W1");
    QCOMPARE(t.text("deckNews"), "New q: SELL 5  15-Jan 105 C  @ 9.00");
    happen(t, "replace q qty=8 price=9.10");
    QCOMPARE(t.text("deckNews"), "Changed q: SELL 8  15-Jan 105 C  @ 9.10");
    QVERIFY(lit());
    QCOMPARE(t.text("orderProgress").left(2) + t.text("quantity") + t.focus(), "p,12quantity");
    t.key("Ctrl+Down");
    t.key("Ctrl+Up");
    QVERIFY(!lit());
    happen(t, "cancel q");
    QCOMPARE(t.text("deckNews"), "Cancelled q: SELL 8  15-Jan 105 C  @ 9.10");
    t.key("F7");
    VERIFY_HAS(t.text("deckNews"), "Cancelled q");
  }

  void theChimeCanBeTurnedOff() {
    Terminal t{kMarket + "order p buy 100 A 12.60 customer par=W1\n"};
    // A player that notes what it was given.
    const QString player =
        t.scratch().write("paplay", "#!/bin/sh\nhead -c 4 \"$1\" >> \"$0.log\"\n");
    QFile::setPermissions(player, QFile::ReadOwner | QFile::ExeOwner);
    const QByteArray path = qgetenv("PATH");
    const auto restore = qScopeGuard([&] { qputenv("PATH", path); });
    qputenv("PATH", t.scratch().path("").toLocal8Bit() + ':' + path);

    t.goLive();
    happen(t, "order q sell 5 B 9.00 firm par=W1");
    t.key("Ctrl+Alt+S");
    QVERIFY(!QFile::exists(player + ".log"));
    t.restart();
    QVERIFY(t.window().findChild<QAction*>("sound")->isChecked());
    t.goLive();
    happen(t, "order r sell 5 B 9.00 firm par=W1");
    QTRY_VERIFY_WITH_TIMEOUT(QFile{player + ".log"}.size() >= 4, 60'000);
    QCOMPARE(t.scratch().read("paplay.log"), "RIFF");
  }

  void aPressNeverPaysMoreThanItsButtonShowed_data() {
    QTest::addColumn<QString>("key");
    QTest::addColumn<QString>("move");
    QTest::addColumn<QString>("said");
    QTest::addColumn<QStringList>("fills");
    const QStringList none;
    QTest::newRow("the offer lifts")
        << "F2" << "cancel a1"
        << "The market moved: TA showed 30 @ 12.50, and now has 30 @ 12.60. Nothing traded."
        << none;
    QTest::newRow("the same last price, but more at it")
        << "F3" << "replace a1 qty=25"
        << "Sweep showed 30 @ 12.50, 20 @ 12.60, and now has 25 @ 12.50, 25 @ 12.60." << none;
    QTest::newRow("the best voice fades")
        << "F4" << "voice ABC sell 0 A 12.30"
        << "Crowd showed 10 @ 12.30, and now has 10 @ 12.40." << none;
    QTest::newRow("all fade") << "F4" << "voice ABC sell 0 A 12.30;voice DEF sell 0 A 12.40"
                              << "and now has nothing." << none;
    QTest::newRow("the split fades")
        << "Shift+F4" << "voice S sell 0 A 12.30;voice T sell 20 A 12.20/12.30"
        << "Split showed 10 @ 12.10, 10 @ 12.20, and now has 10 @ 12.20, 10 @ 12.30." << none;
    QTest::newRow("the order grows")
        << "F3" << "replace p qty=500" << "p grew from 50 to 500" << none;
    QTest::newRow("better") << "F4" << "voice GHI sell 5 A 12.20"
                            << "Crowd bought 5 @ 12.20. The market moved as you pressed"
                            << QStringList{"5|1220"};
    QTest::newRow("elsewhere") << "F4" << "cancel a3" << "Crowd bought 10 @ 12.30."
                               << QStringList{"10|1230"};
  }
  void aPressNeverPaysMoreThanItsButtonShowed() {
    QFETCH(const QString, key);
    QFETCH(const QString, move);
    QFETCH(const QString, said);
    QFETCH(const QStringList, fills);
    const Terminal t{kMarket +
                     "order p buy 50 A 12.70 customer par=W1\nvoice ABC sell 10 A 12.30\n"
                     "voice DEF sell 10 A 12.40\nvoice S sell 20 A 12.10/12.20\n"};
    const Haste haste;
    happen(t, move);
    t.key(key);
    VERIFY_HAS(t.text("parMessage"), said);
    t.key(key);
    QCOMPARE(bought(t), fills);
  }

  void aButtonThatIsHeldDownKeepsItsPrice() {
    const Terminal t{kMarket + "order p buy 50 A 12.70 customer par=W1\n"};
    t.hover("taButton");
    QTest::mousePress(t.window().windowHandle(), Qt::LeftButton, {}, t.placeOf("taButton"));
    happen(t, "cancel a1");
    QTest::mouseRelease(t.window().windowHandle(), Qt::LeftButton, {}, t.placeOf("taButton"));
    VERIFY_HAS(t.text("parMessage"), "The market moved");
    t.click("taButton");
    QCOMPARE(bought(t), QStringList{"30|1260"});
  }

  void theBlotterListsEachOrderAboveItsFills() {
    const Terminal t{kMarket + R"(order p buy 100 A 12.40 customer par=W1
order f sell 20 A 12.40 firm par=W1
order s buy 20 R 16.20 firm par=W1
order w buy 1 A 12.50 firm par=W2
order idle buy 1 A 1.00 firm par=W1
ta w
clock 09:00:00
voice ABC sell 30 A 12.40
represent p
cross p f price=12.40 qty=50
ta s
book p
order e sell 10 A 12.40 firm
)"};
    t.key("Ctrl+8");
    QCOMPARE(t.rows("fills"),
             (QStringList{"s|BUY 20  R  @ 16.20 debit|14|16.00|0.00|6 open",
                          "|09:00:00|14|16.00 debit||TA|the legs",
                          "f|SELL 20  15-Jan 100 C  @ 12.40|20|12.40|+0.40|filled",
                          "|09:00:00|20|12.40||Cross|p",
                          "p|BUY 100  15-Jan 100 C  @ 12.40|60|12.40|+0.10|40 open",
                          "|09:00:00|20|12.40||Cross|f", "|09:00:00|30|12.40||Cross|ABC",
                          "||10|12.40||Booked|the book"}));
    QCOMPARE(t.text("fillsStatus"), "W1: 94 filled on 3 orders");
    for (int i = 0; i < 3; ++i) t.key("Alt+Left");
    QCOMPARE(t.text("fillsStatus"), "W1: 70 filled on 2 orders");
    t.key("Ctrl+W");
    QCOMPARE(t.rows("fills", 2, 6), (QStringList{"1|12.50|0.00|filled", "1|12.50||TA|a1"}));
  }
};

QTEST_MAIN(LiveDeckTest)
#include "live_deck_test.moc"
