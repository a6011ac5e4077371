#include <QApplication>
#include <QFileDialog>
#include <QJsonDocument>
#include <QJsonObject>

#include "floor/market/brokers.h"
#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;

namespace {

constexpr const char* kBusyFloor = R"(class XYZ
series A XYZ 2027-01-15 100 call
series B XYZ 2027-01-15 105 call
quote MM A 40@1.00 40@1.10 B 40@0.50 40@0.60
order far sell 10 A 1.50 firm
order gone sell 10 A 1.10 customer
cancel gone
order c sell 20 A 1.10 customer
order p buy 50 A 1.10 customer par=W001
order other buy 5 B 0.60 customer par=W001
ta p
)";

/// Picks an item of the Course menu by its letter.
void pick(const Terminal& t, const QString& letter) {
  t.key("Alt+C");
  t.key(letter);
}

/// Does something that asks for a file, and types the path where the keyboard then is.
void answering(const QString& path, const std::function<void()>& ask) {
  QTimer typist;
  typist.callOnTimeout([&] {
    auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr) return;
    typist.stop();
    settle(*dialog);
    pressKey("Ctrl+A");
    typeText(path);
    // The list of completions would take the first Return for itself.
    if (QWidget* completions = QApplication::activePopupWidget()) completions->hide();
    pressKey("Return");
  });
  typist.start(20);
  ask();
  QVERIFY2(!typist.isActive(), "no file was asked for");
}

void beginExam(const Terminal& t, const QString& learner, const QString& drills,
               const QString& shift = {}) {
  pick(t, "S");
  t.keys(learner);
  t.key("Tab");
  t.keys("7");
  t.key("Tab");
  t.keys(drills);
  t.key("Tab");
  t.key("Tab");
  t.keys(shift);
  t.key("Return");
}

void playTheAnswer(const Terminal& t) {
  const std::vector<std::string> answer = t.session().drill()->answer();
  for (const std::string& line : answer) t.command(QString::fromStdString(line));
}

/// Sets the shift going, and works it to its end on a clock that waits for nobody.
void workShift(const Terminal& t, BrokerStyle style) {
  Session& session = t.session();
  const auto wall = std::make_shared<std::chrono::milliseconds>();
  session.host().keepTime([wall] { return *wall; });
  t.key("Ctrl+M");
  Broker broker{style, "W001"};
  for (int seconds = 0; seconds < 100 && session.inShift(); ++seconds) {
    if (const auto command = broker.act(session.floor())) session.submit(*command);
    *wall += std::chrono::seconds{1};
    session.host().playFrame();
  }
  QVERIFY(!session.inShift());
}

QStringList tries(const Terminal& t) {
  return t.sql("SELECT substr(lesson, 8, 2), result, seed > 0, hints FROM tries ORDER BY id", 4);
}

}  // namespace

class SchoolTest : public QObject {
  Q_OBJECT

 private slots:
  void anotherDrillIsNotCreditedToTheLessonBeforeIt() {
    Terminal t;
    t.key("Ctrl+Shift+D");
    QVERIFY(t.open(R"(class XYZ
series A XYZ 2027-01-15 100 call
order p buy 5 A 1.00 customer par=W001
task Book it.
book p
)"));
    t.key("F5");
    QCOMPARE(t.session().drill()->judge(t.session().timeline()).standing, Drill::Standing::Passed);
    QCOMPARE(tries(t), QStringList{"01|open|0|0"});
  }

  void theCourseRemembersAndBringsFailuresRound() {
    Terminal t;
    t.key("Ctrl+Shift+D");
    QVERIFY(t.text("guide").startsWith("The buttons. Your orders wait on a deck"));
    t.key("F2");
    t.key("Shift+F9");
    t.key("F1");
    VERIFY_HAS(t.text("guide"), "Passed");
    for (int lessons = 0; lessons < 2; ++lessons) {
      t.restart();
      t.key("Ctrl+F9");
      playTheAnswer(t);
    }
    t.key("Ctrl+F9");
    QCOMPARE(tries(t), (QStringList{"01|failed|0|0", "01|helped|0|0", "02|passed|0|0",
                                    "07|passed|0|0", "01|open|1|0"}));
    QVERIFY(!t.text("guide").contains("the 20 puts"));
    t.key("F1");
    VERIFY_HAS(t.text("guide"), "Passed");

    t.key("Ctrl+Shift+C");
    QCOMPARE(t.rows("lessons", 0, 3).at(1).trimmed(), "Your first TB|Passed|3|2");
    VERIFY_HAS(t.text("courseSummary"), "3 of ");
    t.key("Return");
    VERIFY_HAS(t.text("guide"), "pay no more than 1.07");
  }

  void aHintNudgesBeforeItTells() {
    Terminal t{":/drills/03-three-priorities.floor"};
    QVERIFY(!t.text("guide").contains("Hint"));
    t.click("hintButton");
    VERIFY_HAS(t.text("guide"), "Hint: Three presses");
    t.restart();
    t.click("hintButton");
    VERIFY_HAS(t.text("guide"), "Hint: Use TB, then Crowd, then TA.");
    QVERIFY(!t.text("guide").contains("qty="));
    t.click("hintButton");
    VERIFY_HAS(t.text("guide"), "The answer: tb p1 qty=20");
    playTheAnswer(t);
    QCOMPARE(tries(t), QStringList{"03|helped|0|3"});
    t.click("varyDrillButton");
    QVERIFY(!t.text("guide").contains("all 150 at 12.50"));
    playTheAnswer(t);
    QCOMPARE(tries(t).last(), "03|passed|1|0");
    pick(t, "F");
    VERIFY_HAS(t.text("primer"), "Trade Book takes booked customers");
  }

  void aDrillIsWrittenListedExaminedAndGraded() {
    const Terminal t{kBusyFloor};
    const Scratch& scratch = t.scratch();
    t.key("Alt+Left");
    t.key("Ctrl+Shift+M");
    t.keys("Customers first");
    t.key("Tab");
    t.keys("Buy the 20 that a customer offers at 1.10.");
    t.click("playAnswerButton");
    t.clickRow("deck", "50");
    t.key("F2");
    t.click("replayAnswerButton");
    t.clickRow("deck", "50");
    t.key("F1");
    VERIFY_HAS(t.text("guide"), "The answer: tb p");
    t.click("finishDrillButton");
    t.type("drillLesson", "TB passes the quote by.");
    t.click("drillListed");
    answering(scratch.path("first"), [&] { t.click("saveDrillButton"); });
    const QByteArray written = R"(title Customers first

class XYZ
series A XYZ 2027-01-15 100 call
quote MM A 40@1.00 40@1.10
order far sell 10 A 1.50 firm
order c sell 20 A 1.10 customer
order p buy 50 A 1.10 customer par=W001

task Buy the 20 that a customer offers at 1.10.
tb p
expect trade p c 20@1.10
expect order p state=on-par leaves=30

note TB passes the quote by.
)";
    QCOMPARE(scratch.read("first.floor"), written);
    QVERIFY(scratch.read("course.txt").endsWith("\ndrill first.floor\n"));
    QCOMPARE(scratch.run({"run", "."}).lines("ok ").size(), 2);

    answering(scratch.path("first.floor"), [&] { pick(t, "E"); });
    t.type("drillHints", "Who is owed?");
    VERIFY_HAS(t.text("drillTitle"), "Customers first");
    answering(scratch.path("second.floor"), [&] { t.click("saveDrillButton"); });
    QCOMPARE(scratch.read("second.floor"),
             QByteArray{written}.replace("note TB", "note Hint: Who is owed?\nnote TB"));

    answering(scratch.path("course.txt"), [&] { pick(t, "O"); });
    QCOMPARE(t.rows("lessons", 0, 0), QStringList{"    Customers first"});
    t.key("Esc");
    beginExam(t, "=Ada, L", "2");
    t.key("F1");
    t.click("nextQuestionButton");
    t.key("F2");
    answering(scratch.path("ada"), [&] { t.click("handInButton"); });
    QVERIFY(!t.session().examining());
    QVERIFY(!scratch.read("ada.exam").contains("passed"));

    scratch.write("cut.exam", scratch.read("ada.exam").chopped(30));
    const Ran csv =
        scratch.run({"grade", "cut.exam", "ada.exam", "--format", "csv", "--course", "."});
    QCOMPARE(csv.status, 2);
    QVERIFY2(csv.err.startsWith("cut.exam:"), qPrintable(csv.err));
    QCOMPARE(csv.lines("\"'=Ada, L\",ada.exam,").size(), 2);
    VERIFY_HAS(csv.out, ",50,1,Customers first,passed,100,\n");
    VERIFY_HAS(csv.out, ",50,2,Customers first,failed,0,");
    const Ran text = scratch.run({"grade", "ada.exam", "ada.exam"});
    QCOMPARE(text.status, 0);
    VERIFY_HAS(text.out, "=Ada, L: 50%, passed 1 of 2");
    VERIFY_HAS(text.out, "2. Customers first: passed by 0 of 2");
    const QJsonDocument json = QJsonDocument::fromJson(
        scratch.run({"grade", "ada.exam", "--format", "json"}).out.toUtf8());
    QCOMPARE(json["learners"][0]["score"].toInt(), 50);
    QCOMPARE(json["questions"][0]["passed"].toInt(), 1);
    VERIFY_HAS(scratch.run({"grade", "ada.exam", "--course", OUTCRY_SOURCE_DIR "/resources"}).err,
               "ada.exam: its questions are not those that");
  }

  void anExamGivesNoHelpAndOutlastsTheProgram() {
    Terminal t;
    beginExam(t, "Bo", "3");
    const QString question = t.text("guide");
    VERIFY_HAS(question, "Question 1 of 3");
    VERIFY_HAS(t.text("taButton"), "No preview in an exam.");
    playTheAnswer(t);
    const std::size_t position = t.session().timeline().position();
    for (int starts = 0; starts < 2; ++starts) {
      for (const char* key :
           {"Ctrl+R", "Alt+Left", "Alt+Home", "F9", "Shift+F9", "Ctrl+F9", "Ctrl+N", "Ctrl+S",
            "Ctrl+Shift+K", "Ctrl+Shift+T", "Ctrl+Shift+D", "Ctrl+Shift+F9", "Ctrl+M"}) {
        t.key(key);
      }
      QVERIFY(!t.open(kSimple));
      QVERIFY(!t.window().documents().exportTo(t.scratch().path("peek.floor")));
      QCOMPARE(t.text("guide"), question);
      QCOMPARE(t.session().sight(), Sight::Displayed);
      QCOMPARE(t.session().timeline().position(), position);
      t.restart();
    }
    t.click("nextQuestionButton");
    t.stop();
    t.scratch().execute("floor.db", "UPDATE exams SET started_ms = started_ms - 20 * 60000");
    t.start();
    VERIFY_HAS(t.text("guide"), "Question 2 of 3\nTime is up.");
    playTheAnswer(t);
    answering(t.scratch().path("bo.exam"), [&] { t.key("Ctrl+Shift+I"); });
    const Ran ran = t.scratch().run({"grade", "bo.exam"});
    VERIFY_HAS(ran.out, "Bo: 33%, passed 1 of 3");
    QCOMPARE(ran.out.count(": unanswered\n"), 2);
    t.restart();
    QVERIFY(!t.session().examining());
  }

  void aCourseEndsWithAShift() {
    Terminal t;
    t.scratch().write("course.txt",
                      "course Mine\nchapter Last\nnote The clock runs.\nshift busy 1 50\n");
    QVERIFY(t.window().documents().open(t.scratch().path("course.txt")));
    t.key("Return");
    VERIFY_HAS(t.text("guide"), "Last. The clock runs.");
    t.restart();
    workShift(t, BrokerStyle::Idle);
    t.key("Esc");
    QCOMPARE(t.sql("SELECT lesson, result FROM tries", 2), QStringList{"shift busy 1 50|failed"});
    t.scratch().write("course.txt", "course Mine\nshift busy 1 51\n");
    t.key("Ctrl+Shift+D");
    workShift(t, BrokerStyle::Careful);
    QCOMPARE(t.sql("SELECT result FROM tries ORDER BY id"), (QStringList{"failed", "passed"}));
  }

  void anExamEndsWithAShift() {
    Terminal t;
    beginExam(t, "Cy", "1", "1");
    playTheAnswer(t);
    t.click("nextQuestionButton");
    t.restart();
    VERIFY_HAS(t.text("guide"), "Work a shift to its end.");
    QStringList given;
    connect(&t.session(), &Desk::changed, this, [&] {
      if (!t.session().examining() || !t.session().inShift()) return;
      given += t.text("scoreSoFar") + t.rows("deck", 9, 9).join("").remove(u'•');
    });
    workShift(t, BrokerStyle::Careful);
    t.session().disconnect(this);
    QVERIFY(given.size() > 10);
    QCOMPARE(given.join(""), "");
    QCOMPARE(QApplication::activeModalWidget(), nullptr);
    answering(t.scratch().path("cy.exam"), [&] { t.click("handInButton"); });
    const Ran ran =
        t.scratch().run({"grade", "cy.exam", "--course", OUTCRY_SOURCE_DIR "/resources"});
    QCOMPARE(ran.err, "");
    VERIFY_HAS(ran.out,
               "2. A busy 1-minute shift: scored " +
                   t.sql("SELECT CAST(round(tenths / 10.0) AS INTEGER) FROM scores").value(0, "?") +
                   '\n');
  }

  void aBrokenCourseIsReportedByFileAndLine() {
    const Terminal t;
    const Scratch& scratch = t.scratch();
    const QByteArray good = QByteArray{kSimple}.replace("tb p", "task Trade.\ntb p");
    scratch.write("good.floor", good);
    scratch.write("plain.floor", kSimple);
    scratch.write("wrong.floor", good + "expect no-trade\n");
    const QByteArray index =
        "course Mine\nchapter One\ndrill plain.floor\ndrill wrong.floor\ndrill good.floor\n";
    scratch.write("course.txt", index);
    const Ran broken = scratch.run({"run", "course.txt", "--junit", "r.xml"});
    QCOMPARE(broken.status, 1);
    VERIFY_HAS(broken.err, "course.txt:3: plain.floor:1:1: this is not a drill");
    VERIFY_HAS(broken.err, "course.txt:4: wrong.floor:10:1: the answer fails");
    VERIFY_HAS(scratch.read("r.xml"), "course.txt:4");
    scratch.write("course.txt", index + "drill lost.floor\n");
    const Ran missing = scratch.run({"run", "course.txt"});
    QCOMPARE(missing.status, 2);
    VERIFY_HAS(missing.err, "course.txt:6: there is no file lost.floor");
    QCOMPARE(scratch.run({"run", OUTCRY_SOURCE_DIR "/resources"}).status, 0);

    QVERIFY(t.window().documents().open(scratch.path("")));
    QCOMPARE(t.rows("lessons", 1, 1).count("Cannot be opened"), 3);
    t.key("Esc");
    t.key("Ctrl+Shift+D");
    VERIFY_HAS(t.text("guide"), "Task: Trade.");
    VERIFY_HAS(t.text("alert"), "A lesson was skipped");
  }
};

QTEST_MAIN(SchoolTest)
#include "school_test.moc"
