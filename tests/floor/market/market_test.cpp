#include <QCryptographicHash>

#include "floor/market/pricing.h"
#include "floor/scenario/parse.h"
#include "floor/views.h"
#include "tests/floor/market/session.h"

using namespace outcry;

namespace {

constexpr std::string_view kSmall = R"(
class X
series C X 2027-01-15 100 call
series P X 2027-01-15 100 put
series D X 2027-01-15 105 call
strategy V buy 1 C sell 1 D
quote OLD C 10@2.40 10@2.50 P 10@2.10 10@2.20 D 10@0.80 10@0.85
)";

constexpr std::string_view kAwkward = R"(
class X ticks=nickel venue=c2 algo=pro-rata customer-priority=off
class Y ticks=penny-all venue=edgx
class unused
series top X 2027-01-15 99999.999 put
series least X 2027-01-15 0.001 put
series crossed Y 2027-01-15 50 call
series bare Y 2027-02-19 50 call
series dark Y 2027-01-15 55 call
strategy wide buy 3 top sell 1 least
strategy vertical-3 sell 1 crossed buy 1 bare
away top 99999.80 99999.90
away least - 0.05
away crossed 1.10 1.00
order MM1.dark.bid buy 1 dark 0.01 firm
order SIM-2 buy 1 dark 0.01 firm aon
order sim-4294967295 sell 5 wide market customer par=elsewhere
)";

std::string longChain() {
  std::string text = "class X ticks=nickel\n";
  for (int strike = 1000; strike < 3000; ++strike) {
    for (const Right right : {Right::Call, Right::Put}) {
      const int intrinsic = std::max(0, right == Right::Call ? 2000 - strike : strike - 2000);
      appendAll(text, "series ", right, strike, " X 2027-01-15 ", strike, ' ', right, "\naway ",
                right, strike, ' ', intrinsic + 5, ' ', intrinsic + 6, '\n');
    }
  }
  return text;
}

}  // namespace

class MarketTest : public QObject {
  Q_OBJECT

 private slots:
  void oneSeedGivesTheSameCommandsEverywhere() {
    Session session{{}, 7};
    Session other{{}, 8};
    for (Session* each : {&session, &other}) {
      each->market.tendDecks(true);
      each->run(5'000);
    }
    QVERIFY(session.journal != other.journal);
    // A change to the model changes this digest. A change of compiler or platform must not.
    QCOMPARE(QCryptographicHash::hash(session.journal, QCryptographicHash::Sha1).toHex().left(12),
             "a573e4a9db6d");
  }

  void opensAnEmptyFloor() {
    Session session;
    session.run(100);
    const Floor& floor = session.floor();
    QCOMPARE(floor.listing.seriesCount(), 78U);
    for (const Book& book : floor.listing.books()) {
      QVERIFY(ifPresent(book.bestDisplay(Side::Buy)) && ifPresent(book.bestDisplay(Side::Sell)));
    }
    QCOMPARE(session.mentions("par=W001"), 3);
    QCOMPARE(session.mentions("par=W002"), 3);
  }

  void isNeverRejected_data() {
    QTest::addColumn<std::string>("scenario");
    QTest::newRow("empty") << std::string{};
    QTest::newRow("a class alone") << std::string{"class spx venue=c2 ticks=penny-all"};
    QTest::newRow("one bare series") << std::string{"class X\nseries A X 2027-01-15 10 put"};
    QTest::newRow("small") << std::string{kSmall};
    QTest::newRow("awkward") << std::string{kAwkward};
    QTest::newRow("long chain") << longChain();
  }
  void isNeverRejected() {
    QFETCH(const std::string, scenario);
    for (std::uint32_t seed = 1; seed <= 4; ++seed) {
      Session session{scenario, seed};
      session.recording = false;
      for (std::uint32_t round = 0; round < 200; ++round) {
        session.market.tendDecks(round % 4 < seed);
        session.run(100);
        const auto id =
            static_cast<InstrumentId>(round % session.floor().listing.instrumentCount());
        session.market.watch(id);
        const Quantity size = round % 2 == 0 ? kMaxQuantity : Quantity{1};
        for (const auto& voice : session.market.callForMarket(session.floor(), id, size)) {
          session.submit(voice);
        }
      }
      QCOMPARE(session.refused, "");
    }
  }

  void makesRoomForTheUsersCommands() {
    Session session;
    session.market.tendDecks(true);
    session.run(2);
    session.type("series mine SPX 2027-01-15 6000 call");
    for (std::uint32_t i = 0; i < 20'000; ++i) {
      session.run(1);
      const Orders& orders = session.floor().orders;
      if (orders.size() < 40) continue;
      const auto recent = static_cast<OrderId>(orders.size() - 1 - (i % 40));
      if (i % 5 == 0) session.exchange.submit(Cancel{std::string{orders.name(recent)}});
      if (i % 7 == 0) session.exchange.submit(SendToBook{std::string{orders.name(recent)}});
      if (i % 3 == 0) {
        session.exchange.submit(parseAnyCommand(cat("order sim-", i / 2, " buy 1 mine 0.05 firm")));
      }
    }
    QCOMPARE(session.refused, "");
  }

  void takesOverAResumedOrRewoundFloor() {
    Session session;
    session.run(1'000);
    const Floor earlier = session.floor();
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      session.market = Market{seed % 2};
      session.run(3'000);
    }
    QCOMPARE_LT(session.liveOrders(), 450);
    session.exchange.restore(earlier);
    session.run(3'000);
    QCOMPARE(session.refused, "");
  }

  void issuesEveryKindOfCommandAndReplays() {
    Session session;
    session.market.tendDecks(true);
    session.run(30'000);
    for (const char* text : {"\nstrategy ",
                             "\naway ",
                             "\nquote ",
                             "\nreplace ",
                             "\ncancel ",
                             "\ntb ",
                             "\nta ",
                             "\nsweep ",
                             "\nvoice ",
                             "\ncrowd ",
                             "\nbook ",
                             "\nroute ",
                             " market ",
                             " ioc",
                             " fok",
                             " aon",
                             " show=",
                             " post-only",
                             " partial-post-only",
                             "=slide",
                             "=multi-slide",
                             "=adjust",
                             "=multi-adjust",
                             "=cancel-back",
                             " professional",
                             " broker-dealer",
                             " market-maker"}) {
      QVERIFY2(session.mentions(text) > 0, text);
    }
    for (const Source source :
         {Source::Electronic, Source::Tb, Source::Ta, Source::Sweep, Source::Crowd}) {
      QVERIFY(std::ranges::count(session.trades, source, &Trade::source) > 0);
    }
    QVERIFY(std::ranges::any_of(session.trades, [](auto& trade) { return !trade.legs.empty(); }));
    QVERIFY(Session{session.journal}.trades == session.trades);
  }

  void callsAndPutsFollowOneUnderlying() {
    Session session{kSmall};
    const auto middle = [&](std::string_view name) {
      const Listing& listing = session.floor().listing;
      const Book& book = listing.book(listing.requireSeries(name));
      return (book.away(Side::Buy) + book.away(Side::Sell)).value / 2;
    };
    session.run(100);
    QCOMPARE_LE(std::abs(middle("C") - 245), 5);
    QCOMPARE_LE(std::abs(middle("P") - 215), 5);

    int moves = 0;
    for (int i = 0; i < 100; ++i) {
      session.run(2'000);
      const int move = middle("C") - 245;
      if (std::abs(move) < 12) continue;
      ++moves;
      QCOMPARE_LT(move * (middle("P") - 215), 0);
      QCOMPARE_GT(move * (middle("D") - 82), 0);
    }
    QCOMPARE_GT(moves, 10);
  }

  void aDeepOptionMovesWithTheUnderlyingAndAFarOneHardlyDoes() {
    const Session session{
        cat(kSmall, "series deep X 2027-01-15 70 call\nseries far X 2027-01-15 130 call\n",
            "away deep 30.25 30.35\naway far 0.02 0.04")};
    simulation::Pricing pricing;
    pricing.catchUp(session.floor().listing);
    pricing.setMove(0.01);
    const auto bid = [&](std::string_view name) {
      return pricing.fair(session.floor().listing, session.instrument(name)).bid.value;
    };
    // The forward goes from 100.30 to 101.30.
    QCOMPARE(bid("deep"), 31'25);
    QCOMPARE_LE(std::abs(bid("C") - 2'98), 3);
    QCOMPARE(bid("far"), 3);
  }

  void aSenderChasesEvenTheOrderOnTheScreen() {
    Session session{kSmall};
    session.type("order sim-1 buy 9 C 0.01 customer par=W001");
    session.market.watch(session.instrument("C"));
    session.run(10'000);
    QCOMPARE_GT(session.mentions("replace sim-1 "), 0);
  }

  void makersAlreadyThereFollowTooAndNoneIsPickedOff() {
    Session session{kSmall};
    session.run(20'000);
    QCOMPARE_GT(session.mentions("quote OLD"), 1'000);
    QVERIFY(std::ranges::none_of(session.trades, [](const Trade& trade) {
      return trade.buyer.ends_with(".bid") && trade.seller.ends_with(".ask");
    }));
  }

  void theWatchedInstrumentIsBusy() {
    Session session{longChain()};
    session.market.watch(session.instrument("call1500"));
    session.run(3'000);
    QCOMPARE_GT(session.mentions(" call1500 "), 600);
  }

  void leavesTheDecksToTheUser() {
    Session session{kSmall};
    session.type(
        "order a buy 9 C 2.50 customer par=W001\norder b buy 9 C 0.01 firm par=W1\nbook b");
    session.run(50'000);
    const Orders& orders = session.floor().orders;
    QCOMPARE(orders[orders.requireOnDeck("a")].open.value, 9);
    QCOMPARE(session.mentions("cancel b\n") + session.mentions("replace a "), 0);
    QCOMPARE(session.mentions("par=W001"), 8);
    QCOMPARE(session.mentions("par=W002"), 8);
    QVERIFY(std::ranges::all_of(session.trades,
                                [](auto& trade) { return trade.source == Source::Electronic; }));
  }

  void theCrowdAnswersWithinTheMarket() {
    Session session{kSmall};
    for (const char* name : {"C", "D", "V"}) {
      const InstrumentId id = session.instrument(name);
      const Floor& floor = session.floor();
      for (const auto& voice : session.market.callForMarket(floor, id, Quantity{50})) {
        session.submit(voice);
      }
      const Price bid = floor.pit.best(id, Side::Buy);
      const Price offer = floor.pit.best(id, Side::Sell);
      QVERIFY(nationalBest(floor, id, Side::Buy) <= bid && bid < offer &&
              offer <= nationalBest(floor, id, Side::Sell));
      session.type(cat("order ", name, " buy 50 ", name, " market firm par=W001\ncrowd ", name));
      QCOMPARE_GT(floor.orders[*floor.orders.find(name)].filled, 0);
    }
    QCOMPARE(session.refused, "");
  }

  void aDayStaysBounded() {
    Session session;
    session.recording = false;
    session.market.tendDecks(true);
    session.run(1'000'000);
    QCOMPARE(session.refused, "");
    QCOMPARE_LT(session.liveOrders(), 450);
    QCOMPARE_LE(session.floor().listing.strategyCount(), 24U);
    QCOMPARE_LT(session.floor().firms.size(), 14U);
  }
};

QTEST_APPLESS_MAIN(MarketTest)
#include "market_test.moc"
