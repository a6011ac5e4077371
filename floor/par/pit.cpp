#include "floor/par/pit.h"

namespace outcry {

void Pit::callOut(InstrumentId instrument, const Voice& voice) {
  std::vector<Voice>& voices = voices_[instrument];
  std::erase_if(voices,
                [&](const Voice& old) { return old.firm == voice.firm && old.side == voice.side; });
  if (voice.qty) voices.push_back(voice);
}

std::span<const Voice> Pit::voices(InstrumentId instrument) const {
  const auto found = voices_.find(instrument);
  return found == voices_.end() ? std::span<const Voice>{} : found->second;
}

Price Pit::best(InstrumentId instrument, Side side) const {
  Price price = absent(side);
  for (const Voice& voice : voices(instrument)) {
    if (voice.side == side) price = boldest(side, price, voice.price);
  }
  return price;
}

void Pit::trade(InstrumentId instrument, FirmId firm, Side side, Quantity qty) {
  std::vector<Voice>& voices = voices_.at(instrument);
  for (Voice& voice : voices) {
    if (voice.firm == firm && voice.side == side) voice.qty -= qty;
  }
  std::erase_if(voices, [](const Voice& voice) { return !voice.qty; });
}

}  // namespace outcry
