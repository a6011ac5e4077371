#include "floor/market/crowd.h"

#include "floor/coach/standing.h"
#include "floor/market/seeds.h"
#include "floor/market/voices.h"

namespace outcry::simulation {
namespace {

constexpr std::int32_t kBeat = 250;
/// A firm lays off its position over about this many milliseconds.
constexpr double kTimeToHedge = 180'000;

}  // namespace

Crowd::Crowd(std::uint64_t seed, const std::vector<std::string>& people) : seed_(seed) {
  Dice dice{seedOf({seed})};
  for (const Firm& firm : firmsPresent(seed)) {
    const std::int32_t position = dice.between(-firm.size / 2, firm.size / 2);
    const auto isThis = [&](const std::string& name) { return sameWord(name, firm.name); };
    if (std::ranges::none_of(people, isThis))
      members_.push_back({&firm, static_cast<double>(position)});
  }
}

void Crowd::listen(const Scene& scene, TimeOfDay now) {
  tidy(scene, now);
  hear(scene.floor, now);
  while (scene.plan.empty() && answerNext(scene, now)) {
  }
  forgetReplaced(scene);
}

void Crowd::tidy(const Scene& scene, TimeOfDay now) {
  countTrades(scene, now);
  hush(scene, now);
  forgetReplaced(scene);
}

void Crowd::answerAll(const Scene& scene, InstrumentId instrument, Quantity size,
                      std::optional<Side> only) {
  Bargain bargain{
      scene,
      {.instrument = instrument, .qty = size, .only = only, .key = scene.dice.below(1U << 30U)}};
  std::vector<std::pair<std::int32_t, std::size_t>> turns;
  turns.reserve(members_.size());
  for (std::size_t i = 0; i < members_.size(); ++i) turns.emplace_back(members_[i].firm->delay, i);
  std::ranges::sort(turns);
  for (const auto& [delay, i] : turns) {
    if (speaks(scene, i)) bargain.answer(*members_[i].firm, members_[i].position);
  }
  forgetReplaced(scene);
}

bool Crowd::speaks(const Scene& scene, std::size_t member) const {
  if (scene.people == nullptr) return true;
  std::size_t taken = scene.people->makers;
  for (std::size_t i = 0; i < member; ++i) taken += scene.isPerson(members_[i].firm->name) ? 0 : 1;
  return taken < firmsPresent(seed_).size() && !scene.isPerson(members_[member].firm->name);
}

/// The floor keeps no account of the crowd's trades, but a voice that has shrunk has traded.
void Crowd::countTrades(const Scene& scene, TimeOfDay now) {
  const Floor& floor = scene.floor;
  std::map<Place, Quantity> standing;
  for (const InstrumentId instrument : floor.pit.loud()) {
    for (const std::span<const Voice> kind :
         {floor.pit.voices(instrument), floor.pit.splits(instrument)}) {
      for (const Voice& voice : kind) {
        const std::optional<std::size_t> member = find(floor.firms[indexOf(voice.firm)]);
        if (member) standing[{instrument, *member, voice.side}] = voice.qty;
      }
    }
  }
  for (const auto& [place, qty] : standing_) {
    const auto& [instrument, member, side] = place;
    const auto left = standing.find(place);
    const Quantity traded = left == standing.end() ? qty : qty - left->second;
    if (traded.value <= 0 || floor.queuing(instrument)) continue;
    members_[member].position +=
        sign(side) * traded.value * scene.pricing.delta(floor.listing, instrument);
  }
  standing_ = std::move(standing);

  const double passed = std::max(0, (now - hedged_.value_or(now)).value);
  for (Member& member : members_) member.position *= kTimeToHedge / (kTimeToHedge + passed);
  hedged_ = now;
}

void Crowd::forgetReplaced(const Scene& scene) {
  for (const Command& command : scene.plan) {
    const auto* call = std::get_if<CallOut>(&command);
    const std::optional<std::size_t> member = call != nullptr ? find(call->firm) : std::nullopt;
    if (member) standing_.erase({scene.listing().require(call->instrument), *member, call->side});
  }
}

void Crowd::hear(const Floor& floor, TimeOfDay now) {
  std::erase_if(heard_, [&](const auto& each) {
    return floor.orders[each.first].state != OrderState::OnPar;
  });
  for (auto& [id, heard] : heard_) {
    if (floor.representation(id) == nullptr) heard.turns.clear();
  }
  for (std::uint32_t deck = 0; deck < floor.orders.workstations().size(); ++deck) {
    for (const OrderId id : floor.orders.deck(WorkstationId{deck})) {
      if (const Representation* how = floor.representation(id)) hear(floor, id, *how, now);
    }
  }
}

void Crowd::hear(const Floor& floor, OrderId id, const Representation& how, TimeOfDay now) {
  Heard& heard = heard_[id];
  const auto terms = [](const Representation& each) {
    return std::tie(each.since, each.qty, each.price);
  };
  if (terms(heard.how) == terms(how)) return;
  heard = {how, heard.sideShown || how.price.has_value()};
  if (floor.day.time - how.since >= Voice::kLife) return;

  Dice dice{seedOf({keyOf(floor.orders[id]), static_cast<std::uint64_t>(how.since.value)})};
  for (std::size_t i = 0; i < members_.size(); ++i) {
    const std::int32_t delay = members_[i].firm->delay - (kBeat * dice.between(0, 2));
    heard.turns.emplace_back(now + TimeOfDay{std::max(kBeat, delay)}, i);
  }
  std::ranges::sort(heard.turns, std::greater{});
}

/// The same for each deck's copy of an order.
std::uint64_t Crowd::keyOf(const OrderRecord& record) const {
  return seedOf(
      {seed_, indexOf(record.instrument), static_cast<std::uint64_t>(record.arrived.value)});
}

bool Crowd::answerNext(const Scene& scene, TimeOfDay now) {
  const auto next = [](const auto& each) {
    return each.second.turns.empty() ? TimeOfDay{kFar.value} : each.second.turns.back().first;
  };
  const auto first = std::ranges::min_element(heard_, {}, next);
  if (first == heard_.end() || next(*first) > now) return false;

  auto& [id, heard] = *first;
  const std::size_t turn = heard.turns.back().second;
  heard.turns.pop_back();
  if (!speaks(scene, turn)) return true;
  const Member& member = members_[turn];
  const OrderRecord& record = scene.floor.orders[id];
  const Call call{.instrument = record.instrument,
                  .qty = heard.how.qty,
                  .side = heard.sideShown ? std::optional{record.how.side} : std::nullopt,
                  .price = heard.how.price,
                  .cross = contraFor(scene.floor, id).has_value(),
                  .key = keyOf(record)};
  Bargain{scene, call}.answer(*member.firm, member.position);
  return true;
}

std::optional<std::size_t> Crowd::find(std::string_view name) const {
  for (std::size_t i = 0; i < members_.size(); ++i) {
    if (sameWord(members_[i].firm->name, name)) return i;
  }
  return std::nullopt;
}

}  // namespace outcry::simulation
