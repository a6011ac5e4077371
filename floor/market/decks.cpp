#include "floor/market/decks.h"

#include "floor/market/flow.h"
#include "floor/market/gate.h"
#include "floor/market/makers.h"

namespace outcry::simulation {
namespace {

constexpr std::array<Count, 8> kBlockSizes{20, 25, 50, 50, 75, 100, 150, 250};

/// One of the oldest orders on one of the decks.
std::optional<OrderId> pickWaiting(const Scene& scene) {
  const Orders& orders = scene.floor.orders;
  if (orders.workstations().size() == 0) return std::nullopt;
  const std::set<OrderId>& deck =
      orders.deck(static_cast<WorkstationId>(scene.dice.below(orders.workstations().size())));
  if (deck.empty()) return std::nullopt;
  const std::size_t place = scene.dice.below(std::min(deck.size(), kDeckDepth));
  return *std::next(deck.begin(), static_cast<std::ptrdiff_t>(place));
}

void sweep(const Scene& scene, const OrderRecord& record, const std::string& name) {
  const Side side = record.how.side;
  const Price through = priceAcross(scene, record.instrument, side, 150);
  scene.plan.emplace_back(
      Press{.button = Button::Sweep,
            .order = name,
            .price = meekest(side, through, record.limit.value_or(unbounded(side)))});
}

/// Customers in the book come before the crowd. No clock runs to make the voices fade, so they are
/// taken back once the broker is done.
void askTheCrowd(const Scene& scene, Crowd& crowd, const OrderRecord& record,
                 const std::string& name) {
  scene.plan.emplace_back(Press{Button::Tb, name});
  const std::size_t first = scene.plan.size();
  crowd.answerAll(scene, record.instrument, record.open, opposite(record.how.side));
  const std::size_t last = scene.plan.size();
  scene.plan.emplace_back(Press{Button::Crowd, name});
  for (std::size_t i = first; i < last; ++i) {
    CallOut voice = std::get<CallOut>(scene.plan[i]);
    voice.qty = 0;
    scene.plan.emplace_back(std::move(voice));
  }
}

}  // namespace

void bookCustomer(const Scene& scene, InstrumentId instrument, Side side) {
  const Listing& listing = scene.listing();
  if (!listing.isStrategy(instrument)) {
    if (!scene.fair(instrument).at(side)) return;
    NewOrder order = plainOrder(scene, instrument, side);
    if (scene.dice.percent(20)) {
      order.show = order.qty;
      order.qty *= 3;
    }
    scene.plan.emplace_back(std::move(order));
  } else if (scene.dice.percent(60)) {
    NewOrder order = plainOrder(scene, instrument, side);
    order.limit = priceAcross(scene, instrument, side, 20);
    scene.plan.emplace_back(std::move(order));
  } else {
    for (const Leg& leg : listing.book(listing.asStrategy(instrument)).legs()) {
      scene.plan.emplace_back(plainOrder(scene, listing.instrument(leg.series), leg.sideFor(side)));
    }
  }
}

void sendToDeck(const Scene& scene, InstrumentId instrument, std::string_view workstation) {
  if (!hasRoom(scene.floor, workstation)) return;
  Dice& dice = scene.dice;
  const Side side = dice.percent(50) ? Side::Buy : Side::Sell;
  freshen(scene, instrument);
  if (dice.percent(70)) bookCustomer(scene, instrument, opposite(side));

  NewOrder order = plainOrder(scene, instrument, side);
  order.qty = dice.among(kBlockSizes);
  order.limit =
      priceAcross(scene, instrument, side, dice.percent(75) ? dice.between(100, 160) : 70);
  if (dice.percent(10)) order.limit.reset();
  if (dice.percent(20)) order.capacity = Capacity::Firm;
  order.workstation = workstation;
  scene.plan.emplace_back(std::move(order));
}

void attendToDeck(const Scene& scene) {
  const std::optional<OrderId> id = pickWaiting(scene);
  if (!id) return;
  const OrderRecord& record = scene.floor.orders[*id];
  const std::string_view name = scene.floor.orders.name(*id);
  const Side side = record.how.side;
  if (record.limit && Ledger::isOwn(name) &&
      ahead(side, scene.fair(record.instrument).at(side), *record.limit)) {
    scene.plan.emplace_back(Replace{.order = std::string{name},
                                    .price = priceAcross(scene, record.instrument, side, 130),
                                    .bySender = !scene.tending});
  }
  freshen(scene, record.instrument);
  bookCustomer(scene, record.instrument, opposite(side));
}

void workDeck(const Scene& scene, Crowd& crowd) {
  const std::optional<OrderId> id = pickWaiting(scene);
  if (!id) return;
  const OrderRecord& record = scene.floor.orders[*id];
  const InstrumentId instrument = record.instrument;
  const std::string name{scene.floor.orders.name(*id)};
  const auto press = [&](Button button) { scene.plan.emplace_back(Press{button, name}); };

  if (scene.dice.percent(25)) {
    askTheCrowd(scene, crowd, record, name);
    return;
  }
  freshen(scene, instrument);
  const std::size_t roll = scene.dice.below(100);
  if (roll < 25) {
    press(Button::Tb);
  } else if (roll < 45 && !scene.listing().isStrategy(instrument)) {
    sweep(scene, record, name);
  } else if (roll < 70) {
    press(Button::Ta);
  } else if (roll < 80) {
    const bool onFirst =
        record.workstation && sameWord(scene.floor.orders.name(*record.workstation), kDecks[0]);
    scene.plan.emplace_back(Route{name, std::string{kDecks[onFirst ? 1 : 0]}});
  } else {
    scene.plan.emplace_back(SendToBook{name});
    scene.ledger.resting().push_back(*id);
  }
}

}  // namespace outcry::simulation
