#include <fcntl.h>
#include <unistd.h>

#include <QDeadlineTimer>
#include <QRegularExpression>
#include <QTest>
#include <csignal>
#include <cstdlib>

#include "tests/app/running.h"

using namespace outcry::test;

namespace {

constexpr int kPatienceMs = 60'000;

const QByteArray kFloor = R"(class X
series A X 2027-01-15 100 call
quote MM A 100@1.00 100@1.20
order early buy 1 A 1.20 customer
order p buy 50 A 1.20 customer par=ann
order q buy 50 A 1.20 customer par=bob
)";
const QString kEarly = "trade early MM.A.ask 1@1.20 A electronic (other shown)";

/// A running program, and all that it has said.
struct Talker : Running {
  using Running::Running;

  void type(const QByteArray& text) {
    write(text);
    waitForBytesWritten(kPatienceMs);
  }
  /// False if it ends, or takes too long, before it has said that so many times.
  bool says(const QString& text, int times = 1) {
    for (const QDeadlineTimer deadline{kPatienceMs};; waitForReadyRead(20)) {
      out += readAllStandardOutput();
      err += readAllStandardError();
      if (out.count(text) + err.count(text) >= times) return true;
      if (deadline.hasExpired() || state() == NotRunning) return false;
    }
  }
  int status() {
    if (state() != NotRunning) waitForFinished(kPatienceMs);
    says({}, 0);
    return state() == NotRunning && exitStatus() == NormalExit ? exitCode() : -1;
  }

  QString out;
  QString err;
};

struct Class {
  Class() { serve({scratch.write("class.floor", kFloor), "--seats", "0"}); }

  void serve(const QStringList& arguments) {
    host = std::make_unique<Talker>(scratch, QStringList{"serve", "--db", "floor.db"} + arguments);
    QVERIFY2(host->says("serving session") && host->says("code instructor"), qPrintable(host->err));
  }
  [[nodiscard]] QString after(const QString& words) const {
    return QRegularExpression{words + " (\\S+)"}.match(host->out).captured(1);
  }
  [[nodiscard]] QStringList words(const QString& name) const {
    return {"join", after("listening seats"), "--name", name, "--text"};
  }
  [[nodiscard]] QString code(const QString& role) const {
    return "export OUTCRY_CODE=" + after("code " + role);
  }

  [[nodiscard]] std::unique_ptr<Talker> seat(const QString& role, const QString& name) const {
    auto made = std::make_unique<Talker>(scratch, words(name), code(role));
    if (!made->says("is seated")) QTest::qFail(qPrintable(made->err), __FILE__, __LINE__);
    return made;
  }
  /// Joins with all of its input ready, and leaves at the end of it.
  [[nodiscard]] Ran visit(const QString& role, const QString& name, const QByteArray& input) const {
    return scratch.run(words(name), code(role) + "; exec <" + scratch.write("input", input));
  }

  Scratch scratch;
  std::unique_ptr<Talker> host;
};

}  // namespace

class JoinTest : public QObject {
  Q_OBJECT

 private slots:
  void pipedLinesAreAnsweredInOrderAndPrintedAsRunPrintsThem() {
    const Class room;
    const Ran ran = room.visit("broker", "ann",
                               "ta p qty=2\nta q\nta p qyt=1\n\npause\nta p qty=99\nexpect "
                               "rejected bad-quantity\nscores\nta p qty=3");
    QCOMPARE(ran.status, 0);
    const QString same =
        room.scratch.write("same.floor", kFloor + "ta p qty=2\nta p qty=99\nta p qty=3\n");
    QCOMPARE(ran.out, room.scratch.run({"run", same}).out.section("FAILED", 0, 0));
    const QStringList said = ran.err.trimmed().split('\n');
    QVERIFY2(said.size() == 5, qPrintable(ran.err));
    QCOMPARE(said[1], "-:2: refused: q is bob's to work, not yours");
    QCOMPARE(said[2], "-:3:6: expected an option, not 'qyt='; did you mean 'qty='?");
    QVERIFY(said[3].startsWith("-:5: refused: ") && said[4].startsWith("-:8: refused: "));
    // The name is free again at once.
    QCOMPARE(room.visit("broker", "ann", "deck\n").lines().last(),
             "deck ann p buy 45 A 1.20 customer");
  }

  void aBrokerTradesWithAMaker() {
    const Class room;
    const auto ann = room.seat("broker", "ann");
    const auto max = room.seat("maker", "max");
    ann->type("represent p\n");
    QVERIFY(max->says("represented p 50 A\n"));
    max->type("voice max sell 20 A 1.15\nvoices\n");
    QVERIFY(max->says("voice max sell 20 A 1.15\n"));
    ann->type("deck bob\n");
    QVERIFY(ann->says("-:2: refused"));
    // A press is held to what its seat had seen, so the voice must have reached it.
    room.host->type("order r buy 5 A 1.00 customer par=ann\n");
    QVERIFY(ann->says("on-par r 5 ann\n"));
    ann->type("crowd p\n");
    for (Talker* each : {ann.get(), max.get(), room.host.get()})
      QVERIFY(each->says("trade p max 20@1.15"));
    max->type("position\n");
    QVERIFY(max->says("position max A -20 +$100.00\nprofit max +$100.00\n"));
    ann->type("ask A 30\nvoices\n");
    QVERIFY(ann->says("voice ALDER"));
    QCOMPARE(max->endWith(SIGINT), 0);
  }

  void anInstructorRunsAShiftAcrossARestart() {
    Class room;
    const auto ann = room.seat("broker", "ann");
    const auto ida = room.seat("instructor", "ida");
    ida->type(
        "shift 5 level=fast\norder x buy 5 A market customer par=ann\nmove +2\npause\nseats\n");
    QVERIFY2(ida->says(" paused\n"), qPrintable(ida->err));
    const QString port = room.after("listening seats").section(':', -1);
    room.host->endWith(SIGKILL);
    QVERIFY(ann->says("dropped"));
    ann->type("ta x qty=1\n");
    QVERIFY(ann->says("-:1: refused"));

    room.serve({"--seats", port});
    QVERIFY(ann->says("seated again") && ida->says("seated again"));
    ann->type("book x\n");
    QVERIFY2(ann->says("-:2: refused: the shift is paused"), qPrintable(ann->err));
    room.host->type("go\nhalt X\nopen X\n");
    QVERIFY(ann->says("opened X"));
    ann->type("book x\n");
    QVERIFY2(ida->says("trade x "), qPrintable(ann->err));
    ida->type("end\nscores\nstep 3\nstep +1\nseats\nstep last\nremove ann\n");
    QVERIFY2(ida->says("score ann ") && ida->says("step 4 of "), qPrintable(ida->err));
    QCOMPARE(ann->status(), 2);
    QCOMPARE(ann->out.count(kEarly), 1);
    QVERIFY2(!ida->err.contains("-:"), qPrintable(ida->err));
    QCOMPARE(room.scratch.rows("floor.db", "SELECT workstation FROM scores"), QStringList{"ann"});
  }

  void whatCannotJoinExitsWithTheCause() {
    Class room;
    const auto ann = room.seat("broker", "ann");
    const auto fails = [&](const QStringList& words, const QString& shell, const QString& cause) {
      const Ran ran = room.scratch.run(words, shell + "; exec </dev/null");
      QVERIFY2(ran.status == 2 && ran.out.isEmpty() && ran.err.contains(cause),
               qPrintable(ran.err));
    };
    const QString code = room.code("broker");
    fails(room.words("bob"), "export OUTCRY_CODE=wrong", "code");
    fails(room.words("ANN"), room.code("maker"), "already");
    fails(room.words("a b"), code, "--name");
    fails(room.words("bob") << "secret", code, "OUTCRY_CODE");
    fails({"join", "7000", "--name", "bob", "--text"}, code, "HOST:PORT");
    fails({"join", room.after("listening seats"), "--text"}, code, "--name");
    room.host->endWith(SIGKILL);
    fails(room.words("bob"), code, "127.0.0.1");
  }

  void aTerminalIsAskedForTheCodeAndDoesNotShowIt() {
    const Class room;
    QFile terminal;
    const int descriptor = ::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    QVERIFY(::grantpt(descriptor) == 0 && ::unlockpt(descriptor) == 0);
    QVERIFY(
        terminal.open(descriptor, QFile::ReadWrite | QFile::Unbuffered, QFile::AutoCloseHandle));
    Talker ann{room.scratch, room.words("ann"),
               QString{"unset OUTCRY_CODE; exec <%1"}.arg(::ptsname(descriptor))};
    QVERIFY(ann.says("Code: "));
    terminal.write(room.after("code broker").toUtf8() + '\n');
    QVERIFY(ann.says(kEarly));
    terminal.write("deck\n");
    QVERIFY(ann.says("deck ann p"));
    QCOMPARE(terminal.read(1000), "\r\ndeck\r\n");
  }
};

QTEST_GUILESS_MAIN(JoinTest)
#include "join_test.moc"
