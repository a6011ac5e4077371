#include "floor/market/shift.h"

#include "floor/coach/scorer.h"
#include "floor/coach/standing.h"
#include "floor/market/brokers.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/timeline.h"
#include "floor/views.h"
#include "tests/floor/market/session.h"

using namespace outcry;

namespace {

constexpr std::string_view kPit = R"(
class X ticks=nickel
series C X 2027-01-15 100 call
series P X 2027-01-15 100 put
series D X 2027-01-15 105 call
quote MM C 50@10.00 50@10.80 P 50@9.90 50@10.70 D 50@7.70 50@8.50
)";

/// Why the pit is not as a live market must leave it, or nothing.
std::string faultIn(const Floor& floor) {
  for (const InstrumentId id : floor.pit.loud()) {
    if (floor.pit.best(id, Side::Buy) >= floor.pit.best(id, Side::Sell)) return "locked";
    for (const Voice& voice : floor.pit.voices(id)) {
      if (voice.fades() <= floor.day.time) return "stale";
      if (voice.price < nationalBest(floor, id, Side::Buy).value_or(-kFar) ||
          voice.price > nationalBest(floor, id, Side::Sell).value_or(kFar)) {
        return "outside";
      }
    }
  }
  return {};
}

/// A shift that has begun, with its journal and its score.
struct Worked : Session {
  explicit Worked(const BeginShift& terms, std::string_view scenario = {}) : Session(scenario) {
    exchange.listen([this](const AnyCommand& command, const Outcome& outcome) {
      scorer.add(command, outcome, floor());
      if (outcome.rejection() != nullptr) ++rejections;
      lines.push_back(toLine(command));
    });
    for (const AnyCommand& command : openShift(floor(), terms)) exchange.submit(command);
  }

  double play(BrokerStyle style) {
    playShift(exchange, style);
    return scorer.card().score;
  }
  /// Each deck order as it was sent, with its time.
  [[nodiscard]] QStringList dealt() const {
    QStringList orders;
    std::string clock;
    for (const std::string& line : lines) {
      if (line.starts_with("clock ")) clock = line;
      if (line.starts_with("order S")) orders += QString::fromStdString(cat(clock, ' ', line));
    }
    return orders;
  }
  [[nodiscard]] std::ptrdiff_t count(std::string_view start, std::string_view end = {}) const {
    return std::ranges::count_if(lines, [&](const std::string& line) {
      return line.starts_with(start) && line.ends_with(end);
    });
  }

  Scorer scorer;
  std::vector<std::string> lines;
  int rejections = 0;
};

/// The live market's crowd alone, for so many tenths of a second.
void listen(Session& session, int tenths) {
  const TimeOfDay start = session.floor().day.time;
  for (int i = 0; i <= tenths; ++i) {
    const TimeOfDay now = start + TimeOfDay{100 * i};
    while (const auto command = session.market.due(session.floor(), now)) session.submit(*command);
  }
}

Session asked(std::uint64_t seed, int qty, std::string_view terms = {}) {
  Session session{cat(kPit, "order p buy ", qty, " C market customer par=W1\nrepresent p ", terms),
                  seed};
  listen(session, 20);
  return session;
}

Prospect prospectIn(const Session& session) {
  return prospectOf(session.floor(), session.instrument("C"), Side::Buy);
}

void playTo(Timeline& timeline, Shift& shift, TimeOfDay until) {
  while (const auto command = shift.due(timeline.floor(), until)) timeline.act(*command);
}

QStringList ordersOn(const Floor& floor) {
  QStringList orders;
  for (std::uint32_t i = 0; i < floor.orders.size(); ++i) {
    const OrderRecord& record = floor.orders[OrderId{i}];
    if (!record.workstation) continue;
    orders += QString::fromStdString(cat(floor.orders.name(OrderId{i}), ' ', record.arrived, ' ',
                                         record.open, ' ', record.limit.value_or(Price{})));
  }
  return orders;
}

}  // namespace

class ShiftTest : public QObject {
  Q_OBJECT

 private slots:
  void theCrowdAnswersOneByOneAndFades() {
    Session session = asked(1, 20);
    const std::span voices = session.floor().pit.voices(session.instrument("C"));
    std::set<TimeOfDay> times;
    std::set<Price> prices;
    for (const Voice& voice : voices) {
      times.insert(voice.spoke);
      prices.insert(voice.price);
    }
    QCOMPARE_GE(times.size(), 3U);
    QCOMPARE_GE(prices.size(), 3U);
    QCOMPARE(faultIn(session.floor()), "");
    listen(session, Voice::kLife.value / 100 + 3);
    QVERIFY(session.floor().pit.loud().empty());
    QCOMPARE(session.refused, "");
  }

  void anyVoiceGoesWhenTheMarketLeavesItOrThePitLocks() {
    Session session{cat(kPit,
                        "voice A buy 5 C 10.50\nvoice B buy 5 C 10.10\nvoice E sell 5 C 10.50\n",
                        "voice A buy 5 D 8.00\nquote MM D 5@7.00 5@7.50")};
    listen(session, 0);
    QCOMPARE(session.floor().pit.best(session.instrument("C"), Side::Buy), Price{10'10});
    QCOMPARE(session.floor().pit.best(session.instrument("C"), Side::Sell), Price{10'50});
    QCOMPARE(session.floor().pit.loud().size(), 1U);
  }

  void sizeAndShowingTheSideCostAndPositionsLean() {
    std::array<std::int64_t, 4> offers{};
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      const Session small = asked(seed, 10);
      offers[0] += prospectIn(small).crowd.price.value;
      Session large = asked(seed, 1'000);
      offers[1] += prospectIn(large).crowd.price.value;
      QCOMPARE_LT(prospectIn(large).crowd.qty, 1'000);

      Session shown = asked(seed, 10, "price=9.00");
      QCOMPARE(prospectIn(shown).crowd.qty, 0);
      shown.type("represent p");
      listen(shown, 20);
      offers[2] += prospectIn(shown).crowd.price.value;

      large.type("crowd p\nrepresent p");
      listen(large, 20);
      offers[3] += prospectIn(large).crowd.price.value;
    }
    QCOMPARE_GT(offers[1], offers[0] + 100);
    QCOMPARE_GT(offers[2], offers[0] + 100);
    QCOMPARE_GT(offers[3], offers[1] + 40);
  }

  void aBidIsHitBetteredSplitOrIgnored() {
    std::set<std::string> answers;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
      for (Price bid{10'00}; bid <= Price{10'70}; bid += Price{10}) {
        const Session session = asked(seed, 40, cat("price=", bid));
        const Prospect seen = prospectIn(session);
        if (seen.crowd.qty > 0 && seen.crowd.price == bid) answers.insert("hit");
        if (seen.crowd.qty > 0 && seen.crowd.price < bid) answers.insert("bettered");
        if (seen.split.qty > 0) answers.insert("split");
        if (seen.within(std::nullopt) == seen.book.qty) answers.insert("ignored");
        if (session.floor().pit.best(session.instrument("C"), Side::Buy) > bid)
          answers.insert("topped");
        QCOMPARE(session.refused, "");
      }
    }
    QCOMPARE(answers.size(), 5U);
  }

  void theCrowdCompetesForACross() {
    int shared = 0;
    int bettered = 0;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      Session session{cat(kPit, "order p buy 100 C market customer par=W1\n",
                          "order f sell 100 C 10.20 firm par=W1\nrepresent p price=10.50"),
                      seed};
      listen(session, 20);
      const Lot crowd = prospectIn(session).crowd;
      if (crowd.qty > 0) ++(crowd.price < Price{10'50} ? bettered : shared);
    }
    QCOMPARE_GT(shared, 0);
    QCOMPARE_GT(bettered, 0);
  }

  /// OUTCRY_SEEDS shortens it, or lengthens it.
  void betterBrokersScoreBetterOnTheSameOrders() {
    const int asked = qEnvironmentVariableIntValue("OUTCRY_SEEDS");
    const int seeds = asked > 0 ? asked : 100;
    int ordered = 0;
    double closest = 100;
    for (int seed = 1; seed <= seeds; ++seed) {
      std::vector<double> scores;
      std::vector<QStringList> deals;
      for (const BrokerStyle style :
           {BrokerStyle::Idle, BrokerStyle::Hasty, BrokerStyle::Careful}) {
        Worked shift{{10, seed}};
        scores.push_back(shift.play(style));
        deals.push_back(shift.dealt());
        QCOMPARE(shift.rejections, 0);
      }
      QCOMPARE_GT(deals[0].size(), 20);
      QCOMPARE(deals[1], deals[0]);
      QCOMPARE(deals[2], deals[0]);
      ordered += scores[0] < scores[1] && scores[1] < scores[2] ? 1 : 0;
      closest = std::min({closest, scores[1] - scores[0], scores[2] - scores[1]});
    }
    qInfo("In order on %d of %d seeds, by %.1f points at least", ordered, seeds, closest);
    QCOMPARE_GE(100 * ordered, 95 * seeds);
  }

  void aFastShiftHasEverythingAndReplaysToItsScore() {
    Worked shift{{10, 3, ShiftLevel::Fast}};
    const double score = shift.play(BrokerStyle::Careful);
    QCOMPARE(shift.lines.back(), "clock 08:40:00");
    QCOMPARE(shift.count("halt "), 1);
    QCOMPARE(shift.count("open "), 1);
    for (const char* start : {"cancel S", "replace S"})
      QVERIFY2(shift.count(start, " sender") > 0, start);
    for (const char* start : {"tb ", "ta ", "crowd ", "cross ", "book ", "represent "}) {
      QVERIFY2(shift.count(start) > 0, start);
    }
    Timeline timeline;
    for (const std::string& line : shift.lines) timeline.act(parseAnyCommand(line));
    const Scorer again = scorerOf(timeline);
    QCOMPARE(again.card().score, score);
    QVERIFY(again.opening() != nullptr);
    QCOMPARE(carefulScore(*again.opening(), "W001"), score);
  }

  void thePitIsInOrderAfterEveryBeat() {
    Worked worked{{5, 2, ShiftLevel::Fast}, kPit};
    Shift shift{worked.floor()};
    Broker broker{BrokerStyle::Careful, "W001"};
    for (TimeOfDay now = kDayStart; now < timeOfDay(8, 35); now += TimeOfDay{250}) {
      while (const auto command = shift.due(worked.floor(), now)) worked.submit(*command);
      QCOMPARE(faultIn(worked.floor()), "");
      if (now.value % 1'000 != 0) continue;
      if (const auto command = broker.act(worked.floor())) worked.submit(*command);
    }
    QCOMPARE_GT(worked.count("voice "), 100);
    QCOMPARE(worked.rejections, 0);
  }

  void resumesFromAnyStepOfItsJournal() {
    Timeline timeline;
    for (const AnyCommand& command : openShift({}, {1, 4, ShiftLevel::Fast})) timeline.act(command);
    const std::size_t start = timeline.position();
    Shift first{timeline.floor()};
    playTo(timeline, first, kLastInstant);
    QVERIFY(!Shift::resume(timeline));
    const QStringList orders = ordersOn(timeline.floor());
    QCOMPARE_GE(orders.size(), 2);

    std::vector<std::size_t> steps{start};
    for (std::size_t step = start; step < timeline.size(); ++step) {
      const std::string_view line = timeline.line(step);
      if (!line.starts_with("order S") && !line.starts_with("halt ")) continue;
      steps.insert(steps.end(), {step - 1, step});
    }
    // From the last to the first, so that each goes back into the first journal.
    std::ranges::sort(steps, std::greater{});
    for (const std::size_t step : steps) {
      timeline.seek(step);
      std::optional<Shift> resumed = Shift::resume(timeline);
      QCOMPARE(resumed.has_value(), true);
      playTo(timeline, resumed && step % 2 == 0 ? *resumed : first, kLastInstant);
      QCOMPARE(ordersOn(timeline.floor()), orders);
      QVERIFY(!timeline.floor().day.queuing({}));
    }
  }

  void dealsToEachDeckAndLeavesAPersonsPlace() {
    Worked shift{{3, 1, ShiftLevel::Busy, {"A", "B"}, {"alder"}}, kPit};
    shift.play(BrokerStyle::Careful);
    const auto termsOn = [&](const QString& deck) {
      QStringList terms;
      for (const QString& order : shift.dealt().filter(" par=" + deck)) {
        terms += order.section(' ', 0, 1) + order.section(' ', 4, -2);
      }
      return terms;
    };
    QCOMPARE_GT(termsOn("A").size(), 4);
    QCOMPARE(termsOn("B"), termsOn("A"));
    QCOMPARE(shift.count("voice ALDER"), 0);
    QCOMPARE_GT(shift.count("voice CEDAR"), 0);
  }

  void runsOnAnAwkwardFloor_data() {
    QTest::addColumn<std::string>("scenario");
    QTest::newRow("a class alone") << std::string{"class spx venue=c2 ticks=penny-all"};
    QTest::newRow("no quotes") << std::string{"class X\nseries A X 2027-01-15 10 put"};
    QTest::newRow("closed") << cat(kPit, "order p buy 1 C 1 customer par=Z\nclose X");
    QTest::newRow("a second shift") << cat(kPit, "shift 5 par=W001\nclock 23:57:00");
    QTest::newRow("extremes") << std::string{
        "class X ticks=nickel protections=on\nseries top X 2027-01-15 99999.999 put\n"
        "series least X 2027-01-15 0.001 put\nseries crossed X 2027-02-19 50 call\n"
        "strategy wide buy 3 top sell 1 least\naway top 99999.80 99999.90\naway least - 0.05\n"
        "away crossed 1.10 1.00"};
  }
  void runsOnAnAwkwardFloor() {
    QFETCH(const std::string, scenario);
    Worked shift{{2, 5, ShiftLevel::Fast}, scenario};
    QCOMPARE_GT(shift.play(BrokerStyle::Careful), 0.0);
    QCOMPARE_GT(shift.dealt().size(), 3);
    QCOMPARE(shift.rejections, 0);
  }

  void refusesTermsThatCannotBe() {
    for (const BeginShift& terms : {BeginShift{0}, BeginShift{930}, BeginShift{10, -1},
                                    BeginShift{10, 1, ShiftLevel::Busy, {"A", "a"}}}) {
      QVERIFY_THROWS_EXCEPTION(Refusal, openShift({}, terms));
    }
  }
};

QTEST_APPLESS_MAIN(ShiftTest)
#include "shift_test.moc"
