#include "floor/par/pit.h"

namespace outcry {

void Pit::callOut(InstrumentId instrument, const Voice& voice) {
  trade(instrument, voice.firm, voice.side, kMaxQuantity);
  if (!voice.qty) return;
  Voices& kind = voices_[{instrument, static_cast<bool>(voice.high)}];
  const Voices::Rank rank{voice.side, -sign(voice.side) * voice.price.value, ++turns_};
  kind.ranked.emplace(rank, voice);
  kind.byFirm.emplace(std::pair{voice.firm, voice.side}, rank);
  kind.spoken.clear();
}

const Pit::Voices& Pit::voicesIn(InstrumentId instrument, bool split) const {
  static const Voices kNone;
  const auto found = voices_.find({instrument, split});
  return found == voices_.end() ? kNone : found->second;
}

std::span<const Voice> Pit::spoken(InstrumentId instrument, bool split) const {
  const Voices& kind = voicesIn(instrument, split);
  if (kind.spoken.size() == kind.ranked.size()) return kind.spoken;
  std::map<std::uint64_t, Voice> byTurn;
  for (const auto& [rank, voice] : kind.ranked) byTurn.emplace(std::get<2>(rank), voice);
  for (const auto& [turn, voice] : byTurn) kind.spoken.push_back(voice);
  return kind.spoken;
}

std::span<const Voice> Pit::voices(InstrumentId instrument) const {
  return spoken(instrument, false);
}

std::span<const Voice> Pit::splits(InstrumentId instrument) const {
  return spoken(instrument, true);
}

const Voice* Pit::first(InstrumentId instrument, Side side, bool split) const {
  const auto& ranked = voicesIn(instrument, split).ranked;
  const auto found = ranked.lower_bound({side, -kFar.value, 0});
  return found != ranked.end() && found->second.side == side ? &found->second : nullptr;
}

std::set<InstrumentId> Pit::loud() const {
  std::set<InstrumentId> found;
  for (const auto& [key, kind] : voices_) {
    if (!kind.ranked.empty()) found.insert(key.first);
  }
  return found;
}

Price Pit::best(InstrumentId instrument, Side side) const {
  const Voice* voice = first(instrument, side, false);
  return voice != nullptr ? voice->price : absent(side);
}

const Voice* Pit::bestSplit(InstrumentId instrument, Side side) const {
  return first(instrument, side, true);
}

std::vector<Voice> Pit::firstAt(InstrumentId instrument, Side side, Price price, Quantity wanted,
                                bool split) const {
  const auto& ranked = voicesIn(instrument, split).ranked;
  const std::int32_t rank = -sign(side) * price.value;
  const auto end = ranked.lower_bound({side, rank + 1, 0});
  std::vector<Voice> found;
  for (auto at = ranked.lower_bound({side, rank, 0}); at != end && wanted.value > 0; ++at) {
    wanted -= found.emplace_back(at->second).qty;
  }
  return found;
}

void Pit::trade(InstrumentId instrument, FirmId firm, Side side, Quantity qty) {
  for (const bool split : {false, true}) {
    const auto found = voices_.find({instrument, split});
    if (found == voices_.end()) continue;
    Voices& kind = found->second;
    const auto rank = kind.byFirm.find({firm, side});
    if (rank == kind.byFirm.end()) continue;
    kind.spoken.clear();
    Quantity& left = kind.ranked.at(rank->second).qty;
    left -= std::min(qty, left);
    if (left) continue;
    kind.ranked.erase(rank->second);
    kind.byFirm.erase(rank);
  }
}

void Pit::silence(InstrumentId instrument) {
  for (const bool split : {false, true}) voices_.erase({instrument, split});
}

Pit::Debts Pit::dischargedBy(OrderId deckOrder) const {
  const OrderId next{static_cast<std::uint32_t>(indexOf(deckOrder) + 1)};
  return {discharged_.lower_bound({deckOrder}), discharged_.lower_bound({next})};
}

const Representation* Pit::representation(OrderId id) const {
  const auto found = represented_.find(id);
  return found == represented_.end() ? nullptr : &found->second;
}

}  // namespace outcry
