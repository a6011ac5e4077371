#include <QApplication>

#include "app/terminal/shift_menu.h"
#include "floor/coach/report.h"
#include "floor/market/brokers.h"
#include "floor/scenario/parse.h"
#include "tests/widgets/terminal.h"
#include "widgets/coach/report_dialog.h"
#include "widgets/wording.h"

using namespace outcry;
using namespace outcry::test;
using namespace std::chrono_literals;

namespace {

constexpr int kPatienceMs = 60'000;

/// A terminal whose wall clock moves only when the test moves it.
struct Booth : Terminal {
  explicit Booth(const QByteArray& scenario = ":/floors/02-penny-screen.floor")
      : Terminal(scenario) {
    keepTime();
  }

  void keepTime() {
    host().keepTime([this] { return wall; });
  }
  [[nodiscard]] Host& host() const { return session().host(); }
  [[nodiscard]] const Floor& floor() const { return session().floor(); }

  void wait(std::chrono::milliseconds time) {
    wall += time;
    host().playFrame();
  }
  /// Plays so many seconds, or to the shift's end.
  void work(int seconds, BrokerStyle style = BrokerStyle::Idle) {
    Broker broker{style, "W001"};
    for (int i = 0; i < seconds && floor().day.inShift(); ++i) {
      wait(1s);
      if (!floor().day.inShift()) break;
      if (const std::optional<AnyCommand> command = broker.act(floor())) session().submit(*command);
    }
  }
  [[nodiscard]] QString refusal(const QString& line) const {
    return session().submit(parseAnyCommand(line.toStdString())).problem;
  }
  /// The deck orders that the latest shift has dealt.
  [[nodiscard]] QStringList dealt() const { return linesAfter(0).filter("order S1-"); }
  [[nodiscard]] const Scorecard& card() const { return find<ReportDialog>("report")->card(); }
  /// A click in a dialog, which may close it.
  void press(const QString& name) const {
    QWidget* dialog = widget(name)->window();
    clickAt(*dialog, placeOf(name));
    settle(window());
  }

  std::chrono::milliseconds wall{};
};

}  // namespace

class ShiftWindowTest : public QObject {
  Q_OBJECT

 private slots:
  void twoClicksStartOneAndXRayStaysOff() {
    Booth t;
    t.click("startShiftButton");
    t.press("beginShift");
    QVERIFY(t.linesAfter(0).contains("shift 10 seed=1 level=busy par=W001"));
    VERIFY_HAS(t.session().title(), "Opening bell");
    QVERIFY(t.session().live());
    QCOMPARE(t.text("timeLeft"), "10:00 left");
    t.key("Ctrl+R");
    t.session().setSight(Sight::XRay);
    QCOMPARE(t.session().sight(), Sight::Displayed);
    t.work(3);
    QCOMPARE(t.text("timeLeft"), "9:57 left");
    QCOMPARE(t.text("scoreSoFar"), "No score yet");
    // The order that was cleared from the deck does not keep the buttons.
    QVERIFY(t.session().worked() == t.floor().orders.find("S1-1"));
    QVERIFY(!t.session().elsewhere());
  }

  void onAFloorWithNoDeckTheFirstOrderIsReadyToWork() {
    Booth t{"title Bare"};
    t.command("shift 1 par=W001");
    t.work(3);
    QVERIFY(t.session().worked().has_value());
    QVERIFY(!t.session().elsewhere());
    t.key("F2");
    QVERIFY(t.linesAfter(0).contains("ta S1-1"));
  }

  void enterInAFieldStartsOnTheTermsChosen() {
    const Booth t;
    t.key("Ctrl+Shift+N");
    clickAt(*t.widget("shiftDialog"), t.placeOf("quiet"));
    t.type("shiftSeed", "42");
    t.key("Return");
    QVERIFY(t.linesAfter(0).contains("shift 10 seed=42 level=quiet par=W001"));
  }

  void aBrokerMayOnlyWorkTheOrdersDealt() {
    Booth t{kSimple.left(kSimple.indexOf("tb p"))};
    t.command("shift 2 level=fast par=W001");
    t.work(10);
    const std::size_t size = t.session().timeline().size();
    for (const char* line :
         {"clock 15:00:00", "halt XYZ", "close XYZ", "order x sell 5 A 0.05 firm",
          "quote MM A 1@0.05 1@0.10", "away A 0.05 0.10", "voice ALDER sell 5 A 0.05", "class Q"}) {
      VERIFY_HAS(t.refusal(line), "you only work your deck");
    }
    VERIFY_HAS(t.refusal("cancel S1-1 sender"), "sender");
    VERIFY_HAS(t.refusal("replace S1-1 qty=1 sender"), "sender");
    VERIFY_HAS(t.refusal("cancel m"), "only the orders that it deals");
    VERIFY_HAS(t.refusal("shift 1 par=W001"), "under way");
    t.session().advanceMarket(20);
    QCOMPARE(t.session().timeline().size(), size);
    QVERIFY(t.session().live());
    QCOMPARE(t.refusal("cancel S1-1"), "");
  }

  void aPauseStopsTheClockAndTheButtons() {
    Booth t;
    t.command("shift 2 level=fast par=W001");
    t.work(10);
    t.key("Ctrl+M");
    const TimeOfDay time = t.session().now();
    t.wait(1h);
    QCOMPARE(t.session().now(), time);
    QCOMPARE(t.text("timeLeft"), "Paused, 1:50 left");
    VERIFY_HAS(t.refusal("ta S1-1"), "paused");
    t.click("liveButton");
    t.work(1);
    QCOMPARE(t.text("timeLeft"), "1:49 left");
    // Nor does a machine that slept lose the shift.
    t.wait(1h);
    QCOMPARE(t.text("timeLeft"), "1:47 left");
  }

  void theCrowdAnswersACallOneByOne_data() {
    QTest::addColumn<bool>("shift");
    QTest::newRow("in a shift") << true;
    QTest::newRow("in the live market") << false;
  }
  void theCrowdAnswersACallOneByOne() {
    QFETCH(const bool, shift);
    Booth t{":/floors/01-opening-bell.floor"};
    if (shift) {
      t.command("shift 2 level=quiet par=W001");
      t.work(10);
    } else {
      t.goLive();
      t.session().host().setPaused(false);
    }
    t.clickCell("deck", 0);
    const std::size_t size = t.session().timeline().size();
    const auto voices = [&] { return t.linesAfter(size).filter("voice ").size(); };
    t.key("F8");
    QCOMPARE(t.linesAfter(size).filter("represent ").size(), 1);
    QSet<qsizetype> counts;
    for (int beat = 0; beat < 12; ++beat, t.wait(250ms)) counts += voices();
    QVERIFY(counts.size() > 2);
    const InstrumentId instrument = t.session().instrument().value();
    QVERIFY(!t.floor().pit.voices(instrument).empty());
    for (int second = 0; second < 14; ++second) t.wait(1s);
    QVERIFY(t.floor().pit.voices(instrument).empty());
  }

  void itResumesAndReplaysToTheSameScore() {
    Booth t;
    t.command("shift 1 seed=3 level=fast par=W001");
    t.work(25, BrokerStyle::Hasty);
    const QString soFar = t.text("scoreSoFar");
    VERIFY_HAS(soFar, "Score so far");
    t.restart();
    t.keepTime();
    VERIFY_HAS(t.text("alert"), "Ctrl+M");
    QCOMPARE(t.text("timeLeft"), "Paused, 0:35 left");
    QCOMPARE(t.text("scoreSoFar"), soFar);
    QCOMPARE(t.session().sight(), Sight::Displayed);
    t.key("Ctrl+M");
    t.work(60, BrokerStyle::Hasty);
    QVERIFY(!t.session().live());

    const double score = t.card().score;
    const QStringList dealt = t.dealt();
    QVERIFY(score > 0);
    QCOMPARE(t.card().worked, 1.0);
    QCOMPARE(t.text("score"), qcat(inTenths(score), " of 100"));
    QCOMPARE(t.sql("SELECT level, minutes, seed, tenths FROM scores", 4),
             QStringList{qcat("fast|1|3|", qRound(score * 10))});
    QTRY_VERIFY_WITH_TIMEOUT(t.card().careful.has_value(), kPatienceMs);
    const QString report = t.scratch().run({"report", "--db", "floor.db"}).out;
    VERIFY_HAS(report, qcat("Score ", inTenths(score), " of 100"));
    VERIFY_HAS(report, t.text("careful").section(" on the", 0, 0));

    t.restart();
    t.keepTime();
    t.key("Ctrl+Shift+T");
    QCOMPARE(t.card().score, score);
    t.press("sameSeed");
    t.work(60);
    QCOMPARE(t.dealt(), dealt);
    QVERIFY(t.card().score < score);
    QCOMPARE(t.widget("trend")->accessibleDescription().count("fast, seed 3"), 2);
  }

  void aClickOnAMistakeStepsBackToTryAgain() {
    Booth t;
    t.command("shift 1 seed=3 level=fast par=W001");
    t.work(60);
    const Scorecard idle = t.card();
    const SessionId first = t.session().info().id;
    QCOMPARE(t.rows("reportOrders").size(), std::ssize(idle.orders));
    t.press("mistake1");
    const Mistake& mistake = idle.mistakes.at(0);
    QCOMPARE(t.session().timeline().position(), mistake.retry.step);
    VERIFY_HAS(t.text("alert"), qcat(mistake.words));
    QVERIFY(t.session().worked() == t.floor().orders.find(mistake.order));
    t.key("Ctrl+M");
    t.work(60, BrokerStyle::Careful);
    QVERIFY(t.card().score > idle.score);
    QCOMPARE(t.session().info().parent, first);
    QCOMPARE(t.widget("trend")->accessibleDescription().count("after stepping back"), 1);

    t.press("anotherGo");
    QCOMPARE(t.linesAfter(0).filter("shift "), QStringList{"shift 1 seed=4 level=fast par=W001"});
    QVERIFY(t.session().live());
  }

  void anySessionHasAReportThatSavesAsHtml() {
    const Booth t{QByteArray{kSimple}.replace("Simple", "<b>Mine</b>")};
    t.key("Ctrl+Shift+T");
    QCOMPARE(t.rows("reportOrders", 0, 0), QStringList{"p"});
    QCOMPARE(t.text("careful"), "");
    auto* menu = t.window().findChild<ShiftMenu*>();
    menu->saveReport(t.scratch().path("report.html"));
    VERIFY_HAS(t.scratch().read("report.html"), "&#60;b&#62;Mine");
    menu->saveReport(t.scratch().path("floor.db"));
    VERIFY_HAS(t.text("reportStatus"), "database");
    QCOMPARE(t.sql("SELECT count(*) FROM scores"), QStringList{"0"});
  }

  void termsThatTheFloorRefusesChangeNothing() {
    const Booth t;
    t.command("clock 23:58:00");
    const std::size_t size = t.session().timeline().size();
    VERIFY_HAS(t.refusal("shift 10 par=W001"), "whole minutes left");
    QCOMPARE(t.session().timeline().size(), size);
    QCOMPARE(t.session().sight(), Sight::XRay);
  }
};

QTEST_MAIN(ShiftWindowTest)
#include "shift_window_test.moc"
