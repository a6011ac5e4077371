#include "floor/market/shift.h"

#include <deque>
#include <ranges>
#include <stdexcept>
#include <utility>

#include "floor/format.h"
#include "floor/market/crowd.h"
#include "floor/market/deal.h"
#include "floor/market/decks.h"
#include "floor/market/flow.h"
#include "floor/market/makers.h"
#include "floor/market/seeds.h"
#include "floor/objection.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/timeline.h"

namespace outcry {
namespace {

using simulation::Instruction;
using simulation::Scene;

constexpr std::int32_t kBeatsInASecond = 4;
constexpr std::int32_t kBeat = 1000 / kBeatsInASecond;

/// How many of the series that nobody is working are looked at in a second.
constexpr std::size_t kIdleQuotes = 4;
/// In each beat, so that half of it is left after a minute.
constexpr double kShoveKept = 0.9971;
// Per cent.
constexpr std::size_t kRefillChance = 25;
constexpr std::size_t kFlowOnDecks = 25;
constexpr std::size_t kCustomerChance = 45;

const ShiftRecord& recordOf(const Floor& floor) {
  if (!floor.day.shift) throw std::invalid_argument{"no shift has begun on this floor"};
  return *floor.day.shift;
}

}  // namespace

/// Plays a shift a beat at a time. Each stage of a beat is planned once the last has been carried
/// out, with dice that depend only on the seed and the beat.
class Shift::Runner {
 public:
  explicit Runner(const Floor& opening)
      : record_(recordOf(opening)), seed_(static_cast<std::uint64_t>(record_.terms.seed)) {
    opening_.catchUp(opening.listing);
    deal_ = dealShift(opening, record_.terms, opening_);
    std::set<ClassId> classes;
    for (const auto& [second, instruction] : deal_.instructions) {
      classes.insert(opening.listing.classOf(instruction.instrument));
    }
    for (const ClassId id : classes) classes_.emplace_back(opening.listing.name(id));
  }

  std::optional<AnyCommand> due(const Floor& floor, TimeOfDay until) {
    if (!floor.day.inShift() || recordOf(floor).number != record_.number) return std::nullopt;
    Place& at = follow(floor);
    for (;;) {
      const TimeOfDay time = record_.began + TimeOfDay{at.beat * kBeat};
      if (time > until) return std::nullopt;
      const bool wholeSecond = at.beat % kBeatsInASecond == 0;
      if (floor.day.time < time && (wholeSecond || !at.queue.empty())) return SetClock{time};
      if (at.queue.empty()) {
        plan(floor, at, time);
        continue;
      }
      AnyCommand command = std::move(at.queue.front());
      at.queue.pop_front();
      if (!objectionTo(floor, command)) return command;
      // Planning it again would go round for ever.
      if (at.stage == Stage::CrowdAgain && at.queue.empty()) at.stage = Stage::Done;
    }
  }

  void watch(std::optional<InstrumentId> instrument) { watched_ = instrument; }
  void setPeople(const People* people) { people_ = people; }
  void move(double widths) {
    if (!place_) return;
    place_->shove += widths;
    place_->shoved = true;
  }

 private:
  enum class Stage : std::uint8_t { Quotes, Senders, Flow, Crowd, CrowdAgain, Done };
  /// Where it is in the shift, and all that it has learnt on the way there.
  struct Place {
    std::int32_t beat = 0;
    simulation::Pricing pricing;
    simulation::Crowd crowd;
    Dice dice;
    Stage stage = Stage::Quotes;
    simulation::Ledger ledger{};
    std::map<SeriesId, simulation::Spread> quoted{};
    std::deque<AnyCommand> queue{};
    simulation::Extent extent{};
    TimeOfDay time{};
    double shove = 0;     ///< How far an instructor has moved it from its path, in widths.
    bool shoved = false;  ///< Since the last quotes.

    [[nodiscard]] std::int32_t second() const { return beat / kBeatsInASecond; }
  };

  [[nodiscard]] Dice diceFor(std::int32_t beat) const {
    return Dice{simulation::seedOf({seed_, static_cast<std::uint64_t>(beat), 0})};
  }

  /// Starts afresh, at the floor's own beat, on a floor that is new to it or was wound back.
  Place& follow(const Floor& floor) {
    const simulation::Extent extent = simulation::extentOf(floor);
    if (!place_ || floor.day.time < place_->time || !simulation::grewTo(place_->extent, extent)) {
      const std::int32_t beat = (floor.day.time - record_.began).value / kBeat;
      place_.emplace(
          Place{beat, opening_, simulation::Crowd{seed_, record_.terms.people}, diceFor(beat)});
    }
    place_->extent = extent;
    place_->time = floor.day.time;
    return *place_;
  }

  void plan(const Floor& floor, Place& at, TimeOfDay time) const {
    if (at.stage == Stage::Done) {
      at.dice = diceFor(++at.beat);
      at.stage = Stage::Quotes;
      at.shove *= kShoveKept;
      return;
    }
    at.pricing.setMove(deal_.path[static_cast<std::size_t>(at.second())]);
    if (at.shove != 0) at.pricing.shove(at.shove);
    at.pricing.catchUp(floor.listing);
    at.ledger.catchUp(floor);
    std::vector<Command> planned;
    const bool listed = watched_ && indexOf(*watched_) < floor.listing.instrumentCount();
    const Scene scene{floor,     at.dice, at.pricing,
                      at.ledger, planned, listed ? watched_ : std::nullopt,
                      false,     people_};
    const bool wholeSecond = at.beat % kBeatsInASecond == 0;
    if (at.stage == Stage::Quotes) {
      if (wholeSecond || at.shoved) planQuotes(scene, at);
      at.stage = Stage::Senders;
    } else if (at.stage == Stage::Senders) {
      if (wholeSecond) planSenders(scene, at);
      at.stage = Stage::Flow;
    } else if (at.stage == Stage::Flow) {
      planFlow(scene);
      at.stage = Stage::Crowd;
    } else {
      at.crowd.listen(scene, time);
      at.stage = planned.empty() ? Stage::Done : Stage::CrowdAgain;
    }
    at.queue.insert(at.queue.end(), planned.begin(), planned.end());
  }

  [[nodiscard]] auto instructionsIn(std::int32_t second) const {
    const auto [first, last] = deal_.instructions.equal_range(second);
    return std::ranges::subrange{first, last};
  }

  [[nodiscard]] std::vector<OrderId> waiting(const Floor& floor) const {
    std::vector<OrderId> ids;
    for (const std::string& name : record_.terms.decks) {
      const std::optional<std::uint32_t> deck = floor.orders.workstations().find(name);
      if (!deck) continue;
      const std::set<OrderId>& orders = floor.orders.deck(WorkstationId{*deck});
      ids.insert(ids.end(), orders.begin(), orders.end());
    }
    return ids;
  }

  /// Makers follow a move at once, but take a few seconds to come back after they have been hit.
  void planQuotes(const Scene& scene, Place& at) const {
    const Listing& listing = scene.listing();
    std::map<SeriesId, bool> wanted;
    const auto want = [&](InstrumentId instrument, bool refill) {
      for (const Leg& leg : simulation::legsOf(listing, instrument)) wanted[leg.series] |= refill;
    };
    for (const OrderId id : waiting(scene.floor)) want(scene.floor.orders[id].instrument, false);
    for (const auto& [second, each] : instructionsIn(at.second())) want(each.instrument, true);
    if (scene.watched) want(*scene.watched, false);

    const std::vector<SeriesId>& busy = scene.pricing.busy();
    const bool reopening = deal_.halt && deal_.halt->to == at.second();
    const bool all = std::exchange(at.shoved, false) || reopening;
    const std::size_t count = all ? busy.size() : std::min(kIdleQuotes, busy.size());
    for (std::size_t i = 0; i < count; ++i) {
      wanted.try_emplace(busy[((static_cast<std::size_t>(at.second()) * count) + i) % busy.size()]);
    }
    if (!busy.empty())
      wanted.try_emplace(static_cast<SeriesId>(at.dice.below(listing.seriesCount())));

    for (const auto& [series, refill] : wanted) {
      const simulation::Spread fair = scene.pricing.fair(listing, series);
      const bool moved = std::exchange(at.quoted[series], fair) != fair;
      if (moved || (isStale(scene, series) && (refill || at.dice.percent(kRefillChance)))) {
        requote(scene, series);
      }
    }
  }

  void planSenders(const Scene& scene, Place& at) const {
    const std::int32_t second = at.second();
    if (deal_.halt && (second == deal_.halt->from || second == deal_.halt->to)) {
      const Phase phase = second == deal_.halt->from ? Phase::Halted : Phase::Open;
      for (const std::string& name : classes_) at.queue.emplace_back(ChangePhase{phase, name});
    }
    for (const auto& [when, each] : instructionsIn(second)) {
      const bool sent = each.kind == Instruction::Kind::Send;
      if (sent && each.order.capacity != Capacity::Firm && at.dice.percent(kCustomerChance)) {
        bookCustomer(scene, each.instrument, opposite(each.order.side));
      }
      for (std::size_t deck = 0; deck < record_.terms.decks.size(); ++deck) {
        instruct(scene, each, deck);
      }
    }
    for (const OrderId id : waiting(scene.floor)) withdrawIfIdle(scene, id);
  }

  void instruct(const Scene& scene, const Instruction& instruction, std::size_t deck) const {
    using enum Instruction::Kind;
    NewOrder order = instruction.order;
    const std::size_t number = std::min(order.id.find(simulation::kFacilitates), order.id.size());
    if (deck != 0) order.id.insert(number, cat('.', deck + 1));
    order.id.insert(0, record_.prefix());
    order.workstation = record_.terms.decks[deck];
    const std::optional<OrderId> id = scene.floor.orders.find(order.id);
    if (!id) {
      if (instruction.kind == Send) scene.plan.emplace_back(std::move(order));
      return;
    }
    const OrderRecord& record = scene.floor.orders[*id];
    if (!record.live()) return;
    const bool onDeck = record.state == OrderState::OnPar;
    if (instruction.kind == Reprice && record.limit && order.limit != Decimal{*record.limit}) {
      scene.plan.emplace_back(Replace{order.id, std::nullopt, order.limit, true});
    } else if (instruction.kind == Resize && order.qty - record.filled != record.open.value) {
      scene.plan.emplace_back(Replace{order.id, order.qty - record.filled, std::nullopt, true});
    } else if (instruction.kind == Cancel || (instruction.kind == GiveUp && onDeck)) {
      scene.plan.emplace_back(outcry::Cancel{order.id, true});
    }
  }

  /// A firm takes its order back once there is no customer's order left to facilitate.
  void withdrawIfIdle(const Scene& scene, OrderId id) const {
    const Orders& orders = scene.floor.orders;
    const std::string_view name = orders.name(id);
    if (!name.ends_with(simulation::kFacilitates) || !name.starts_with(record_.prefix())) return;
    const std::optional<OrderId> customer = orders.find(name.substr(0, name.size() - 1));
    if (customer && orders[*customer].state == OrderState::OnPar) return;
    scene.plan.emplace_back(Cancel{std::string{name}, true});
  }

  void planFlow(const Scene& scene) const {
    Dice& dice = scene.dice;
    const std::vector<SeriesId>& busy = scene.pricing.busy();
    if (busy.empty() || !dice.percent(simulation::paceOf(record_.terms.level).flow)) return;
    retireOrders(scene);
    if (dice.percent(35)) {
      amendOrder(scene);
      return;
    }
    const std::vector<OrderId> onDecks = waiting(scene.floor);
    const InstrumentId instrument = !onDecks.empty() && dice.percent(kFlowOnDecks)
                                        ? scene.floor.orders[dice.among(onDecks)].instrument
                                        : scene.listing().instrument(dice.among(busy));
    if (!scene.floor.queuing(instrument)) sendOrder(scene, instrument);
  }

  ShiftRecord record_;
  std::uint64_t seed_;
  simulation::Pricing opening_;
  simulation::Deal deal_;
  std::vector<std::string> classes_;  ///< Those that it deals in.
  std::optional<InstrumentId> watched_;
  const People* people_ = nullptr;
  std::optional<Place> place_;
};

Shift::Shift(const Floor& opening) : runner_(std::make_unique<Runner>(opening)) {}
Shift::~Shift() = default;
Shift::Shift(Shift&&) noexcept = default;
Shift& Shift::operator=(Shift&&) noexcept = default;

std::optional<Shift> Shift::resume(const Timeline& timeline, const Progress& progress) {
  if (!timeline.floor().day.inShift()) return std::nullopt;
  const std::int32_t number = recordOf(timeline.floor()).number;
  Exchange exchange;
  for (std::size_t step = 1; step <= timeline.position(); ++step) {
    proceedAt(progress, step, timeline.position());
    if (timeline.line(step).empty()) continue;
    exchange.submit(parseAnyCommand(timeline.line(step)));
    const std::optional<ShiftRecord>& shift = exchange.floor().day.shift;
    if (shift && shift->number == number) return Shift{exchange.floor()};
  }
  return std::nullopt;
}

std::optional<AnyCommand> Shift::due(const Floor& floor, TimeOfDay until) {
  return runner_->due(floor, until);
}

void Shift::setPeople(const People* people) { runner_->setPeople(people); }

void Shift::move(double widths) { runner_->move(widths); }

void Shift::watch(std::optional<InstrumentId> instrument) { runner_->watch(instrument); }

}  // namespace outcry
