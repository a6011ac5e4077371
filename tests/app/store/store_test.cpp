#include <QFile>
#include <QProcess>
#include <QTest>

#include "app/store/recorder.h"
#include "app/store/schema.h"
#include "floor/exchange.h"
#include "floor/market/market.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/steps.h"
#include "tests/app/support.h"

using namespace outcry;
using namespace outcry::test;

namespace {

QString faultOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const StoreError& error) {
    return error.what();
  }
  return "no fault";
}

void play(Exchange& exchange, Recorder& recorder, std::initializer_list<const char*> lines) {
  for (const char* line : lines) {
    const AnyCommand command = parseAnyCommand(line);
    recorder.record(command, exchange.submit(command).events, exchange.floor());
  }
  recorder.commit();
}

const auto kSetUp = {"class X", "series A X 2027-01-15 100 call", "order s sell 100 A 1.00 firm"};

}  // namespace

class StoreTest : public QObject {
  Q_OBJECT

 private slots:
  void everyTradeReadsBackWhole() {
    const Scratch scratch;
    Store store{scratch.path("a.db").toStdString(), Access::Write};
    Recorder recorder{store, {}};
    Exchange exchange;
    Market market{3};
    market.tendDecks(true);
    std::vector<Trade> made;
    for (int i = 0; i < 20'000; ++i) {
      const AnyCommand command = market.next(exchange.floor());
      const Events& events = exchange.submit(command).events;
      recorder.record(command, events, exchange.floor());
      for (const Event& event : events) {
        if (const auto* trade = std::get_if<Trade>(&event)) made.push_back(*trade);
      }
    }
    recorder.commit();
    std::vector<Trade> read;
    TradeCursor cursor{store, recorder.session().id};
    while (const RecordedTrade* trade = cursor.next()) read.push_back(trade->trade);
    QVERIFY(made.size() > 1000);
    QVERIFY(std::ranges::any_of(made, [](const Trade& trade) { return !trade.legs.empty(); }));
    QVERIFY(std::ranges::any_of(made,
                                [](const Trade& trade) { return trade.source == Source::Crowd; }));
    QVERIFY(read == made);
    QCOMPARE(store.database().text("PRAGMA journal_mode"), "wal");
    QCOMPARE(store.database().number("PRAGMA synchronous"), 2);
  }

  void everySourceReadsBackAndExports_data() {
    QTest::addColumn<QString>("scenario");
    QTest::newRow("cross") << "pit/facilitation";
    QTest::newRow("cross of a spread") << "pit/cross-a-spread";
    QTest::newRow("split") << "pit/split-price";
    QTest::newRow("opening") << "day/opening";
  }
  void everySourceReadsBackAndExports() {
    QFETCH(const QString, scenario);
    const QString source = QString{QTest::currentDataTag()}.section(' ', 0, 0);
    const Scratch scratch;
    QVERIFY(QFile::copy(OUTCRY_SOURCE_DIR "/tests/scenarios/" + scenario + ".floor",
                        scratch.path("a.floor")));
    const Ran ran = scratch.run({"run", "a.floor", "--db", "a.db"});
    QCOMPARE(ran.status, 0);

    const std::string text = scratch.read("a.floor").toStdString();
    Exchange exchange;
    std::vector<Trade> made;
    StepReader reader{text};
    for (AnyStep step; reader.next(step);) {
      if (!step.command) continue;
      for (const Event& event : exchange.submit(*step.command).events) {
        if (const auto* trade = std::get_if<Trade>(&event)) made.push_back(*trade);
      }
    }
    const Store store{scratch.path("a.db").toStdString(), Access::Read};
    QVERIFY(std::ranges::equal(store.trades(1, {}), made, {}, &RecordedTrade::trade));
    const auto pressed = std::ranges::count_if(made, [](const Trade& trade) {
      return trade.source != Source::Electronic && trade.source != Source::Opening;
    });
    QCOMPARE(std::ssize(store.trades(1, {.floorOnly = true})), pressed);

    QVERIFY(scratch.run({"export", "--db", "a.db"}).out.contains(source + ',' + source + ','));
    QCOMPARE(scratch.run({"replay", "--db", "a.db"}).status, 0);
    scratch.run({"export", "--db", "a.db", "--output", "b.floor"});
    QCOMPARE(scratch.run({"run", "b.floor"}).lines("trade"), ran.lines("trade"));
  }

  void onlyTheTradesOfRelease1HaveNoFloorTime() {
    const Scratch scratch;
    QVERIFY(QFile::copy(OUTCRY_SOURCE_DIR "/tests/app/fixtures/v1.db", scratch.path("a.db")));
    const auto times = [&] {
      QStringList found;
      for (const QString& row : scratch.run({"export", "--db", "a.db"}).lines().mid(1)) {
        found += row.section(',', -1);
      }
      return found;
    };
    QCOMPARE(times(), (QStringList{"", "", ""}));
    scratch.write("a.floor", QByteArray{kSimple}.replace("ta p", "clock 14:05:09.25\nta p"));
    QCOMPARE(scratch.run({"run", "a.floor", "--db", "a.db"}).status, 0);
    QCOMPARE(times(), (QStringList{"", "", "", "08:30:00.000", "14:05:09.250"}));
    const QStringList json = scratch.run({"export", "--db", "a.db", "--format", "jsonl"}).lines();
    QVERIFY(json.value(0).contains(R"("floor_time":null)"));
    QVERIFY(json.value(4).contains(R"("floor_time":"14:05:09.250")"));
    QCOMPARE(scratch.run({"replay", "--db", "a.db"}).status, 0);
  }

  void aBranchOfABranchReadsAsOneHistory() {
    const Scratch scratch;
    Store store{scratch.path("a.db").toStdString(), Access::Write};
    const auto branch = [&](SessionId parent, Tally at, std::initializer_list<const char*> shared,
                            std::initializer_list<const char*> own) {
      Exchange exchange;
      for (const char* line : kSetUp) exchange.submit(parseAnyCommand(line));
      for (const char* line : shared) exchange.submit(parseAnyCommand(line));
      Recorder recorder{store, {.parent = parent, .inherited = at, .total = at}};
      play(exchange, recorder, own);
    };
    {
      Exchange exchange;
      Recorder recorder{store, {}};
      play(exchange, recorder, kSetUp);
      play(exchange, recorder,
           {"order a buy 1 A 1 firm", "order b buy 2 A 1 firm", "order c buy 3 A 1 firm"});
    }
    branch(1, {5, 2}, {"order a buy 1 A 1 firm", "order b buy 2 A 1 firm"},
           {"order d buy 4 A 1 firm"});
    branch(2, {4, 1}, {"order a buy 1 A 1 firm"}, {"order e buy 5 A 1 firm"});
    const auto buyers = [&](SessionId id, bool newestFirst) {
      std::string names;
      for (const RecordedTrade& each : store.trades(id, {.newestFirst = newestFirst})) {
        names += each.trade.buyer;
      }
      return names;
    };
    QCOMPARE(buyers(1, false), "abc");
    QCOMPARE(buyers(2, true), "dba");
    QCOMPARE(buyers(3, false), "ae");
    QCOMPARE(store.tradesWithin(2, 5), 2);
    QCOMPARE(scratch.rows("a.db", "SELECT group_concat(buyer) FROM trades"),
             QStringList{"a,b,c,d,e"});
    QCOMPARE(scratch.run({"replay", "--db", "a.db"}).lines("ok").size(), 3);
  }

  void refusesAFileWithoutHarmingIt_data() {
    QTest::addColumn<QString>("kind");
    QTest::addColumn<QString>("message");
    QTest::newRow("text") << "text" << "not a SQLite database";
    QTest::newRow("foreign") << "foreign" << "another program's database";
    QTest::newRow("newer") << "newer" << "schema version is 99";
    QTest::newRow("truncated") << "truncated" << "damaged";
    QTest::newRow("scribbled") << "scribbled" << "damaged";
    QTest::newRow("read-only") << "read-only" << "read-only";
  }
  void refusesAFileWithoutHarmingIt() {
    QFETCH(const QString, kind);
    QFETCH(const QString, message);
    const Scratch scratch;
    scratch.write("s.floor", kSimple);
    QCOMPARE(scratch.run({"run", "s.floor", "--db", "a.db"}).status, 0);
    QByteArray bytes = scratch.read("a.db");
    if (kind == "text") scratch.write("a.db", QByteArray{"Dear reader,\n"}.repeated(50));
    if (kind == "newer") scratch.execute("a.db", "PRAGMA user_version=99");
    if (kind == "truncated") scratch.write("a.db", bytes.left(bytes.size() / 2));
    if (kind == "scribbled") {
      scratch.write("a.db", bytes.replace(qsizetype{3} * 4096, 200, QByteArray(200, 'x')));
    }
    if (kind == "read-only") QFile::setPermissions(scratch.path("a.db"), QFile::ReadOwner);
    if (kind == "foreign") {
      scratch.write("a.db", "");
      scratch.execute("a.db", "CREATE TABLE trades(x); INSERT INTO trades VALUES(1)");
    }
    const QByteArray before = scratch.read("a.db");

    const Ran ran = scratch.run({"run", "s.floor", "--db", "a.db"});
    QCOMPARE(ran.status, 2);
    QVERIFY2(ran.err.startsWith("a.db: ") && ran.err.contains(message), qPrintable(ran.err));
    QCOMPARE(ran.lines("trade"), QStringList{});
    const Ran terminal = scratch.run({"--db", "a.db"}, "export QT_QPA_PLATFORM=offscreen");
    QCOMPARE(terminal.status, 2);
    QVERIFY2(terminal.err.contains(message), qPrintable(terminal.err));
    QCOMPARE(scratch.read("a.db"), before);
  }

  void aLargeDamagedFileIsNotWrittenTo() {
    const Scratch scratch;
    scratch.run({"run", scratch.write("s.floor", kSimple), "--db", "a.db"});
    scratch.execute("a.db",
                    "CREATE TABLE padding(x); INSERT INTO padding VALUES(zeroblob(70000000))");
    const QByteArray damaged = scratch.read("a.db").replace(qsizetype{5000} * 4096, 4, "xxxx");
    scratch.write("a.db", damaged);
    const Ran ran = scratch.run({"run", "s.floor", "--db", "a.db"});
    QVERIFY2(ran.status == 2 && ran.err.contains("damaged") && ran.out.isEmpty(),
             qPrintable(ran.err));
    QVERIFY(scratch.read("a.db") == damaged);
  }

  void oneWriterAndManyReaders() {
    const Scratch scratch;
    Store store{scratch.path("a.db").toStdString(), Access::Write};
    Exchange exchange;
    Recorder recorder{store, {}};
    play(exchange, recorder, kSetUp);
    play(exchange, recorder, {"order b buy 7 A 1 firm"});

    const Ran second = scratch.run({"--db", "a.db"}, "export QT_QPA_PLATFORM=offscreen");
    QCOMPARE(second.status, 2);
    QVERIFY(second.err.contains("in use by another Outcry"));
    QCOMPARE(scratch.run({"export", "--db", "a.db"}).lines().size(), 2);
    QCOMPARE(scratch.rows("a.db", "SELECT qty FROM trades"), QStringList{"7"});
  }

  void theLogOutlivesAReaderAfterThisProcessHasOpenedTheFiles() {
    const Scratch scratch;
    Store store{scratch.path("a.db").toStdString(), Access::Write};
    Exchange exchange;
    Recorder recorder{store, {}};
    play(exchange, recorder, kSetUp);
    // As a file dialog does, to tell their types.
    for (const char* name : {"a.db", "a.db-shm", "a.db-wal"}) {
      QVERIFY(!scratch.read(name).isEmpty());
    }
    QCOMPARE(QProcess::execute("sqlite3", {scratch.path("a.db"), "SELECT count(*) FROM journal"}),
             0);
    play(exchange, recorder, {"order b buy 7 A 1 firm"});
    QVERIFY(QFile::exists(scratch.path("a.db-wal")));
    QCOMPARE(scratch.run({"export", "--db", "a.db"}).lines().size(), 2);
  }

  void anotherProgramsUnfinishedWorkIsLeftAlone_data() {
    QTest::addColumn<QString>("mode");
    QTest::newRow("-wal") << "PRAGMA journal_mode=WAL";
    QTest::newRow("-journal") << "PRAGMA cache_size=1";
  }
  void anotherProgramsUnfinishedWorkIsLeftAlone() {
    QFETCH(const QString, mode);
    const QString suffix = QTest::currentDataTag();
    const Scratch scratch;
    const Database other{scratch.write("live.db", "").toStdString(), Access::Write};
    other.execute(mode.toStdString() +
                  "; CREATE TABLE t(x); INSERT INTO t VALUES(1); BEGIN; INSERT INTO t "
                  "VALUES(zeroblob(900000))");
    scratch.write("a.db", scratch.read("live.db"));
    scratch.write("a.db" + suffix, scratch.read("live.db" + suffix));
    QVERIFY(QFile::link(scratch.path("a.db"), scratch.path("link.db")));
    const QByteArray before = scratch.read("a.db") + scratch.read("a.db" + suffix);

    const Ran ran = scratch.run({"run", scratch.write("s.floor", kSimple), "--db", "link.db"});
    QCOMPARE(ran.err, "link.db: this is another program's database, not Outcry's\n");
    QVERIFY(scratch.read("a.db") + scratch.read("a.db" + suffix) == before);
  }

  void aLockedFileIsReportedAndWorksAgainAfterwards() {
    const Scratch scratch;
    Store store{scratch.path("a.db").toStdString(), Access::Write};
    Recorder recorder{store, {}};
    const Database other{scratch.path("a.db").toStdString(), Access::Write};
    other.execute("BEGIN IMMEDIATE");
    Exchange first;
    QVERIFY(faultOf([&] { play(first, recorder, kSetUp); }).contains("locked by another program"));
    other.execute("COMMIT");
    Exchange second;
    play(second, recorder, kSetUp);
    QCOMPARE(store.sessions().size(), 1U);
    QCOMPARE(store.session(1).total.commands, 3);
  }

  void aFullDiskDropsOnlyWhatWasNotCommitted() {
    const Scratch scratch;
    Store store{scratch.path("a.db").toStdString(), Access::Write};
    Exchange exchange;
    Recorder recorder{store, {}};
    play(exchange, recorder, kSetUp);
    store.database().execute("PRAGMA max_page_count=1");
    const QString fault = faultOf([&] {
      for (int i = 0; i < 100; ++i) {
        const AnyCommand command =
            parseAnyCommand("order b" + std::to_string(i) + " buy 1 A 1 firm");
        recorder.record(command, exchange.submit(command).events, exchange.floor());
      }
      recorder.commit();
    });
    QVERIFY2(fault.contains("the disk is full"), qPrintable(fault));
    QVERIFY((store.session(1).total == Tally{3, 0}));
    QVERIFY(recorder.session().total == store.session(1).total);
  }

  // Each schema version that has been released keeps a file here, written by that release.
  void opensEveryVersion_data() {
    QTest::addColumn<int>("version");
    for (int version = 1; version <= std::ssize(migrations()); ++version) {
      QTest::addRow("v%d", version) << version;
    }
  }
  void opensEveryVersion() {
    QFETCH(const int, version);
    const Scratch scratch;
    QVERIFY(QFile::copy(QString{OUTCRY_SOURCE_DIR "/tests/app/fixtures/v%1.db"}.arg(version),
                        scratch.path("a.db")));
    QCOMPARE(scratch.rows("a.db", "PRAGMA user_version"), QStringList{QString::number(version)});
    scratch.write("s.floor", kSimple);
    QCOMPARE(scratch.run({"run", "s.floor", "--db", "a.db"}).status, 0);
    QCOMPARE(
        scratch.rows("a.db",
                     "SELECT session, instrument, buyer, seller, qty, price_cents, source, reason "
                     "FROM trades WHERE session < 3",
                     8),
        (QStringList{"1|A|p|c|10|105|tb|customer shown", "1|A|p|m|15|105|ta|other shown",
                     "2|R|b|s|2|-35|electronic|other shown"}));
    QCOMPARE(scratch.rows("a.db", "SELECT trade_id, series, qty, price_cents FROM leg_prints", 4),
             (QStringList{"3|A|2|155", "3|B|-4|95"}));
    QCOMPARE(scratch.run({"replay", "--db", "a.db"}).status, 0);
    QCOMPARE(scratch.run({"run", "s.floor", "--db", "new.db"}).status, 0);
    const char* const tables = "SELECT sql FROM sqlite_schema ORDER BY name";
    QCOMPARE(scratch.rows("a.db", tables), scratch.rows("new.db", tables));
  }

  void aMigrationAppliesWholeOrNotAtAll() {
    const Scratch scratch;
    QVERIFY(QFile::copy(OUTCRY_SOURCE_DIR "/tests/app/fixtures/v1.db", scratch.path("a.db")));
    const Database database{scratch.path("a.db").toStdString(), Access::Write};
    std::vector steps(migrations().begin(), migrations().end());
    steps.emplace_back("ALTER TABLE trades ADD COLUMN extra DEFAULT 7");
    steps.emplace_back("this is no SQL");
    QVERIFY(faultOf([&] { prepare(database, Access::Write, steps); }) != "no fault");
    QCOMPARE(database.number("PRAGMA user_version"), 1);
    steps.pop_back();
    prepare(database, Access::Write, steps);
    QCOMPARE(database.number("PRAGMA user_version"), std::ssize(steps));
    QCOMPARE(database.number("SELECT sum(extra) FROM trades"), 21);
  }
};

QTEST_GUILESS_MAIN(StoreTest)
#include "store_test.moc"
