#include "floor/market/market.h"

#include "floor/market/decks.h"
#include "floor/market/flow.h"
#include "floor/market/gate.h"
#include "floor/market/makers.h"

namespace outcry {
namespace {

using simulation::kDecks;
using simulation::randomStep;
using simulation::Scene;

// Per cent of the episodes.
constexpr std::size_t kWatchedShare = 45;
constexpr std::size_t kStrategyShare = 12;
constexpr std::size_t kBusyShare = 70;

constexpr std::size_t kOpeningDeckOrders = 6;

// In each episode. It takes about 400 of them to move a market by its width.
constexpr double kStep = 0.05;
constexpr double kPullBack = 1.0 / 32'768;

SeriesId pickSeries(const Scene& scene, std::size_t busyShare) {
  const std::vector<SeriesId>& busy = scene.pricing.busy();
  if (!busy.empty() && scene.dice.percent(busyShare)) return scene.dice.among(busy);
  return static_cast<SeriesId>(scene.dice.below(scene.listing().seriesCount()));
}

InstrumentId pickInstrument(const Scene& scene, std::size_t busyShare) {
  const Listing& listing = scene.listing();
  if (listing.strategyCount() != 0 && scene.dice.percent(kStrategyShare)) {
    return listing.instrument(static_cast<StrategyId>(scene.dice.below(listing.strategyCount())));
  }
  return listing.instrument(pickSeries(scene, busyShare));
}

void wander(const Scene& scene) {
  simulation::Pricing& pricing = scene.pricing;
  pricing.setMove((pricing.move() * (1 - kPullBack)) +
                  (pricing.stride() * kStep * randomStep(scene.dice)));
}

std::string_view pickDeck(const Scene& scene) {
  if (scene.people == nullptr || scene.people->decks.empty()) return scene.dice.among(kDecks);
  return scene.people->decks[scene.dice.below(scene.people->decks.size())];
}

/// Half of the time, a person who has nothing to work is sent an order.
bool feedDeck(const Scene& scene) {
  if (scene.people == nullptr || scene.people->decks.empty()) return false;
  const std::string_view name = pickDeck(scene);
  const Orders& orders = scene.floor.orders;
  const std::optional<std::uint32_t> deck = orders.workstations().find(name);
  if ((deck && !orders.deck(WorkstationId{*deck}).empty()) || scene.dice.percent(50)) return false;
  sendToDeck(scene, pickInstrument(scene, 100), name);
  return true;
}

/// One thing happens, which takes a few commands, or none if there is nothing to act on.
void planEpisode(const Scene& scene, simulation::Crowd& crowd) {
  const Listing& listing = scene.listing();
  Dice& dice = scene.dice;
  const InstrumentId instrument = scene.watched && dice.percent(kWatchedShare)
                                      ? *scene.watched
                                      : pickInstrument(scene, kBusyShare);
  wander(scene);
  retireOrders(scene);

  const std::size_t roll = dice.below(100);
  if (roll < 28) {
    requote(scene, listing.isStrategy(instrument)
                       ? dice.among(listing.book(listing.asStrategy(instrument)).legs()).series
                       : listing.asSeries(instrument));
  } else if (roll < 72) {
    sendOrder(scene, instrument);
  } else if (roll < 86) {
    amendOrder(scene);
  } else if (roll < 88) {
    listStrategy(scene, pickSeries(scene, 100));
  } else if (roll < 90) {
    const std::string_view deck = pickDeck(scene);
    sendToDeck(scene, pickInstrument(scene, 100), deck);
  } else if (roll < 93) {
    attendToDeck(scene);
  } else if (scene.tending) {
    workDeck(scene, crowd);
  }
}

}  // namespace

struct Market::Parts {
  /// All that was learnt from one floor.
  struct Memory {
    simulation::Crowd crowd;
    simulation::Extent extent{};
    simulation::Pricing pricing{};
    simulation::Ledger ledger{};
    std::vector<Command> plan{};
    std::vector<Command> voices{};  ///< What the crowd is about to say, the last first.
    std::size_t issued = 0;
    std::size_t deckOrdersDue = 0;
  };

  Scene sceneFor(const Floor& floor, std::vector<Command>& plan) {
    memory.pricing.catchUp(floor.listing);
    memory.ledger.catchUp(floor);
    const bool listed = watched && indexOf(*watched) < floor.listing.instrumentCount();
    return {floor,   dice,  memory.pricing, memory.ledger, plan, listed ? watched : std::nullopt,
            tending, people};
  }

  /// Starts afresh on a floor that was wound back or replaced.
  void follow(const Floor& floor) {
    const simulation::Extent extent = simulation::extentOf(floor);
    if (!simulation::grewTo(memory.extent, extent)) memory = {simulation::Crowd{seed}};
    memory.extent = extent;
  }

  void replan(const Floor& floor) {
    memory.plan.clear();
    memory.issued = 0;
    const Scene scene = sceneFor(floor, memory.plan);
    if (floor.listing.seriesCount() == 0) {
      openChain(scene);
      memory.deckOrdersDue = kOpeningDeckOrders;
    } else if (memory.deckOrdersDue != 0) {
      const std::string_view deck = kDecks[memory.deckOrdersDue-- % kDecks.size()];
      sendToDeck(scene, pickInstrument(scene, 100), deck);
    } else if (!feedDeck(scene)) {
      memory.crowd.tidy(scene, floor.day.time);
      planEpisode(scene, memory.crowd);
    }
  }

  std::uint64_t seed;
  Dice dice{seed};
  std::optional<InstrumentId> watched{};
  bool tending = false;
  const People* people = nullptr;
  Memory memory{simulation::Crowd{seed}};
};

Market::Market(std::uint64_t seed) : parts_(std::make_unique<Parts>(Parts{seed})) {}
Market::~Market() = default;
Market::Market(Market&&) noexcept = default;
Market& Market::operator=(Market&&) noexcept = default;

Command Market::next(const Floor& floor) {
  parts_->follow(floor);
  Parts::Memory& memory = parts_->memory;
  for (;;) {
    while (memory.issued == memory.plan.size()) parts_->replan(floor);
    Command& command = memory.plan[memory.issued++];
    if (simulation::admits(floor, command, parts_->tending)) return std::move(command);
  }
}

std::optional<AnyCommand> Market::due(const Floor& floor, TimeOfDay until) {
  parts_->follow(floor);
  // A made-up chain is priced only once all of it is quoted.
  if (parts_->memory.deckOrdersDue == kOpeningDeckOrders) return std::nullopt;
  const TimeOfDay now = std::clamp(until, floor.day.time, kLastInstant);
  std::vector<Command>& voices = parts_->memory.voices;
  if (voices.empty()) {
    parts_->memory.crowd.listen(parts_->sceneFor(floor, voices), now);
    std::ranges::reverse(voices);
    if (!voices.empty() && floor.day.time < now) return SetClock{now};
  }
  while (!voices.empty()) {
    Command voice = std::move(voices.back());
    voices.pop_back();
    if (simulation::admits(floor, voice, false)) return voice;
  }
  return std::nullopt;
}

void Market::watch(std::optional<InstrumentId> instrument) { parts_->watched = instrument; }

void Market::setPeople(const People* people) { parts_->people = people; }

std::vector<Command> Market::move(const Floor& floor, double widths) {
  parts_->follow(floor);
  std::vector<Command> quotes;
  Parts::Memory& memory = parts_->memory;
  if (memory.deckOrdersDue == kOpeningDeckOrders) return quotes;
  // What it had planned is at the old prices.
  memory.issued = memory.plan.size();
  const Scene scene = parts_->sceneFor(floor, quotes);
  scene.pricing.shove(widths);
  std::set<SeriesId> moved{scene.pricing.busy().begin(), scene.pricing.busy().end()};
  for (std::uint32_t deck = 0; deck < floor.orders.workstations().size(); ++deck) {
    for (const OrderId id : floor.orders.deck(WorkstationId{deck})) {
      for (const Leg& leg : simulation::legsOf(floor.listing, floor.orders[id].instrument))
        moved.insert(leg.series);
    }
  }
  for (const SeriesId series : moved) requote(scene, series);
  return quotes;
}

void Market::tendDecks(bool on) { parts_->tending = on; }

std::vector<Command> Market::callForMarket(const Floor& floor, InstrumentId instrument,
                                           Quantity size) {
  parts_->follow(floor);
  std::vector<Command> voices;
  const Scene scene = parts_->sceneFor(floor, voices);
  if (!floor.queuing(instrument)) parts_->memory.crowd.answerAll(scene, instrument, size);
  return voices;
}

}  // namespace outcry
