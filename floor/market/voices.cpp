#include "floor/market/voices.h"

#include "floor/views.h"

namespace outcry::simulation {
namespace {

constexpr auto kCrowd = wordList("ALDER", "BIRCH", "CEDAR");

Ticks ticksOf(const Listing& listing, InstrumentId instrument) {
  return listing.isStrategy(instrument) ? Ticks::PennyAll : listing.rules(instrument).ticks;
}

/// In a series, a price of zero is no bid, and withdraws the one that the firm had.
void speak(const Scene& scene, std::string_view firm, InstrumentId instrument, Side side, Count qty,
           Price price) {
  const Listing& listing = scene.listing();
  if (!price && !listing.isStrategy(instrument)) {
    if (scene.floor.pit.best(instrument, side) == absent(side)) return;
    qty = 0;
    price = tickBehind(listing.rules(instrument).ticks, Side::Sell, kMinPrice);
  }
  scene.plan.emplace_back(CallOut{std::string{firm}, side, qty, scene.name(instrument), price});
}

/// The best price on a side that the crowd may not trade through, or absent(side).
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

}  // namespace

Spread crowdRange(const Scene& scene, InstrumentId instrument) {
  const Floor& floor = scene.floor;
  const Listing& listing = scene.listing();
  const bool strategy = listing.isStrategy(instrument);
  Spread range{protectedPrice(floor, instrument, Side::Buy),
               protectedPrice(floor, instrument, Side::Sell)};
  if (range.bid > range.offer && strategy) {
    const NetRange legs =
        netRange(listing.book(listing.asStrategy(instrument)).legs(), listing.books());
    range = {legs.edge(Side::Buy), legs.edge(Side::Sell)};
  } else if (range.bid > range.offer) {
    range = {range.offer, range.bid};
  }

  const Spread fair = scene.fair(instrument);
  const Ticks ticks = ticksOf(listing, instrument);
  const Price width = fair.offer - fair.bid;
  const bool bid = ifPresent(range.bid).has_value();
  const bool offer = ifPresent(range.offer).has_value();
  if (!bid && !offer) return fair;
  if (!bid) range.bid = floorToTick(ticks, std::min(fair.bid, range.offer - width));
  if (!offer) range.offer = tickBehind(ticks, Side::Sell, std::max(fair.offer, range.bid + width));
  const Price least = strategy ? -kMaxPrice : Price{};
  const Price most = floorToTick(ticks, kMaxPrice);
  return {std::clamp(range.bid, least, most), std::clamp(range.offer, least, most)};
}

void callOut(const Scene& scene, InstrumentId instrument, Spread range, Quantity size) {
  const Ticks ticks = ticksOf(scene.listing(), instrument);
  const bool canBid = scene.listing().isStrategy(instrument) || range.bid;
  // Under half the width, so that the crowd's bids stay below its offers.
  const std::int32_t room = (range.offer - range.bid).value * 2 / 5;
  const auto improved = [&](Side side) {
    const Price price = backOff(side, range.at(side), -scene.dice.between(0, room));
    return tickBehind(ticks, side, price);
  };
  Spread best{improved(Side::Buy), improved(Side::Sell)};
  if (const Price lowest = tickBehind(ticks, Side::Sell, kMinPrice);
      !canBid && lowest < best.offer) {
    best.bid = std::max(best.bid, lowest);
    range.bid = best.bid;
  }

  const std::int32_t wanted = std::clamp(size.value, 1, kMaxQuantity.value);
  const std::size_t first = scene.dice.below(kCrowd.size());
  for (std::size_t i = 0; i < kCrowd.size(); ++i) {
    // The first two to speak cover the size between them; the last may only match the screen.
    const Spread spread = i < 2 || scene.dice.percent(50) ? best : range;
    for (const Side side : {Side::Buy, Side::Sell}) {
      speak(scene, kCrowd[(first + i) % kCrowd.size()], instrument, side,
            scene.dice.between((wanted + 1) / 2, wanted), spread.at(side));
    }
  }
}

void moveVoices(const Scene& scene, InstrumentId instrument, Spread range) {
  for (const Voice& voice : scene.floor.pit.voices(instrument)) {
    const std::string_view firm = scene.floor.firms[indexOf(voice.firm)];
    const Side side = voice.side;
    const Price edge = range.at(side);
    const bool inRange =
        !ahead(side, edge, voice.price) && ahead(side, range.at(opposite(side)), voice.price);
    if (inRange || voice.price == edge || std::ranges::count(kCrowd, firm) == 0) continue;
    speak(scene, firm, instrument, side, instrument == scene.watched ? voice.qty.value : 0, edge);
  }
}

}  // namespace outcry::simulation
