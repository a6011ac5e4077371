// A FIX session's numbers, through absences, crashes, faults and other floors.

#include <QTest>

#include "tests/app/gateway/rig.h"

using namespace outcry;
using namespace outcry::test;

namespace {

constexpr std::string_view kBid = "55=P|54=1|38=5|44=1|";
constexpr std::string_view kDeck = "55=A|54=1|38=5|44=1.6|22303=D|22100=W001|";

std::string orders(Caller& caller, int count) {
  std::string bytes;
  for (int i = 0; i < count; ++i) bytes += caller.wire("D", cat(kBid, "11=", i));
  return bytes;
}

}  // namespace

class LinkTest : public QObject {
  Q_OBJECT

 private slots:
  void aCrashLosesAndDoublesNothing() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin().send("D", cat(kDeck, "11=p")).send("D", cat(kBid, "11=b")).send("1", "112=x");
    rig.type("ta ACME:p qty=2");
    rig.crash();
    QCOMPARE(rig.stateOf("ACME:b"), "cancelled 0");
    rig.type("ta ACME:p");
    const auto tags = {34, 35, 43, 36, 11, 150, 17};
    QCOMPARE(acme.logOn().heard({34, 11, 150, 58}),
             "34=6\n34=7 11=b 150=4 58=z: cancelled on disconnect\n34=8 11=p 150=2");
    QCOMPARE(acme.send("2", "7=1|16=6").heard(tags),
             "34=1 35=4 43=Y 36=2\n34=2 35=8 43=Y 11=p 150=0 17=1\n34=3 35=8 43=Y 11=b 150=0 17=2\n"
             "34=4 35=4 43=Y 36=5\n34=5 35=8 43=Y 11=p 150=1 17=3\n34=6 35=4 43=Y 36=7");
    const std::size_t steps = rig.host->timeline().size();
    acme.send("D", cat(kDeck, "11=p|97=Y")).send("D", cat(kBid, "11=b|43=Y"));
    QCOMPARE(acme.heard({11, 20, 39}), "11=p 20=3 39=2\n11=b 20=3 39=4");
    QCOMPARE(rig.host->timeline().size(), steps);
  }

  void aGapIsAskedForAndFilledOnce() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin().send("D", "11=a|55=A|54=1|38=1|44=1.6").take();
    ++acme.next;
    QCOMPARE(acme.send("3", "45=1").send("D", cat(kBid, "11=c")).heard({35, 7}), "35=2 7=3");
    // The lost order reuses a finished one's ClOrdID, which its flag must not make a repeat.
    acme.next = 3;
    acme.send("D", cat(kBid, "11=a|43=Y"))
        .send("4", "43=Y|123=Y|36=5")
        .send("D", cat(kBid, "11=c|43=Y"));
    QCOMPARE(acme.heard({11, 20, 150}), "11=a 20=0 150=0\n11=c 20=0 150=0");
    ++acme.next;
    acme.send("5");
    QCOMPARE(acme.logOn().heard({35, 7}).left(14), "35=A\n35=2 7=6\n");
  }

  void reportsOutlastAReset() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin().send("D", cat(kDeck, "11=p")).hangUp();
    rig.type("ta ACME:p");
    acme.next = 1;
    QCOMPARE(acme.logOn().heard({58}), "58=MsgSeqNum too low, expecting 3 but received 1");
    acme.next = 1;
    QCOMPARE(acme.logOn("141=Y").send("2", "7=2|16=0").heard({34, 141, 43, 150}),
             "34=1 141=Y\n34=2 150=2\n34=2 43=Y 150=2");
  }

  void aClientMayWriteAllBeforeItReads() {
    constexpr int kOrders = 9000;
    Rig rig;
    rig.office->logsMessages = false;
    Caller acme{rig, "ACME"};
    acme.begin().write(orders(acme, kOrders)).send("1", "112=end");
    QCOMPARE(rig.stateOf(cat("ACME:", kOrders - 1)), "resting 5");
    QVERIFY(acme.link->output().size() < fix::kCongested + 1000);
    QStringList expected;
    for (int i = 0; i < kOrders; ++i) expected += QString{"34=%1 11=%2"}.arg(i + 2).arg(i);
    expected += QString{"34=%1"}.arg(kOrders + 2);
    QCOMPARE(acme.heard({34, 11}).split('\n'), expected);
    acme.send("2", "7=2|16=0");
    QVERIFY(acme.link->output().size() < 2 * fix::kCongested);
    QCOMPARE(acme.heard({34, 11}).split('\n'), expected);
  }

  void whatCameBeforeAHangUpIsDone() {
    constexpr int kOrders = 1024;
    Rig rig{"[SESSION]\nTargetCompID=ACME\nCancelOnDisconnect=N"};
    Caller acme{rig, "ACME"};
    acme.begin().link->take(orders(acme, kOrders));
    acme.hangUp();
    QVERIFY(acme.link->finished());
    QCOMPARE(acme.heard({150}).count("150=0"), kOrders);
  }

  void aStoreFaultUndoesTheSessionToo() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin().send("D", cat(kDeck, "11=p")).take();
    rig.store.database().execute("PRAGMA query_only=1");
    QCOMPARE(acme.send("G", "11=q|41=p|38=9").heard({35}), "");
    QVERIFY(acme.link->finished());
    rig.store.database().execute("PRAGMA query_only=0");
    rig.type("ta ACME:p qty=1");
    QCOMPARE(acme.logOn().heard({34, 35, 7, 11, 151}),
             "34=3 35=A\n34=4 35=2 7=3\n34=5 35=8 11=p 151=4");
  }

  void anotherFloorContradictsNothing() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin().send("D", cat(kDeck, "11=p")).send("D", cat(kDeck, "11=q"));
    rig.type("ta ACME:p");
    const std::size_t end = rig.host->timeline().size();
    QVERIFY_THROWS_EXCEPTION(Forbidden, rig.host->seek(end - 1));
    QVERIFY_THROWS_EXCEPTION(Forbidden, rig.open(kFixFloor));
    acme.hangUp();
    rig.host->seek(end - 1);
    QCOMPARE(Caller(rig, "ACME").logOn().heard({58}),
             "58=the floor has been stepped back; try again later");
    rig.host->seek(end);
    rig.type("ta ACME:q qty=1");
    rig.host->seek(end - 1);
    rig.type("ta ACME:p qty=2");
    rig.type("ta ACME:q qty=3");
    QCOMPARE(acme.logOn().heard({35, 11, 150, 14, 58}),
             "35=A\n35=8 11=q 150=1 14=1\n"
             "35=8 11=q 150=4 14=1 58=z: the floor that it was on has been left");
    QCOMPARE(rig.stateOf("ACME:p"), "cancelled 0");
    QCOMPARE(acme.send("H", "11=p").heard({39, 14}), "39=2 14=5");
    acme.hangUp();
    rig.resume(1);
    QCOMPARE(acme.logOn().heard({35}), "35=A");
    QCOMPARE(rig.stateOf("ACME:q"), "cancelled 0");
  }

  void ordersWaitWhileAnotherFloorIsLookedAt() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin().send("D", cat(kDeck, "11=p")).hangUp();
    rig.open(kFixFloor);
    rig.resume(1);
    rig.type("ta ACME:p");
    QCOMPARE(acme.logOn().heard({35, 150}), "35=A\n35=8 150=2");
  }

  void aShiftTakesOnlyCancels() {
    Rig rig;
    Caller acme{rig, "ACME"};
    acme.begin().send("D", "11=a|55=P|54=1|38=5|44=0.01").take();
    rig.type("shift 1 par=W001");
    rig.host->runShifts();
    QVERIFY(rig.host->inShift());
    QCOMPARE(acme.send("D", cat(kBid, "11=b")).send("F", "11=c|41=a").heard({11, 150}),
             "11=b 150=8\n11=c 150=4");
  }

  void aBadLogonIsRefusedInWords() {
    Rig rig{"[SESSION]\nTargetCompID=ACME\nPassword=hush"};
    const auto refusal = [&](const std::string& compId, std::string_view type,
                             std::string_view fields) {
      Caller caller{rig, compId};
      const std::string logon = caller.wire(type, fields);
      caller.connect().write(logon + caller.wire("D", cat(kBid, "11=a")));
      return caller.link->finished() ? caller.heard({35, 58}) : "open";
    };
    QCOMPARE(refusal("ACME", "A", "108=30|554=hushed"), "35=5 58=the password is wrong");
    QCOMPARE(refusal("ACME", "A", "108=30"), "35=5 58=Password (554) is missing");
    QCOMPARE(refusal("ZED", "A", "108=30|554=hush"), "35=5 58=the CompID ZED is not a member's");
    QCOMPARE(refusal("ACME", "0", ""), "35=5 58=the first message must be a Logon");
    QCOMPARE(refusal("ACME", "A", "554=hush|x"), "35=5 58=field 9 is not of the form TAG=VALUE");
    QCOMPARE(rig.stateOf("ACME:a"), "none");
    QCOMPARE(refusal("ACME", "A", "108=30|554=hush"), "open");
    QCOMPARE(refusal("ACME", "A", "108=30|554=hush|141=Y"), "35=5 58=ACME is already logged on");
    QCOMPARE(rig.stateOf("ACME:a"), "resting 5");
    QVERIFY(rig.log.find("554=***") != std::string::npos &&
            rig.log.find("hush") == std::string::npos);
  }

  void abuseEndsInALogout() {
    Rig rig;
    int count = 0;
    const auto lastWords = [&](const std::function<void(Caller&)>& abuse) {
      Caller caller{rig, cat('F', ++count)};
      abuse(caller.begin());
      rig.host->flush();
      const bool finished = caller.link->finished();
      return finished ? caller.heard({58}).split('\n').last() : "open";
    };
    QCOMPARE(lastWords([](Caller& c) { c.write("8=FIX.4.2\0019=9000"); }),
             "58=a message may be at most 8192 bytes long");
    QCOMPARE(lastWords([](Caller& c) { c.write("8=FIX.4.2\0019=5\00135=0\00110=000\001"); }),
             "58=CheckSum (10) is wrong");
    QCOMPARE(lastWords([](Caller& c) { c.write("GET /"); }),
             "58=a message must begin with 8=FIX.4.2 and BodyLength (9)");
    QVERIFY(lastWords([](Caller& c) {
              for (int i = 0; i <= fix::kMostIdleMessages; ++i) c.link->take(c.wire("0", ""));
            }).startsWith("58=a flood"));
    QCOMPARE(lastWords([](Caller& c) {
               c.send("1", "112=x");
               for (int i = 0; i <= fix::kReadWait / fix::kTick; ++i) c.link->tick();
             }),
             "58=you have read nothing for 5 seconds");
    QCOMPARE(lastWords([](Caller& c) { c.send("D", "55=P").send("D", "11=a|11=b").send("Z"); }),
             "open");
    Caller silent{rig, "X"};
    silent.connect().write("8=FIX");
    for (int i = 0; i <= fix::kLogonWait / fix::kTick; ++i) silent.link->tick();
    QCOMPARE(silent.heard({58}), "58=no Logon came within 5 seconds");
  }
};

QTEST_GUILESS_MAIN(LinkTest)
#include "link_test.moc"
