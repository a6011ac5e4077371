#include <QTest>
#include <iostream>

#include "floor/par/press.h"
#include "floor/par/visible.h"
#include "floor/scenario/expect.h"
#include "floor/scenario/print.h"
#include "tests/floor/random/comparison.h"
#include "tests/floor/random/flow.h"
#include "tests/floor/random/invariants.h"
#include "tests/floor/random/picture.h"

using namespace outcry;
using namespace outcry::test;

namespace {

/// One seed's flow on an Exchange.
struct Session {
  explicit Session(std::uint64_t seed) : flow(seed), dice(seed) {}

  [[nodiscard]] bool over() const { return commands.size() >= Flow::kLength; }
  [[nodiscard]] const Floor& floor() const { return exchange.floor(); }
  const Outcome& submit(const Command& command) {
    return exchange.submit(commands.emplace_back(command));
  }
  const Outcome& step() { return submit(flow.next(floor())); }

  Flow flow;
  Dice dice;
  Exchange exchange;
  std::vector<Command> commands;
};

/// Gives a session for each seed to `property`, which throws Violation where it does not hold.
void forEachSession(const std::function<void(Session&)>& property) {
  for (const std::uint64_t seed : seeds(200)) {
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
    // What settling does afterwards is no part of the press.
    if (const auto* trade = std::get_if<Trade>(&event)) return trade->source == Source::Electronic;
    return std::holds_alternative<Repriced>(event) || std::holds_alternative<Cancelled>(event);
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

Preview blindPreview(const Floor& floor, const Press& press) {
  Floor seen = visibleFloor(floor, floor.orders.find(press.order).value());
  return previewOn(seen, press);
}

}  // namespace

class PropertyTest : public QObject {
  Q_OBJECT

 private slots:
  void aPreviewEqualsThePressThatFollows() {
    std::size_t trades = 0;
    forEachSession([&](Session& session) {
      while (!session.over()) {
        const Command command = session.flow.next(session.floor());
        const auto* press = std::get_if<Press>(&command);
        if (press == nullptr || !session.floor().orders.find(press->order)) {
          session.submit(command);
          continue;
        }
        const Preview preview = session.exchange.preview(*press);
        requirePressMatches(session, *press, preview);
        trades += preview.trades.size();
      }
    });
    QVERIFY(trades > 0);
  }

  void aPreviewChangesNothing() {
    forEachSession([](Session& session) {
      Exchange undisturbed;
      while (!session.over()) {
        const Events events = session.step().events;
        require(events == undisturbed.submit(session.commands.back()).events,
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
    forEachSession([&](Session& session) {
      while (!session.over()) {
        session.step();
        const std::optional<Press> press = session.flow.press(session.floor());
        if (!press) continue;
        const Preview blind = blindPreview(session.floor(), *press);
        const Preview real = session.exchange.preview(*press);
        Floor twin = session.floor();
        if (!stripHidden(twin)) requireSame(blind, real, *press, "nothing is hidden");
        requireSame(blind, blindPreview(twin, *press), *press, "hidden interest shows");
        requireSame(blind, previewOn(twin, *press), *press, "displayed interest is missing");
        if (blind.trades != real.trades) ++concealed;
      }
    });
    QVERIFY(concealed > 0 || seeds(200).size() < 20);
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
    forEachSession([](Session& session) {
      const auto copiedAt = static_cast<std::size_t>(session.dice.between(0, Flow::kLength - 1));
      while (session.commands.size() < copiedAt) session.step();
      const Floor copy = session.floor();
      std::vector<Events> later;
      while (!session.over()) later.push_back(session.step().events);
      const std::string end = picture(session.floor());

      Exchange fresh;
      for (Exchange* exchange : {&session.exchange, &fresh}) {
        exchange->restore(copy);
        for (std::size_t i = 0; i < later.size(); ++i) {
          require(exchange->submit(session.commands[copiedAt + i]).events == later[i], "line ",
                  copiedAt + i + 1, " differs after a restore to line ", copiedAt);
        }
        require(picture(exchange->floor()) == end, "it ends on another floor");
      }
    });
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
