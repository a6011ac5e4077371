#include "app/host/host.h"

#include <QTest>

#include "floor/format.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"
#include "tests/app/support.h"

using namespace outcry;
using namespace outcry::test;

namespace {

using Fate = Answer::Fate;

const QByteArray kWaiting = kSimple.left(kSimple.indexOf("tb p"));

AnyCommand line(std::string_view text) { return parseAnyCommand(text); }

/// A host on a scenario, with a client that keeps a row for each command as a gateway would.
struct Rig : Client {
  explicit Rig(const QByteArray& scenario = kWaiting) {
    store.database().execute("CREATE TABLE reports(session, step CHECK (step <> 9000), line)");
    host.open([&] { return startSession(store, "Test", scenario.toStdString()); });
    host.join(*this);
    QObject::connect(&host, &Host::stored,
                     [this](const Commit& commit) { commits += describe(commit); });
    QObject::connect(&host, &Host::failed, [this](const QString& problem) { faults += problem; });
  }

  static QString describe(const Commit& commit) {
    return QString::fromStdString(
        cat(commit.firstStep, '+', commit.lines.commands(), ' ', commit.lines.line(0)));
  }
  void prepare(const Applied& applied) override {
    if (applied.step != 0) prepared.emplace_back(applied.step, toLine(applied.command));
  }
  Parcel seal() override {
    const auto reports = std::exchange(prepared, {});
    if (reports.empty()) return {};
    return {[reports](const Database& database, SessionId session) {
              Query insert{database, "INSERT INTO reports VALUES(?, ?, ?)"};
              for (const auto& [step, text] : reports) insert.bind(session, step, text).next();
            },
            [this, last = reports.back().first] {
              // Another connection sees only what is committed.
              told += sql(QString{"SELECT step FROM journal WHERE step = %1"}.arg(last));
            }};
  }
  void discard() override { prepared.clear(); }
  [[nodiscard]] std::optional<std::string> hold() const override { return holding; }

  Answer send(std::string_view text, Role role = Role::Owner) {
    return host.submit({role}, line(text));
  }
  [[nodiscard]] QStringList sql(const QString& query, int columns = 1) const {
    return scratch.rows("floor.db", query, columns);
  }
  void breakStore(bool broken) const {
    store.database().execute(broken ? "PRAGMA query_only=1" : "PRAGMA query_only=0");
  }

  Scratch scratch;
  Store store{scratch.path("floor.db").toStdString(), Access::Write};
  Host host{&store};
  std::vector<std::pair<std::int64_t, std::string>> prepared;
  std::optional<std::string> holding;
  QStringList commits;
  QStringList told;
  QStringList faults;
};

}  // namespace

class HostTest : public QObject {
  Q_OBJECT

 private slots:
  void whatIsPostedInOneTurnSharesACommit() {
    Rig rig;
    QList<std::int64_t> steps;
    for (const char* text : {"tb p", "cancel nothing", "ta p"}) {
      rig.host.post({}, line(text), [&](const Answer& answer) { steps += answer.step; });
    }
    QCOMPARE(rig.host.timeline().tally().trades, 0);
    QTRY_COMPARE(steps, (QList<std::int64_t>{6, 0, 7}));
    QCOMPARE(rig.commits, QStringList{"6+2 tb p"});
    QCOMPARE(rig.told, QStringList{"7"});
    QCOMPARE(rig.sql("SELECT * FROM reports", 3), (QStringList{"1|6|tb p", "1|7|ta p"}));
  }

  void aSubmitGoesBehindWhatWasPosted() {
    Rig rig;
    rig.host.post({}, line("tb p"));
    QCOMPARE(rig.send("ta p").step, 7);
    QCOMPARE(rig.commits, QStringList{"6+2 tb p"});
  }

  void theMarketMayNotWorkADeck_data() {
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("why");
    for (const char* text : {"tb p", "ta p", "sweep p", "crowd p", "book p", "route p W002"}) {
      QTest::newRow(text) << text << "may not work a broker's deck";
    }
    QTest::newRow("cancel on a deck") << "cancel p" << "off a broker's deck";
    QTest::newRow("cancel in the book") << "cancel c" << "only its own orders";
    QTest::newRow("replace") << "replace p qty=1" << "only its own orders";
  }
  void theMarketMayNotWorkADeck() {
    QFETCH(const QString, text);
    QFETCH(const QString, why);
    Rig rig;
    const Answer answer = rig.send(text.toStdString(), Role::Market);
    QCOMPARE(answer.fate, Fate::Forbidden);
    QVERIFY2(QString::fromStdString(answer.why).contains(why), answer.why.c_str());
    QCOMPARE(rig.host.timeline().size(), 5U);
    QCOMPARE(rig.send(text.toStdString()).fate, Fate::Taken);
  }

  void theMarketMayDoAllThatItPlans() {
    Rig rig;
    rig.host.submit({Role::Market}, [&](Round& round) { rig.host.market().advance(round, 3000); });
    QCOMPARE(rig.commits.size(), 1);
    QCOMPARE(rig.host.session().total.commands, 3005);
  }

  void aReadOnlySessionRefusesEveryone() {
    Rig rig{kSimple};
    rig.store.database().execute("UPDATE trades SET qty = 9 WHERE id = 1");
    rig.host.open([&] { return resumeSession(rig.store, 1); });
    for (const Role role : {Role::Owner, Role::Market}) {
      const Answer answer = rig.send("order n buy 1 A 1 firm", role);
      QCOMPARE(answer.fate, Fate::Forbidden);
      QVERIFY(answer.why.starts_with("this session is read-only"));
    }
    rig.host.setLive(true);
    QVERIFY(!rig.host.live());
    QCOMPARE(rig.sql("SELECT count(*) FROM journal"), QStringList{"7"});
  }

  void aFaultUndoesTheWholeRoundAndIsReportedOnce() {
    Rig rig;
    int recoveries = 0;
    connect(&rig.host, &Host::recovered, [&] { ++recoveries; });
    rig.host.setLive(true);
    rig.breakStore(true);
    Fate first = Fate::Taken;
    rig.host.post({}, line("tb p"), [&](const Answer& answer) { first = answer.fate; });
    QCOMPARE(rig.send("ta p").fate, Fate::Lost);
    QCOMPARE(first, Fate::Lost);
    QCOMPARE(rig.faults.size(), 1);
    QVERIFY(rig.commits.isEmpty() && rig.told.isEmpty() && !rig.host.live());
    QCOMPARE(rig.host.timeline().size(), 5U);
    rig.send("cancel nothing");
    QCOMPARE(recoveries, 0);

    rig.breakStore(false);
    QCOMPARE(rig.send("tb p").step, 6);
    QCOMPARE(recoveries, 1);
    QCOMPARE(rig.sql("SELECT * FROM reports", 3), QStringList{"1|6|tb p"});
  }

  // The client's row for step 9000 breaks a constraint, in the second of three groups.
  void aLongRoundKeepsTheGroupsBeforeAFault() {
    Rig rig;
    rig.host.seek(4);
    std::int64_t taken = 0;
    for (std::size_t i = 0; i < (2 * Round::kGroup) + 10; ++i) {
      rig.host.post({}, line(cat("order b", i, " buy 1 A 0.50 firm")),
                    [&](const Answer& answer) { taken += answer.fate == Fate::Taken ? 1 : 0; });
    }
    rig.host.flush();
    QCOMPARE(taken, 8192);
    QCOMPARE(rig.faults.size(), 1);
    QCOMPARE(rig.told, QStringList{"8196"});
    QCOMPARE(rig.host.timeline().size(), 8196U);
    QCOMPARE(rig.sql("SELECT session, max(step) FROM journal GROUP BY session", 2),
             (QStringList{"1|5", "2|8196"}));
    QCOMPARE(rig.sql("SELECT min(session), max(step) FROM reports", 2), QStringList{"2|8196"});
    QCOMPARE(rig.send("order b8192 buy 1 A 1.05 firm").step, 8197);
    QCOMPARE(rig.scratch.run({"replay", "--db", "floor.db"}).status, 0);
  }

  void rowsAloneNeitherBranchNorLoseTheStepsAhead() {
    Rig rig{kSimple};
    rig.host.seek(5);
    rig.host.submit({}, [](Round& round) {
      round.apply(line("cancel nothing"));
      round.add({.rows = [](const Database& database, SessionId session) {
        Query{database, "INSERT INTO reports VALUES(?, 0, 'beat')"}.bind(session).next();
      }});
    });
    QCOMPARE(rig.sql("SELECT * FROM reports", 3), QStringList{"1|0|beat"});
    QCOMPARE(rig.host.timeline().size(), 7U);
    QCOMPARE(rig.host.session().id, 1);
  }

  void aNoteKeepsItsPlaceAmongTheCommands() {
    Rig rig;
    rig.host.post({}, line("tb p"));
    rig.host.post({}, [](Round& round) { round.note({Prose::Kind::Note, "Between"}); });
    rig.send("ta p");
    QCOMPARE(rig.sql("SELECT after_step, text FROM notes", 2), QStringList{"6|Between"});
  }

  void aClientCanHoldTheFloor() {
    Rig rig;
    rig.holding = "a client is connected";
    QVERIFY_THROWS_EXCEPTION(Forbidden, rig.host.seek(1));
    QVERIFY_THROWS_EXCEPTION(Forbidden,
                             rig.host.open([&] { return startSession(rig.store, "Other", ""); }));
    QCOMPARE(rig.host.timeline().position(), 5U);
    QCOMPARE(rig.sql("SELECT count(*) FROM sessions"), QStringList{"1"});
    rig.holding.reset();
    rig.host.seek(1);
    QCOMPARE(rig.host.timeline().position(), 1U);
  }

  void whatIsPostedDuringALoadWaitsForIt() {
    Rig rig;
    rig.host.open([&] {
      rig.host.post({}, line("tb p"));
      QCoreApplication::processEvents();
      return std::unique_ptr<HostedFloor>{};
    });
    QVERIFY(rig.commits.isEmpty());
    QTRY_COMPARE(rig.commits, QStringList{"6+1 tb p"});
  }

  void aJobThatThrowsLeavesNothingBehind() {
    Rig rig;
    const Host::Job job = [&](Round& round) {
      round.apply(line("tb p"));
      rig.send("ta p");
    };
    QVERIFY_THROWS_EXCEPTION(std::logic_error, rig.host.submit({}, job));
    QCOMPARE(rig.host.timeline().tally().trades, 0);
    QCOMPARE(rig.send("tb p").step, 6);
  }
};

QTEST_GUILESS_MAIN(HostTest)
#include "host_test.moc"
