#include <QTest>
#include <map>
#include <numeric>

#include "book/index/tree.h"
#include "tests/support/dice.h"
#include "tests/support/script.h"

using namespace outcry;
using namespace outcry::test;
using indexing::Key;
using indexing::Keys;
using indexing::Tree;

namespace {

struct Sum {
  Volume total = 0;
  Time earliest = std::numeric_limits<Time>::max();
  void add(const Sum& next) { *this = {total + next.total, std::min(earliest, next.earliest)}; }
};
struct Number {
  Key key;
  Time value = 0;
  [[nodiscard]] Sum summary() const { return {static_cast<Volume>(value), value}; }
};

/// A book of offers at 1.00 and up, numbered from 0, and buyers for them.
struct Offers {
  explicit Offers(Algorithm algorithm) : book{{.algorithm = algorithm}} {}

  void add(int qty, int cents, bool allOrNone = false, std::optional<Guard> guard = {}) {
    const Instructions how{.show = {}, .side = Side::Sell, .allOrNone = allOrNone};
    book.enter({OrderId{count++}, Quantity{qty}, Price{cents}, how, {}, false, guard}, report);
  }
  void buy(int qty, TimeInForce timeInForce, std::optional<Guard> guard = {}) {
    report.clear();
    const Instructions how{.show = {}, .timeInForce = timeInForce};
    book.enter({kBuyer, Quantity{qty}, kMaxPrice, how, {}, false, guard}, report);
  }

  static constexpr OrderId kBuyer{1'000'000};
  Book book;
  Report report;
  std::uint32_t count = 0;
};

/// Section 2 of the rules, worked out for every order.
std::vector<int> proRata(const std::vector<int>& sizes, Volume qty) {
  const Volume total = std::accumulate(sizes.begin(), sizes.end(), Volume{0});
  if (qty >= total) return sizes;
  std::vector<int> shares;
  std::vector<std::tuple<bool, int, std::size_t>> claims;
  Volume left = qty;
  for (const int size : sizes) {
    const Volume fraction = qty * size % total;
    if (fraction != 0) claims.emplace_back(2 * fraction < total, -size, shares.size());
    left -= shares.emplace_back(static_cast<int>(qty * size / total));
  }
  std::ranges::sort(claims);
  for (std::size_t i = 0; left > 0; ++i, --left) ++shares[std::get<2>(claims[i])];
  return shares;
}

/// The orders that `prevent=oldest` cancels, by working the fills out afresh after each.
std::vector<std::size_t> cancelAfresh(std::vector<int>& sizes, const std::vector<bool>& own,
                                      int qty) {
  std::vector<std::size_t> cancelled;
  while (true) {
    const std::vector<int> shares = proRata(sizes, qty);
    std::size_t met = 0;
    while (met < sizes.size() && (shares[met] == 0 || !own[met])) ++met;
    if (met == sizes.size()) return cancelled;
    sizes[cancelled.emplace_back(met)] = 0;
  }
}

/// Each order's fill, or nothing if one is out of time order or has the wrong place or total.
std::vector<int> checkedShares(const Fills& fills, const std::vector<int>& sizes) {
  std::vector<int> shares(sizes.size());
  std::int32_t last = 0;
  for (const Fill& fill : fills) {
    const std::span before = std::span{sizes}.first(indexOf(fill.maker.id));
    const auto place = std::ssize(before) - std::ranges::count(before, 0) + 1;
    if (fill.basis.place != place || std::exchange(last, fill.basis.place) >= place ||
        fill.basis.tierSize != std::accumulate(sizes.begin(), sizes.end(), Volume{0})) {
      return {};
    }
    shares[before.size()] = fill.qty.value;
  }
  return shares;
}

std::vector<std::size_t> selfTradeCancels(const Report& report) {
  std::vector<std::size_t> cancelled;
  for (const Report::Notice& notice : report.notices) {
    const auto& removal = std::get<Removal>(notice.what);
    if (removal.reason == CancelReason::SelfTrade) cancelled.push_back(indexOf(removal.id));
  }
  return cancelled;
}

}  // namespace

class IndexTest : public QObject {
  Q_OBJECT

 private slots:
  void treeAgreesWithAMap() {
    for (const std::uint64_t seed : seeds(5)) {
      Dice dice{seed};
      Tree<Number> tree;
      std::map<int, Time> map;
      for (int step = 0; step < 2'000; ++step) {
        // Keys in order would unbalance a plain tree, and overflow the search's fixed stack.
        const int key = step < 300 ? step : dice.between(0, 400);
        if (step >= 300 && dice.percent(step / 500 % 2 == 0 ? 90 : 30)) {
          tree.erase({key});
          map.erase(key);
        } else {
          tree.put({{key}, map[key] = static_cast<Time>(dice.between(1, 1'000'000))});
        }
        const int first = dice.between(0, 400);
        const int last = dice.between(first, 400);
        Sum sum;
        for (auto at = map.lower_bound(first); at != map.upper_bound(last); ++at) {
          sum.add(Number{{}, at->second}.summary());
        }
        QCOMPARE(tree.size(), map.size());
        QCOMPARE(tree.sum(Keys::between(first, last)).total, sum.total);
        const Number* least = tree.earliest([](const Sum&) { return true; });
        QVERIFY(map.empty() || least->value == std::ranges::min(map | std::views::values));
      }
    }
  }

  void aDeepLevelIsSharedAsTheRulesSay() {
    for (const std::uint64_t seed : seeds(150)) {
      Dice dice{seed};
      Offers offers{Algorithm::ProRata};
      const Guard guard{7, Prevent::Oldest};
      const int largest = dice.oneOf({2, 6, 40, 3'000});
      const int owned = dice.oneOf({0, 5, 40});
      std::vector<int> sizes;
      std::vector<bool> own;
      for (int round = 0; round < 5; ++round) {
        for (int i = round == 0 ? 90 : 10; i > 0; --i) {
          own.push_back(dice.percent(owned));
          offers.add(sizes.emplace_back(dice.between(1, dice.oneOf({3, largest}))), 100, false,
                     own.back() ? std::optional{guard} : std::nullopt);
        }
        const int qty = dice.between(1, dice.oneOf({3, 30, 100, 10 * largest}));
        offers.buy(qty, TimeInForce::Ioc, guard);
        QCOMPARE(selfTradeCancels(offers.report), cancelAfresh(sizes, own, qty));
        const std::vector<int> shares = proRata(sizes, qty);
        QCOMPARE(checkedShares(offers.report.fills, sizes), shares);
        std::ranges::transform(sizes, shares, sizes.begin(), std::minus{});
      }
    }
  }

  void fillOrKillTakesEachAllOrNoneThatFits() {
    for (const std::uint64_t seed : seeds(40)) {
      Dice dice{seed};
      Offers offers{Algorithm::PriceTime};
      std::vector<int> sizes;
      for (int i = 0; i < 150; ++i) {
        const int size = dice.between(1, 1 << dice.between(1, 19));
        offers.add(sizes.emplace_back(size), 100 + i, true);
      }
      for (int attempt = 0; attempt < 60; ++attempt) {
        const int qty = dice.between(1, 1 << dice.between(1, 19));
        std::vector<int> after = sizes;
        int left = qty;
        for (int& size : after) left -= size <= left ? std::exchange(size, 0) : 0;
        offers.buy(qty, TimeInForce::Fok);
        QCOMPARE(offers.report.fills.empty(), left != 0);
        if (left == 0) sizes = after;
      }
    }
  }

  void skippedAllOrNoneOrdersCountInAPlace() {
    Offers offers{Algorithm::PriceTime};
    for (int i = 0; i < 200; ++i) offers.add(i == 120 || i == 170 ? 3 : 50, 100, true);
    offers.buy(7, TimeInForce::Ioc);
    QCOMPARE(offers.report.fills.size(), 2U);
    QCOMPARE(offers.report.fills[0].basis.place, 121);
    QCOMPARE(offers.report.fills[1].basis.place, 171);
    QCOMPARE(offers.report.fills[1].basis.stop.why, Stop::Exhausted);
  }

  void oddSizesFillOnceAnOddLotArrives() {
    Script script;
    for (int i = 0; i < 60; ++i)
      script.given(cat("order b", i, " buy ", 121 - (2 * i), " A 2.00 firm aon"));
    for (int i = 0; i < 90; ++i) {
      QCOMPARE(script.run(cat("order s", i, " sell 2 A ", Price{199 - i}, " firm aon")).size(), 1);
    }
    const Lines lines = script.run("order odd sell 1 A 2.00 firm");
    QCOMPARE(lines.size(), 62);
    QCOMPARE(lines.last(), "trade b0 odd 1@2.00 A electronic (other shown)");
  }

  void aSpreadGoesOnWhereItLeftADeepLeg() {
    Script script;
    for (int i = 0; i < 140; ++i) {
      script.given(cat("order a", i, " sell 1 A ", Price{100 + i}, " firm"));
      if (i < 70) script.given(cat("order b", i, " buy 2 B 0.50 firm show=1"));
    }
    const Lines lines = script.run("order v buy 140 V 9.00 firm");
    QCOMPARE(lines.size(), 280);
    for (int i = 0; i < 140; ++i) {
      QVERIFY(lines[(2 * i) + 1].startsWith(text(cat("trade b", i % 70, " v 1@0.50"))));
    }
  }

  void aFallenOrderKeepsItsTimeInALongQueue() {
    Script script;
    script.given("away A - 1.00");
    for (int i = 0; i < 200; ++i) {
      script.given(cat("order b", i, " buy 1 A ", i % 70 == 50 ? "1.05" : "0.99", " firm"));
    }
    script.given("away A - 0.99");
    const Lines lines = script.run("order s sell 200 A 0.99 firm");
    for (int i = 0; i < 200; ++i) QVERIFY(lines.at(i).startsWith(text(cat("trade b", i, " s"))));
  }

  void whatIsOwedFollowsEachChangeToAPaidOrder() {
    Script script;
    script.given("order p buy 900 A 1.00 firm par=W\n voice F sell 9 A 1.00");
    for (int i = 0; i < 40; ++i) script.given(cat("order c", i, " sell 20 A 1.00 customer show=5"));
    const auto owedAfter = [&](std::string_view commands) {
      script.given(commands);
      return std::get<Rejected>(script.events("crowd p").at(0)).why;
    };
    const auto owed = [](int qty) {
      return cat("booked customers are owed ", qty, " at 1.00 first");
    };
    QCOMPARE(owedAfter("tb p qty=150"), owed(50));
    QCOMPARE(owedAfter("replace c0 qty=2"), owed(50));
    QCOMPARE(owedAfter("cancel c1\n order d sell 3 A 1.00 customer"), owed(53));
    QCOMPARE(owedAfter("replace c2 qty=30"), owed(58));
    QCOMPARE(owedAfter("tb p qty=7"), owed(51));
  }
};

QTEST_APPLESS_MAIN(IndexTest)
#include "index_test.moc"
