#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDir>
#include <QProgressBar>
#include <QStandardItemModel>
#include <QTcpServer>

#include "app/terminal/class_screen.h"
#include "app/terminal/join_dialog.h"
#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

constexpr int kLong = 60'000;
constexpr auto kFloor = R"(title Class
class X ticks=penny-all
series A X 2027-01-15 100 call
series B X 2027-01-15 105 call
away A 1.90 2.30
away B 0.90 1.30
order c sell 20 A 2.20 customer
order f sell 30 A 2.20 firm show=10
order b buy 10 A 2.00 firm
order p buy 100 A 2.20 customer par=Ann
order q sell 40 B 1.00 customer par=Bob
)";

#define SOON(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, kLong)
#define SOON_HAS(text, part) \
  QTRY_VERIFY2_WITH_TIMEOUT(QString{text}.contains(part), qPrintable(text), kLong)

quint16 portOf(const Terminal& t) {
  return t.session().server().endpoint().value_or(Endpoint{}).port;
}

QString lastLine(const Terminal& t) {
  return t.linesAfter(t.session().timeline().size() - 1).value(0);
}

bool offered(const Screen& screen, const char* action) {
  const auto* found = screen.window().findChild<QAction*>(action);
  return found != nullptr && found->isVisible() && found->isEnabled();
}

}  // namespace

class ClassWindowTest : public QObject {
  Q_OBJECT

 private slots:
  void theDialogHostsAndKeepsTheInstructorsCodeBack() {
    const Terminal t{kFloor};
    QTcpServer squatter;
    QVERIFY(squatter.listen(QHostAddress::LocalHost));
    t.key("Ctrl+Alt+K");
    for (const QString& port : {QString{"70000"}, QString::number(squatter.serverPort())}) {
      t.type("hostPort", port);
      t.key("Return");
      QVERIFY(!t.text("hostProblem").isEmpty() && !t.session().shared());
    }
    t.type("hostPort", "0");
    t.key("Return");
    t.key("Return");
    const seats::Server& server = t.session().server();
    QCOMPARE(t.text("hostWhere"), "127.0.0.1:" + QString::number(portOf(t)));
    QCOMPARE(t.text("brokerCode").toStdString(), server.code(Role::Broker));
    QCOMPARE(t.text("instructorCode"), "not for the room");
    t.click("copyMaker");
    QCOMPARE(QApplication::clipboard()->text().toStdString(), server.code(Role::Maker));
    t.click("showInstructorCode");
    QCOMPARE(t.text("instructorCode").toStdString(), server.code(Role::Instructor));
    QVERIFY(t.shows("classPanel") && !t.shows("tbButton"));
    {
      const Guest ann{t, Role::Broker, "Ann"};
      SOON(t.rows("seated"), QStringList{"Ann|broker|seated"});
    }
    SOON(t.rows("seated"), QStringList{});
    t.click("stopHosting");
    SOON(t.shows("tbButton"), true);
    QVERIFY(!t.shows("classPanel"));
  }

  void joiningSaysWhatIsWrongBesideItsField() {
    const Terminal host{kFloor};
    const Guest ann{host, Role::Broker, "Ann"};
    const QString code = QString::fromStdString(host.session().server().code(Role::Broker));
    const Terminal t;
    t.key("Ctrl+Alt+J");
    t.type("joinAddress", "127.0.0.1");
    t.key("Return");
    VERIFY_HAS(t.text("joinAddressProblem"), "a host and a port");
    t.keys("127.0.0.1:" + QString::number(portOf(host)));
    t.type("joinName", "ann");
    t.type("joinCode", "0000-0000-0000-0000-0000");
    t.key("Return");
    SOON_HAS(t.text("joinCodeProblem"), "Wrong code");
    t.keys(code.toLower());
    t.key("Return");
    SOON_HAS(t.text("joinNameProblem"), "connected already");
    t.keys("Bob");
    t.key("Return");
    SOON(t.window().isVisible(), false);
    const QWidgetList all = QApplication::topLevelWidgets();
    const auto bob = std::ranges::find(all, "Outcry – Bob, broker – Class", &QWidget::windowTitle);
    QVERIFY(bob != all.end() && (*bob)->isVisible());
    (*bob)->close();
    QVERIFY(t.window().isVisible());
    SOON(host.session().roster().size(), 1U);
  }

  void aLateJoinerSeesProgressAndMayCancel() {
    const Terminal t{kFloor + QByteArray{"away B 0.90 1.30\n"}.repeated(30'000)};
    t.session().hostClass({});
    JoinDialog dialog{nullptr};
    dialog.fill({"127.0.0.1", portOf(t), "Ann", t.session().server().code(Role::Broker)});
    dialog.show();
    dialog.join();
    QVERIFY(QTest::qWaitFor([&] { return dialog.findChild<QProgressBar*>()->value() > 0; }, kLong));
    VERIFY_HAS(dialog.findChild<QLabel*>("joinStatus")->text(), " of 30,010");
    dialog.findChild<QAbstractButton*>("cancelJoin")->click();
    QVERIFY(!dialog.isVisible() && !dialog.takeDesk());
    SOON(t.session().roster().size(), 0U);
  }

  void aBrokerHasTheirOwnDeckAndNoXRay() {
    const Terminal t{kFloor};
    const QPoint usual = t.placeOf("tbButton");
    const Guest ann{t, Role::Broker, "Ann"};
    QCOMPARE(ann.placeOf("tbButton").x(), usual.x());
    QVERIFY(qAbs(ann.placeOf("tbButton").y() - usual.y()) < 8);
    QCOMPARE(ann.rows("deck", 0, 1), QStringList{"BUY|100"});
    for (const char* action :
         {"xRay", "live", "stepBack", "haltClass", "setAway", "twoStations", "startShift"}) {
      QVERIFY2(!offered(ann, action), action);
    }
    QVERIFY(!ann.shows("voiceFirm") && !ann.shows("workstations"));
    ann.key("Ctrl+R");
    ann.key("Ctrl+W");
    QCOMPARE(ann.desk().sight(), Sight::Displayed);
    VERIFY_HAS(ann.text("taButton"), "30 @ 2.20");

    ann.keys("5");
    ann.key("F1");
    QCOMPARE(ann.text("parMessage"), "TB bought 5 @ 2.20.");
    QCOMPARE(t.sql("SELECT qty FROM trades"), QStringList{"5"});
    ann.key("F2");
    VERIFY_HAS(ann.text("parMessage"), "TA bought 45 @ 2.20. Warning");
    QCOMPARE(ann.rows("tape"), t.rows("tape"));
    ann.clickCell("tape", 0);
    VERIFY_HAS(ann.text("why"), "TA");
    ann.command("cancel q");
    VERIFY_HAS(ann.text("commandMessage"), "Bob's to work");
    ann.key("Ctrl+2");
    QVERIFY(!ann.rows("orders", 0, 0).contains("q"));
    ann.clickRow("orders", "BUY|10");
    QVERIFY(!ann.enabled("cancelOrderButton"));
    VERIFY_HAS(ann.text("ordersMessage"), "not your order");
  }

  void aMakerAnswersInOneKeyAndIsTradedWith() {
    const Terminal t{kFloor};
    const Guest mia{t, Role::Maker, "Mia"};
    const Guest ann{t, Role::Broker, "Ann"};
    QVERIFY(!mia.shows("tbButton"));
    ann.command("represent p");
    SOON(mia.rows("calls", 0, 3), QStringList{"Ann|15-Jan 100 C|100|for a market"});
    mia.turnTo();
    VERIFY_HAS(mia.text("meetCallButton"), "Not now");
    mia.key("F3");
    QCOMPARE(mia.text("makerStanding").trimmed(), "Your voice: 2.01 bid for 50, 50 at 2.19.");
    mia.keys("30");
    mia.key("Alt+Down");
    mia.key("F2");
    QCOMPARE(lastLine(t), "voice Mia sell 30 A 2.18");

    ann.turnTo();
    SOON_HAS(ann.text("crowdButton"), "30 @ 2.18");
    ann.key("F4");
    QCOMPARE(ann.text("parMessage"), "Crowd bought 30 @ 2.18.");
    SOON(mia.text("makerMessage"), "You sold 30 15-Jan 100 C at 2.18 to Ann.");
    QCOMPARE(mia.text("makerProfit"), "Profit +$240.00");
    QCOMPARE(mia.rows("positions"), QStringList{"15-Jan 100 C|short 30|2.10|+$240.00"});
    QCOMPARE(mia.rows("makerFills", 1), QStringList{"SELL|30|15-Jan 100 C|2.18|Voice|Ann"});
    SOON(t.rows("class", 1).filter("Mia"), QStringList{"Mia|maker|seated||30|+$240"});

    ann.command("represent p price=2.15");
    mia.turnTo();
    SOON_HAS(mia.text("meetCallButton"), "at 2.15");
    mia.key("F4");
    QCOMPARE(lastLine(t), "voice Mia sell 30 A 2.15");
    mia.key("F7");
    QCOMPARE(t.session().floor().pit.loud().size(), 0U);
    mia.key("F5");
    VERIFY_HAS(mia.text("makerStanding"), "Your quote: 2.00 bid for 30, 30 at 2.18.");
    mia.key("F6");
    QCOMPARE(mia.text("makerStanding").trimmed(), "You are short 30 here.");
  }

  void aMakersUsualPricesBetterTheCrowdShortOfTheMiddle() {
    const Terminal t{kFloor};
    const Guest mia{t, Role::Maker, "Mia"};
    VERIFY_HAS(mia.text("callBothButton"), "2.01 x 2.19");
    t.session().submit(CallOut{"Z", Side::Buy, 5, "A", Price{204}});
    t.session().submit(CallOut{"Z", Side::Sell, 5, "A", Price{211}});
    SOON_HAS(mia.text("callBothButton"), "2.05 x 2.11");
    VERIFY_HAS(mia.text("callOfferButton"), "Behind Z at 2.11");
    t.session().submit(SetAway{"A", Price{219}, Price{230}});
    SOON_HAS(mia.text("callBothButton"), "2.19 x 2.20");
  }

  void aMakersSlipsSendNothing() {
    const Terminal t{kFloor};
    const Guest mia{t, Role::Maker, "Mia"};
    const std::size_t size = t.session().timeline().size();
    mia.type("makerBid", "21");
    mia.key("F1");
    VERIFY_HAS(mia.text("makerMessage"), "far through");
    VERIFY_HAS(mia.text("callBothButton"), "below your offer");
    mia.type("makerBid", "2.0x");
    VERIFY_HAS(mia.text("callBidButton"), "Bid: ");
    mia.type("makerSize", "0");
    for (const char* key : {"F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "Ctrl+M"}) mia.key(key);
    QCOMPARE(t.linesAfter(size), QStringList{});
    QCOMPARE(mia.find<QComboBox>("ticketCapacity")->currentText(), "market-maker");
    QVERIFY(!mia.enabled("ticketDestination"));

    // A call that takes the buttons elsewhere does not take a press that was already on its way.
    const Haste haste;
    t.session().submit(Represent{"q"});
    SOON_HAS(mia.text("makerHeading"), "105 C");
    mia.key("F3");
    VERIFY_HAS(mia.text("makerMessage"), "Nothing was done");
    QCOMPARE(t.linesAfter(size), QStringList{"represent q"});
    mia.key("Ctrl+2");
    QCOMPARE(mia.rows("orders", 0, 0), (QStringList{"b", "f", "c"}));
  }

  void aSlowAnswerHoldsTheButtonsAndThenSaysWhatWasStored() {
    const Terminal t{kFloor};
    const Guest ann{t, Role::Broker, "Ann"};
    ann.desk().setPatience({});
    ann.keys("25");
    QString meanwhile;
    Reply second;
    const auto once = connect(&ann.desk(), &Desk::changed, this, [&] {
      if (!ann.desk().standstill() || !meanwhile.isEmpty()) return;
      meanwhile = ann.text("tbButton");
      second = ann.desk().submit(Press{Button::Tb, "p"});
      QVERIFY(!ann.enabled("taButton") && !ann.enabled("bookButton"));
    });
    // The replica has not heard of this when the key is pressed.
    t.session().submit(Replace{"c", 8});
    pressKey("F1");
    VERIFY_HAS(meanwhile, "Waiting");
    VERIFY_HAS(second.problem, "not sent");
    SOON(ann.text("parMessage"), "TB bought 8 @ 2.20.");
    disconnect(once);
    QCOMPARE(ann.text("quantity"), "");
    QCOMPARE(t.sql("SELECT qty FROM trades"), QStringList{"8"});
  }

  void aDroppedSeatSaysSoAndComesBack() {
    Terminal t{kFloor};
    const Guest ann{t, Role::Broker, "Ann"};
    const Endpoint at{.port = portOf(t)};
    t.stop();
    SOON_HAS(ann.text("tbButton"), "No host");
    VERIFY_HAS(ann.text("alert"), "dropped");
    QVERIFY(!ann.enabled("tbButton") && !ann.enabled("bookButton") && !ann.enabled("sendButton"));
    ann.turnTo();
    ann.key("F1");
    t.start();
    t.window().documents().resume();
    t.command("replace c qty=7");
    t.session().hostClass(at);
    SOON_HAS(ann.text("tbButton"), "7 @ 2.20");
    QVERIFY(!ann.shows("alert") && ann.enabled("sendButton"));
    QCOMPARE(t.session().tradeCount(), 0);

    t.clickRow("class", "Ann");
    t.click("removeSeatButton");
    SOON_HAS(ann.text("tbButton"), "Removed");
    VERIFY_HAS(ann.text("alert"), "The instructor has removed this seat");
    SOON(t.selected("class", 1, 3), "Ann|deck|removed");
    t.click("removeSeatButton");
    const Guest again{t, Role::Broker, "Ann"};
  }

  void theInstructorRunsTheClass_data() {
    QTest::addColumn<bool>("joined");
    QTest::newRow("hosting") << false;
    QTest::newRow("joined") << true;
  }
  void theInstructorRunsTheClass() {
    QFETCH(const bool, joined);
    const Terminal t{kFloor};
    const Guest ann{t, Role::Broker, "Ann"};
    const Guest cy{t, Role::Broker, "Cy"};
    const auto remote = joined ? std::make_unique<Guest>(t, Role::Instructor, "Ida") : nullptr;
    const Screen& lead = joined ? static_cast<const Screen&>(*remote) : t;
    lead.turnTo();
    SOON_HAS(lead.text("classHeading"), "2 brokers");
    lead.clickRow("class", "Cy");
    lead.keys("15");
    lead.key("Return");
    QCOMPARE(lastLine(t), "order i1 buy 15 A 2.20 customer par=Cy");
    lead.key("Ctrl+Alt+Q");
    SOON(cy.rows("deck", 0, 1), (QStringList{"BUY|15", "BUY|15"}));
    SOON(ann.rows("deck", 0, 1), (QStringList{"BUY|100", "BUY|15"}));
    lead.click("haltClassButton");
    SOON(ann.shows("queuingClasses"), true);
    lead.click("openClassButton");
    lead.key("Alt+Up");
    QCOMPARE(lead.text("classMessage"), "The market has moved up.");

    lead.click("startClassShift");
    lead.click("beginShift");
    SOON(ann.desk().inShift(), true);
    QCOMPARE(t.session().floor().day.shift.value_or(ShiftRecord{}).terms.decks,
             (std::vector<std::string>{"Ann", "Cy"}));
    SOON(ann.rows("deck").isEmpty(), false);
    lead.turnTo();
    lead.key("Ctrl+M");
    SOON_HAS(ann.text("timeLeft"), "Paused");
    ann.turnTo();
    ann.key("Escape");
    ann.key("F7");
    VERIFY_HAS(ann.text("parMessage"), "paused");
    lead.turnTo();
    lead.click("endShiftButton");
    lead.key("Return");
    SOON(ann.shows("report"), true);
    VERIFY_HAS(ann.text("reportHeading"), "Ann");
    QVERIFY(!ann.shows("anotherGo"));

    lead.turnTo();
    lead.key("Alt+Home");
    SOON(cy.desk().timeline().position(), 0U);
    VERIFY_HAS(cy.text("alert"), "stepped the class back");
    lead.key("Alt+End");
    SOON(cy.desk().timeline().position(), cy.desk().timeline().size());
    QVERIFY(!cy.shows("alert"));

    const QDir folder{t.scratch().path("reports")};
    QVERIFY(folder.mkpath("."));
    auto* screen = lead.window().findChild<ClassScreen*>();
    screen->exportReports(folder.path());
    screen->exportReports(folder.path());
    QCOMPARE(folder.entryList(QDir::Files), (QStringList{"report-Ann-2.html", "report-Ann.html",
                                                         "report-Cy-2.html", "report-Cy.html"}));
    screen->exportReports(folder.filePath("missing"));
    VERIFY_HAS(lead.text("classMessage"), "Wrote 0 of 2");
  }

  void scoresAndTheTapeFollowABranch() {
    const Terminal t{kFloor};
    const Guest ann{t, Role::Broker, "Ann"};
    ann.key("F1");
    SOON(t.rows("class", 1, 5).filter("Ann"), QStringList{"Ann|broker|seated|1|20"});
    t.turnTo();
    t.key("Alt+Left");
    SOON(ann.rows("tape"), QStringList{});
    ann.turnTo();
    ann.key("F1");
    QCOMPARE(ann.find<Label>("parMessage")->tone(), Tone::Bad);
    t.session().submit(Press{Button::Tb, "p", 3});
    SOON(t.rows("class", 1, 5).filter("Ann"), QStringList{"Ann|broker|seated|1|3"});
    SOON(ann.rows("tape", 2, 2), QStringList{"3"});
    QVERIFY(t.session().open(
        [&] { return loadScenario(t.session().store(), {"class Y\n", "Other", {}}, {}); }));
    SOON(ann.window().windowTitle(), "Outcry – Ann, broker – Other");
    QCOMPARE(ann.rows("tape") + ann.rows("deck"), QStringList{});
  }

  void everyScreenFitsAndHasItsOwnKeys() {
    const Terminal t;
    const Guest mia{t, Role::Maker, "Mia"};
    const Guest ida{t, Role::Instructor, "Ida"};
    for (const Screen* screen : std::initializer_list<const Screen*>{&t, &mia, &ida}) {
      for (const QSize size : {QSize{933, 550}, QSize{1366, 700}}) {
        screen->resize(size.width(), size.height());
        QCOMPARE(screen->window().minimumSizeHint().expandedTo(size), size);
      }
      screen->turnTo();
      screen->key("F12");
      const QStringList listed = screen->rows("keys", 0, 0);
      QVERIFY(listed.contains("Alt+Up"));
      for (const QString& key : listed) QVERIFY2(listed.count(key) == 1, qPrintable(key));
    }
  }
};

QTEST_MAIN(ClassWindowTest)
#include "class_window_test.moc"
