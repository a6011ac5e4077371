#include "floor/market/voices.h"

#include "floor/views.h"

namespace outcry::simulation {
namespace {

Price protectedPrice(const Floor& floor, InstrumentId instrument, Side side) {
  const Listing& listing = floor.listing;
  const Price national = nationalBest(floor, instrument, side).value_or(absent(side));
  if (listing.isStrategy(instrument)) {
    const Legs& legs = listing.book(listing.asStrategy(instrument)).legs();
    return boldest(side, national, netRange(legs, listing.books()).edge(side));
  }
  const Book& book = listing.book(listing.asSeries(instrument));
  const Price working = book.bestWorking(side);
  if (working == absent(side)) return national;
  return boldest(side, national, tickBehind(book.rules().ticks, opposite(side), working));
}

void hush(const Scene& scene, InstrumentId instrument, TimeOfDay now) {
  const Floor& floor = scene.floor;
  std::vector<std::pair<TimeOfDay, std::size_t>> order;
  std::vector<Voice> voices;
  for (const std::span<const Voice> kind :
       {floor.pit.voices(instrument), floor.pit.splits(instrument)}) {
    for (const Voice& voice : kind) {
      order.emplace_back(voice.spoke, voices.size());
      voices.push_back(voice);
    }
  }
  std::ranges::sort(order, std::greater{});

  const Spread market = protectedMarket(floor, instrument);
  std::array later{absent(Side::Buy), absent(Side::Sell)};
  for (const auto& [spoke, index] : order) {
    const Voice& voice = voices[index];
    const Side side = voice.side;
    const Price bold = boldestOf(voice);
    const Price meek = voice.high ? meekest(side, voice.price, voice.high) : voice.price;
    // One half of a split may be at the other side of the market: that is what it is for.
    const bool inMarket =
        isWithin(market, side, meek) && !ahead(side, bold, market.at(opposite(side)));
    if (now < voice.fades() && inMarket && ahead(side, later[indexOf(opposite(side))], bold)) {
      later[indexOf(side)] = boldest(side, later[indexOf(side)], bold);
      continue;
    }
    scene.plan.emplace_back(CallOut{std::string{floor.firms[indexOf(voice.firm)]}, side, 0,
                                    scene.name(instrument), voice.price});
  }
}

}  // namespace

Spread protectedMarket(const Floor& floor, InstrumentId instrument) {
  return {protectedPrice(floor, instrument, Side::Buy),
          protectedPrice(floor, instrument, Side::Sell)};
}

bool isWithin(Spread market, Side side, Price price) {
  return !ahead(side, market.at(side), price) && ahead(side, market.at(opposite(side)), price);
}

Price boldestOf(const Voice& voice) {
  return voice.high ? boldest(voice.side, voice.price, voice.high) : voice.price;
}

void hush(const Scene& scene, TimeOfDay now) {
  for (const InstrumentId instrument : scene.floor.pit.loud()) hush(scene, instrument, now);
}

}  // namespace outcry::simulation
