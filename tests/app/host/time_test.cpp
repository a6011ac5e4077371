#include <QTest>

#include "app/host/host.h"
#include "floor/scenario/parse.h"
#include "tests/app/support.h"

using namespace outcry;
using namespace outcry::test;
using namespace std::chrono_literals;

namespace {

/// A host whose wall clock moves only when the test moves it.
struct Rig {
  explicit Rig(const QByteArray& scenario = kSimple.left(kSimple.indexOf("tb p"))) {
    host.keepTime([this] { return wall; });
    wall += 1h;
    host.open([&] { return startSession(store, "Test", scenario.toStdString()); });
  }

  Answer send(std::string_view text) { return host.submit({}, parseAnyCommand(text)); }
  /// The journal's lines after the scenario's five.
  [[nodiscard]] QStringList added() const {
    QStringList lines;
    store.readJournal(host.session().id,
                      [&](std::string_view line) { lines += QString::fromUtf8(line); });
    return lines.mid(5);
  }

  Scratch scratch;
  Store store{scratch.path("floor.db").toStdString(), Access::Write};
  Host host{&store};
  std::chrono::milliseconds wall{};
};

/// Sends one order at a set time.
struct Timetable : Feed {
  [[nodiscard]] Sender sender() const override { return {Role::Market}; }
  void start(const Floor& /*floor*/) override {}
  void play(Round& round) override {
    ++frames;
    if (round.now() < kDue || std::exchange(sent, true)) return;
    round.at(kDue);
    round.apply(parseAnyCommand("away A 1.00 1.20"));
  }

  static constexpr TimeOfDay kDue = timeOfDay(8, 30, 2) + TimeOfDay{250};
  int frames = 0;
  bool sent = false;
};

}  // namespace

class TimeTest : public QObject {
  Q_OBJECT

 private slots:
  void aLineComesOnlyBeforeAnAcceptedCommandInANewSecond() {
    Rig rig;
    rig.wall += 999ms;
    rig.send("tb p qty=1");
    rig.wall += 10min;
    rig.host.flush();
    rig.send("cancel nothing");
    QCOMPARE(rig.added(), QStringList{"tb p qty=1"});
    QCOMPARE(rig.host.now(), timeOfDay(8, 40) + TimeOfDay{999});

    const Answer answer = rig.send("tb p qty=2");
    QCOMPARE(answer.step, 8);
    QCOMPARE(std::get<Trade>(answer.outcome.events.front()).time, timeOfDay(8, 40));
    rig.send("tb p qty=3");
    rig.wall += 1ms;
    rig.send("ta p");
    QCOMPARE(rig.added(), (QStringList{"tb p qty=1", "clock 08:40:00", "tb p qty=2", "tb p qty=3",
                                       "clock 08:40:01", "ta p"}));
  }

  void aTypedClockSetsTheRunningTime() {
    Rig rig;
    rig.wall += 10min;
    // It is behind the running time, but not behind the floor's last line.
    rig.host.post({}, parseAnyCommand("clock 08:31:00"));
    rig.send("tb p qty=1");
    rig.send("clock 12:00:00.700");
    QCOMPARE(rig.send("clock 09:00:00").outcome.rejection()->reason, Rejection::BadTime);
    rig.wall += 200ms;
    rig.send("tb p qty=2");
    rig.wall += 100ms;
    rig.send("ta p");
    QCOMPARE(rig.added(), (QStringList{"clock 08:31:00", "tb p qty=1", "clock 12:00:00.700",
                                       "tb p qty=2", "clock 12:00:01", "ta p"}));
  }

  void aClockThatWasNotStoredSetsNothing() {
    Rig rig;
    rig.wall += 5s;
    rig.store.database().execute("PRAGMA query_only=1");
    QCOMPARE(rig.send("clock 15:00:00").fate, Answer::Fate::Lost);
    QCOMPARE(rig.send("tb p").fate, Answer::Fate::Lost);
    rig.store.database().execute("PRAGMA query_only=0");
    rig.send("tb p");
    QCOMPARE(rig.added(), (QStringList{"clock 08:30:05", "tb p"}));
  }

  void theDayEnds() {
    Rig rig;
    rig.send("clock 23:59:58");
    rig.wall += 24h * 40;
    rig.send("tb p");
    rig.wall += 1h;
    rig.send("ta p");
    QCOMPARE(rig.added(), (QStringList{"clock 23:59:58", "clock 23:59:59", "tb p", "ta p"}));
    QCOMPARE(rig.host.now(), kLastInstant);
  }

  void aResumedFloorGoesOnFromItsLastLine() {
    Rig rig;
    rig.send("clock 14:00:00");
    rig.wall += 3h;
    rig.host.open([&] { return resumeSession(rig.store, 1); });
    rig.wall += 2s;
    rig.send("tb p");
    QCOMPARE(rig.added(), (QStringList{"clock 14:00:00", "clock 14:00:02", "tb p"}));
  }

  void timeStandsWhileSteppedBackAndABranchGoesOnFromThere() {
    Rig rig;
    rig.wall += 1min;
    rig.send("tb p");
    rig.wall += 1min;
    rig.send("ta p");
    rig.host.seek(7);
    rig.wall += 1min;
    rig.send("cancel nothing");
    QCOMPARE(rig.host.now(), timeOfDay(8, 31));
    rig.host.seek(9);
    QCOMPARE(rig.host.now(), timeOfDay(8, 33));

    rig.host.seek(7);
    rig.send("ta p qty=1");
    rig.wall += 4s;
    rig.send("ta p");
    QCOMPARE(rig.added(),
             (QStringList{"clock 08:31:00", "tb p", "ta p qty=1", "clock 08:31:04", "ta p"}));
  }

  void steppingPassesOverClockLines() {
    Rig rig;
    for (const char* text : {"tb p", "ta p", "clock 10:00:00"}) {
      rig.wall += 1s;
      rig.send(text);
    }
    QList<std::size_t> stops;
    for (const auto step : {stepBack, stepBack, stepBack, stepForward, stepForward, stepForward}) {
      rig.host.seek(step(rig.host.timeline()));
      stops += rig.host.timeline().position();
    }
    QCOMPARE(stops, (QList<std::size_t>{7, 5, 4, 5, 7, 10}));
  }

  void timeStandsInADrill() {
    Rig rig{QByteArray{kSimple}.replace("tb p", "task Trade the book.\ntb p")};
    rig.wall += 1min;
    rig.send("tb p");
    rig.host.submit({}, [](Round& round) { round.endDrill(); });
    rig.wall += 1s;
    rig.send("ta p");
    QCOMPARE(rig.added(), (QStringList{"tb p", "clock 08:30:01", "ta p"}));
  }

  void aFeedFollowsFloorTimeAndCanBePaused() {
    Rig rig;
    Timetable feed;
    rig.host.setFeed(&feed);
    rig.host.setLive(true);
    rig.wall += 2s;
    rig.host.setPaused(true);
    rig.wall += 1h;
    rig.host.setPaused(false);
    QTRY_VERIFY(feed.frames > 1);
    QCOMPARE(rig.added(), QStringList{});
    rig.wall += 3s;
    QTRY_COMPARE(rig.added(), (QStringList{"clock 08:30:02.250", "away A 1.00 1.20"}));
    rig.host.setFeed(nullptr);
  }

  void theLiveCrowdAnswersInFloorTime() {
    Rig rig;
    rig.host.market().setSpeed(0);
    rig.send("away A 0.80 1.05");
    rig.send("represent p");
    const auto voicesAfter = [&](std::chrono::milliseconds passed) {
      rig.wall += passed;
      rig.host.submit({Role::Market}, [&](Round& round) { rig.host.market().play(round); });
      return rig.host.floor().pit.voices(InstrumentId{}).size();
    };
    rig.host.market().start(rig.host.floor());
    QCOMPARE(voicesAfter(0ms), 0U);
    const std::size_t first = voicesAfter(250ms);
    QCOMPARE_GT(first, 0U);
    QCOMPARE(rig.host.floor().day.time, kDayStart + TimeOfDay{250});
    QCOMPARE_GT(voicesAfter(2s), first);
    QCOMPARE(voicesAfter(12s), 0U);
  }

  void theMarketMayNotSetTheClockOrHalt() {
    Rig rig;
    rig.wall += 1s;
    for (const char* text : {"clock 10:00:00", "halt XYZ", "represent p"}) {
      QCOMPARE(rig.host.submit({Role::Market}, parseAnyCommand(text)).fate,
               Answer::Fate::Forbidden);
    }
    QCOMPARE(rig.added(), QStringList{});
  }
};

QTEST_GUILESS_MAIN(TimeTest)
#include "time_test.moc"
