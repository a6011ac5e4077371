#include <QTest>
#include <iostream>
#include <map>
#include <set>

#include "floor/day/opening.h"
#include "floor/objection.h"
#include "floor/par/crowd.h"
#include "floor/par/press.h"
#include "floor/par/visible.h"
#include "floor/scenario/expect.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"
#include "tests/floor/random/comparison.h"
#include "tests/floor/random/invariants.h"
#include "tests/floor/random/picture.h"
#include "tests/floor/random/session.h"

using namespace outcry;
using namespace outcry::test;

namespace {

constexpr std::uint64_t kUsualSeeds = 150;

/// Whether enough seeds run for a test to insist that it met its rarer cases.
bool thorough() { return seeds(kUsualSeeds).size() >= kUsualSeeds; }

/// Gives a session for each seed to `property`, which throws Violation where it does not hold.
void forEachSession(const std::function<void(Session&)>& property) {
  for (const std::uint64_t seed : seeds(kUsualSeeds)) {
    Session session{seed};
    try {
      property(session);
    } catch (const Violation& violation) {
      std::cerr << scenarioOf(session.commands) << violation.what() << '\n';
      QFAIL(cat("seed ", seed, ", with the scenario above").c_str());
    }
  }
}

Events eventsOf(const Preview& preview) {
  if (preview.rejection) return {*preview.rejection};
  Events events{preview.trades.begin(), preview.trades.end()};
  events.insert(events.end(), preview.warnings.begin(), preview.warnings.end());
  return events;
}

void requireSame(const Preview& a, const Preview& b, const Press& press, std::string_view what) {
  require(eventsOf(a) == eventsOf(b) && a.lots == b.lots && a.stop == b.stop, toLine(press), ": ",
          what, '\n', digest(eventsOf(a)), "stop ", a.stop.why, "\nagainst\n", digest(eventsOf(b)),
          "stop ", b.stop.why);
}

void requirePressMatches(Session& session, const Press& press, const Preview& preview) {
  const OrderId id = session.floor().orders.find(press.order).value();
  const OrderRecord before = session.floor().orders[id];
  Events pressed = session.submit(press).events;
  std::erase_if(pressed, [](const Event& event) {
    // What settling and stops do afterwards is no part of the press.
    if (const auto* trade = std::get_if<Trade>(&event)) return trade->source == Source::Electronic;
    return !std::holds_alternative<Warning>(event) && !std::holds_alternative<Rejected>(event);
  });
  require(pressed == eventsOf(preview), "the preview was\n", digest(eventsOf(preview)));

  const OrderRecord& after = session.floor().orders[id];
  std::int64_t notional = 0;
  for (const Lot& lot : preview.lots) notional += lot.qty * lot.price.value;
  require(preview.qty() == (before.open - after.open).value &&
              notional == after.notional - before.notional,
          "the preview's lots are not the order's fills");
}

/// Takes away all reserve, all-or-none orders and hidden prices. Returns whether there were any.
bool stripHidden(Floor& floor) {
  bool found = false;
  for (std::uint32_t i = 0; i < floor.orders.size(); ++i) {
    const Order* resting = floor.resting(OrderId{i});
    if (resting == nullptr) continue;
    const Order order = *resting;
    OrderRecord& record = floor.orders[order.id];
    Depth& depth = floor.listing.depth(record.instrument);
    found |= order.how.allOrNone || order.leaves != order.shown || order.working != order.display;
    if (order.working != order.display) depth.move(record.slot, {order.display, order.display});
    record.open = order.how.allOrNone ? Quantity{} : order.shown;
    depth.reduce(record.slot, record.open);
  }
  return found;
}

/// The visible floor holds only the contra orders that Cross offers.
bool offered(const Floor& floor, const Press& press) {
  const auto named = [&](OrderId id) { return sameWord(floor.orders.name(id), press.contra); };
  const OrderId order = floor.orders.requireOnDeck(press.order);
  return press.button != Button::Cross || std::ranges::any_of(crossableWith(floor, order), named);
}

Preview blindPreview(const Floor& floor, const Press& press) {
  Floor seen = visibleFloor(floor, floor.orders.find(press.order).value());
  return previewOn(seen, press);
}

/// Returns whether the summed floor made fewer trades of it.
bool requireSameSums(const Floor& floor, const Press& press, Sight sight, const Preview& whole) {
  const Quantity most = atMost(kMaxQuantity, std::max<Count>(0, press.qty.value_or(999'999)));
  std::optional<Floor> summed =
      summedFloor(floor, floor.orders.requireOnDeck(press.order), most, sight);
  if (!summed) return false;
  const auto sumsOf = [](const Preview& preview) {
    std::map<std::tuple<Price, Who, Part>, Volume> sums;
    for (const Trade& trade : preview.trades) {
      sums[{trade.price, trade.basis.tier.who, trade.basis.tier.part}] += trade.qty.value;
    }
    return std::tuple{sums,
                      preview.lots,
                      preview.warnings,
                      preview.rejection,
                      preview.stop.why,
                      preview.stop.price};
  };
  const Preview brief = previewOn(*summed, press);
  require(sumsOf(brief) == sumsOf(whole), "the summed floor differs for ", toLine(press));
  return brief.trades.size() < whole.trades.size();
}

/// The prints are in ratio, within each leg's market, and add up exactly to the net price.
void requireExactPrints(const Trade& trade, const Listing& listing) {
  const Legs& legs = listing.book(listing.asStrategy(listing.require(trade.instrument))).legs();
  std::map<SeriesId, Volume> contracts;
  std::int64_t sum = 0;
  for (const Trade::Leg& print : trade.legs) {
    const SeriesId series = listing.requireSeries(print.series);
    const Book& book = listing.book(series);
    require(print.price >= std::max(kMinPrice, book.bestWorking(Side::Buy)) &&
                print.price <= book.bestWorking(Side::Sell),
            print.series, " printed outside its market at ", print.price);
    contracts[series] += print.qty;
    sum += print.qty * print.price.value;
  }
  require(contracts.size() == legs.size(), "the prints are not those of its legs");
  for (const Leg& leg : legs) {
    require(contracts[leg.series] == Volume{trade.qty.value} * sign(leg.side) * leg.ratio,
            listing.name(leg.series), " printed out of ratio");
  }
  require(sum == Volume{trade.qty.value} * trade.price.value, "the prints do not add up");
}

using Auctions = std::map<std::string, Auction>;

Auctions indicativeOpenings(const Floor& floor, std::string_view optionClass) {
  Auctions auctions;
  const Listing& listing = floor.listing;
  for (const InstrumentId id : listing.instruments(listing.requireClass(optionClass))) {
    if (listing.isStrategy(id)) continue;
    if (const auto auction = indicativeOpening(floor, listing.asSeries(id))) {
      auctions.emplace(listing.name(id), *auction);
    }
  }
  return auctions;
}

void requireHeld(const Auctions& indicated, const Outcome& outcome) {
  Auctions held;
  for (const Outcome::Placed& notice : outcome.notices) {
    if (const auto* opened = std::get_if<Opened>(&notice.what))
      held[opened->series] = opened->auction;
  }
  require(held == indicated, "other auctions were indicated than\n", digest(outcome));
  std::map<std::string, Volume> traded;
  for (const Event& event : outcome.events) {
    const auto* trade = std::get_if<Trade>(&event);
    if (trade == nullptr || trade->source != Source::Opening) continue;
    require(trade->price == held[trade->instrument].price, "a trade is off the opening price");
    traded[trade->instrument] += trade->qty.value;
  }
  for (const auto& [series, auction] : held) {
    require(traded[series] == auction.volume(), series, " opened on another size");
  }
}

bool anyOrderIs(const Floor& floor, OrderState state) {
  for (std::uint32_t i = 0; i < floor.orders.size(); ++i) {
    if (floor.orders[OrderId{i}].state == state) return true;
  }
  return false;
}

/// Copies the floor now, plays the session out, and then plays the same again from the copy.
void requireResumes(Session& session) {
  const std::size_t copiedAt = session.commands.size();
  const Floor copy = session.floor();
  std::vector<Outcome> later;
  while (!session.over()) later.push_back(session.step());
  const std::string end = picture(session.floor());

  Exchange fresh;
  for (Exchange* exchange : {&session.exchange, &fresh}) {
    exchange->restore(copy);
    for (std::size_t i = 0; i < later.size(); ++i) {
      require(same(exchange->submit(session.commands[copiedAt + i]), later[i]), "line ",
              copiedAt + i + 1, " differs after a restore to line ", copiedAt);
    }
    require(picture(exchange->floor()) == end, "it ends on another floor");
  }
}

}  // namespace

class PropertyTest : public QObject {
  Q_OBJECT

 private slots:
  void aPreviewEqualsThePressThatFollows() {
    std::set<Button> traded;
    forEachSession([&](Session& session) {
      while (!session.over()) {
        const AnyCommand command = session.flow.next(session.floor());
        const auto* press = std::get_if<Press>(&command);
        if (press == nullptr || !session.floor().orders.find(press->order)) {
          session.submit(command);
          continue;
        }
        const Preview preview = session.exchange.preview(*press);
        requirePressMatches(session, *press, preview);
        if (!preview.trades.empty()) traded.insert(press->button);
      }
    });
    QVERIFY(traded.size() == kWords<Button>.size() || !thorough());
  }

  void aPreviewChangesNothing() {
    forEachSession([](Session& session) {
      Exchange undisturbed;
      while (!session.over()) {
        const Outcome& outcome = session.step();
        require(same(outcome, undisturbed.submit(session.commands.back())),
                "earlier previews changed what this command did");
        const std::optional<Press> press = session.flow.press(session.floor());
        if (!press) continue;
        session.exchange.preview(*press);
        require(picture(session.floor()) == picture(undisturbed.floor()), "the preview of ",
                toLine(*press), " changed the floor");
      }
    });
  }

  void aBlindPreviewGivesNothingHiddenAway() {
    int concealed = 0;
    std::set<Button> tradedInPlainSight;
    forEachSession([&](Session& session) {
      while (!session.over()) {
        session.step();
        const std::optional<Press> press = session.flow.press(session.floor());
        if (!press || !offered(session.floor(), *press)) continue;
        const Preview blind = blindPreview(session.floor(), *press);
        const Preview real = session.exchange.preview(*press);
        Floor twin = session.floor();
        if (!stripHidden(twin)) {
          requireSame(blind, real, *press, "nothing is hidden");
          if (!real.trades.empty()) tradedInPlainSight.insert(press->button);
        }
        requireSame(blind, blindPreview(twin, *press), *press, "hidden interest shows");
        requireSame(blind, previewOn(twin, *press), *press, "displayed interest is missing");
        if (blind.trades != real.trades) ++concealed;
      }
    });
    QVERIFY(concealed > 0 || !thorough());
    QVERIFY(tradedInPlainSight.size() == kWords<Button>.size() || !thorough());
  }

  void aSummedFloorTradesAsMuchAtEachPriceAndTier() {
    int merged = 0;
    forEachSession([&](Session& session) {
      while (!session.over()) {
        session.step();
        const std::optional<Press> press = session.flow.press(session.floor());
        if (!press || press->button > Button::Sweep) continue;
        merged +=
            requireSameSums(session.floor(), *press, Sight::XRay, session.exchange.preview(*press));
        merged += requireSameSums(session.floor(), *press, Sight::Displayed,
                                  blindPreview(session.floor(), *press));
      }
    });
    QVERIFY(merged > 0 || !thorough());
  }

  void aSavedScenarioPassesItsOwnExpectations() {
    forEachSession([](Session& session) {
      std::string saved;
      while (!session.over()) {
        const Outcome& outcome = session.step();
        appendAll(saved, toLine(session.commands.back()), '\n');
        for (const auto& each :
             expectationsFor(session.commands.back(), outcome, session.floor())) {
          appendAll(saved, toLine(each), '\n');
        }
      }
      Exchange fresh;
      StepReader reader{saved};
      for (AnyStep step; reader.next(step);) {
        const Events& events = fresh.submit(step.command.value()).events;
        for (const Failure& failure : check(step, events, fresh.floor())) {
          throw Violation{cat(toLine(*step.command), ": ", failure.message)};
        }
      }
      require(picture(fresh.floor()) == picture(session.floor()), "it ends on another floor");
    });
  }

  void aRestoredFloorContinuesIdentically() {
    std::map<OrderState, int> copies;
    forEachSession([&](Session& session) {
      using enum OrderState;
      const OrderState wanted = session.dice.oneOf({Resting, Queued, Waiting});
      const auto from = static_cast<std::size_t>(session.dice.between(0, Flow::kLength - 1));
      while (session.commands.size() < from) session.step();
      while (!session.over() && !anyOrderIs(session.floor(), wanted)) session.step();
      if (!session.over()) ++copies[wanted];
      requireResumes(session);
    });
    QVERIFY(std::min(copies[OrderState::Queued], copies[OrderState::Waiting]) >= 10 || !thorough());
  }

  void aDryRunAndALineAreTrueToTheirCommand() {
    forEachSession([](Session& session) {
      while (!session.over()) {
        const AnyCommand command = session.flow.next(session.floor());
        const std::optional<Rejected> objection = objectionTo(session.floor(), command);
        const Rejected* rejection = session.submit(command).rejection();
        require(rejection != nullptr ? objection == *rejection : !objection, "the dry run said ",
                objection ? objection->why : "nothing");
        require(parseAnyCommand(toLine(command)) == command, "its line parses to another command");
      }
    });
  }

  void aCrossedSpreadPrintsItsLegsExactly() {
    int crossed = 0;
    forEachSession([&](Session& session) {
      while (!session.over()) {
        const AnyCommand command = session.flow.next(session.floor());
        const auto* press = std::get_if<Press>(&command);
        const bool crossing = press != nullptr && press->button == Button::Cross;
        const Listing before = crossing ? session.floor().listing : Listing{};
        for (const Event& event : session.submit(command).events) {
          const auto* trade = std::get_if<Trade>(&event);
          if (trade == nullptr || trade->source != Source::Cross) continue;
          if (!before.isStrategy(before.require(trade->instrument))) continue;
          requireExactPrints(*trade, before);
          ++crossed;
        }
      }
    });
    QVERIFY(crossed >= 20 || !thorough());
  }

  void anIndicativeOpeningIsTheAuctionThenHeld() {
    std::size_t held = 0;
    forEachSession([&](Session& session) {
      while (!session.over()) {
        const AnyCommand command = session.flow.next(session.floor());
        const auto* bell = std::get_if<ChangePhase>(&command);
        if (bell == nullptr || bell->phase != Phase::Open ||
            objectionTo(session.floor(), command)) {
          session.submit(command);
          continue;
        }
        const Auctions indicated = indicativeOpenings(session.floor(), bell->optionClass);
        requireHeld(indicated, session.submit(command));
        held += indicated.size();
      }
    });
    QVERIFY(held >= 20 || !thorough());
  }

  // A screen redraws only what an outcome names.
  void everyBookThatChangesIsNamedAsTouched() {
    forEachSession([](Session& session) {
      while (!session.over()) {
        const Floor before = session.floor();
        const Outcome& outcome = session.step();
        for (std::uint32_t i = 0; i < before.listing.instrumentCount(); ++i) {
          const InstrumentId id{i};
          require(std::ranges::count(outcome.touched, id) > 0 ||
                      picture(before, id) == picture(session.floor(), id),
                  before.listing.name(id), " changed");
        }
      }
    });
  }
};

QTEST_APPLESS_MAIN(PropertyTest)
#include "property_test.moc"
