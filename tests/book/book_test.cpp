#include <QTest>

#include "tests/support/dice.h"
#include "tests/support/script.h"

using namespace outcry;
using namespace outcry::test;

namespace {

/// A Ladder and a std::map that are given the same changes. The map's keys grow as prices worsen.
class MappedLadder {
 public:
  explicit MappedLadder(Side side) : side_(side), ladder_(side) {}

  void toggle(Price price, bool customer = false) {
    const auto [at, added] = levels_.try_emplace(keyOf(price));
    if (added) {
      at->second = ladder_.occupy(price, customer);
      ladder_[at->second].queue(true).open = customer ? 1 : 0;
    } else {
      ladder_.vacate(at->second);
      levels_.erase(at);
    }
  }
  std::size_t size() const { return levels_.size(); }
  Price anyOccupied(Dice& dice) const {
    return levels_.empty() ? Price{} : priceOf(dice.from(levels_).first);
  }

  bool findsTheSameFrom(Price price) const {
    const auto at = levels_.lower_bound(keyOf(price));
    return ladder_.from(price) == (at == levels_.end() ? Ladder::kEnd : at->second);
  }
  bool findsTheSameAgain(Price price) {
    const auto at = levels_.find(keyOf(price));
    return at == levels_.end() || ladder_.occupy(price, false) == at->second;
  }
  bool seesTheSameCustomers(Price price) const {
    return ladder_.hasCustomerWithin(price) ==
           std::any_of(levels_.begin(), levels_.upper_bound(keyOf(price)), [&](const auto& level) {
             return ladder_[level.second].queue(true).open != 0;
           });
  }
  bool walksTheSame() const {
    Ladder::Index at = ladder_.top();
    if (ladder_.topPrice() != ladder_.priceAt(at)) return false;
    for (const auto& [key, index] : levels_) {
      if (at != index || ladder_.priceAt(at) != priceOf(key)) return false;
      at = ladder_.after(at);
    }
    return at == Ladder::kEnd && ladder_.priceAt(at) == absent(side_);
  }

 private:
  int keyOf(Price price) const { return -sign(side_) * price.value; }
  Price priceOf(int key) const { return Price{-sign(side_) * key}; }

  Side side_;
  Ladder ladder_;
  std::map<int, Ladder::Index> levels_;
};

Price anyPrice(Dice& dice) {
  const int most = kMaxPrice.value;
  if (dice.percent(25)) return Price{dice.between(-most, most)};
  // Prices a power of two apart collide in a direct-mapped directory.
  if (dice.percent(30)) return Price{65'536 * dice.between(-20, 20)};
  return Price{dice.oneOf({-most + 40, 0, 300, most - 40}) + dice.between(-40, 40)};
}

}  // namespace

class BookTest : public QObject {
  Q_OBJECT

 private slots:
  void ladderAgreesWithAMap() {
    for (const std::uint64_t seed : seeds(20)) {
      Dice dice{seed};
      MappedLadder both{dice.oneOf({Side::Buy, Side::Sell})};
      for (int step = 0; step < 1'200; ++step) {
        // It fills and drains by turns, so that levels are released and used again.
        const bool draining = step / 300 % 2 == 1;
        both.toggle(dice.percent(draining ? 90 : 10) ? both.anyOccupied(dice) : anyPrice(dice));
        QVERIFY2(both.walksTheSame() && both.findsTheSameFrom(anyPrice(dice)) &&
                     both.findsTheSameFrom(kFar) && both.findsTheSameFrom(-kFar),
                 cat("seed ", seed, ", step ", step).c_str());
      }
    }
  }

  void aLadderFollowsAFewOrdersAsTheyWander() {
    for (const std::uint64_t seed : seeds(20)) {
      Dice dice{seed};
      MappedLadder both{dice.oneOf({Side::Buy, Side::Sell})};
      const int reach = dice.oneOf({3, 40, 2'000, 100'000});
      const auto usual = dice.oneOf<std::size_t>({1, 3, 30});
      int middle = 0;
      const auto near = [&] { return Price{middle + dice.between(-reach, reach)}; };
      for (int step = 0; step < 1'500; ++step) {
        middle += dice.between(-(reach / 20) - 1, (reach / 20) + 2);
        const bool leaves = dice.percent(both.size() >= usual ? 70 : 30);
        both.toggle(leaves ? both.anyOccupied(dice) : near(), dice.percent(15));
        QVERIFY2(both.walksTheSame() && both.findsTheSameFrom(near()) &&
                     both.findsTheSameAgain(both.anyOccupied(dice)) &&
                     both.seesTheSameCustomers(near()),
                 cat("seed ", seed, ", step ", step).c_str());
      }
    }
  }

  void aShelfAndItsCopyGrowApart() {
    Shelf<std::uint64_t> shelf;
    std::uint64_t next = 0;
    for (const std::uint64_t size : {0U, 1U, 1'000U, 131'072U, 131'073U, 300'000U}) {
      while (next < size) shelf.add(next++);
      Shelf<std::uint64_t> copy = shelf;
      copy.add(7);
      QCOMPARE(shelf.size(), size);
      QCOMPARE(copy.size(), size + 1);
      QCOMPARE(copy[size], 7U);
      std::uint64_t same = 0;
      while (same < size && shelf[same] == same && copy[same] == same) ++same;
      QVERIFY(same == size);
    }
  }

  void pricesRoundToTicks_data() {
    QTest::addColumn<Ticks>("ticks");
    QTest::addColumn<int>("below");
    QTest::addColumn<int>("from");
    QTest::newRow("penny") << Ticks::Penny << 1 << 5;
    QTest::newRow("nickel") << Ticks::Nickel << 5 << 10;
    QTest::newRow("penny-all") << Ticks::PennyAll << 1 << 1;
  }
  void pricesRoundToTicks() {
    QFETCH(const Ticks, ticks);
    QFETCH(const int, below);
    QFETCH(const int, from);
    const auto isTick = [&](int cents) { return cents % (cents < 300 ? below : from) == 0; };
    for (const int start : {1, kMaxPrice.value - 399}) {
      for (int cents = start; cents < start + 400; ++cents) {
        QCOMPARE(onTick(ticks, Price{cents}), isTick(cents));
        for (const Side side : {Side::Buy, Side::Sell}) {
          int behind = cents;
          while (!isTick(behind)) behind -= sign(side);
          QCOMPARE(tickBehind(ticks, side, Price{cents}).value, behind);
        }
      }
    }
  }

  void aStaleHandleCannotCancelItsSlotsNextOrder() {
    Book book{{}};
    Report report;
    const Handle first = book.enter({OrderId{1}, Quantity{5}, Price{100}, {}}, report);
    QCOMPARE(book.cancel(first).value, 5);
    const Handle second = book.enter({OrderId{2}, Quantity{7}, Price{100}, {}}, report);
    QCOMPARE(book.cancel(first).value, 0);
    QCOMPARE(book.cancel(second).value, 7);
  }

  void partialPostOnlyGivesItsArithmetic() {
    Script script;
    script.given("order s sell 1,000 A 1.00 firm");
    QCOMPARE(script.run("order b buy 3,999 A 1.00 firm partial-post-only max-remove=25"),
             Lines{"cancelled b 3999 post-only: 1,000 are offered at the limit, and 25% of the "
                   "3,999 left allows 999"});
    QCOMPARE(script.run("order c buy 4,000 A 1.00 firm partial-post-only max-remove=25"),
             (Lines{"trade c s 1000@1.00 A electronic (other shown)",
                    "posted c 3000 working 1.00 display 1.00"}));
  }

  void aCancelSaysWhy_data() {
    QTest::addColumn<QString>("options");
    QTest::addColumn<QString>("command");
    QTest::addColumn<QString>("event");
    const auto row = [](const char* name, const char* options, const char* command,
                        const char* event) { QTest::newRow(name) << options << command << event; };
    row("fees", "take-fee=2.00", "order b buy 5 A 1.02 firm post-only",
        "b 5 post-only: it would remove the offer at 1.00 for $2.00 a contract of improvement, "
        "less than the $2.25 of fee and lost rebate");
    row("quote", "", "quote M post-only A 5@1.05 -",
        "M.A.bid 5 post-only: it would remove the offer at 1.00, and a Post Only quote never "
        "removes");
    row("venue", "venue=edgx", "order b buy 5 A 1.05 firm post-only reprice=cancel-back",
        "b 5 post-only: it would remove the offer at 1.00, and Post Only never removes on edgx");
    row("rest cannot post", "",
        "order b buy 50 A 1.00 firm partial-post-only max-remove=50 reprice=cancel-back",
        "b 50 post-only: 10 are offered at the limit, and 50% of the 50 left allows 25, but the "
        "rest could not have posted");
    row("locks away", "", "order b sell 5 A 0.90 firm reprice=cancel-back",
        "b 5 cancel-back: 0.90 would lock or cross the away bid of 0.90");
    row("off tick", "ticks=nickel", "order b buy 5 A 0.93 firm reprice=cancel-back",
        "b 5 cancel-back: 0.93 is not on a tick, and Cancel Back does not re-price");
    row("below every tick", "ticks=nickel", "order b buy 5 B 0.04 firm",
        "b 5 no-display: there is no tick at or behind 0.04 to display it at");
    row("above every tick", "", "order b sell 5 B 99999.96 firm",
        "b 5 no-display: there is no tick at or behind 99999.96 to display it at");
    row("fok", "", "order b buy 1100 A 1.00 firm fok",
        "b 1100 unfilled: all 1,100 could not be filled at once");
    row("market", "", "order b sell 5 A market firm",
        "b 5 unfilled: nothing was within reach for the last 5, and it cannot rest");
    row("user", "", "cancel s", "s 10 user: on request");
  }
  void aCancelSaysWhy() {
    QFETCH(const QString, options);
    QFETCH(const QString, command);
    QFETCH(const QString, event);
    Script script{options.toStdString()};
    script.given("away A 0.90 1.10\n order s sell 10 A 1.00 firm");
    if (command.contains("max-remove")) script.given("away A 0.90 1.00");
    QCOMPARE(script.run(command.toStdString()), Lines{"cancelled " + event});
  }

  void noDisplayNamesThePriceInTheWay() {
    Script script;
    script.given("away A - 0.01");
    QCOMPARE(script.run("order b buy 5 A 0.02 firm"),
             Lines{"cancelled b 5 no-display: no tick at or behind 0.02 is clear of the best offer "
                   "of 0.01"});
  }

  void aRepriceNamesTheAwayQuote() {
    Script script;
    script.given("away A - 1.00\n order b buy 5 A 1.05 firm reprice=multi-slide");
    QCOMPARE(
        script.run("away A - 1.02"),
        Lines{"repriced b working 1.00 -> 1.02 display 0.99 -> 1.01: the away quote moved off"});
    QCOMPARE(script.run("away A - 1.00"),
             Lines{"repriced b working 1.02 -> 1.01 display 1.01 -> 1.01: the away quote moved "
                   "towards it"});
  }

  void aRepriceNamesTheOtherSideOfTheBook() {
    Script script;
    script.given("away A - 1.00\n order b buy 5 A 1.00 firm");
    QCOMPARE(script.run("order s sell 5 A 1.00 firm post-only"),
             (Lines{"posted s 5 working 1.00 display 1.00",
                    "repriced b working 1.00 -> 0.99 display 0.99 -> 0.99: an order on the other "
                    "side now works at its price"}));
    QCOMPARE(script.run("cancel s"),
             (Lines{"cancelled s 5 user: on request",
                    "repriced b working 0.99 -> 1.00 display 0.99 -> 0.99: the other side of the "
                    "book moved"}));
  }

  void aLevelCanHoldMoreThanAQuantity() {
    Script script{"algo=pro-rata"};
    for (int i = 0; i < 2'200; ++i) script.given(cat("order s", i, " sell 999,999 A 1.00 firm"));
    const Events events = script.events("order b buy 999,999 A 1.00 firm");
    QCOMPARE(events.size(), 2'200U);
    QCOMPARE(std::get<Trade>(events[1'198]).qty.value, 455);
    QCOMPARE(std::get<Trade>(events[1'199]).qty.value, 454);
  }
};

QTEST_APPLESS_MAIN(BookTest)
#include "book_test.moc"
