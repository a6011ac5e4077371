// Nothing is lost or doubled, whoever goes away and however.

#include <QThread>
#include <csignal>
#include <set>

#include "tests/app/fix/wire.h"
#include "tests/support/dice.h"

using namespace outcry::test;

namespace {

const QByteArray kStaying = R"([DEFAULT]
CancelOnDisconnect=N
[SESSION]
TargetCompID=ACME
[SESSION]
TargetCompID=ZETA
)";

/// What must be the same in a report and in its repetition.
QString gist(const QString& report) {
  QStringList values;
  for (const int tag : {17, 37, 11, 150, 39, 31, 32, 14, 151}) values += valueOf(report, tag);
  return values.join('|');
}

/// A client that goes on trading through crashes, and sends again whatever has had no answer.
class Survivor : public Firm {
 public:
  Survivor(const QString& compId, QString side) : Firm(compId), side_(std::move(side)) {}

  void enterOne(Dice& dice) {
    const QString id = QString::number(sent.size());
    sent += order(
        QString{"%1 %2 %3 A 1.0%4"}.arg(id, side_).arg(dice.between(1, 9)).arg(dice.between(0, 2)));
    unanswered_.insert(id);
    post(sent.last());
  }

  /// The session resends by itself. This is the order system doing so as well, under new numbers.
  void repeat(Dice& dice) {
    for (const QString& id : unanswered_) post(sent[id.toInt()] + "|97=Y");
    if (!sent.isEmpty()) post(dice.from(sent) + "|97=Y");
  }

  void keep(const QStringList& messages) {
    for (const QString& message : messages) {
      if (valueOf(message, 20) == "3") continue;
      heard += message;
      unanswered_.erase(valueOf(message, 11));
    }
  }

  QStringList sent;
  QStringList heard;

 private:
  QString side_;
  std::set<QString> unanswered_;
};

}  // namespace

class RecoveryTest : public QObject {
  Q_OBJECT

  static void tradeUntilKilled(FixServer& server, Survivor& buyer, Survivor& seller, Dice& dice,
                               int kill) {
    for (Survivor* firm : {&buyer, &seller}) {
      if (dice.percent(15)) continue;
      QVERIFY2(firm->logOn(server.port()), qPrintable(server.output()));
      if (dice.percent(50)) firm->keep(firm->news());
      if (dice.percent(50)) firm->repeat(dice);
    }
    server.post(
        QString{"order t%1 %2 3 A 1.01 firm ioc"}.arg(kill).arg(dice.percent(50) ? "buy" : "sell"));
    for (int left = dice.between(0, 12); left > 0; --left) {
      Survivor& firm = dice.percent(50) ? buyer : seller;
      if (firm.session().loggedOn()) firm.enterOne(dice);
      QThread::usleep(static_cast<unsigned long>(dice.between(0, 600)));
      if (dice.percent(30)) firm.keep(firm.take());
    }
    QCOMPARE(server.endWith(SIGKILL), 128 + SIGKILL);
    for (Survivor* firm : {&buyer, &seller}) {
      if (dice.percent(50)) firm->keep(firm->take());
      firm->session().drop();
    }
    server.start();
  }

  static void audit(FixServer& server, Survivor& firm, const QString& id, const QString& side) {
    COMPARE_FIX(only(firm.heard, "35=") + only(firm.heard, "150=8") + only(firm.heard, "35=3"));
    QCOMPARE(server.journal("order % efid=" + id).size(), firm.sent.size());
    QCOMPARE(only(firm.heard, "150=0").size(), firm.sent.size());
    QStringList fills;
    for (const QString& fill : firm.heard.filter("|9730=")) {
      fills += QString{"%1|%2|%3"}
                   .arg(valueOf(fill, 37), valueOf(fill, 32))
                   .arg(qRound(valueOf(fill, 31).toDouble() * 100));
    }
    QVERIFY(fills.size() > 200);
    QCOMPARE(fills,
             server.scratch().rows("floor.db",
                                   "SELECT " + side + ", qty, price_cents FROM trades WHERE " +
                                       side + " LIKE '" + id + "%' ORDER BY id",
                                   3));

    // A client that has lost everything gets it all again, under the same ExecIDs.
    const QStringList first = std::exchange(firm.heard, {});
    firm.session().forget();
    server.endWith(SIGKILL);
    server.start();
    QVERIFY(firm.logOn(server.port()));
    firm.keep(firm.news());
    QCOMPARE(firm.heard.size(), first.size());
    for (qsizetype i = 0; i < first.size(); ++i) {
      QCOMPARE(gist(firm.heard[i]), gist(first[i]));
      QCOMPARE(valueOf(firm.heard[i], 43), "Y");
    }
  }

 private slots:
  void twoHundredKillsLoseAndDoubleNothing() {
    for (const std::uint64_t seed : seeds(1)) {
      Dice dice{seed};
      FixServer server{kListing, kStaying};
      Survivor buyer{"ACME", "buy"};
      Survivor seller{"ZETA", "sell"};
      for (int kill = 0; kill < 200; ++kill) {
        tradeUntilKilled(server, buyer, seller, dice, kill);
        if (QTest::currentTestFailed()) return;
      }
      QVERIFY(buyer.logOn(server.port()) && seller.logOn(server.port()));
      for (Survivor* firm : {&buyer, &seller, &buyer}) firm->keep(firm->news());
      audit(server, buyer, "ACME", "buyer");
      audit(server, seller, "ZETA", "seller");
      QCOMPARE(server.scratch().run({"replay", "--db", "floor.db"}).status, 0);
    }
  }

  void anOrderSentAgainIsNotEnteredAgainOnceItHasFilled() {
    FixServer server{kListing + "order s sell 99 A 1 firm\n"};
    Firm acme{"ACME", server.port()};
    COMPARE_FIX(acme.send(order("x buy 5 A 1")), "150=0", "150=2");
    acme.enter(order("r buy 5 B 1"));
    COMPARE_FIX(acme.send("35=G|11=r2|41=r|38=6|44=1"), "150=5");
    COMPARE_FIX(acme.send("35=F|11=r3|41=r2"), "150=4");
    server.endWith(SIGKILL);
    server.start();
    QVERIFY(acme.logOn(server.port(), true));
    COMPARE_FIX(acme.send(order("x buy 5 A 1", "97=Y")), "11=x|20=3|39=2|14=5");
    COMPARE_FIX(acme.send(order("r buy 5 B 1", "97=Y")), "20=3|39=4");
    COMPARE_FIX(acme.send(order("y buy 1 A 1", "97=Y")), "11=y|150=0", "150=2");
    QCOMPARE(server.journal("order % efid=ACME").size(), 3);
  }

  void fillsWhileAwayArriveOnReturn_data() {
    QTest::addColumn<bool>("crash");
    QTest::addColumn<bool>("reset");
    QTest::addRow("plain") << false << false;
    QTest::addRow("after a crash") << true << false;
    QTest::addRow("with numbers reset") << true << true;
  }
  void fillsWhileAwayArriveOnReturn() {
    QFETCH(const bool, crash);
    QFETCH(const bool, reset);
    FixServer server{kListing + "order c sell 4 B 2 customer\n", kStaying};
    Firm acme{"ACME", server.port()};
    acme.enter(order("e buy 10 A 1"));
    const QString deck = acme.enter(order("p buy 10 B 2", "22303=D|22100=W001"));
    acme.logOut();
    server.type("order s sell 3 A 1 firm");
    if (crash) {
      server.endWith(SIGKILL);
      server.start();
    }
    server.type("tb " + deck);
    QVERIFY(acme.logOn(server.port(), reset));
    COMPARE_FIX(acme.news(), "11=e|150=1|32=3|151=7", "11=p|150=1|32=4|151=6");
    COMPARE_FIX(acme.send("35=G|11=e2|41=e|38=5|44=1"), "150=5|14=3|151=2|6=1");
  }

  void aDisconnectCancelsWhatIsNotOnADeck_data() {
    QTest::addColumn<QString>("how");
    for (const char* how : {"logout", "drop", "crash", "stop"}) QTest::addRow("%s", how) << how;
  }
  void aDisconnectCancelsWhatIsNotOnADeck() {
    QFETCH(const QString, how);
    FixServer server{kListing + "strategy V buy 1 A sell 1 B\n"};
    Firm acme{"ACME", server.port()};
    acme.enter(order("book buy 10 A 1"));
    acme.enter(order("spread buy 10 V 0.10"));
    acme.enter(order("stop buy 10 A", "40=3|99=5"));
    acme.enter(order("deck buy 10 A 1", "22303=D|22100=W001"));
    server.type("book " + acme.enter(order("booked buy 10 A 1", "22303=D|22100=W001")));
    acme.send("35=S|117=quote|55=P|132=1|134=10");
    if (how == "logout") acme.logOut();
    if (how == "drop") acme.session().drop();
    if (how == "crash" || how == "stop") {
      server.endWith(how == "crash" ? SIGKILL : SIGTERM);
      QVERIFY(
          eventually([&] { return acme.session().poll().empty() && !acme.session().loggedOn(); }));
      server.start();
    } else {
      QVERIFY(eventually([&] { return server.output().count("cancelled ") == 5; }));
    }
    server.type("order s sell 1 A 1 firm ioc\norder t sell 1 P 1 firm ioc");
    QCOMPARE(server.scratch().rows("floor.db", "SELECT buyer FROM trades"), QStringList{});
    acme.session().forget();
    QVERIFY(acme.logOn(server.port()));
    QStringList cancelled;
    for (const QString& report : only(acme.news(), "150=4")) cancelled += valueOf(report, 11);
    cancelled.sort();
    QCOMPARE(cancelled, (QStringList{"book", "booked", "quote", "spread", "stop"}));
    COMPARE_FIX(acme.send("35=H|11=deck|55=A|54=1"), "39=0|151=10");
  }

  void aSignalLogsEveryoneOut() {
    for (const int signal : {SIGINT, SIGTERM}) {
      FixServer server;
      RawClient acme{"ACME", server.port()};
      COMPARE_FIX({acme.logOn()}, "35=A|34=1|49=OUTCRY|56=ACME|108=300");
      QCOMPARE(server.endWith(signal), 0);
      COMPARE_FIX(acme.rest(), "35=5|34=2");
      server.start();
      RawClient again{"ACME", server.port()};
      again.number = 2;
      COMPARE_FIX({again.logOn()}, "35=A|34=3");
    }
  }

  void anotherFloorContradictsNothing() {
    FixServer server{kListing + "order s sell 4 A 1 firm\n", kStaying};
    Firm acme{"ACME", server.port()};
    COMPARE_FIX(acme.send(order("x buy 10 A 1")), "150=0", "150=1");
    server.endWith(SIGKILL);
    server.start({"start.floor"});
    QVERIFY(acme.logOn(server.port()));
    COMPARE_FIX(acme.news(), "11=x|150=4|14=4|58=z:*");
    COMPARE_FIX(acme.send(order("x buy 10 A 1")), "150=0|14=0", "150=1|14=4");
  }

  void theSessionKeepsToItsNumbers() {
    const FixServer server;
    RawClient acme{"ACME", server.port()};
    acme.logOn();
    acme.post("35=1|112=ping");
    COMPARE_FIX({acme.next()}, "35=0|34=2|112=ping");
    acme.post(order("x buy 1 A 1"));
    const QString accepted = acme.next();
    acme.post("35=2|7=1|16=0");
    COMPARE_FIX((QStringList{acme.next(), acme.next()}), "35=4|34=1|123=Y|36=3",
                "35=8|34=3|43=Y|17=" + valueOf(accepted, 17) + "|122=" + valueOf(accepted, 52));

    // An order beyond a gap waits for the gap to be filled, and one from before it is passed over.
    const QString again = "43=Y|122=20200101-00:00:00|";
    acme.number = 7;
    acme.post(order("y buy 1 A 1"));
    COMPARE_FIX({acme.next()}, "35=2|7=5");
    acme.number = 3;
    acme.post(order("x buy 1 A 1").insert(5, again));
    acme.number = 5;
    acme.post("35=4|" + again + "123=Y|36=7");
    COMPARE_FIX({acme.next()}, "35=8|11=y|150=0");
    acme.number = 2;
    acme.post(order("z buy 1 A 1"));
    COMPARE_FIX(acme.rest(), "35=5|58=MsgSeqNum too low*");
    QCOMPARE(server.journal("order").size(), 2);
  }
};

QTEST_GUILESS_MAIN(RecoveryTest)
#include "fix_recovery_test.moc"
