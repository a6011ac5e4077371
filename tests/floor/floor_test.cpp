#include <QTest>

#include "floor/par/press.h"
#include "floor/views.h"
#include "tests/support/script.h"

using namespace outcry;
using namespace outcry::test;

namespace {

Lines why(const Event& event) {
  Lines lines{text(summarise(std::get<Trade>(event)))};
  for (const std::string& step : explain(std::get<Trade>(event))) lines << text(step);
  return lines;
}

/// Offers in A of every kind: plain, reserve, all-or-none and at a dark penny.
constexpr std::string_view kMixedOffers = R"(
    order firm sell 10 A 1.05 firm
    order reserve sell 50 A 1.05 customer show=5
    order dark sell 7 A 1.02 firm
    order whole sell 30 A 1.00 customer aon
    order far sell 9 A 1.20 firm)";

Lines offerLadder(const Script& script, Sight sight, std::size_t depth) {
  Lines lines;
  for (const Rung& r : rungs(script.floor(), script.instrument("A"), Side::Sell, sight, depth)) {
    lines << text(cat(r.price, " customer ", r.customer, " other ", r.other, " reserve ", r.reserve,
                      " aon ", r.allOrNone, " dark ", r.working));
  }
  return lines;
}

Lines offerQueue(const Script& script, int cents, Sight sight) {
  Lines names;
  for (const Order* order :
       queueAt(script.floor(), script.instrument("A"), Side::Sell, Price{cents}, sight)) {
    names << text(script.floor().orders.name(order->id));
  }
  return names;
}

}  // namespace

class FloorTest : public QObject {
  Q_OBJECT

 private slots:
  void aPressWarnsOfHiddenSize() {
    Script script{"ticks=nickel"};
    script.given(cat(kMixedOffers, "\n order p buy 40 A 1.05 customer par=W"));
    script.given("cancel dark");
    QCOMPARE(script.run("tb p"),
             (Lines{"trade p whole 30@1.00 A tb (customer aon)",
                    "trade p reserve 5@1.05 A tb (customer shown)",
                    "trade p reserve 5@1.05 A tb (customer reserve)",
                    "warning p hidden-size: the press met size that was not displayed: 5 in "
                    "reserve and 30 all-or-none"}));
  }

  void taWarnsOnlyWhenItPassesAVoiceAtThatPriceOrBetter() {
    Script script;
    script.given(R"(order s sell 10 A 1.00 firm
                    order p buy 10 A 1.00 customer par=W
                    voice ABC sell 5 A 1.01)");
    QCOMPARE(script.run("ta p qty=1"), Lines{"trade p s 1@1.00 A ta (other shown)"});
    script.given("voice ABC sell 5 A 1.00");
    QCOMPARE(
        script.run("ta p qty=1"),
        (Lines{"trade p s 1@1.00 A ta (other shown)",
               "warning p crowd-bypassed: TA traded with a non-customer at 1.00 while the "
               "crowd's offer of 1.00 stood; the crowd comes before non-customers in the book"}));
  }

  void theCrowdSaysWhatIsOwedAndTbPaysIt() {
    Script script;
    script.given(R"(order c sell 100 A 1.00 customer show=20
                    order p buy 50 A 1.00 customer par=W
                    voice ABC sell 40 A 1.00)");
    QCOMPARE(script.events("crowd p"),
             (Events{Rejected{Rejection::CustomerFirst,
                              "booked customers are owed 20 at 1.00 first", Quantity{20}}}));
    script.given("tb p qty=20");
    QCOMPARE(script.run("crowd p"), Lines{"trade p ABC 30@1.00 A crowd (crowd)"});
  }

  void aLegsCustomerIsNotOwedAtAHiddenPrice() {
    Script script{"ticks=nickel"};
    script.given(R"(order a sell 5 A 2.02 customer
                    order b buy 5 B 1.00 customer
                    order p buy 5 V 1.02 customer par=W
                    voice ABC sell 5 V 1.02)");
    QCOMPARE(script.run("crowd p"),
             Lines{"trade p ABC 5@1.02 V crowd (crowd) legs A +5@2.02 B -5@1.00"});
  }

  void complexTbSaysWhichLegLacksACustomer() {
    Script script;
    script.given(R"(order a sell 5 A 2.00 customer
                    order b buy 5 B 1.00 firm
                    order p buy 5 V 1.00 customer par=W)");
    QCOMPARE(script.run("tb p"),
             Lines{"rejected tb-not-enabled: no customer is at the best price of B, and no "
                   "customer offer in the complex book is at or better than the leg market"});
    script.given("order c buy 1 B 1.00 customer");
    const TbLight light = tbLight(script.floor(), *script.floor().orders.find("p"));
    QVERIFY(light.enabled);
    QCOMPARE(text(light.why), "every leg has a customer at its best price");
  }

  void aTradeExplainsItsPlaceInTheQueue() {
    Script script;
    script.given(R"(order c sell 5 A 1.00 customer
                    order d sell 7 A 1.00 customer
                    order f sell 5 A 1.00 firm
                    order p buy 1,200 A 1.05 customer par=W)");
    QCOMPARE(
        why(script.events("tb p").at(1)),
        (Lines{"customer, second in time", "TB was pressed for p. It trades with customers only.",
               "d is a customer. Its displayed size traded, at its working price of 1.00.",
               "d was second in time in its tier, with 7. p still wanted 1,195, so 7 traded.",
               "It stopped because TB does not pass the non-customer order at 1.00."}));
  }

  void aTradeExplainsItsProRataArithmetic() {
    Script script{"algo=pro-rata"};
    script.given("order f sell 10 A 1.00 firm\n order g sell 20 A 1.00 firm");
    const Events events = script.events("order b buy 10 A 1.00 firm");
    QCOMPARE(why(events.at(0)).at(3), "Pro rata: 10 x 10 / 30 = 3.33, rounded down, gives 3.");
    QCOMPARE(
        why(events.at(1)),
        (Lines{"non-customer, pro rata", "b took liquidity as an electronic order.",
               "g is not a customer. Its displayed size traded, at its working price of 1.00.",
               "Pro rata: 10 x 20 / 30 = 6.66, rounded down, plus one leftover contract, gives 7.",
               "It stopped because the whole quantity had traded."}));
  }

  void aCrowdTradeExplainsWhoSpokeFirst() {
    Script script;
    script.given(R"(order p sell 30 A 1.00 customer par=W
                    voice ABC buy 5 A 1.00
                    voice DEF buy 6 A 1.00
                    voice abc buy 7 A 1.00)");
    QCOMPARE(why(script.events("crowd p").at(1)),
             (Lines{"crowd, second to speak",
                    "p traded in open outcry. No booked customer was owed at this price.",
                    "ABC was second to speak, with 7. p still wanted 24, so 7 traded.",
                    "It stopped because the crowd had no more at 1.00, and it trades one price at "
                    "a time."}));
  }

  void aWalkSaysWhatStoppedIt_data() {
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("command");
    QTest::addColumn<QString>("because");
    QTest::newRow("limit") << "" << "order b buy 9 A 1.01 firm"
                           << "the next price is past the limit of 1.01";
    QTest::newRow("away") << "away A - 1.02" << "sweep p"
                          << "the next price is worse than the away offer of 1.02";
    QTest::newRow("bbo") << "" << "ta p"
                         << "the button goes no further than the best offer of 1.00";
    QTest::newRow("sweep") << "" << "sweep p price=1.03"
                           << "the next price is past the sweep price of 1.03";
    QTest::newRow("empty") << "" << "sweep p" << "the book holds nothing more for it";
    QTest::newRow("post only") << "" << "order b buy 9 A 1.05 firm post-only"
                               << "Post Only would not remove at the next price";
    QTest::newRow("legs") << "order b buy 9 B 0.40 firm\n order v buy 9 V 2.00 firm par=W" << "ta v"
                          << "the button goes no further than the leg market of 0.60";
  }
  void aWalkSaysWhatStoppedIt() {
    QFETCH(const QString, before);
    QFETCH(const QString, command);
    QFETCH(const QString, because);
    Script script;
    script.given(R"(order s sell 1 A 1.00 firm
                    order t sell 1 A 1.05 firm
                    order p buy 9 A 1.10 customer par=W)");
    script.given(before.toStdString());
    QCOMPARE(why(script.events(command.toStdString()).at(0)).last(),
             "It stopped because " + because + '.');
  }

  void theLadderShowsHiddenInterestOnlyToXRay() {
    Script script{"ticks=nickel"};
    script.given(kMixedOffers);
    QCOMPARE(offerLadder(script, Sight::Displayed, 9),
             (Lines{"1.05 customer 5 other 17 reserve 0 aon 0 dark 0",
                    "1.20 customer 0 other 9 reserve 0 aon 0 dark 0"}));
    QCOMPARE(offerLadder(script, Sight::XRay, 3),
             (Lines{"1.00 customer 0 other 0 reserve 0 aon 30 dark 0",
                    "1.02 customer 0 other 0 reserve 0 aon 0 dark 7",
                    "1.05 customer 5 other 17 reserve 45 aon 0 dark 0"}));
    QCOMPARE(bbo(script.floor(), script.instrument("A"), Side::Sell), (Top{Price{105}, 22, 5}));
  }

  void theQueueShowsHiddenInterestOnlyToXRay() {
    Script script{"ticks=nickel"};
    script.given(kMixedOffers);
    QCOMPARE(offerQueue(script, 105, Sight::Displayed), (Lines{"reserve", "firm", "dark"}));
    QCOMPARE(offerQueue(script, 105, Sight::XRay), (Lines{"dark", "reserve", "firm"}));
    QCOMPARE(offerQueue(script, 100, Sight::Displayed) + offerQueue(script, 102, Sight::Displayed),
             Lines{});
    QCOMPARE(offerQueue(script, 100, Sight::XRay), Lines{"whole"});
  }

  void aSpreadIsQuotedFromItsLegs() {
    Script script{"ticks=nickel"};
    script.given(cat(kMixedOffers, "\n order b buy 40 B 0.40 firm\n away B 0.45 -"));
    const Floor& floor = script.floor();
    const InstrumentId spread = script.instrument("V");
    QCOMPARE(nationalBest(floor, spread, Side::Sell), Price{60});
    QCOMPARE(nationalBest(floor, spread, Side::Buy), std::nullopt);
    script.given("away B - -");
    const StrategyId strategy = floor.listing.asStrategy(spread);
    QCOMPARE(legQuote(floor, strategy, Side::Sell, Sight::Displayed), (Lot{22, Price{65}}));
    QCOMPARE(legQuote(floor, strategy, Side::Sell, Sight::XRay), (Lot{7, Price{62}}));
  }

  void instrumentsReadAsABrokerSaysThem() {
    Script script;
    script.given("series P X 2027-02-19 102.5 put\n strategy C sell 1 A buy 2 P");
    const Listing& listing = script.floor().listing;
    const auto said = [&](auto name) { return text(describe(listing, script.instrument(name))); };
    QCOMPARE((Lines{said("P"), said("V"), said("C")}),
             (Lines{"X 19-Feb-27 102.5 P", "X 15-Jan-27 +1 100 C -1 105 C",
                    "X -1 15-Jan-27 100 C +2 19-Feb-27 102.5 P"}));
    QCOMPARE(text(occSymbol(listing, listing.requireSeries("P"))), "X     270219P00102500");
    QCOMPARE(
        text(cat(NetPrice{Price{110}}, ", ", NetPrice{Price{40}, Side::Sell}, ", ", NetPrice{})),
        "1.10 debit, 0.40 credit, even");
  }

  void aFullFloorRefusesMore() {
    Script script{"", {.instruments = 3, .orders = 2, .firms = 1}};
    script.given(R"(order p buy 1 A 1.00 firm par=W
                    order q buy 1 A 1.00 firm
                    voice ABC buy 1 A 1.00
                    voice abc sell 1 A 1.05)");
    QCOMPARE(
        script.run("series C X 2027-01-15 1 put") + script.run("order r buy 1 A 1.00 firm") +
            script.run("quote ABC A 1@1.00 -") + script.run("voice DEF buy 1 A 1.00") +
            script.run("route p W2") + script.run("route p w"),
        (Lines{"rejected limit-reached: a floor holds at most 3 instruments",
               "rejected limit-reached: a floor holds at most 2 orders",
               "rejected limit-reached: a floor holds at most 2 orders",
               "rejected limit-reached: a floor holds at most 1 firms",
               "rejected limit-reached: a floor holds at most 1 workstations", "on-par p 1 W"}));
  }

  // A ticket makes commands without the parser, and the journal must still read them back.
  void aNameThatNoLineCouldHoldIsRejected_data() {
    QTest::addColumn<QString>("name");
    QTest::newRow("empty") << "";
    QTest::newRow("space") << "a b";
    QTest::newRow("line end") << "a\nb";
    QTest::newRow("comment") << "a#b";
    QTest::newRow("no-break space") << "a\u00A0b";
    QTest::newRow("zero-width space") << "ab\u200B";
    QTest::newRow("long") << QString(65, 'a');
  }
  void aNameThatNoLineCouldHoldIsRejected() {
    QFETCH(const QString, name);
    Script script;
    const Rejected* rejected =
        script.exchange.submit(NewOrder{name.toStdString(), Side::Buy, 1, "A"}).rejection();
    QVERIFY(rejected != nullptr);
    QCOMPARE(rejected->reason, Rejection::BadName);
  }

  void aQuoteCannotTakeAnOrdersName() {
    Script script;
    script.given("order M.A.bid buy 1 A 1.00 firm");
    QCOMPARE(script.run("quote M B 1@1.00 - A 1@1.00 -"),
             Lines{"rejected duplicate-id: the order ID M.A.bid has been used by another order"});
  }

  void listenersHearEachCommandOnce() {
    Script script;
    script.given("order s sell 1 A 1.00 firm\n order p buy 1 A 1.00 firm par=W");
    std::vector<std::size_t> heard;
    const auto connection = script.exchange.listen(
        [&](const AnyCommand&, const Outcome& outcome) { heard.push_back(outcome.events.size()); });
    script.exchange.preview({Button::Ta, "p"});
    script.run("quote M A 2@1.00 2@1.10 B 2@1.00 2@1.10");
    script.run("cancel nothing");
    script.exchange.restore({});
    script.run("class Y");
    connection.disconnect();
    script.run("class Z");
    QCOMPARE(heard, (std::vector<std::size_t>{5, 1, 0}));
  }
};

QTEST_APPLESS_MAIN(FloorTest)
#include "floor_test.moc"
