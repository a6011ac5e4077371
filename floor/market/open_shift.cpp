#include "floor/exchange.h"
#include "floor/format.h"
#include "floor/market/flow.h"
#include "floor/market/makers.h"
#include "floor/market/shift.h"
#include "floor/market/voices.h"
#include "floor/objection.h"

namespace outcry {
namespace {

constexpr std::size_t kSpreads = 6;
constexpr int kTriesAtSpreads = 30;

/// Tries commands on a copy of the floor, and keeps those that it accepts.
class Rehearsal {
 public:
  Rehearsal(const Floor& floor, std::uint64_t seed, const People* people)
      : dice_(seed), people_(people) {
    exchange_.restore(floor);
  }

  [[nodiscard]] const Floor& floor() const { return exchange_.floor(); }
  std::vector<AnyCommand> take() { return std::move(accepted_); }

  void submit(const AnyCommand& command) {
    if (exchange_.submit(command).rejection() == nullptr) accepted_.push_back(command);
  }
  template <class Plan>
  void play(Plan plan) {
    std::vector<Command> planned;
    pricing_.catchUp(floor().listing);
    plan(simulation::Scene{floor(), dice_, pricing_, ledger_, planned, std::nullopt, false,
                           people_});
    for (const Command& command : planned) submit(command);
  }

 private:
  Exchange exchange_;
  Dice dice_;
  const People* people_;
  simulation::Pricing pricing_;
  simulation::Ledger ledger_;
  std::vector<AnyCommand> accepted_;
};

void clearDeck(Rehearsal& rehearsal, std::string_view name) {
  const Orders& orders = rehearsal.floor().orders;
  const std::optional<std::uint32_t> deck = orders.workstations().find(name);
  if (!deck) return;
  const std::set<OrderId> waiting = orders.deck(WorkstationId{*deck});
  for (const OrderId id : waiting) rehearsal.submit(Cancel{std::string{orders.name(id)}, true});
}

}  // namespace

std::vector<AnyCommand> openShift(const Floor& floor, BeginShift terms, const People* people) {
  using simulation::Scene;
  if (terms.decks.empty()) {
    const Names& decks = floor.orders.workstations();
    terms.decks.emplace_back(decks.size() == 0 ? simulation::kDecks.front() : decks[0]);
  }
  if (std::optional<Rejected> why = objectionTo(floor, terms)) throw Refusal{std::move(*why)};

  Rehearsal rehearsal{floor, static_cast<std::uint64_t>(terms.seed), people};
  const Listing& listing = rehearsal.floor().listing;
  for (const std::string& deck : terms.decks) clearDeck(rehearsal, deck);
  for (std::uint32_t i = 0; i < listing.classCount(); ++i) {
    if (!floor.day.queuing(ClassId{i})) continue;
    rehearsal.submit(ChangePhase{Phase::Open, std::string{listing.name(ClassId{i})}});
  }
  if (listing.seriesCount() == 0) {
    if (!floor.day.date) rehearsal.submit(SetDate{simulation::kMadeUpDate});
    rehearsal.play(simulation::openChain);
  }
  for (int i = 0; i < kTriesAtSpreads && listing.strategyCount() < kSpreads; ++i) {
    rehearsal.play([](const Scene& scene) {
      if (scene.pricing.busy().empty()) return;
      listStrategy(scene, scene.dice.among(scene.pricing.busy()));
    });
  }
  rehearsal.play([](const Scene& scene) { hush(scene, kLastInstant + Voice::kLife); });
  rehearsal.submit(terms);
  return rehearsal.take();
}

}  // namespace outcry
