#include <QDir>
#include <QSlider>

#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

QByteArray drill(const QString& part) {
  return QDir{":/drills"}.entryInfoList({'*' + part + '*'}).at(0).filePath().toUtf8();
}

/// Every word that the window shows or would show as a tooltip, on every tab.
QStringList everythingShown(const Terminal& t) {
  QStringList shown;
  for (const char* key : {"Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+5", "Ctrl+6"}) {
    t.key(key);
    t.hover("taButton");
    for (const QWidget* widget : t.window().findChildren<QWidget*>()) {
      if (!widget->isVisible() || widget->objectName().isEmpty() ||
          widget->objectName() == "storage")
        continue;
      shown += t.text(widget->objectName()) + widget->toolTip();
      if (qobject_cast<const Table*>(widget) != nullptr) shown += t.rows(widget->objectName());
    }
  }
  return shown;
}

}  // namespace

class TeachingTest : public QObject {
  Q_OBJECT

 private slots:
  void aDrillByMouse() {
    const Terminal t{drill("priorit")};
    VERIFY_HAS(t.text("guide"), "Task: Buy all 150");
    VERIFY_HAS(t.text("guide"), "Three kinds of seller stand at 12.50.");
    QCOMPARE(t.rows("tape"), QStringList{});
    t.click("customerSizeButton");
    t.click("tbButton");
    VERIFY_HAS(t.text("guide"), "Right so far");
    t.click("crowdButton");
    t.click("taButton");
    VERIFY_HAS(t.text("guide"), "Passed");
  }

  void aDrillByKeyboardAlone() {
    const Terminal t;
    t.key("Ctrl+Shift+D");
    t.key("F1");
    VERIFY_HAS(t.text("guide"), "Passed");
    t.key("Ctrl+F9");
    VERIFY_HAS(t.text("guide"), "Task: Buy only the 10");
    t.keys("10");
    t.key("F1");
    VERIFY_HAS(t.text("guide"), "Passed");
  }

  void aFailedDrillExplainsItself() {
    const Terminal t{drill("02")};
    t.click("tbButton");
    const QString verdict = t.text("guide");
    VERIFY_HAS(verdict, "Not passed");
    VERIFY_HAS(verdict, "You traded 100 with c1 at 12.50");
    VERIFY_HAS(verdict, "the answer trades 10.");
    VERIFY_HAS(verdict, "a warning that the answer avoids");
    t.click("retryDrillButton");
    t.type("quantity", "4");
    t.click("tbButton");
    t.click("checkDrillButton");
    VERIFY_HAS(t.text("guide"), "you traded 4.");
    t.type("quantity", "6");
    t.click("tbButton");
    VERIFY_HAS(t.text("guide"), "Passed");
    QCOMPARE(t.sql("SELECT session, sum(qty) FROM trades GROUP BY 1", 2),
             (QStringList{"1|100", "2|10"}));
  }

  void everyDrillsAnswerPassesIt() {
    Terminal t;
    const QFileInfoList drills = QDir{":/drills"}.entryInfoList(QDir::Files);
    QVERIFY(drills.size() >= 10);
    for (const QFileInfo& file : drills) {
      QVERIFY(t.open(file.filePath().toUtf8()));
      QVERIFY2(t.text("guide").startsWith("Task: "), qPrintable(file.fileName()));
      for (const std::string& line : t.session().drill()->answer()) {
        t.command(QString::fromStdString(line));
      }
      QVERIFY2(t.text("guide").startsWith("Passed"), qPrintable(file.fileName()));
    }
  }

  void xRayOffGivesNothingAway() {
    const QByteArray floor = R"(class X ticks=nickel
series A X 2027-01-15 100 call
order p buy 500 A 1.20 firm par=W
note %1 are hidden here.
order r sell %1 A 1.10 customer show=10
expect order r leaves=%1
order n sell %2 A 1.05 customer aon
order d sell 7 A %3 firm
)";
    Terminal t;
    const auto screenFor = [&](const char* reserve, const char* allOrNone, const char* dark) {
      t.open(QString{floor}.arg(reserve, allOrNone, dark).toUtf8());
      return everythingShown(t);
    };
    const QStringList seeing = screenFor("90", "33", "1.07");
    QCOMPARE(t.ladder(), (QStringList{"Offer|1.10|10|7|+80|◀ 90", "Offer|1.07|||+7 dark|◀ 7",
                                      "Offer|1.05|||+33 AON|◀ 33"}));
    QVERIFY(seeing != screenFor("300", "44", "1.09"));
    t.click("xRayButton");
    QCOMPARE(t.text("taButton"), "17 @ 1.10\n10 cust, 7 other");
    const QStringList blind = screenFor("90", "33", "1.07");
    QCOMPARE(screenFor("300", "44", "1.09"), blind);
    t.click("taButton");
    VERIFY_HAS(t.text("parMessage"), "290 in reserve and 44 all-or-none");
  }

  void whyGivesTheArithmetic() {
    const Terminal t{
        "class X algo=pro-rata\nseries A X 2027-01-15 1 call\norder a sell 25 A 1 firm\n"
        "order b sell 5 A 1 firm\norder p buy 10 A 2 firm par=W\nta p\n"};
    t.clickRow("tape", "|b|");
    const QString why = t.text("why");
    VERIFY_HAS(why, "TA was pressed for p");
    VERIFY_HAS(why, "10 x 5 / 30 = 1.66, rounded down, plus one leftover contract, gives 2.");
    VERIFY_HAS(why, "It stopped because the whole quantity had traded.");
  }

  void steppingNeverDeletesOrRepeatsATrade() {
    const Terminal t{QByteArray{kSimple}.replace(
        "tb p\n", "note Customers first.\ntb p\nexpect trade p c 10@1.05\nexpect no-trade\n")};
    VERIFY_HAS(t.text("alert"), "1 expectation of this scenario failed");
    t.click("stepBackButton");
    QCOMPARE(t.text("guide"),
             "Simple\nCustomers first.\n> tb p\n✓ expect trade p c 10@1.05\n"
             "✗ line 10: expected no-trade, got trade p c 10@1.05");
    QCOMPARE(t.rows("tape", 2, 2), QStringList{"10"});
    for (int i = 0; i < 3; ++i) t.key("Alt+Left");
    QCOMPARE(t.find<QSlider>("stepSlider")->value(), 3);
    QCOMPARE(t.rows("deck"), QStringList{});
    t.key("Alt+End");
    QCOMPARE(t.rows("tape", 2, 2), (QStringList{"15", "10"}));
    t.key("Ctrl+5");
    t.clickRow("script", "tb p");
    QCOMPARE(t.sql("SELECT count(*) FROM sessions"), QStringList{"1"});

    t.type("quantity", "3");
    t.click("taButton");
    t.key("Ctrl+1");
    QCOMPARE(t.rows("tape", 2, 2), (QStringList{"3", "10"}));
    QCOMPARE(t.sql("SELECT session, qty FROM trades", 2), (QStringList{"1|10", "1|15", "2|3"}));
    QCOMPARE(t.sql("SELECT parent, inherited_commands FROM sessions WHERE id = 2", 2),
             QStringList{"1|6"});

    QVERIFY(t.window().documents().save(t.scratch().path("saved.floor")));
    VERIFY_HAS(t.scratch().read("saved.floor"),
               "ta p qty=3\nexpect trade p m 3@1.05\nexpect order p state=on-par leaves=12");
    QCOMPARE(t.scratch().run({"run", "saved.floor"}).status, 0);
  }

  void aLongSessionStepsBackToTheSameFloor() {
    const Terminal t;
    const auto state = [&] { return t.ladder() + t.rows("deck") + t.rows("tape"); };
    t.session().advanceMarket(10'500);
    const QStringList before = state();
    const std::size_t position = t.session().timeline().position();
    t.session().advanceMarket(12'000);
    const QStringList after = state();
    QVERIFY(after != before);
    t.session().seek(position);
    QCOMPARE(state(), before);
    t.key("Alt+End");
    QCOMPARE(state(), after);
  }
};

QTEST_MAIN(TeachingTest)
#include "teaching_test.moc"
