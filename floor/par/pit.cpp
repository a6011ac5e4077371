#include "floor/par/pit.h"

namespace outcry {
namespace {

template <class Voices>
std::span<const Voice> spoken(const Voices& voices, InstrumentId instrument) {
  const auto found = voices.find(instrument);
  return found == voices.end() ? std::span<const Voice>{} : found->second;
}

}  // namespace

void Pit::callOut(InstrumentId instrument, const Voice& voice) {
  trade(instrument, voice.firm, voice.side, kMaxQuantity);
  if (voice.qty) (voice.high ? splits_ : voices_)[instrument].push_back(voice);
}

std::span<const Voice> Pit::voices(InstrumentId instrument) const {
  return spoken(voices_, instrument);
}

std::span<const Voice> Pit::splits(InstrumentId instrument) const {
  return spoken(splits_, instrument);
}

std::set<InstrumentId> Pit::loud() const {
  std::set<InstrumentId> found;
  for (const Voices* kind : {&voices_, &splits_}) {
    for (const auto& [instrument, voices] : *kind) {
      if (!voices.empty()) found.insert(instrument);
    }
  }
  return found;
}

Price Pit::best(InstrumentId instrument, Side side) const {
  Price price = absent(side);
  for (const Voice& voice : voices(instrument)) {
    if (voice.side == side) price = boldest(side, price, voice.price);
  }
  return price;
}

void Pit::trade(InstrumentId instrument, FirmId firm, Side side, Quantity qty) {
  for (Voices* kind : {&voices_, &splits_}) {
    const auto found = kind->find(instrument);
    if (found == kind->end()) continue;
    const auto voice = std::ranges::find_if(
        found->second, [&](const Voice& each) { return each.firm == firm && each.side == side; });
    if (voice == found->second.end()) continue;
    voice->qty -= std::min(qty, voice->qty);
    if (!voice->qty) found->second.erase(voice);
  }
}

void Pit::silence(InstrumentId instrument) {
  voices_.erase(instrument);
  splits_.erase(instrument);
}

const Representation* Pit::representation(OrderId id) const {
  const auto found = represented_.find(id);
  return found == represented_.end() ? nullptr : &found->second;
}

}  // namespace outcry
