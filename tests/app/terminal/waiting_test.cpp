#include "app/terminal/waiting.h"

#include <sys/stat.h>

#include <QApplication>
#include <QDir>
#include <QProgressBar>
#include <QProgressDialog>
#include <QPushButton>

#include "app/store/schema.h"
#include "app/terminal/session.h"
#include "floor/format.h"
#include "floor/scenario/parse.h"
#include "tests/widgets/terminal.h"

using namespace outcry;
using namespace outcry::test;
using namespace std::chrono_literals;

namespace {

constexpr int kTrades = 12'000;

/// A step for each trade, after four that leave an order on the deck.
QByteArray longDay(int trades = kTrades) {
  std::string text =
      "class X\nseries A X 2027-01-15 100 call\norder s sell 999999 A 1.00 customer\n"
      "order p buy 50 A 1.00 customer par=W001\n";
  for (int i = 0; i < trades; ++i) appendAll(text, "order b", i, " buy 1 A 1.00 firm\n");
  return QByteArray::fromStdString(text);
}

std::string chainOf(int strikes) {
  std::string text = "root,expiry,call bid,call ask,strike,put bid,put ask\n";
  for (int i = 1; i <= strikes; ++i) appendAll(text, "X,2027-01-15,1.00,1.10,", i, ",2.00,2.10\n");
  return text;
}

QProgressDialog* shownDialog() {
  return qobject_cast<QProgressDialog*>(QApplication::activeModalWidget());
}

void clickCancel() {
  const auto* button = shownDialog()->findChild<QPushButton*>("cancelProgress");
  clickAt(*shownDialog(), button->geometry().center());
}

/// A user with no patience, who acts once when the dialog says `words` and its bar has reached
/// `least` thousandths.
class Onlooking {
 public:
  explicit Onlooking(const QString& words, const std::function<void()>& act = clickCancel,
                     int least = -1)
      : before_(setPatience(0ms)) {
    timer_.callOnTimeout([this, words, act, least] {
      const QProgressDialog* dialog = shownDialog();
      if (dialog == nullptr || !dialog->labelText().startsWith(words)) return;
      if (dialog->findChild<QProgressBar*>()->value() < least) return;
      timer_.stop();
      act();
    });
    timer_.start(0);
  }
  ~Onlooking() { setPatience(before_); }
  Q_DISABLE_COPY_MOVE(Onlooking)

  [[nodiscard]] bool acted() const { return !timer_.isActive(); }

 private:
  std::chrono::milliseconds before_;
  QTimer timer_;
};

/// All that a Cancel must leave alone.
QString stateOf(const Terminal& t) {
  return QStringList{t.text("position"),
                     t.text("orderProgress"),
                     t.text("storage"),
                     t.ladder().join(';'),
                     t.rows("tape").value(0),
                     t.sql("SELECT id, used FROM sessions", 2).join(';'),
                     t.sql("SELECT count(*) FROM journal").join(';')}
      .join('\n');
}

/// Too large to be checked on opening.
void enlarge(const Terminal& t) {
  t.scratch().execute("floor.db", "CREATE TABLE padding AS SELECT zeroblob(68000000)");
}

struct Holder : Client {
  [[nodiscard]] std::optional<std::string> hold() const override { return why; }
  std::optional<std::string> why;
};

}  // namespace

class WaitingTest : public QObject {
  Q_OBJECT

 private slots:
  void shortWorkIsAPlainCall() {
    bool ran = false;
    QTimer::singleShot(0, this, [&] { ran = true; });
    QVERIFY(waitFor("Short", [](const Progress& progress) { proceed(progress, 0, 1); }));
    QVERIFY(!ran && shownDialog() == nullptr);
    QTRY_VERIFY(ran);
  }

  void theEventLoopRunsBeforeTheDialogComes() {
    const auto before = setPatience(1h);
    bool ran = false;
    QTimer::singleShot(0, this, [&] { ran = true; });
    waitFor("Long", [&](const Progress& progress) {
      for (const QDeadlineTimer limit{30s}; !ran && !limit.hasExpired();) proceed(progress, 0, 1);
      QVERIFY(shownDialog() == nullptr);
    });
    setPatience(before);
    QVERIFY(ran);
  }

  void workThatIsFinishingCannotBeCancelled() {
    const Onlooking user{"Storing", [] { shownDialog()->close(); }};
    bool wanted = true;
    waitFor("Storing", [&](const Progress& progress) { wanted = progress(1); });
    QVERIFY(user.acted() && wanted);
  }

  void aCancelledJumpLeavesTheFloor() {
    const Terminal t{longDay()};
    t.goLive();
    const QString before = stateOf(t);
    {
      const Onlooking user{"Going to that step", clickCancel, 100};
      t.session().seek(9000);
      QVERIFY(user.acted() && t.session().live());
      QCOMPARE(stateOf(t), before);
    }
    const Onlooking user{"Going to that step", [] {}};
    t.session().seek(9000);
    QVERIFY(user.acted());
    QCOMPARE(t.session().tradeCount(), 9000 - 4);
  }

  void aLongJumpForwardCanBeGivenUpToo() {
    Timeline timeline;
    for (int i = 0; i < 15'000; ++i) timeline.act(SetClock{kDayStart + TimeOfDay{i + 1}});
    timeline.seek(5);
    // As a refused command does, this drops the snapshots ahead.
    timeline.restore(timeline.takeFuture());
    QVERIFY_THROWS_EXCEPTION(Abandoned, timeline.seek(15'000, [](double at) { return at < 0.9; }));
    QCOMPARE(timeline.position(), 5U);
    QCOMPARE(timeline.floor().day.time, kDayStart + TimeOfDay{5});
    timeline.seek(15'000, [](double /*done*/) { return true; });
    QCOMPARE(timeline.floor().day.time, kDayStart + TimeOfDay{15'000});
  }

  void workWaitsForAJump() {
    const Terminal t{longDay()};
    Host& host = t.session().host();
    Answer posted;
    const Onlooking user{
        "Going", [&] {
          QVERIFY(host.waiting());
          QCOMPARE(host.timeline().position(), 12'004U);
          QCOMPARE(host.submit({}, parseAnyCommand("tb p")).fate, Answer::Fate::Forbidden);
          QVERIFY_THROWS_EXCEPTION(Forbidden, host.seek(1));
          host.post({}, parseAnyCommand("tb p"), [&](const Answer& answer) { posted = answer; });
          host.flush();
          QCoreApplication::processEvents();
          QCOMPARE(posted.step, 0);
          clickCancel();
        }};
    t.session().seek(9000);
    QTRY_COMPARE(posted.step, 12'005);
    QCOMPARE(t.sql("SELECT count(*) FROM sessions"), QStringList{"1"});
  }

  void aClientThatComesMeanwhileKeepsItsFloor() {
    Terminal t{longDay(3000)};
    Holder holder;
    t.session().host().join(holder);
    for (const char* words : {"Going", "Opening"}) {
      holder.why.reset();
      const Onlooking user{words, [&] { holder.why = "a member has logged on"; }};
      words[0] == 'G' ? t.session().seek(2000) : void(t.open(kSimple));
      QCOMPARE(t.session().timeline().position(), 3004U);
      VERIFY_HAS(t.text("alert").toLower(), "a member has logged on");
    }
    t.session().host().leave(holder);
    t.restart();
    QCOMPARE(t.session().timeline().position(), 3004U);
  }

  void anOpeningCanBeCancelledAtEachStage() {
    const Terminal t{kSimple};
    const QString before = stateOf(t);
    const QString pipe = t.scratch().path("pipe.floor");
    QCOMPARE(::mkfifo(qPrintable(pipe), 0600), 0);
    const QString scenario = t.scratch().write("long.floor", longDay());
    const QString chain = t.scratch().write("chain.csv", chainOf(2000).c_str());
    for (const auto& [path, words, least] : {std::tuple{pipe, "Reading pipe.floor", -1},
                                             {chain, "Reading chain.csv", -1},
                                             {scenario, "Opening the floor", 500}}) {
      const Onlooking user{words, clickCancel, least};
      QVERIFY(!t.window().documents().open(path));
      QVERIFY2(user.acted(), words);
      QCOMPARE(stateOf(t), before);
      QVERIFY(shownDialog() == nullptr && t.window().findChild<QWidget*>("banner")->isHidden());
    }
    const Onlooking user{"Opening the floor", [] {}};
    QVERIFY(t.window().documents().open(scenario) && user.acted());
    QCOMPARE(t.sql("SELECT count(*) FROM trades WHERE session = 2"), QStringList{"12000"});
  }

  void everyPartOfReadingTellsAndStops() {
    const Scratch scratch;
    for (const QString& path : {scratch.write("chain.csv", chainOf(3000).c_str()),
                                scratch.write("long.floor", longDay(40'000))}) {
      double last = 0;
      double widest = 0;
      readScenario(path, Reading::Either, {}, [&](double done) {
        widest = std::max(widest, std::abs(done - std::exchange(last, done)));
        return true;
      });
      QVERIFY2(widest < 0.3 && last > 0.99 && last < 1, qPrintable(path));
      for (const double share : {0.0, 0.2, 0.7, 0.9}) {
        const Progress until = [share](double done) { return done < share; };
        QVERIFY_THROWS_EXCEPTION(Abandoned, readScenario(path, Reading::Either, {}, until));
      }
    }
  }

  void theCheckOfALargeStoreCanBeCancelled() {
    Terminal t{longDay(10)};
    t.stop();
    enlarge(t);
    t.start();
    for (const bool resuming : {true, false}) {
      t.stop();
      t.start();
      const Onlooking user{"Checking the database"};
      resuming ? t.window().documents().resume() : t.command("class Y");
      QVERIFY(user.acted());
      QCOMPARE(t.session().timeline().size(), 0U);
      QCOMPARE(t.sql("SELECT count(*) FROM journal"), QStringList{"14"});
    }
    t.window().documents().resume();
    t.key("F1");
    QCOMPARE(t.sql("SELECT count(*) FROM journal"), QStringList{"15"});
  }

  void aCheckTellsHowFarItIsAndStops() {
    const Terminal t{longDay()};
    const Database& database = t.session().store().database();
    int told = 0;
    QCOMPARE(damageIn(database, [&](double done) { return ++told > 0 && done < 1; }), "");
    QVERIFY(told > 5);
    QVERIFY_THROWS_EXCEPTION(Abandoned, damageIn(database, [](double /*done*/) { return false; }));
    t.key("F1");
    QCOMPARE(t.session().tradeCount(), kTrades + 1);
  }

  void cancelledWritingLeavesNoFile() {
    const Terminal t{longDay()};
    Documents& documents = t.window().documents();
    const QDir folder{t.scratch().path("out")};
    QVERIFY(folder.mkpath("."));
    t.scratch().write("out/old.csv", "kept");
    const Onlooking user{"Writing"};
    waitFor("Writing", [&](const Progress& progress) {
      QVERIFY(!progress(0));
      QVERIFY(!documents.exportTo(folder.filePath("old.csv")));
      QVERIFY(!documents.backUp(folder.filePath("copy.db")));
      QVERIFY(!documents.save(folder.filePath("day.floor")));
    });
    QCOMPARE(folder.entryList(QDir::Files | QDir::Hidden), QStringList{"old.csv"});
    QCOMPARE(t.scratch().read("out/old.csv"), "kept");
  }

  void tradingGoesOnThroughWriting() {
    const Terminal t{longDay(3000)};
    Documents& documents = t.window().documents();
    const auto trade = [&] { QVERIFY(t.session().submit(parseAnyCommand("tb p qty=1")).done()); };
    {
      const Onlooking member{"Writing", trade};
      QVERIFY(documents.exportTo(t.scratch().path("day.csv")) && member.acted());
      QCOMPARE(t.scratch().read("day.csv").count('\n'), 1 + 3000);
    }
    {
      const Onlooking member{"Writing", trade};
      QVERIFY(documents.backUp(t.scratch().path("copy.db")) && member.acted());
      QCOMPARE(t.scratch().rows("copy.db", "SELECT count(*) FROM trades"), QStringList{"3001"});
    }
    const Onlooking member{"Writing", trade};
    QVERIFY(documents.save(t.scratch().path("day.floor")) && member.acted());
    QCOMPARE(t.scratch().read("day.floor").count("expect trade"), 3002);
  }

  void aReportAndTheTakingUpOfAShiftCanBeCancelled() {
    const Terminal t{longDay(3000)};
    {
      const Onlooking user{"Scoring the session", [] {
                             shownDialog()->activateWindow();
                             QTRY_COMPARE(QGuiApplication::focusWindow(),
                                          shownDialog()->windowHandle());
                             pressKey("Escape");
                           }};
      t.key("Ctrl+Shift+T");
      QVERIFY(user.acted() && t.window().findChild<QDialog*>("report") == nullptr);
    }
    QVERIFY(t.session().beginShift({}).done());
    t.session().seek(t.session().timeline().size());
    {
      const Onlooking user{"Taking up the shift"};
      t.session().setLive(true);
      QVERIFY(user.acted() && !t.session().live());
    }
    t.session().setLive(true);
    QVERIFY(t.session().live() && t.session().host().shiftCard().has_value());
  }

  // Each word of progress stands for 256 steps.
  void snapshotsAreSpreadOverALongHistory() {
    Timeline timeline;
    constexpr int kSteps = 500'000;
    for (int i = 0; i < kSteps; ++i) timeline.act(SetClock{kDayStart + TimeOfDay{i + 1}});
    for (const int goal : {499'999, 29'999, 259'999, 99'999, 419'999}) {
      int words = 0;
      timeline.seek(static_cast<std::size_t>(goal), [&](double /*done*/) { return ++words > 0; });
      QCOMPARE(timeline.floor().day.time, kDayStart + TimeOfDay{goal});
      QVERIFY2(words * 256 <= 40'000, qPrintable(QString::number(goal)));
    }
  }
};

QTEST_MAIN(WaitingTest)
#include "waiting_test.moc"
