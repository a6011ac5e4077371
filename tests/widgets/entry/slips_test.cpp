// The slips of a hurried hand: a key struck twice, a missing point, typing that is left behind.

#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

const char* const kFloor = R"(class X
series A X 2027-01-15 100 call
series B X 2027-01-15 105 call
series C X 2027-01-15 110 call
strategy V buy 1 A sell 1 B
away A 1.40 1.70
quote MM A 50@1.50 50@1.56 B 50@0.50 50@0.55
order c buy 5 C 1.00 customer
order p buy 100 A 1.60 customer par=W1
)";

QStringList done(const Terminal& t) { return t.linesAfter(9); }

void fillTicket(const Terminal& t, const QString& qty, const QString& instrument,
                const QString& price) {
  t.key("Ctrl+T");
  for (const QString& text : {qty, instrument}) {
    t.keys(text);
    t.key("Tab");
  }
  t.keys(price);
}

}  // namespace

class SlipsTest : public QObject {
  Q_OBJECT

 private slots:
  void theTicketSendsOnce() {
    const Terminal t{kFloor};
    fillTicket(t, "5", "A", "1.45");
    for (const char* key : {"Return", "Return", "Ctrl+Return", "Enter"}) t.key(key);
    t.click("sendButton");
    QCOMPARE(t.text("ticketMessage"), "t1 has been sent. For another, type its quantity.");
    t.keys("5");
    doubleClickAt(t.window(), t.placeOf("sendButton"));
    QCOMPARE(done(t),
             (QStringList{"order t1 buy 5 A 1.45 customer", "order t2 buy 5 A 1.45 customer"}));
  }

  void aPriceFarThroughTheMarketIsQueried_data() {
    QTest::addColumn<QString>("side");
    QTest::addColumn<QString>("instrument");
    QTest::addColumn<QString>("price");
    QTest::addColumn<QString>("quote");
    QTest::newRow("no point") << "BUY" << "A" << "115" << "offer of 1.56";
    QTest::newRow("just past") << "BUY" << "A" << "1.82" << "offer of 1.56";
    QTest::newRow("just within") << "BUY" << "A" << "1.81" << "";
    QTest::newRow("a seller") << "SELL" << "A" << ".15" << "bid of 1.50";
    QTest::newRow("far behind") << "SELL" << "A" << "115" << "";
    QTest::newRow("no offer") << "BUY" << "C" << "115" << "bid of 1.00";
    QTest::newRow("the wrong sign") << "SELL" << "V" << "0.95 debit" << "bid of 0.95 credit";
  }
  void aPriceFarThroughTheMarketIsQueried() {
    QFETCH(const QString, side);
    QFETCH(const QString, instrument);
    QFETCH(const QString, price);
    QFETCH(const QString, quote);
    const Terminal t{kFloor};
    t.choose("ticketSide", side);
    fillTicket(t, "5", instrument, price);
    t.key("Return");
    t.key("Return");
    doubleClickAt(t.window(), t.placeOf("sendButton"));
    if (!quote.isEmpty()) {
      QCOMPARE(done(t), QStringList{});
      VERIFY_HAS(t.text("ticketMessage"), "far through the " + quote);
      doubleClickAt(t.window(), t.placeOf("sendAnywayButton"));
    }
    QCOMPARE(done(t).size(), 1);
  }

  void anEditWithdrawsTheOfferToInsist() {
    const Terminal t{kFloor};
    fillTicket(t, "5", "A", "115");
    t.key("Return");
    t.keys("0");
    t.key("Ctrl+Shift+Return");
    QCOMPARE(done(t), QStringList{});
    t.key("Return");
    t.key("Ctrl+Shift+Return");
    QCOMPARE(done(t), QStringList{"order t1 buy 5 A 1150.00 customer"});
  }

  void aReplaceIsQueriedAndSentOnce() {
    const Terminal t{kFloor};
    t.key("Ctrl+2");
    t.clickRow("orders", "MM.A.bid");
    t.type("replacePrice", "151");
    t.key("Return");
    t.key("Return");
    VERIFY_HAS(t.text("ordersMessage"), "far through the offer of 1.56");
    t.type("replacePrice", "1.51");
    t.key("Return");
    t.key("Return");
    QCOMPARE(done(t), QStringList{"replace MM.A.bid price=1.51"});
  }

  void everyOtherEnterCountsOnce() {
    const Terminal t{kFloor};
    const auto twice = [&](const char* field, const char* text) {
      t.type(field, text);
      t.key("Return");
      t.key("Return");
    };
    twice("awayBid", "1.41");
    t.type("voiceFirm", "ABC");
    t.type("voiceQuantity", "5");
    twice("voicePrice", "1.55");
    twice("command", "ta p qty=1");
    QCOMPARE(done(t), (QStringList{"away A 1.41 1.70", "voice ABC sell 5 A 1.55", "ta p qty=1"}));
    t.key("Ctrl+3");
    doubleClickAt(t.window(), t.placeOf("chain", 1, 2), Qt::ControlModifier);
    twice("builderSeries", "A");
    QCOMPARE(t.rows("builderLegs", 0, 1), (QStringList{"BUY|1", "BUY|1"}));
  }

  void awayNeverKeepsDeadText_data() {
    QTest::addColumn<QString>("key");
    QTest::addColumn<QString>("click");
    QTest::newRow("Esc, and a click") << "Escape" << "guide";
    QTest::newRow("Esc") << "Escape" << "";
    QTest::newRow("another field") << "" << "ticketPrice";
    QTest::newRow("a caption") << "" << "bookHeading";
    QTest::newRow("a key") << "Ctrl+K" << "";
    QTest::newRow("refused") << "Return" << "quantity";
  }
  void awayNeverKeepsDeadText() {
    QFETCH(const QString, key);
    QFETCH(const QString, click);
    const Terminal t{kFloor};
    // Its banner wants Esc too.
    t.window().documents().open("missing.floor");
    t.goLive();
    t.type("awayBid", "9x");
    t.key("Tab");
    t.keys("8");
    t.session().submit(SetAway{"A", Price{141}, Price{169}});
    QCOMPARE(t.text("awayBid") + t.text("awayOffer"), "9x8");
    if (!key.isEmpty()) t.key(key);
    if (!click.isEmpty()) t.click(click);
    QCOMPARE(t.text("awayBid") + t.text("awayOffer"), "1.411.69");
    t.session().submit(SetAway{"A", Price{142}, Price{168}});
    QCOMPARE(t.text("awayBid") + t.text("awayOffer"), "1.421.68");
  }

  void theSetButtonStillTakesWhatWasTyped() {
    const Terminal t{kFloor};
    t.type("awayOffer", "1.65");
    t.click("setAwayButton");
    QCOMPARE(done(t), QStringList{"away A 1.40 1.65"});
  }

  void escapeOrANewFloorEmptiesEveryField() {
    Terminal t{kFloor};
    const QList<std::pair<QString, QString>> fields{
        {"Ctrl+1", "quantity"},      {"Ctrl+1", "sweepPrice"},      {"Ctrl+1", "voiceFirm"},
        {"Ctrl+1", "voiceQuantity"}, {"Ctrl+1", "voicePrice"},      {"Ctrl+T", "ticketPrice"},
        {"Ctrl+B", "builderSeries"}, {"Ctrl+3", "chainSearch"},     {"Ctrl+2", "ordersSearch"},
        {"Ctrl+2", "replacePrice"},  {"Ctrl+2", "replaceQuantity"}, {"Ctrl+1", "ownPrice"}};
    for (const auto& [tab, field] : fields) {
      t.key(tab);
      t.type(field, "7");
      t.key("Escape");
      QVERIFY2(t.text(field).isEmpty(), qPrintable(field));
      t.keys("7");
    }
    t.open(kFloor);
    for (const auto& [tab, field] : fields) {
      t.key(tab);
      QVERIFY2(t.text(field).isEmpty(), qPrintable(field));
    }
  }

  void theTicketSendsAFacilitationPair() {
    const Terminal t{kFloor};
    fillTicket(t, "500", "A", "1.53");
    t.key("Ctrl+Alt+P");
    t.key("Return");
    t.key("Return");
    QCOMPARE(done(t), (QStringList{"order t1 buy 500 A 1.53 customer par=W1",
                                   "order t1f sell 500 A 1.53 firm par=W1"}));
    t.choose("ticketDestination", "To the book");
    QVERIFY(!t.widget("ticketPair")->property("checked").toBool());
    t.choose("ticketPostOnly", "Post Only");
    QVERIFY(!t.enabled("ticketPair"));
  }
};

QTEST_MAIN(SlipsTest)
#include "slips_test.moc"
