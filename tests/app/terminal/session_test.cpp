#include <QApplication>
#include <QDialog>
#include <QLineEdit>
#include <QRandomGenerator>

#include "floor/scenario/parse.h"
#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

const QByteArray kWaiting = kSimple.left(kSimple.indexOf("tb p"));

QByteArray manyTrades(int count) {
  QByteArray text = "class X\nseries A X 2027-01-15 1 call\norder s sell 999999 A 1 firm\n";
  for (int i = 1; i <= count; ++i) text += QString{"order b%1 buy 1 A 1 firm\n"}.arg(i).toUtf8();
  return text;
}

}  // namespace

class SessionTest : public QObject {
  Q_OBJECT

 private slots:
  void aMalformedFileLeavesTheFloorAlone() {
    Terminal t{kWaiting};
    const QStringList before = t.ladder() + t.rows("deck");
    QVERIFY(!t.open(kSpread + "  sweep b prize=1\n"));
    VERIFY_HAS(t.text("alert"),
               "test.floor:9:11: expected an option, not 'prize='; did you mean 'price='?");
    QCOMPARE(t.ladder() + t.rows("deck"), before);
    QCOMPARE(t.sql("SELECT count(*) FROM sessions"), QStringList{"1"});
  }

  void resumesWithTheSameBooksQueueDecksAndCrowd() {
    Terminal t;
    t.click("tbButton");
    t.command("replace MMA.JAN6000P.ask qty=61");
    t.command("voice ABC sell 7 JAN6000P 12.50");
    const auto state = [&] {
      return t.ladder() + t.rows("queue") + t.rows("deck") + t.rows("voices") + t.rows("tape");
    };
    const QStringList before = state();
    t.restart();
    QCOMPARE(state(), before);
    t.click("crowdButton");
    QCOMPARE(t.sql("SELECT session, seller FROM trades WHERE source = 'crowd'", 2),
             (QStringList{"1|DEF", "1|ABC"}));
  }

  void aPastSessionOpensFromTheList() {
    Terminal t{kSimple};
    t.open(kSpread);
    QTimer::singleShot(0, [&] {
      t.clickRow("sessions", "Simple");
      qobject_cast<QDialog*>(t.widget("sessions")->window())->accept();
    });
    t.window().documents().askForSession();
    QCOMPARE(t.rows("tape", 2, 2), (QStringList{"15", "10"}));
    t.click("stepBackButton");
    QCOMPARE(t.rows("deck", 1, 1), QStringList{"15"});
    t.restart();
    QCOMPARE(t.session().title(), "Simple");
  }

  void aSessionThatReplaysDifferentlyIsReadOnly() {
    Terminal t{kSimple};
    t.stop();
    t.scratch().execute("floor.db", "UPDATE trades SET qty = 9 WHERE id = 1");
    t.start();
    t.window().documents().resume();
    VERIFY_HAS(t.text("alert"), "read-only, because its journal no longer gives its stored trades");
    QCOMPARE(t.rows("tape", 2, 2), (QStringList{"15", "9"}));
    t.click("stepBackButton");
    QCOMPARE(t.rows("tape", 2, 2), QStringList{"9"});
    t.click("taButton");
    VERIFY_HAS(t.text("parMessage"), "read-only");
    t.click("liveButton");
    QVERIFY(!t.session().live() && !t.widget("liveButton")->property("checked").toBool());
    QCOMPARE(t.sql("SELECT count(*) FROM journal"), QStringList{"7"});
  }

  void nothingTradesThatCannotBeStored() {
    const Terminal t{kWaiting};
    const QStringList before = t.ladder() + t.rows("deck");
    t.session().store().database().execute("PRAGMA query_only=1");
    t.click("tbButton");
    VERIFY_HAS(t.text("alert"), "read-only. Nothing trades until it can be stored.");
    QCOMPARE(t.ladder() + t.rows("deck") + t.rows("tape"), before);
    t.click("liveButton");
    QTRY_VERIFY(!t.session().live());
    QCOMPARE(t.ladder() + t.rows("deck") + t.rows("tape"), before);

    t.session().store().database().execute("PRAGMA query_only=0");
    t.click("tbButton");
    QCOMPARE(t.sql("SELECT session, step, qty FROM trades", 3), QStringList{"1|6|10"});
    QCOMPARE(t.scratch().run({"replay", "--db", "floor.db"}).status, 0);
  }

  void aBranchThatCannotBeStoredKeepsTheStepsAhead() {
    const Terminal t{kSimple};
    t.key("Alt+Left");
    t.session().store().database().execute("PRAGMA query_only=1");
    t.click("taButton");
    VERIFY_HAS(t.text("parMessage"), "Not done");
    t.command("cancel nothing");
    t.key("Alt+End");
    QCOMPARE(t.rows("tape", 2, 2), (QStringList{"15", "10"}));
  }

  void notesAndDrillsOutliveARestart() {
    Terminal t;
    t.restart();
    VERIFY_HAS(t.text("guide"), "You hold p1");
    t.command("note Mind the gap.");
    t.restart();
    VERIFY_HAS(t.text("guide"), "Mind the gap.");

    t.key("Ctrl+Shift+D");
    t.type("quantity", "12");
    t.key("F1");
    t.restart();
    VERIFY_HAS(t.text("guide"), "Right so far");
    t.key("F1");
    VERIFY_HAS(t.text("guide"), "Passed");
    t.session().advanceMarket(5);
    t.restart();
    QVERIFY(t.session().drill() == nullptr);
  }

  void timeRunsWithoutAddingStepsToStepThrough() {
    const Terminal t{kWaiting};
    const auto wall = std::make_shared<std::chrono::milliseconds>();
    t.session().host().keepTime([wall] { return *wall; });
    *wall += std::chrono::seconds{90};
    QCOMPARE(t.session().now(), timeOfDay(8, 31, 30));
    t.click("tbButton");
    QCOMPARE(t.sql("SELECT line FROM journal WHERE step > 5"),
             (QStringList{"clock 08:31:30", "tb p"}));
    t.key("Alt+Left");
    QCOMPARE(t.session().timeline().position(), 5U);
    QCOMPARE(t.session().now(), kDayStart);
    t.key("Alt+Right");
    QCOMPARE(t.session().tradeCount(), 1);
  }

  void theLogShowsNoticesButHidesStops() {
    const Terminal t{kWaiting + "halt XYZ\n"};
    t.session().host().submit({Role::Market},
                              parseAnyCommand("order s buy 1 A market firm stop=2.00"));
    QStringList all;
    QStringList displayed;
    for (const LogEntry& entry : t.session().log()) {
      all += entry.text.trimmed();
      displayed += entry.masked.trimmed();
    }
    QVERIFY(all.contains("halted XYZ") && all.contains("waiting s 1 stop 2.00"));
    QCOMPARE(displayed.join(""), "halted XYZ");
  }

  void aClosedDeckStillFollowsTheFloor() {
    Terminal t;
    t.widget("deckDock")->close();
    t.key("Ctrl+N");
    t.key("Ctrl+Down");
    QCOMPARE(t.text("orderHeading"), "No order selected");
    t.open(kWaiting);
    VERIFY_HAS(t.text("orderHeading"), "BUY 25");
  }

  void anyOrderOfActionsLeavesAStoreThatReplays() {
    const Terminal t;
    t.key("Ctrl+F11");
    const QStringList withDialogs{"open",     "save",      "export",     "backup",
                                  "sessions", "keys",      "about",      "quit",
                                  "course",   "primer",    "openCourse", "bundledCourse",
                                  "sitExam",  "makeDrill", "editDrill",  "finishDrill"};
    QList<QAction*> actions = t.window().findChildren<QAction*>();
    actions.removeIf([&](const QAction* action) {
      return action->objectName().isEmpty() || withDialogs.contains(action->objectName()) ||
             action->objectName() == "live";
    });
    const QList<Table*> tables = t.window().findChildren<Table*>();
    const QList<QLineEdit*> fields = t.window().findChildren<QLineEdit*>();
    const QStringList entries{"", "5", "40", "12.50", "JAN6000P", "0.40 credit", "x"};
    QRandomGenerator random{
        static_cast<quint32>(qEnvironmentVariableIntValue("OUTCRY_FIRST_SEED"))};
    // Any other dialog is dismissed, as it would hold the test for good.
    QTimer dismisser;
    dismisser.callOnTimeout([] {
      if (QWidget* dialog = QApplication::activeModalWidget()) dialog->close();
    });
    dismisser.start(10);
    const auto any = [&](const auto& list) { return list[random.bounded(list.size())]; };
    for (int i = 0; i < 1500; ++i) {
      const int kind = random.bounded(20);
      if (kind == 0) {
        t.session().advanceMarket(150);
      } else if (kind < 3) {
        any(fields)->setText(any(entries));
      } else if (const Table* table = any(tables); kind < 8 && table->isVisible()) {
        QTest::mouseClick(table->viewport(), Qt::LeftButton,
                          kind == 3 ? Qt::ControlModifier : Qt::NoModifier,
                          {random.bounded(table->width()), random.bounded(60)});
      } else if (QAction* action = any(actions);
                 qobject_cast<QWidget*>(action->parent())->isVisible()) {
        action->trigger();
      }
      QApplication::processEvents();
    }
    const Ran replay = t.scratch().run({"replay", "--db", "floor.db"});
    QVERIFY2(replay.status == 0 && replay.lines("ok").size() > 10, qPrintable(replay.out));
  }

  void aCancelledLoadLeavesNoTrace() {
    const Terminal t{kWaiting};
    QList<double> reported;
    const auto open = loadScenario(t.session().store(),
                                   {manyTrades(9000).toStdString(), "Long", {}}, [&](double done) {
                                     reported += done;
                                     return reported.size() < 2;
                                   });
    QVERIFY(open == nullptr);
    QVERIFY(reported.size() == 2 && 0 < reported[0] && reported[0] < reported[1] &&
            reported[1] < 1);
    t.click("tbButton");
    QCOMPARE(t.sql("SELECT (SELECT count(*) FROM sessions), count(*) FROM trades", 2),
             QStringList{"1|1"});
  }

  void theTapePagesFromTheStore() {
    const Terminal t{manyTrades(250) + "order p buy 1 A 1 firm par=W\n"};
    const auto ends = [&] {
      const QStringList buyers = t.rows("tape", 4, 4);
      return buyers.first() + ' ' + buyers.last();
    };
    QCOMPARE(ends(), "b250 b151");
    t.click("olderTradesButton");
    t.click("olderTradesButton");
    t.click("taButton");
    QCOMPARE(ends(), "b50 b1");
    QVERIFY(!t.enabled("olderTradesButton"));
    t.click("newerTradesButton");
    QCOMPARE(ends(), "b150 b51");
    t.click("latestTradesButton");
    QCOMPARE(ends(), "p b152");
    t.clickCell("tape", 90);
    t.key("Alt+Left");
    QCOMPARE(ends(), "b250 b151");
    t.key("Alt+Right");
    t.click("floorOnlyButton");
    QCOMPARE(ends(), "p p");
  }

  void exportsAndOpensAChain() {
    const Terminal t{kSimple};
    QVERIFY(t.window().documents().exportTo(t.scratch().path("out.csv")));
    VERIFY_HAS(t.scratch().read("out.csv"), ",A,XYZ   270115C00100000,p,c,10,1.05,tb,");
    QVERIFY(!t.window().documents().exportTo(t.scratch().path("none/out.csv")));
    VERIFY_HAS(t.text("alert"), "cannot write the file");
    QVERIFY(!t.window().documents().open(t.scratch().path("out.csv")));

    QVERIFY(t.window().documents().open(
        t.scratch().write("c.csv",
                          "underlying_symbol;root;expiration;strike;option_type;bid_size_eod;bid_"
                          "eod;ask_size_eod;ask_eod\r\n"
                          "Z;Z;15.01.2027;50;C;4;1,05;6;1,15\r\n")));
    t.key("Ctrl+3");
    QCOMPARE(t.rows("chain", 0, 10), QStringList{"4|1.05|1.15|6||50"});
  }
};

QTEST_MAIN(SessionTest)
#include "session_test.moc"
