#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

constexpr const char* kThreePriorities = ":/drills/03-three-priorities.floor";

constexpr const char* kBookIt = R"(title An order that cannot trade
class XYZ
series C100 XYZ 2027-01-15 100 call
note A market maker quotes.
quote MM C100 50@1.00 50@1.10
order p1 buy 50 C100 1.02 customer par=W001
task Nobody offers at your limit. Put the order in the book.
book p1
expect order p1 state=resting
note It waits there.
)";

}  // namespace

class DrillingTest : public QObject {
  Q_OBJECT

 private slots:
  void cancellingIsNotBooking() {
    const Terminal t{kBookIt};
    t.key("F7");
    VERIFY_HAS(t.text("guide"), "Not passed");
    VERIFY_HAS(t.text("guide"), "p1 is cancelled; the answer leaves it in the book");
    t.key("Shift+F9");
    t.command("route p1 W002");
    VERIFY_HAS(t.text("guide"), "Not passed as it stands");
    t.command("book p1");
    VERIFY_HAS(t.text("guide"), "Passed");
  }

  void aBrokenAnswerIsNamedOnOpeningAndOnResuming() {
    Terminal t{QByteArray{kBookIt}.replace("book p1", "book p2")};
    for (int starts = 0; starts < 2; ++starts) {
      VERIFY_HAS(t.text("alert"), "the answer fails at line 8");
      VERIFY_HAS(t.text("guide"), "the answer fails at line 8");
      t.restart();
    }
  }

  void nothingOfferedSpoilsADrill() {
    const Terminal t{kThreePriorities};
    t.key("F1");
    t.key("F8");
    t.key("Ctrl+M");
    QVERIFY(!t.session().live());
    VERIFY_HAS(t.text("alert"), "Leave the drill");
    t.command("away JAN6000P 11.90 12.00");
    t.command("voice ABC sell 0 JAN6000P 12.50");
    const std::size_t position = t.session().timeline().position();
    t.session().seek(3);
    t.command("away JAN6000P 11.90 12.00");
    t.session().seek(position);
    t.command("crowd p1");
    t.command("ta p1");
    VERIFY_HAS(t.text("guide"), "Passed");
  }

  void theButtonsPassEachDrillOfThePitAndTheDay_data() {
    QTest::addColumn<QString>("presses");
    for (const auto& [drill, presses] : {std::pair{"20-book-it", "F5"},
                                         {"21-call-for-a-market", "F8 F4 F4"},
                                         {"22-split-ahead-of-the-book", "Shift+F4"},
                                         {"23-split-behind-the-book", "F1 Shift+F4"},
                                         {"24-facilitation-cross", "F8 Shift+F8"},
                                         {"25-cross-behind-customers", "F8 F1 Shift+F8"},
                                         {"26-cross-too-small", "F8 Shift+F8"},
                                         {"27-crowd-betters-the-cross", "F8 F4 Shift+F8"},
                                         {"28-cross-a-spread", "F8 Shift+F8"},
                                         {"29-through-a-halt", "F5 Ctrl+Shift+P Ctrl+Down F2"},
                                         {"30-sweep-sets-off-stops", "F3"}}) {
      QTest::newRow(drill) << presses;
    }
  }
  void theButtonsPassEachDrillOfThePitAndTheDay() {
    QFETCH(const QString, presses);
    const Terminal t{QByteArray{":/drills/"} + QTest::currentDataTag() + ".floor"};
    for (const QString& key : presses.split(' ')) t.key(key);
    VERIFY_HAS(t.text("guide"), "Passed: ");
  }

  void theTicketPassesEachDrillOfElectronicOrders() {
    Terminal t;
    const auto begin = [&](const QByteArray& drill, const char* quantity, const char* price) {
      t.open(":/drills/" + drill + ".floor");
      t.type("ticketQuantity", quantity);
      t.type("ticketPrice", price);
    };
    const auto send = [&] {
      t.key("Ctrl+Return");
      return t.text("guide") + t.text("ticketMessage");
    };
    begin("32-show-a-little", "300", "1.03");
    t.type("ticketShow", "20");
    QString verdict = send();
    VERIFY_HAS(verdict, "Passed: ");
    t.type("ticketShow", "");

    begin("33-stop-order", "30", "1.70");
    t.choose("ticketSide", "SELL");
    t.type("ticketStop", "1.80");
    verdict = send();
    VERIFY_HAS(verdict, "Passed: ");
    t.type("ticketStop", "");

    begin("31-immediate-or-cancel", "60", "1.05");
    t.choose("ticketSide", "BUY");
    t.choose("ticketTimeInForce", "IOC");
    verdict = send();
    VERIFY_HAS(verdict, "Passed: ");

    begin("34-intermarket-sweep", "40", "1.06");
    t.choose("ticketTimeInForce", "IOC");
    t.click("ticketIso");
    verdict = send();
    VERIFY_HAS(verdict, "Passed: ");
  }

  void leavingKeepsTheFloor() {
    Terminal t{kThreePriorities};
    t.key("F1");
    t.click("leaveDrillButton");
    t.command("away JAN6000P 11.90 12.60");
    t.restart();
    QVERIFY(t.session().drill() == nullptr);
    QCOMPARE(t.sql("SELECT line FROM journal ORDER BY step DESC LIMIT 1"),
             QStringList{"away JAN6000P 11.90 12.60"});
    QVERIFY(t.window().documents().exportTo(t.scratch().path("left.floor")));
    VERIFY_HAS(t.scratch().read("left.floor"), "note Task: Buy all 150");
  }

  void everyWayOfSavingKeepsADrill_data() {
    QTest::addColumn<QString>("tried");
    QTest::newRow("untouched") << "";
    QTest::newRow("right") << "book p1";
    QTest::newRow("wrong") << "cancel p1";
  }
  void everyWayOfSavingKeepsADrill() {
    QFETCH(const QString, tried);
    Terminal t{kBookIt};
    if (!tried.isEmpty()) t.command(tried);
    t.restart();
    t.session().seek(2);
    const Scratch& scratch = t.scratch();
    QVERIFY(t.window().documents().save(scratch.path("saved.floor")));
    QVERIFY(t.window().documents().exportTo(scratch.path("exported.floor")));
    scratch.write("drill.floor", kBookIt);
    QCOMPARE(scratch.run({"run", "drill.floor", "--db", "run.db"}).status, 0);
    QCOMPARE(scratch.run({"export", "--db", "run.db", "--output", "ran.floor"}).status, 0);

    for (const char* name : {"saved.floor", "exported.floor", "ran.floor"}) {
      QCOMPARE(scratch.run({"run", name}).status, 0);
      QVERIFY(t.window().documents().open(scratch.path(name)));
      QCOMPARE(t.text("guide"),
               "Task: Nobody offers at your limit. Put the order in the book.\n"
               "A market maker quotes.");
      t.command("book p1");
      QCOMPARE(t.text("guide"),
               "Passed: your fills and your deck match the answer.\nThe answer: book p1\n"
               "It waits there.");
    }
  }

  void anExportRunsTheAttempt() {
    const Terminal t{":/drills/02-name-a-quantity.floor"};
    t.key("F1");
    QVERIFY(t.window().documents().exportTo(t.scratch().path("out.floor")));
    const Ran ran = t.scratch().run({"run", "out.floor"});
    QCOMPARE(ran.status, 0);
    QCOMPARE(ran.lines("trade ").size(), t.sql("SELECT id FROM trades").size());
    VERIFY_HAS(t.scratch().read("out.floor"), "expect trade p1 c1 90@12.50");
  }

  void aNewFloorIsSavedUnderTheUsersTitle() {
    Terminal t;
    t.key("Ctrl+N");
    VERIFY_HAS(t.text("guide"), "The floor is empty");
    t.command("class X");
    QCOMPARE(t.text("guide"), "New floor\n> class X");
    QVERIFY(t.window().documents().save(t.scratch().path("My pit.floor")));
    QCOMPARE(t.scratch().read("My pit.floor"), "title My pit\nclass X\n");
    QVERIFY(t.window().documents().exportTo(t.scratch().path("Out.floor")));
    QCOMPARE(t.scratch().read("Out.floor"), "title Out\nclass X\n");
    t.command("title Tuesday's class");
    t.restart();
    QVERIFY(t.window().documents().save(t.scratch().path("My pit.floor")));
    QCOMPARE(t.scratch().read("My pit.floor"), "title Tuesday's class\nclass X\n");
  }

  void xRayOffHidesOnlyNotesOnHiddenSize() {
    Terminal t{":/drills/16-spread-in-the-crowd.floor"};
    const QString seeing = t.text("guide");
    t.click("xRayButton");
    QCOMPARE(t.text("guide"), seeing);
    t.open(":/drills/17-spread-reserve.floor");
    VERIFY_HAS(t.text("guide"), "A customer displays 5 on each leg.");
    t.open(":/drills/06-all-or-none-avoided.floor");
    VERIFY_HAS(t.text("guide"), "A customer displays a bid of 10");
    QVERIFY(!t.text("guide").contains("all or none"));
  }
};

QTEST_MAIN(DrillingTest)
#include "drilling_test.moc"
