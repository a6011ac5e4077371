#include <QTest>
#include <utility>

#include "complex/leg_prints.h"
#include "tests/support/dice.h"
#include "tests/support/script.h"

using namespace outcry;
using namespace outcry::test;

namespace {

using Cents = std::int64_t;

/// A strategy, a book for each leg, and a net price that the legs allow.
struct Spread {
  Legs legs;
  std::vector<Book> books;
  std::vector<Cents> lows;
  std::vector<std::optional<Cents>> highs;
  Cents net = 0;
};

void rest(Book& book, Side side, Cents price) {
  Report report;
  book.enter({OrderId{}, Quantity{1}, Price{static_cast<int>(price)}, {.show = {}, .side = side}},
             report);
}

Legs anyLegs(Dice& dice, int count, int largestRatio) {
  Legs legs;
  do {
    legs.clear();
    const int largest = dice.between(1, largestRatio);
    for (std::uint32_t i = 0; std::cmp_less(i, count); ++i) {
      legs.push_back({SeriesId{i}, dice.oneOf({Side::Buy, Side::Sell}),
                      dice.between((largest + 2) / 3, largest)});
    }
  } while (findFault(legs));
  return legs;
}

Spread anySpread(Dice& dice, Legs legs, int widest, int emptyChance) {
  Spread spread;
  spread.legs = std::move(legs);
  Cents lowest = 0;
  Cents highest = 0;
  for (const Leg& leg : spread.legs) {
    Book& book = spread.books.emplace_back(ClassRules{.ticks = Ticks::PennyAll});
    const Cents low = dice.percent(emptyChance) ? 1 : dice.between(2, 2 + (10 * widest));
    const Cents high = low + dice.between(1, widest);
    const bool offered = !dice.percent(emptyChance);
    if (low > 1) rest(book, Side::Buy, low);
    if (offered) rest(book, Side::Sell, high);
    // Prints lean on the away quote where a leg is empty, but only the book binds them.
    Report report;
    if (dice.percent(30)) {
      book.setAway(Price{dice.between(1, 12 * widest)}, Price{dice.between(1, 12 * widest)},
                   report);
    }
    spread.lows.push_back(low);
    spread.highs.push_back(offered ? std::optional{high} : std::nullopt);
    lowest += leg.side == Side::Buy ? leg.ratio * low : -leg.ratio * high;
    highest += leg.side == Side::Buy ? leg.ratio * high : -leg.ratio * low;
  }
  // Whole cents are scarcest near the edges.
  const Cents inside = dice.between(0, static_cast<int>(highest - lowest));
  const Cents offset = dice.percent(50) ? inside : inside % 12;
  spread.net = dice.percent(50) ? lowest + offset : highest - offset;
  return spread;
}

std::vector<LegPrint> printsOf(const Spread& spread, int units) {
  return priceLegs(spread.legs, spread.books, Price{static_cast<int>(spread.net)}, Quantity{units});
}

std::string describe(const Spread& spread, std::uint64_t seed) {
  std::string out = cat("seed ", seed, ", net ", spread.net);
  for (std::size_t i = 0; i < spread.legs.size(); ++i) {
    appendAll(out, "; ", spread.legs[i].side, ' ', spread.legs[i].ratio, " in ", spread.lows[i],
              "..", spread.highs[i] ? cat(*spread.highs[i]) : "");
  }
  return out;
}

/// The highest that a leg with no offer may print at.
Cents ceilingFor(const Spread& spread) {
  Cents lowest = 0;
  Cents highest = 0;
  for (std::size_t i = 0; i < spread.legs.size(); ++i) {
    const Cents weight = Cents{sign(spread.legs[i].side)} * spread.legs[i].ratio;
    const Cents high = spread.highs[i].value_or(kMaxPrice.value);
    lowest += std::min(weight * spread.lows[i], weight * high);
    highest += std::max(weight * spread.lows[i], weight * high);
  }
  return (lowest <= spread.net && spread.net <= highest ? kMaxPrice : kFar).value;
}

std::string_view faultIn(const Spread& spread, const std::vector<LegPrint>& prints, int units) {
  const Cents ceiling = ceilingFor(spread);
  Cents sum = 0;
  for (std::size_t i = 0; i < spread.legs.size(); ++i) {
    const Leg& leg = spread.legs[i];
    Volume contracts = 0;
    std::vector<Cents> prices;
    for (const LegPrint& print : prints) {
      if (print.series != leg.series) continue;
      const Cents price = prices.emplace_back(print.price.value);
      if (price < spread.lows[i] || price > spread.highs[i].value_or(ceiling))
        return "out of range";
      if (print.qty * sign(leg.side) <= 0) return "on the wrong side";
      contracts += print.qty;
      sum += print.qty * price;
    }
    if (contracts != Volume{sign(leg.side)} * leg.ratio * units) return "out of ratio";
    const bool adjacent = prices.size() == 2 && std::abs(prices[0] - prices[1]) == 1;
    if (prices.size() != 1 && !adjacent) return "split over prices that are not adjacent";
  }
  if (prints.size() > spread.legs.size() + 1) return "split in two legs";
  return sum == spread.net * units ? "" : "not the net price";
}

/// Tries every price in every leg. A leg with no offer is tried far enough to find what exists.
bool singlePricesAddUp(const Spread& spread) {
  std::set<Cents> sums{0};
  for (std::size_t i = 0; i < spread.legs.size(); ++i) {
    std::set<Cents> next;
    const Cents high = spread.highs[i].value_or(spread.lows[i] + 60);
    for (const Cents sum : sums) {
      for (Cents price = spread.lows[i]; price <= high; ++price) {
        next.insert(sum + (price * spread.legs[i].ratio * sign(spread.legs[i].side)));
      }
    }
    sums = std::move(next);
  }
  return sums.contains(spread.net);
}

}  // namespace

class ComplexTest : public QObject {
  Q_OBJECT

 private slots:
  void legPrintsAddUpStayInRangeAndKeepTheRatio() {
    for (const std::uint64_t seed : seeds(5'000)) {
      Dice dice{seed};
      const int count = dice.between(2, 16);
      const Legs legs = anyLegs(dice, count, dice.oneOf({3, 3, 3, 9, 9, 40, kMaxRatio}));
      const int widest = dice.oneOf({1, 5, 100, 20'000});
      Spread spread = anySpread(dice, legs, widest, dice.oneOf({0, 20, 100}));
      if (std::abs(spread.net) > kMaxPrice.value) continue;
      // Where a leg is unbounded, any net price on that side is allowed.
      const Price far = dice.oneOf({kMaxPrice, -kMaxPrice});
      if (netRange(legs, spread.books).contains(far) && dice.percent(20)) spread.net = far.value;
      const int units = dice.oneOf({1, 7, kMaxQuantity.value});
      const std::string_view fault = faultIn(spread, printsOf(spread, units), units);
      QVERIFY2(fault.empty(), cat(fault, ": ", describe(spread, seed)).c_str());
    }
  }

  void aLegIsSplitOnlyWhereNoSinglePricesAddUp() {
    int splits = 0;
    for (const std::uint64_t seed : seeds(5'000)) {
      Dice dice{seed};
      const int count = dice.oneOf({2, 2, 2, 3, 3, 4, 6});
      const Legs legs = anyLegs(dice, count, dice.oneOf({3, 7, 20}));
      const int widest = dice.oneOf({1, 2, 5, 25});
      const Spread spread = anySpread(dice, legs, widest, count <= 3 ? 10 : 0);
      if (printsOf(spread, 1).size() == legs.size()) continue;
      ++splits;
      QVERIFY2(!singlePricesAddUp(spread), describe(spread, seed).c_str());
    }
    QVERIFY(splits > 0 || seeds(5'000).size() < 100);
  }

  void legsPrintNearTheirMidpoints() {
    Script script;
    script.given("quote M A 1@2.00 1@2.20 B 1@1.00 1@1.20\n order s sell 3 V 1.04 firm");
    QCOMPARE(script.run("order b buy 3 V 1.04 firm"),
             Lines{"trade b s 3@1.04 V electronic (other shown) legs A +3@2.12 B -3@1.08"});
  }

  void noLegPrintsAboveTheHighestPriceUnlessOneMust_data() {
    QTest::addColumn<QString>("scene");
    QTest::addColumn<QString>("command");
    QTest::addColumn<QString>("legs");
    QTest::newRow("the other leg gives way")
        << "quote M B 1@1.00 1@9.00\n order s sell 1 V 99998.00 firm"
        << "order b buy 1 V 99998.00 firm" << "A +1@99999.99 B -1@1.99";
    QTest::newRow("a credit") << "quote M A 1@1.00 1@9.00\n order s sell 1 V -99998.00 firm"
                              << "order b buy 1 V -99998.00 firm" << "A +1@1.99 B -1@99999.99";
    QTest::newRow("in the crowd")
        << "away B 50.00 60.00\n voice F sell 1 V 99990.00\n order p buy 1 V 99990.00 firm par=W"
        << "crowd p" << "A +1@99999.99 B -1@9.99";
    QTest::newRow("a high bid") << "order a buy 1 A 99999.00 firm\n order c buy 1 B 99990.00 firm\n"
                                   "order s sell 1 V 9.50 firm"
                                << "order b buy 1 V 9.50 firm" << "A +1@99999.50 B -1@99990.00";
    QTest::newRow("no prints in range")
        << "order s sell 1 V 99999.99 firm" << "order b buy 1 V 99999.99 firm"
        << "A +1@100000.00 B -1@0.01";
  }
  void noLegPrintsAboveTheHighestPriceUnlessOneMust() {
    QFETCH(const QString, scene);
    QFETCH(const QString, command);
    QFETCH(const QString, legs);
    Script script{"ticks=penny-all"};
    script.given(scene.toStdString());
    QCOMPARE(script.run(command.toStdString()).at(0).section(" legs ", 1), legs);
  }

  void aSplitLegPrintsAtTwoPrices() {
    Script script;
    script.given(R"(strategy R buy 2 A sell 3 B
                    quote M A 1@2.00 1@2.01 B 1@1.00 1@1.01
                    order s sell 10 R 1.01 firm)");
    QCOMPARE(script.run("order b buy 10 R 1.01 firm"),
             Lines{"trade b s 10@1.01 R electronic (other shown) legs A +10@2.00 A +10@2.01 "
                   "B -30@1.00"});
  }

  void aRestingSpreadLegsInWhenTheLastLegArrives() {
    Script script;
    script.given("order v buy 5 V -0.10 firm\n order a sell 3 A 1.00 firm");
    QCOMPARE(script.run("order b buy 9 B 1.10 customer"),
             (Lines{"posted b 9 working 1.10 display 1.10",
                    "trade v a 3@1.00 A electronic (other shown) leg of V at -0.10",
                    "trade b v 3@1.10 B electronic (customer shown) leg of V at -0.10"}));
  }

  void aStrategyHasAtMostSixteenLegs() {
    Script script;
    std::string legs;
    for (int i = 1; i <= 16; ++i) {
      script.given(cat("series L", i, " X 2027-01-15 ", i, " put"));
      appendAll(legs, " buy 1 L", i);
    }
    QCOMPARE(script.run("strategy S16" + legs), Lines{});
    QCOMPARE(script.run("strategy S17 buy 1 A" + legs),
             Lines{"rejected bad-strategy: a strategy has 2 to 16 legs"});
  }

  void aBadStrategySaysWhy() {
    Script script;
    QCOMPARE(script.run("strategy S buy 1 A sell 1 a") + script.run("strategy S buy 2 A sell 4 B") +
                 script.run("strategy S buy 1 A sell 4 B") +
                 script.run("strategy S buy 2001 A sell 2000 B") +
                 script.run("strategy S buy 1 B sell 1 A"),
             (Lines{"rejected bad-strategy: a series can be only one leg of a strategy",
                    "rejected bad-strategy: the ratios must be in lowest terms",
                    "rejected bad-strategy: the ratios must be within 1:3",
                    "rejected bad-strategy: a ratio runs from 1 to 2,000",
                    "rejected duplicate-id: V already has these legs, reversed"}));
  }
};

QTEST_APPLESS_MAIN(ComplexTest)
#include "complex_test.moc"
