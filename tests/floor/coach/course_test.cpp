#include <QDir>
#include <QTest>
#include <cmath>

#include "floor/coach/draft.h"
#include "floor/coach/exam.h"
#include "floor/coach/lines.h"
#include "floor/coach/scorer.h"
#include "floor/coach/variation.h"
#include "floor/market/brokers.h"
#include "floor/market/market.h"
#include "floor/market/shift.h"
#include "tests/floor/coach/playing.h"

using namespace outcry;
using namespace outcry::test;

namespace {

std::string bundled(const std::string& name) {
  QFile file{QDir{OUTCRY_SOURCE_DIR "/resources"}.filePath(text(name))};
  if (!file.open(QFile::ReadOnly)) throw std::invalid_argument{name};
  return file.readAll().toStdString();
}

Course theCourse() { return Course::read(bundled("course.txt")); }

void addDrills() {
  QTest::addColumn<QString>("name");
  for (const Course::Lesson& lesson : theCourse().lessons) {
    if (lesson.name.ends_with(".floor")) QTest::newRow(lesson.name.c_str()) << text(lesson.name);
  }
}

/// By a drill's number, what a learner might do instead.
QString temptation(int drill) {
  static const std::map<int, const char*> wrong{{1, "ta p1"},
                                                {2, "tb p1"},
                                                {3, "ta p1"},
                                                {4, "tb p1"},
                                                {5, "ta p1"},
                                                {6, "tb p1"},
                                                {7, "ta p1"},
                                                {8, "book p1"},
                                                {9, "ta p1"},
                                                {10, "sweep p1"},
                                                {11, "book p1"},
                                                {12, "ta p1"},
                                                {13, "ta p1"},
                                                {14, "ta p1"},
                                                {15, "book p1"},
                                                {16, "ta p1"},
                                                {17, "tb p1"},
                                                {18, "ta p1"},
                                                {19, "ta p1"},
                                                {20, "cancel p1"},
                                                {21, "ta p1"},
                                                {22, "tb p1"},
                                                {23, "book p1"},
                                                {24, "crowd p1"},
                                                {25, "tb p1;crowd p1"},
                                                {26, "ta p1"},
                                                {27, "crowd p1;crowd p1"},
                                                {28, "ta p1"},
                                                {29, "book p1;book p2;open XYZ"},
                                                {30, "ta p1"}};
  const auto found = wrong.find(drill);
  return found == wrong.end() ? "" : found->second;
}

template <class Work>
QString errorOf(Work work) {
  try {
    work();
    return "no error";
  } catch (const ParseError& error) {
    return text(cat(error.line(), ": ", error.what()));
  }
}

Lines proseOf(std::string_view drill) {
  Lines prose;
  for (const std::string_view line : linesOf(drill)) {
    if (line.starts_with("note") || line.starts_with("task")) prose += text(line);
  }
  return prose;
}

Exam sampleExam() {
  const Course course = theCourse();
  std::vector<std::string> drills;
  drills.reserve(course.lessons.size());
  for (const Course::Lesson& lesson : course.lessons) {
    drills.push_back(lesson.name.ends_with(".floor") ? bundled(lesson.name) : "");
  }
  return {"Ada #1", course.title, 7, 20, "2027-01-04", 90, setQuestions(course, drills, 7, 7)};
}

}  // namespace

class CourseTest : public QObject {
  Q_OBJECT

 private slots:
  void theCourseListsEveryDrill() {
    Lines listed;
    for (const Course::Lesson& lesson : theCourse().lessons) {
      if (lesson.name.starts_with("drills/")) listed += text(lesson.name).mid(7);
    }
    listed.sort();
    QCOMPARE(listed, QDir{OUTCRY_SOURCE_DIR "/resources/drills"}.entryList(QDir::Files));
    for (const Course::Chapter& chapter : theCourse().chapters) QVERIFY(!chapter.notes.empty());
  }

  void everyVariationIsPassedOnlyByItsAnswer_data() { addDrills(); }
  void everyVariationIsPassedOnlyByItsAnswer() {
    QFETCH(const QString, name);
    const std::string original = bundled(name.toStdString());
    std::set<std::string> deals;
    Variation seen;
    for (std::uint64_t seed = 0; seed <= 12; ++seed) {
      const Variation dealt = vary(original, seed);
      QCOMPARE(dealt.differs(), seed != 0);
      QCOMPARE(proseOf(dealt.text).size(), proseOf(original).size());
      deals.insert(dealt.text);
      seen = {
          {}, seen.sizes || dealt.sizes, seen.prices || dealt.prices, seen.sides || dealt.sides};

      Attempt right{dealt.text};
      QVERIFY(!right.drill().hints().empty());
      for (const std::string& line : right.drill().answer()) QCOMPARE(play(right, text(line)), "");
      QVERIFY2(standing(right) == "passed", dealt.text.c_str());

      Attempt wrong{dealt.text};
      QString moves = temptation(name.mid(7, 2).toInt());
      // At the ticket, the temptation is the same order without its last instruction.
      if (moves.isEmpty()) moves = text(wrong.drill().answer().front()).section(' ', 0, -2);
      for (const QString& line : moves.split(';')) QCOMPARE(play(wrong, line), "");
      const bool tradesNothing = name.contains("intermarket");
      QVERIFY2(tradesNothing ? standing(wrong) == "under way"
                             : standing(wrong) == "failed" || standing(wrong) == "astray",
               qPrintable(standing(wrong) + '\n' + text(dealt.text)));
    }
    QVERIFY(deals.size() >= 7);
    QVERIFY(seen.prices && seen.sides);
    QCOMPARE(seen.sizes, !name.contains("whole-units"));
    QCOMPARE(vary(original, 5).text, vary(original, 5).text);
  }

  void theProseFollowsTheFigures() {
    const std::string drill = R"(class X ticks=nickel
series A X 2027-01-15 100 call
note In chapter 2, a bid of 30 stands in the 100 call. The market is 1.00 x 1.50.
order c buy 30 A 1.00 customer
order m sell 50 A 1.50 firm
order p sell 70 A 1.00 customer par=W
task Sell 30 at 1.00, keep 40, and earn 10%.
tb p)";
    int mirrored = 0;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      const Variation dealt = vary(drill, seed);
      const Attempt attempt{dealt.text};
      const Orders& orders = attempt.timeline().floor().orders;
      const OrderRecord& c = orders[OrderId{0}];
      const Price near = c.limit.value_or(Price{});
      const Price far = orders[OrderId{1}].limit.value_or(Price{});
      QVERIFY(c.open.value != 30);
      QCOMPARE(c.how.side == Side::Sell, dealt.sides);
      mirrored += dealt.sides ? 1 : 0;
      QCOMPARE(proseOf(dealt.text),
               (Lines{text(cat("note In chapter 2, ", dealt.sides ? "an offer" : "a bid", " of ",
                               c.open, " stands in the 100 call. The market is ",
                               std::min(near, far), " x ", std::max(near, far), '.')),
                      text(cat("task ", dealt.sides ? "Buy " : "Sell ", c.open, " at ", near,
                               ", keep ", orders[OrderId{2}].open - c.open, ", and earn 10%."))}));
    }
    QVERIFY(mirrored > 0);

    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      QVERIFY(!vary(drill + "\nnote Never pay up.", seed).sides);
      QVERIFY(!vary(drill + "\nnote Leave one contract.", seed).sizes);
      QVERIFY(!vary(drill + "\nnote It takes 37.", seed).sizes);
      QVERIFY(!vary(drill + "\nnote The fee is 0.12.", seed).prices);
      QVERIFY(!vary(drill + "\n# fixed: all", seed).differs());
    }
  }

  void anIndexIsReadAsPeopleWriteIt() {
    const Course course = Course::read(
        "# mine\nCourse: Week #1\n\ndrill a.floor\n CHAPTER\tTwo \nnote Hello.\n"
        "drill \"more\\my #2.floor\"  # hard\n./c.floor\n");
    QCOMPARE(course.title, "Week #1");
    QCOMPARE(course.chapters.at(1).title, "Two");
    QCOMPARE(course.lessons.at(1).name, "more/my #2.floor");
    QCOMPARE(course.lessons.at(2).name, "c.floor");
    QCOMPARE(course.lessons.at(2).line, 8U);
    QCOMPARE(
        errorOf([] { Course::read("course A\ndril a.flor"); }),
        "2: expected course, chapter, note, drill or shift, got 'dril'; did you mean 'drill'?");
    QCOMPARE(errorOf([] { Course::read("course A\ndril a.floor"); }).left(11), "2: expected");
    QCOMPARE(errorOf([] { Course::read("course A\na.floor\ndrill a.floor"); }),
             "3: 'a.floor' is listed already, at line 2");
    QCOMPARE(Course::read("course A\nShift FAST 10 80 # last").lessons.at(0).name,
             "shift fast 10 80");
    QCOMPARE(errorOf([] { Course::read("course A\nshift fast 10 101"); }),
             "2: a score is from 0 to 100");
    QCOMPARE(errorOf([] { Course::read("course A\n"); }), "1: the index lists no drill");
  }

  void whatWasFailedComesRoundAgain() {
    using enum Try::Result;
    const Course course = Course::read("course C\ndrill a\ndrill b\ndrill c\ndrill d");
    std::vector<Try> tries;
    QString order;
    for (const Try::Result result : {Failed, Passed, Passed, Helped, Passed, Passed}) {
      const std::size_t next = nextLesson(standingsIn(course, tries), std::nullopt).value_or(9);
      tries.push_back({course.lessons.at(next).name, result, 1000 * std::ssize(tries)});
      order += text(tries.back().lesson);
    }
    QCOMPARE(order, "abcada");
    const std::vector<Standing> standings = standingsIn(course, tries);
    QVERIFY(!nextLesson(standings, std::nullopt));
    QCOMPARE(standings[0].tries, 3U);
    QCOMPARE(standings[0].passes, 2U);
    QCOMPARE(standings[0].best, 5000);
  }

  void anExamIsMarkedFromWhatWasDone() {
    Exam exam = sampleExam();
    QCOMPARE(exam.text(), sampleExam().text());
    QVERIFY(!text(exam.text()).contains("Hint:"));
    const std::string paper = exam.paper();
    for (Exam::Question& question : exam.questions) {
      question.moves = Attempt{question.text}.drill().answer();
    }
    exam.questions[0].moves = {"cancel p1"};
    exam.questions[1].moves = {};
    exam.questions[2].moves.insert(exam.questions[2].moves.begin(), "order x sell 1 A 1.00 firm");
    exam.questions[4].moves.pop_back();

    const Exam handed = Exam::read(exam.text());
    QCOMPARE(handed.learner, "Ada #1");
    QCOMPARE(handed.paper(), paper);
    Lines results;
    for (const Exam::Question& question : handed.questions)
      results += text(cat(mark(question).result));
    QCOMPARE(results.join(' '), "failed unanswered failed passed unfinished passed passed");
  }

  void anExamsShiftIsScoredToItsEnd() {
    Exam exam = sampleExam();
    exam.questions = {shiftQuestion(2, 7)};
    std::vector<std::string>& moves = exam.questions[0].moves;
    Exchange exchange;
    Scorer scorer;
    exchange.listen([&](const AnyCommand& command, const Outcome& outcome) {
      if (outcome.rejection() == nullptr) moves.push_back(toLine(command));
      scorer.add(command, outcome, exchange.floor());
    });
    for (const AnyCommand& command : openShift(exchange.floor(), {2, 7, ShiftLevel::Busy}))
      exchange.submit(command);
    playShift(exchange, BrokerStyle::Careful);
    const Mark whole = mark(Exam::read(exam.text()).questions[0]);
    QCOMPARE(whole.result, Mark::Result::Scored);
    QCOMPARE(whole.points, std::lround(scorer.card().score));
    QVERIFY(whole.points > 70);

    // Any moment of it can be made into a drill.
    const auto press =
        std::ranges::find_if(moves.rbegin(), moves.rend(), [](const std::string& line) {
          return line.starts_with("crowd ") || line.starts_with("ta ");
        });
    QVERIFY(press != moves.rend());
    Draft draft;
    draft.title = draft.task = "Trade it.";
    draft.take({moves.begin(), press.base() - 1}, {*press});
    QCOMPARE(draft.fault().value_or(""), "");
    QVERIFY2(draft.scene.size() <= 40, draft.text().c_str());

    moves.resize(moves.size() / 3);
    const Mark early = mark(exam.questions[0]);
    QCOMPARE(early.why, "It was left before its end.");
    QVERIFY(early.points < whole.points - 20);
    exam.questions[0].text = shiftQuestion(2, 8).text;
    QCOMPARE(mark(exam.questions[0]).why, "This is not the shift that was set.");
  }

  void aDamagedExamIsNeverMarked() {
    const QString whole = text(sampleExam().text());
    const auto errorIn = [](const QString& file) {
      return errorOf([&] { Exam::read(file.toStdString()); });
    };
    QCOMPARE(errorIn(whole), "no error");
    for (qsizetype cut = 0; cut < whole.size() - 1; cut += 97) {
      QVERIFY(errorIn(whole.left(cut)) != "no error");
    }
    const QString other = "6: the questions or the time allowed are not those of this paper";
    QCOMPARE(errorIn(QString{whole}.replace("minutes 20", "minutes 90")), other);
    QCOMPARE(errorIn(QString{whole}.replace("\nquestion 2", "cancel p1\nquestion 2")), other);
    QVERIFY(errorIn(whole + whole).endsWith("there is more after 'end'"));
  }

  void aDrillComesApartAndGoesTogether_data() { addDrills(); }
  void aDrillComesApartAndGoesTogether() {
    QFETCH(const QString, name);
    const std::string original = bundled(name.toStdString());
    Draft draft = Draft::read(original);
    const Draft::Lines scene = commandsIn(draft.scene);
    const Draft::Lines answer = commandsIn(draft.answer);
    draft.take(scene, answer);
    QCOMPARE(text(draft.text()), text(original));

    // Cut down afresh, it still has the same answer.
    const Draft::Lines expected = draft.answer;
    draft.scene = draft.answer = {};
    draft.take(scene, answer);
    QCOMPARE(draft.fault().value_or(""), "");
    draft.answer = expected;
    QCOMPARE(draft.fault().value_or(""), "");
  }

  void aLongDayIsCutToAShortDrill() {
    std::size_t made = 0;
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
      Exchange exchange;
      Market market{seed};
      Draft::Lines scene;
      while (scene.size() < 3000) {
        const AnyCommand command = market.next(exchange.floor());
        if (exchange.submit(command).rejection() == nullptr) scene.push_back(toLine(command));
      }
      const Orders& orders = exchange.floor().orders;
      for (const OrderId id : orders.deck(WorkstationId{0})) {
        const Press press{Button::Ta, std::string{orders.name(id)}};
        const Preview preview = exchange.preview(press);
        if (preview.trades.empty()) continue;
        Draft draft;
        draft.title = draft.task = "Trade it.";
        draft.take(scene, {toLine(press)});
        QCOMPARE(draft.fault().value_or(""), "");
        QVERIFY2(draft.scene.size() <= 40, draft.text().c_str());
        for (const Trade& trade : preview.trades) {
          const ExpectTrade same{trade.buyer, trade.seller, {trade.qty.value, trade.price}};
          QVERIFY(std::ranges::count(draft.answer, toLine(same)) != 0);
        }
        ++made;
        break;
      }
    }
    QVERIFY(made >= 2);
  }

  void whatOnlyThePastCanLeaveIsKept() {
    Draft draft;
    draft.title = draft.task = "Now the crowd.";
    const Draft::Lines needed{"class X",
                              "series A X 2027-01-15 100 call",
                              "order c sell 90 A 1.00 customer show=10",
                              "order p buy 50 A 1.00 customer par=W",
                              "voice F sell 50 A 1.00",
                              "tb p qty=10"};
    Draft::Lines scene = needed;
    scene.insert(scene.begin() + 2, {"series B X 2027-01-15 105 call", "order b buy 1 B 0.50 firm",
                                     "order x buy 1 A 0.50 firm", "cancel x"});
    draft.take(scene, {"crowd p"});
    QCOMPARE(draft.scene, needed);
    QCOMPARE(draft.answer,
             (Draft::Lines{"crowd p", "expect trade p F 40@1.00", "expect order p state=filled"}));
  }
};

QTEST_APPLESS_MAIN(CourseTest)
#include "course_test.moc"
