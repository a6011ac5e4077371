#include <QTest>
#include <iostream>
#include <map>

#include "floor/scenario/parse.h"
#include "tests/floor/random/comparison.h"
#include "tests/floor/random/coverage.h"
#include "tests/floor/random/flow.h"
#include "tests/floor/random/invariants.h"

using namespace outcry;
using namespace outcry::test;

namespace {

/// Whether the engine and the reference both reject an order for its price. Throws Violation.
bool failsCheck(const SetAway& away, Side side, std::optional<Decimal> limit) {
  Comparison comparison;
  comparison.submit(parseAnyCommand("class X ticks=penny-all protections=on"));
  comparison.submit(parseAnyCommand("series A X 2027-01-15 100 call"));
  comparison.submit(away);
  const Rejected* rejected = comparison.submit(NewOrder{"o", side, 1, "A", limit}).rejection();
  return rejected != nullptr && rejected->reason == Rejection::PriceCheck;
}

}  // namespace

class ReferenceTest : public QObject {
  Q_OBJECT

 private slots:
  void engineAgreesWithTheReference() {
    for (const std::uint64_t seed : seeds(kUsualSeeds)) {
      Flow flow{seed};
      Comparison comparison;
      std::vector<AnyCommand> commands;
      try {
        while (commands.size() < Flow::kLength) {
          const AnyCommand& command = commands.emplace_back(flow.next(comparison.floor()));
          noteKinds(command, comparison.submit(command), comparison.floor(), reached_);
        }
      } catch (const Violation&) {
        std::cerr << shortestFailure(commands) << '\n';
        QFAIL(cat("seed ", seed, ", cut down to the scenario above").c_str());
      }
      ++passed_;
    }
  }

  void flowReachesEveryKindOfEvent() {
    if (passed_ < kUsualSeeds) QSKIP("Too few seeds ran to expect everything.");
    QStringList missed;
    for (const std::string& kind : everyKind()) {
      if (!reached_.contains(kind)) missed << QString::fromStdString(kind);
    }
    QCOMPARE(missed.join(", "), "");
  }

  // Random prices seldom fall on the edge of a band.
  void limitChecksAgreeAtEveryEdge_data() {
    QTest::addColumn<int>("limit");
    QTest::addColumn<int>("amount");
    const std::map<int, int> amounts{
        {199, 50},     {200, 75},     {500, 75},     {501, 100},    {1'000, 100},
        {1'001, 150},  {2'000, 150},  {2'001, 200},  {5'000, 200},  {5'001, 300},
        {10'000, 300}, {10'001, 400}, {10'024, 400}, {10'025, 401}, {9'000'000, 360'000}};
    for (const auto& [limit, amount] : amounts) QTest::addRow("%d", limit) << limit << amount;
  }
  void limitChecksAgreeAtEveryEdge() {
    const QFETCH(int, limit);
    const QFETCH(int, amount);
    for (const int through : {amount, amount + 1}) {
      const SetAway offered{.series = "A", .offer = Price{limit - through}};
      const SetAway bid{.series = "A", .bid = Price{limit + through}};
      QCOMPARE(failsCheck(offered, Side::Buy, Price{limit}), through > amount);
      QCOMPARE(failsCheck(bid, Side::Sell, Price{limit}), through > amount);
    }
  }

  void widthChecksAgreeAtEveryEdge() {
    const std::map<int, int> widestOffers{{0, 500},   {100, 600},   {250, 750},
                                          {251, 753}, {500, 1'500}, {501, 1'501}};
    for (const auto& [bid, widest] : widestOffers) {
      for (const int offer : {widest, widest + 1}) {
        SetAway away{.series = "A", .offer = Price{offer}};
        if (bid > 0) away.bid = Price{bid};
        QCOMPARE(failsCheck(away, Side::Buy, std::nullopt), offer > widest);
        QCOMPARE(failsCheck(away, Side::Sell, std::nullopt), offer > widest);
      }
    }
  }

 private:
  static constexpr std::uint64_t kUsualSeeds = 400;
  Kinds reached_;
  std::uint64_t passed_ = 0;
};

QTEST_APPLESS_MAIN(ReferenceTest)
#include "reference_test.moc"
