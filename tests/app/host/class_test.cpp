#include <QJsonDocument>
#include <QRegularExpression>
#include <QSignalSpy>
#include <QTest>
#include <set>

#include "app/host/classroom.h"
#include "app/store/scores.h"
#include "floor/format.h"
#include "floor/scenario/parse.h"
#include "floor/views.h"
#include "tests/app/support.h"

using namespace outcry;
using namespace outcry::test;
using namespace std::chrono_literals;

namespace {

constexpr std::string_view kFloor = R"(class X
series A X 2027-01-15 100 call
series B X 2027-01-15 105 call
quote MM A 100@1.00 100@1.20 B 100@0.50 100@0.70
order cust buy 5 A 0.90 customer
)";

Sender broker(const char* name = "ann") { return {Role::Broker, name}; }
Sender maker(const char* name = "max") { return {Role::Maker, name}; }
Sender instructor() { return {Role::Instructor, "ida"}; }

/// A class whose wall clock moves only when the test moves it.
struct Rig {
  explicit Rig(std::string_view scenario = kFloor) {
    restart([&] { return startSession(store, "Test", scenario); });
    for (const Sender& each : {broker(), broker("bob"), maker(), instructor()}) room->seat(each);
  }
  void restart(const Host::Loader& loader) {
    room.reset();
    host = std::make_unique<Host>(&store);
    host->open(loader);
    host->keepTime([this] { return wall; });
    room = std::make_unique<Classroom>(*host, store);
  }
  void restart() {
    const SessionId session = host->session().id;
    restart([&] { return resumeSession(store, session); });
  }

  /// Why the host would not take it, or "rejected: " and why the floor would not, or nothing.
  QString send(const Sender& sender, std::string_view line) const {
    const Answer answer = host->submit(sender, parseAnyCommand(line));
    const Rejected* rejected = answer.outcome.rejection();
    return QString::fromStdString(rejected != nullptr ? "rejected: " + rejected->why : answer.why);
  }
  void begin(std::string_view line = "shift 2 level=fast par=ann par=bob person=max") const {
    QCOMPARE(host->beginShift(std::get<BeginShift>(parseAnyCommand(line))).why, "");
  }
  void pass(int seconds) {
    for (int i = 0; i < 4 * seconds; ++i) {
      wall += 250ms;
      host->playFrame();
    }
  }
  void runMarket(std::size_t commands) const {
    QCOMPARE(
        host->submit({Role::Market}, [&](Round& round) { host->market().advance(round, commands); })
            .why,
        "");
  }
  [[nodiscard]] QStringList journal() const {
    QStringList lines;
    store.readJournal(host->session().id,
                      [&](std::string_view line) { lines += QString::fromUtf8(line); });
    return lines;
  }
  [[nodiscard]] qsizetype count(const QString& pattern) const {
    return journal().filter(QRegularExpression{pattern}).size();
  }

  Scratch scratch;
  Store store{scratch.path("floor.db").toStdString(), Access::Write};
  std::chrono::milliseconds wall{};
  std::unique_ptr<Host> host;
  std::unique_ptr<Classroom> room;
};

/// Who may send a line: b for the broker ann, m for the maker max, i for the instructor.
struct Rule {
  std::string_view line;
  std::string_view outside;
  std::string_view inShift;
};
// mine, mine2 and booked are on or from ann's deck, and bobs on bob's. Before the shift ann entered
// own in the book and max entered his. S1-900 is one that the shift dealt to ann.
constexpr std::array kRules{
    Rule{"class Y", "i", "i"},
    Rule{"series C X 2027-01-15 110 call", "i", "i"},
    Rule{"strategy V buy 1 A sell 3 B", "bmi", "bmi"},
    Rule{"away A 1.00 1.20", "i", "i"},
    Rule{"clock 12:00:00", "i", ""},
    Rule{"date 2026-12-21", "i", "i"},
    Rule{"halt X", "i", "i"},
    Rule{"open X", "i", "i"},
    Rule{"close X", "i", "i"},
    Rule{"shift 5 par=ann", "i", ""},
    Rule{"order n buy 1 A 0.80 customer", "bi", "i"},
    Rule{"order n buy 1 A 0.80 professional", "bi", "i"},
    Rule{"order n buy 1 A 0.80 firm", "bmi", "mi"},
    Rule{"order n buy 1 A 0.80 market-maker", "bmi", "mi"},
    Rule{"order n buy 1 A 0.80 firm par=ANN", "bi", "i"},
    Rule{"order n buy 1 A 0.80 firm par=bob", "i", "i"},
    Rule{"order n buy 1 A 0.80 firm par=max", "i", "i"},
    Rule{"order n buy 1 A 0.80 firm efid=ANN", "b", ""},
    Rule{"order n buy 1 A 0.80 firm efid=max", "m", "m"},
    Rule{"order n buy 1 A 0.80 firm efid=MM prevent=oldest", "i", "i"},
    Rule{"order S1-7 buy 1 A 0.80 firm", "", ""},
    Rule{"order s2-7 buy 1 A 0.80 firm", "", ""},
    Rule{"order S1-x buy 1 A 0.80 firm", "", ""},
    Rule{"order sim-7 buy 1 A 0.80 firm", "", ""},
    Rule{"order MM1.A.BID buy 1 A 0.80 firm", "", ""},
    Rule{"order max:1 buy 1 A 0.80 firm", "bi", "i"},
    Rule{"quote MAX A 1@0.95 1@1.25", "m", "m"},
    Rule{"quote ann A 1@0.95 1@1.25", "", ""},
    Rule{"quote MM A 1@0.95 1@1.25", "i", "i"},
    Rule{"voice max sell 5 A 1.10", "m", "m"},
    Rule{"voice ann sell 5 A 1.10", "", ""},
    Rule{"voice ELM sell 5 A 1.10", "i", "i"},
    Rule{"voice ELM sell 0 A 1.10", "i", "i"},
    Rule{"cancel mine", "bi", "bi"},
    Rule{"cancel booked", "bi", "bi"},
    Rule{"cancel own", "bi", "bi"},
    Rule{"cancel mine sender", "i", "i"},
    Rule{"cancel bobs", "i", "i"},
    Rule{"cancel cust", "i", "i"},
    Rule{"cancel his", "mi", "mi"},
    Rule{"cancel max.A.bid", "mi", "mi"},
    Rule{"cancel MM.A.bid", "i", "i"},
    Rule{"cancel max:fix", "i", "i"},
    Rule{"cancel nothing", "bmi", "bmi"},
    Rule{"replace mine qty=3", "bi", "bi"},
    Rule{"replace booked price=0.81", "bi", "bi"},
    Rule{"replace own price=0.81", "bi", "i"},
    Rule{"replace mine qty=3 sender", "i", "i"},
    Rule{"replace bobs qty=3", "i", "i"},
    Rule{"replace cust qty=3", "i", "i"},
    Rule{"replace his qty=3", "mi", "mi"},
    Rule{"tb mine", "bi", "bi"},
    Rule{"ta mine", "bi", "bi"},
    Rule{"sweep mine price=1.20", "bi", "bi"},
    Rule{"crowd mine", "bi", "bi"},
    Rule{"split mine", "bi", "bi"},
    Rule{"cross mine mine2 price=1.10", "bi", "bi"},
    Rule{"cross mine bobs price=1.10", "i", "i"},
    Rule{"cross bobs mine price=1.10", "i", "i"},
    Rule{"tb bobs", "i", "i"},
    Rule{"ta S1-900", "bi", "b"},
    Rule{"cross mine2 S1-900 price=1.10", "bi", "b"},
    Rule{"book mine", "bi", "bi"},
    Rule{"book bobs", "i", "i"},
    Rule{"route mine bob", "bi", "bi"},
    Rule{"route bobs ann", "i", "i"},
    Rule{"represent mine", "bi", "bi"},
    Rule{"represent bobs", "i", "i"},
};

}  // namespace

class ClassTest : public QObject {
  Q_OBJECT

 private slots:
  void theRulesNameEveryKindOfCommand() {
    std::set<std::size_t> kinds;
    std::set<Button> buttons;
    for (const Rule& rule : kRules) {
      const AnyCommand command = parseAnyCommand(rule.line);
      kinds.insert(command.index());
      if (const auto* press = std::get_if<Press>(&command)) buttons.insert(press->button);
    }
    QCOMPARE(kinds.size(), std::variant_size_v<AnyCommand>);
    QCOMPARE(buttons.size(), kWords<Button>.size());
  }

  void everyCommandMeetsEveryRole_data() {
    QTest::addColumn<bool>("inShift");
    QTest::newRow("outside a shift") << false;
    QTest::newRow("in a shift") << true;
  }
  void everyCommandMeetsEveryRole() {
    QFETCH(const bool, inShift);
    Rig rig;
    QCOMPARE(rig.send(broker(), "order own buy 5 A 0.80 customer"), "");
    QCOMPARE(rig.send(maker(), "order his buy 5 A 0.80 market-maker"), "");
    QCOMPARE(rig.send(maker(), "quote max A 5@0.90 5@1.30"), "");
    QCOMPARE(rig.send({}, "order max:fix buy 5 A 0.80 firm efid=max"), "");
    if (inShift) rig.begin();
    for (const char* line :
         {"order mine buy 10 A 1.20 customer par=ann", "order mine2 sell 10 A 1.00 firm par=ann",
          "order booked buy 10 A 0.80 customer par=ann",
          "order bobs sell 10 A 1.00 customer par=bob"}) {
      QCOMPARE(rig.send(instructor(), line), "");
    }
    QCOMPARE(rig.send(broker(), "book booked"), "");
    QCOMPARE(rig.send({Role::Shift}, "order S1-900 buy 10 A 1.20 customer par=ann"), "");
    // Whose an order is follows from the journal.
    rig.restart();
    rig.room->seat(broker());

    QStringList wrong;
    for (const Rule& rule : kRules) {
      std::string allowed;
      for (const auto& [letter, sender] :
           {std::pair{'b', broker()}, {'m', maker()}, {'i', instructor()}}) {
        const AnyCommand command = parseAnyCommand(rule.line);
        bool may = false;
        rig.host->submit(sender, [&](Round& round) { may = round.allows(command); });
        if (may) allowed += letter;
        if (!may) QVERIFY(rig.host->submit(sender, command).why.size() > 15);
      }
      if (allowed != (inShift ? rule.inShift : rule.outside)) {
        wrong += QString::fromStdString(cat(rule.line, " is open to '", allowed, '\''));
      }
    }
    QCOMPARE(wrong.join('\n'), "");
  }

  void anOrderChangesHandsWithItsDeck() {
    const Rig rig;
    QCOMPARE(rig.send(broker(), "order p buy 10 A 0.95 customer par=ann"), "");
    QCOMPARE(rig.journal().last(), "order p buy 10 A 0.95 customer efid=ann par=ann");
    QCOMPARE(rig.send(broker(), "route p bob"), "");
    QCOMPARE(rig.send(broker(), "cancel p"), "p is bob's to work, not yours");
    QCOMPARE(rig.send(broker("bob"), "book p"), "");
    QCOMPARE(rig.send(maker("bob"), "cancel p"), "p is bob's to work, not yours");
    QCOMPARE(rig.send(broker("MM"), "cancel MM.A.bid"), "MM.A.bid is not your order");
    QCOMPARE(rig.send(instructor(), "replace p qty=5"), "");
    QCOMPARE(rig.journal().last(), "replace p qty=5 sender");
    QCOMPARE(rig.send(broker("BOB"), "cancel p"), "");
  }

  void aShiftIsScoredForEveryDeckAndCanEndEarly() {
    Rig rig;
    const QSignalSpy ended{rig.host.get(), &Host::shiftEnded};
    QCOMPARE(rig.host->endShift().why, "no shift is under way");
    rig.begin();
    rig.pass(15);
    const Orders& orders = rig.host->floor().orders;
    const auto deck = orders.deck(WorkstationId{orders.workstations().find("ann").value_or(0)});
    QVERIFY(!deck.empty());
    for (const OrderId id : deck) rig.send(broker(), cat("ta ", orders.name(id)));
    rig.pass(40);
    const std::vector<DeckScore> live = rig.host->scoreboard()->table();
    QVERIFY(live.at(0).filled > 0 && live.at(1).filled == 0);

    rig.host->setLive(false);
    rig.wall += 1h;
    QCOMPARE(rig.host->endShift().why, "");
    QCOMPARE(ended.size(), 1);
    QVERIFY(orders.deck(WorkstationId{orders.workstations().find("bob").value_or(0)}).empty());
    QCOMPARE(rig.host->now(), timeOfDay(8, 32));
    QStringList scores;
    for (const char* name : {"ann", "bob"}) {
      const QString json =
          rig.scratch.run({"report", "--db", "floor.db", "--workstation", name, "--format", "json"})
              .out;
      const double score = QJsonDocument::fromJson(json.toUtf8())["score"].toDouble();
      scores += QString{"%1|%2"}.arg(name).arg(qRound(score * 10));
    }
    QCOMPARE(rig.scratch.rows("floor.db", "SELECT workstation, tenths FROM scores", 2), scores);
    QVERIFY(scores[0] != "ann|0" && scores[1] == "bob|0");
    QVERIFY(readScores(rig.store, 10).empty());
  }

  void aPauseOutlastsARestartAndARunningShiftGoesOn() {
    Rig rig;
    rig.begin("shift 1 par=ann");
    rig.pass(3);
    rig.restart();
    QVERIFY(!rig.host->live());
    rig.room->seat(broker());
    rig.pass(2);
    QCOMPARE(rig.host->floor().day.time.value / 1000, timeOfDay(8, 30, 5).value / 1000);

    rig.host->setLive(false);
    QCOMPARE(rig.send(maker(), "voice max sell 5 A 1.10"),
             "the shift is paused, and nothing trades until it goes on");
    QCOMPARE(rig.send({}, "order x buy 5 A 1.20 customer par=ann"), "");
    rig.restart();
    rig.room->keepMarket();
    rig.room->seat(broker());
    QVERIFY(!rig.host->live());
    rig.host->setLive(true);
    QCOMPARE(rig.send(broker(), "ta x"), "");
    rig.pass(56);
    QVERIFY(!rig.host->inShift() && rig.host->live());
    QCOMPARE(rig.scratch.rows("floor.db", "SELECT workstation FROM scores"), QStringList{"ann"});
  }

  void aMemberTradesInAClassShiftAndKeepsItsName() {
    struct Firms : Client {
      [[nodiscard]] bool serves(std::string_view firm) const override { return firm != "cy"; }
    } firms;
    const Rig rig;
    rig.begin("shift 2 par=ann");
    QCOMPARE(rig.send({Role::Member, "ACME"}, "order ACME:1 buy 1 A 1.20 firm efid=ACME"), "");
    QCOMPARE(rig.host->timeline().tally().trades, 1);
    QVERIFY(!rig.send({Role::Member, "max"}, "quote max A 1@0.90 -").isEmpty());
    rig.host->join(firms);
    QVERIFY(rig.room->isMembers("ACME") && !rig.room->isMembers("ann") &&
            !rig.room->isMembers("cy"));
  }

  void oneBrokersShiftStaysTheirs() {
    const Rig rig{cat(kFloor, "shift 5 par=ann\n")};
    for (const Sender& sender : {Sender{}, maker(), instructor(), Sender{Role::Member, "ACME"}}) {
      QVERIFY(!rig.send(sender, "order ACME:1 sell 5 A 1.01 firm efid=ACME").isEmpty());
    }
    QVERIFY(rig.send(maker(), "voice max sell 5 A 1.01").startsWith("in a shift"));
    QVERIFY(!rig.room->moveMarket(1).why.empty());
  }

  void theSimulationLeavesPeopleTheirNamesEvenAfterARestart() {
    Rig rig;
    for (const char* name : {"mm", "MM1", "alder"}) rig.room->seat(maker(name));
    QCOMPARE(rig.send(maker(), "quote max A 5@0.50 5@2.00 B 5@0.10 5@2.00"), "");
    const QString theirs = "(?i)^(quote|voice|cancel|replace) (max|mm|mm1|alder)\\b";
    const qsizetype before = rig.count(theirs);
    rig.restart();
    rig.room->seat(broker());
    rig.runMarket(400);
    QVERIFY(rig.count("par=ann") > 0 && rig.count("par=W00") == 0 && rig.count("^quote MM2") > 0);
    QCOMPARE(rig.room->askCrowd(instructor(), "A", 50).why, "");
    rig.begin("shift 2 par=ann");
    QCOMPARE(rig.send(instructor(), "order p buy 50 A market customer par=ann"), "");
    QCOMPARE(rig.send(broker(), "represent p"), "");
    const qsizetype voices = rig.count("^voice \\w+ \\w+ [1-9]");
    rig.pass(20);
    QVERIFY(rig.count("^voice \\w+ \\w+ [1-9]") > voices);
    QCOMPARE(rig.count(theirs), before);
  }

  void eachMakerTakesOnePlaceInTheCrowd() {
    const Rig rig;
    QCOMPARE(rig.room->askCrowd(broker(), "A", 5).why, "you have no order in A on your deck");
    QCOMPARE(rig.send(broker(), "order p buy 5 A 1.20 customer par=ann"), "");
    // Seed 1 has eight places.
    for (int i = 0; i < 6; ++i) rig.room->seat({Role::Maker, cat('m', i)});
    QCOMPARE(rig.room->askCrowd(broker(), "A", 5).why, "");
    QCOMPARE(rig.count("^voice ALDER"), 2);
    rig.room->seat(maker("m6"));
    QCOMPARE(rig.room->askCrowd(broker(), "A", 5).why, "");
    QCOMPARE(rig.count("^voice"), 2);
  }

  void theInstructorMovesTheMarket() {
    Rig rig;
    const auto bid = [&] {
      return nationalBest(rig.host->floor(), InstrumentId{0}, Side::Buy).value_or(Price{});
    };
    QCOMPARE(rig.room->moveMarket(21).why, "a move is 1 to 20 widths of a market, up or down");
    QCOMPARE(rig.room->moveMarket(3).why, "");
    const Price moved = bid();
    QVERIFY(moved > Price{140});
    rig.begin("shift 2 level=quiet par=ann");
    rig.pass(1);
    QCOMPARE(rig.room->moveMarket(5).why, "");
    rig.pass(1);
    QVERIFY(bid() > moved + Price{60});
  }

  void aRemovedMakerLeavesNothingBehind() {
    const Rig rig;
    for (const char* line :
         {"quote max A 5@0.90 -", "voice max sell 5 A 1.10", "order o buy 1 B 0.10 firm"}) {
      QCOMPARE(rig.send(maker(), line), "");
    }
    rig.room->remove("max");
    rig.host->flush();
    QCOMPARE(rig.journal().last(3),
             (QStringList{"cancel max.A.bid", "cancel o", "voice max sell 0 A 1.10"}));
  }
};

QTEST_GUILESS_MAIN(ClassTest)
#include "class_test.moc"
