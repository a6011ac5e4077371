// A class on one floor: joining, trading, and each fault by itself.

#include <QSignalSpy>

#include "floor/scenario/print.h"
#include "tests/app/seats/class_rig.h"

using namespace outcry;
using namespace outcry::seats;
using namespace outcry::test;

namespace {

using State = Seat::State;
using Kind = Steer::Kind;

bool becomes(const Seat& seat, State state) {
  return soon([&] { return seat.state() == state; });
}

std::string manyOrders(int count) {
  std::string text{kPit};
  for (int i = 0; i < count; ++i) appendAll(text, "order o", i, " buy 1 A 0.50 firm\n");
  return text;
}

}  // namespace

class SeatsTest : public QObject {
  Q_OBJECT

 private slots:
  void aPressReachesEverySeat() {
    ClassRig rig;
    Seat& ann = rig.join("ANN");
    const Seat& max = rig.join("MAX", Role::Maker);
    QVERIFY(ann.role() == Role::Broker && max.role() == Role::Maker);
    QVERIFY(ann.title() == "Pit" && rig.agrees(ann));
    QStringList heard;
    for (const Seat* seat : {&std::as_const(ann), &max}) {
      connect(seat, &Seat::played, [&heard, seat](const Played& step) {
        if (!std::holds_alternative<Press>(step.command)) return;
        heard += QString::fromStdString(cat(seat->name(), step.own ? " own " : " ",
                                            step.past ? "past " : "", toLine(step.command)));
      });
    }
    const Verdict verdict = Asking{ann, "ta a qty=5"}.verdict();
    QCOMPARE(verdict.fate, Verdict::Fate::Taken);
    QCOMPARE(std::get<Trade>(verdict.outcome.events.at(0)).qty.value, 5);
    QVERIFY(rig.agrees(ann) && rig.comesToAgree(max));
    heard.sort();
    QCOMPARE(heard, (QStringList{"ANN own ta a qty=5", "MAX ta a qty=5"}));
    QCOMPARE(rig.scratch.rows("floor.db", "SELECT step, name, role FROM seat_commands", 3),
             QStringList{QString::number(verdict.step) + "|ANN|broker"});
    const Roster both{{"ANN", Role::Broker, Presence::Seated},
                      {"MAX", Role::Maker, Presence::Seated}};
    QVERIFY(soon([&] { return ann.roster() == both; }));
    ann.leave();
    QVERIFY(soon([&] { return max.roster() == Roster{both.back()}; }));
  }

  void aRefusalOrARejectionLeavesTheSeatConnected() {
    ClassRig rig;
    Seat& ann = rig.join("ANN");
    const QSignalSpy moves{&ann, &Seat::stateChanged};
    QVERIFY(Asking(ann, "ta b").refused("BOB"));
    QVERIFY(Asking(ann, "shift 1 par=ANN").refused("instructor"));
    for (const Kind kind :
         {Kind::Pause, Kind::GoOn, Kind::EndShift, Kind::RunMarket, Kind::StopMarket, Kind::Remove,
          Kind::Readmit, Kind::Seek, Kind::MoveMarket}) {
      QVERIFY(Asking(ann, Steer{kind, "ANN", 1}).refused("only the instructor"));
    }
    const auto rejectedFor = [&](const AnyCommand& command, Rejection reason) {
      const Verdict verdict = Asking{ann, command}.verdict();
      const Rejected* rejected = verdict.outcome.rejection();
      return rejected != nullptr && rejected->reason == reason && !rejected->why.empty();
    };
    QVERIFY(rejectedFor(parseAnyCommand("ta a qty=0"), Rejection::BadQuantity));
    QVERIFY(rejectedFor(NewOrder{"x y", Side::Buy, 1, "A", Price{50}}, Rejection::BadName));
    QVERIFY(Asking(ann, "ta a qty=1").done());
    QVERIFY(moves.isEmpty());
  }

  void aPressNeverPaysMoreThanItsSeatSaw_data() {
    QTest::addColumn<QString>("meanwhile");
    QTest::addColumn<QString>("why");
    QTest::newRow("worse") << "cancel m" << "showed 50,000 @ 1.05, and now has 50,000 @ 1.08";
    QTest::newRow("grown") << "replace a qty=60000" << "a grew from 50,000 to 60,000";
    QTest::newRow("better") << "order z sell 5 A 1.04 firm" << "";
    QTest::newRow("smaller") << "replace m qty=7" << "";
  }
  void aPressNeverPaysMoreThanItsSeatSaw() {
    QFETCH(const QString, meanwhile);
    QFETCH(const QString, why);
    for (const Sight sight : {Sight::Displayed, Sight::XRay}) {
      ClassRig rig;
      Seat& ann = rig.join("ANN");
      ann.setSight(sight);
      const Asking press{ann, "ta a"};
      QVERIFY(rig.hosting->enter(meanwhile.toStdString()).step != 0);
      QVERIFY(why.isEmpty() ? press.done() : press.refused(why.toStdString()));
      QCOMPARE(rig.stored("ta a"), why.isEmpty() ? 1 : 0);
    }
  }

  void aDelayedPressIsRefused_data() {
    QTest::addColumn<bool>("upward");
    QTest::newRow("the press is delayed") << true;
    QTest::newRow("the floor that it saw was") << false;
  }
  void aDelayedPressIsRefused() {
    QFETCH(const bool, upward);
    Bounds bounds = ClassRig::patient();
    bounds.stale = 200ms;
    ClassRig rig{bounds};
    Seat& ann = rig.join("ANN");
    rig.proxy.hold(upward ? &Proxy::Pair::up : &Proxy::Pair::down);
    std::optional<Asking> press;
    if (upward) press.emplace(ann, "ta a qty=1");
    const QDeadlineTimer late{2 * bounds.stale};
    QVERIFY(soon([&] { return late.hasExpired(); }));
    if (!press) press.emplace(ann, "ta a qty=1");
    rig.proxy.release();
    QVERIFY(press->refused("too late"));
    QCOMPARE(rig.stored("ta a qty=1"), 0);
  }

  void aPressMeantForAnotherFloorIsRefused() {
    ClassRig rig;
    const Asking press{rig.join("ANN"), "ta a qty=1"};
    rig.hosting->open(kPit);
    QVERIFY(press.refused("another floor"));
  }

  void aSeatLearnsThatItsCommandWasDone_data() {
    QTest::addColumn<bool>("restart");
    QTest::newRow("cut") << false;
    QTest::newRow("restart") << true;
  }
  void aSeatLearnsThatItsCommandWasDone() {
    QFETCH(const bool, restart);
    ClassRig rig;
    Seat& ann = rig.join("ANN");
    const QSignalSpy jumps{&ann, &Seat::jumped};
    rig.proxy.hold(&Proxy::Pair::down);
    const Asking press{ann, "ta a qty=1"};
    const Asking behind{ann, "ta a qty=2"};
    QVERIFY(soon([&] { return rig.hosting->host.timeline().tally().trades == 1; }));
    if (restart) rig.restart();
    rig.proxy.cutAll();
    QVERIFY(behind.refused("not sent"));
    QVERIFY(press.done());
    QCOMPARE(std::get<Trade>(press.verdict().outcome.events.at(0)).qty.value, 1);
    QCOMPARE(rig.stored("ta a qty=1"), 1);
    QCOMPARE(rig.stored("ta a qty=2"), 0);
    QVERIFY(rig.comesToAgree(ann));
    // It went on from its own step.
    QVERIFY(jumps.isEmpty());
  }

  void aSilentLinkIsReplacedAndWhatItHeldIsNeverDone() {
    ClassRig rig;
    // Only the seat gives up, so the host still has its old connection when it comes back.
    rig.bounds.silentBeats = 20;
    Seat& ann = rig.join("ANN");
    Proxy::Pair& old = rig.proxy.pairs.front();
    old.severed = true;
    const Asking press{ann, "ta a qty=1"};
    QVERIFY(becomes(ann, State::Dropped));
    QVERIFY(mentions(ann.cause(), "does not answer"));
    QVERIFY(Asking(ann, "ta a qty=2").refused("not connected"));
    QVERIFY(press.refused("not done"));
    old.severed = false;
    QVERIFY(soon([&] { return rig.proxy.pairs.size() == 1 && ann.state() == State::Seated; }));
    QVERIFY(Asking(ann, "ta a qty=3").done());
    QCOMPARE(rig.hosting->host.timeline().tally().trades, 1);
  }

  void theHostFindsASilentSeat() {
    Bounds bounds = ClassRig::patient();
    bounds.silentBeats = 20;
    ClassRig rig{bounds};
    rig.bounds = ClassRig::patient();
    rig.join("ANN");
    rig.proxy.pairs.front().severed = true;
    QVERIFY(soon([&] { return rig.hosting->server.roster().at(0).presence == Presence::Dropped; }));
    QCOMPARE(rig.join("ann").state(), State::Seated);
  }

  void aStoreFaultReachesNoReplica() {
    ClassRig rig;
    Seat& ann = rig.join("ANN");
    rig.hosting->breakStore(true);
    QVERIFY(Asking(ann, "ta a qty=1").refused("could not store"));
    QVERIFY(soon([&] { return !ann.trouble().empty(); }));
    const Seat& bob = rig.join("BOB");
    QVERIFY(rig.agrees(ann) && rig.agrees(bob));
    rig.hosting->breakStore(false);
    QVERIFY(Asking(ann, "ta a qty=2").done());
    QVERIFY(soon([&] { return ann.trouble().empty(); }) && rig.comesToAgree(bob));
    QCOMPARE(bob.timeline().tally().trades, 1);
  }

  void theClassStepsBranchesAndOpensAnotherFloorTogether() {
    ClassRig rig;
    Seat& ann = rig.join("ANN");
    Seat& ivy = rig.join("IVY", Role::Instructor);
    QVERIFY(Asking(ann, "ta a qty=1").done());
    QVERIFY(Asking(ivy, Steer{Kind::Seek, {}, 99}).refused("steps 0 to"));
    QVERIFY(Asking(ivy, Steer{Kind::Seek, {}, 5}).done());
    QCOMPARE(ivy.timeline().position(), 5U);
    QVERIFY(rig.comesToAgree(ann));
    QVERIFY(Asking(ann, "ta a qty=1").refused("looking back"));
    const Seat& late = rig.join("BOB");
    QVERIFY(rig.agrees(late));
    const Verdict branch = Asking{ivy, "cancel n"}.verdict();
    QCOMPARE(branch.step, 6);
    QCOMPARE(branch.outcome.events.size(), 1U);
    for (const Seat& seat : rig.seats)
      QVERIFY(rig.comesToAgree(seat) && seat.timeline().size() == 6);
    rig.hosting->open("title Other\n");
    for (const Seat& seat : rig.seats) QVERIFY(rig.comesToAgree(seat) && seat.title() == "Other");
  }

  void theInstructorRunsAShiftAndTheMarket() {
    ClassRig rig;
    Seat& ivy = rig.join("IVY", Role::Instructor);
    QVERIFY(Asking(ivy, "shift 5").refused("no broker"));
    QVERIFY(Asking(ivy, Steer{Kind::Pause}).refused("no shift"));
    const Seat& ann = rig.join("ANN");
    rig.join("MAX", Role::Maker);
    QVERIFY(Asking(ivy, Steer{Kind::RunMarket}).done());
    QVERIFY(soon([&] { return ann.live() && ann.timeline().size() > 8; }));
    QVERIFY(Asking(ivy, Steer{Kind::StopMarket}).done() && !ivy.live());
    const Verdict begun = Asking{ivy, "shift 5 seed=3"}.verdict();
    QVERIFY(ivy.timeline().line(static_cast<std::size_t>(begun.step)) ==
            "shift 5 seed=3 level=busy par=ANN person=MAX");
    QVERIFY(Asking(ivy, Steer{Kind::StopMarket}).refused("a shift runs the market"));
    QVERIFY(Asking(ivy, Steer{Kind::Pause}).done());
    QVERIFY(soon([&] { return ann.paused() && !ann.live(); }));
    QVERIFY(Asking(ivy, Steer{Kind::GoOn}).done() && ivy.live() && !ivy.paused());
    QVERIFY(Asking(ivy, Steer{Kind::EndShift}).done());
    QVERIFY(rig.comesToAgree(ann) && !ann.timeline().floor().day.inShift());
  }

  void aLateJoinerSeesProgressWhileTheRestTrade() {
    Bounds bounds = ClassRig::patient();
    bounds.windowBytes = 20'000;
    ClassRig rig{bounds, manyOrders(8000)};
    Seat& ann = rig.join("ANN");
    Seat& bob = rig.knock("BOB", rig.hosting->server.code(Role::Broker));
    QList<std::size_t> seen;
    std::optional<Asking> press;
    bool tradedMeanwhile = false;
    connect(&bob, &Seat::progressed, [&] {
      if (bob.hostSteps() >= 8006) seen += bob.timeline().size();
      if (!press) press.emplace(ann, "ta a qty=1");
      tradedMeanwhile = press->answered();
    });
    QVERIFY(becomes(bob, State::CatchingUp));
    QVERIFY(Asking(bob, "ta b qty=1").refused("catching up"));
    QVERIFY(rig.comesToAgree(bob));
    QVERIFY(seen.size() > 3 && std::ranges::is_sorted(seen) && seen.front() < 4000);
    QVERIFY(tradedMeanwhile);
  }

  void aSlowSeatIsSentOnlyItsWindow() {
    Bounds bounds = ClassRig::patient();
    bounds.windowBytes = 20'000;
    ClassRig rig{bounds};
    const Seat& slow = rig.join("BOB");
    rig.proxy.hold(&Proxy::Pair::down);
    Seat& ann = rig.join("ANN");
    rig.hosting->host.submit({}, [](Round& round) {
      for (int i = 0; i < 8000; ++i)
        round.apply(parseAnyCommand(cat("order o", i, " buy 1 A 0.50 firm")));
    });
    QVERIFY(rig.comesToAgree(ann) && Asking(ann, "ta a qty=1").done());
    // The window, and one message over, of a journal seven times that size.
    QVERIFY(rig.proxy.held(&Proxy::Pair::down) < 40'000);
    rig.proxy.release();
    QVERIFY(rig.comesToAgree(slow));
  }

  void aReplicaThatDiffersStartsAfresh_data() {
    QTest::addColumn<QString>("damage");
    QTest::addColumn<QString>("next");
    QTest::addColumn<QString>("cause");
    QTest::newRow("another price") << "cancel m" << "ta a qty=1" << "went otherwise";
    QTest::newRow("rejected") << "cancel m" << "cancel m" << "rejected here";
    QTest::newRow("nothing shows it") << "cancel n" << "ta a qty=1" << "orders stand otherwise";
  }
  void aReplicaThatDiffersStartsAfresh() {
    QFETCH(const QString, damage);
    QFETCH(const QString, next);
    QFETCH(const QString, cause);
    ClassRig rig;
    const Seat& ann = rig.join("ANN");
    const auto harm = [&] {
      const_cast<Timeline&>(ann.timeline()).pass(parseAnyCommand(damage.toStdString()));
    };
    if (damage == "cancel m") {
      // Just before the next line, so that no audit finds it first.
      connect(&ann, &Seat::played, this, harm, Qt::SingleShotConnection);
    } else {
      harm();
    }
    rig.hosting->host.post({}, parseAnyCommand("away A 0.90 1.20"));
    rig.hosting->enter(next.toStdString());
    QVERIFY(becomes(ann, State::Dropped));
    QVERIFY(mentions(ann.cause(), cause.toStdString()));
    QVERIFY(rig.comesToAgree(ann));
  }

  void aReplicaThatAlwaysDiffersEnds() {
    ClassRig rig;
    Seat& ann = rig.knock("ANN", rig.hosting->server.code(Role::Broker));
    connect(&ann, &Seat::played, [&](const Played& step) {
      if (step.step == 4) const_cast<Timeline&>(ann.timeline()).pass(Cancel{"m"});
    });
    QVERIFY(becomes(ann, State::Ended));
    QCOMPARE(ann.ending(), Ending::Diverged);
  }

  void aRemovedSeatStaysOut() {
    ClassRig rig;
    const Seat& ann = rig.join("ANN");
    const Seat& bob = rig.join("BOB");
    Seat& ivy = rig.join("IVY", Role::Instructor);
    QVERIFY(Asking(ivy, Steer{Kind::Remove, "ZED"}).refused("nobody"));
    QVERIFY(Asking(ivy, Steer{Kind::Remove, "ann"}).done());
    QVERIFY(becomes(ann, State::Ended) && ann.ending() == Ending::Removed);
    // This one is not told, and tries to come back to a host that has restarted.
    rig.proxy.hold(&Proxy::Pair::down);
    QCOMPARE(rig.hosting->server.steer({Kind::Remove, "BOB"}).fate, Verdict::Fate::Taken);
    rig.restart();
    rig.proxy.cutAll();
    QVERIFY(becomes(bob, State::Ended) && bob.ending() == Ending::Removed);
    QCOMPARE(rig.join("Ann", Role::Maker).ending(), Ending::Removed);
    QVERIFY(becomes(ivy, State::Seated) && Asking(ivy, Steer{Kind::Readmit, "ANN"}).done());
    QCOMPARE(rig.join("ANN").state(), State::Seated);
    QVERIFY(rig.hosting->server.removed() == std::vector<std::string>{"bob"});
  }

  void aRemovalLapses() {
    Bounds bounds = ClassRig::patient();
    bounds.removal = 0min;
    ClassRig rig{bounds};
    rig.join("ANN");
    QCOMPARE(rig.hosting->server.steer({Kind::Remove, "ANN"}).fate, Verdict::Fate::Taken);
    QCOMPARE(rig.join("ANN").state(), State::Seated);
  }

  void theLongestLinesPassBothWays() {
    ClassRig rig;
    Seat& ann = rig.join("ANN");
    QVERIFY(Asking(ann, Steer{Kind::Remove, std::string(65'000, 'A')}).refused("instructor"));
    BulkQuote quote{"MM9"};
    rig.hosting->host.submit({}, [&](Round& round) {
      for (int i = 1; i <= 4000; ++i) {
        const std::string name = cat(std::string(60, 'S'), i);
        round.apply(parseAnyCommand(cat("series ", name, " XYZ 2028-01-21 ", i, " put")));
        quote.lines.push_back({name, BulkQuote::Interest{1, Price{5}}});
      }
    });
    QVERIFY(toLine(quote).size() > rig.bounds.windowBytes);
    QVERIFY(rig.hosting->host.submit({}, quote).step != 0);
    QVERIFY(rig.comesToAgree(ann));
  }

  void dismissalEndsEverySeat() {
    ClassRig rig;
    Seat& ann = rig.join("ANN");
    rig.hosting->server.dismiss();
    QVERIFY(becomes(ann, State::Ended) && ann.ending() == Ending::Dismissed);
    QVERIFY(Asking(ann, "ta a").refused("ended the class"));
    QVERIFY(rig.hosting->enter("ta a qty=1").step != 0);
  }
};

QTEST_GUILESS_MAIN(SeatsTest)
#include "seats_test.moc"
