#include "floor/market/bargain.h"

#include <cmath>

#include "floor/coach/standing.h"
#include "floor/market/seeds.h"
#include "floor/market/voices.h"

namespace outcry::simulation {
namespace {

// In half widths of the market.
constexpr double kPerExtraSize = 0.1;
constexpr double kMostForSize = 0.3;
constexpr double kMostLean = 0.4;
constexpr double kForKnowingTheSide = 0.2;
constexpr double kMostGiven = 0.55;
constexpr double kGivenForACross = 0.15;
constexpr double kTooWideToSpeak = 1.2;
constexpr double kTooLowToAnswer = -0.5;

constexpr std::int32_t kCounterChance = 45;

Spread marketFor(const Scene& scene, InstrumentId instrument) {
  Spread market = protectedMarket(scene.floor, instrument);
  const Spread fair = scene.fair(instrument);
  const Ticks ticks = pitTicks(scene.listing(), instrument);
  const Price width = fair.offer - fair.bid;
  const bool bid = ifPresent(market.bid).has_value();
  const bool offer = ifPresent(market.offer).has_value();
  if (!bid && !offer) return fair;
  if (!bid) market.bid = floorToTick(ticks, std::min(fair.bid, market.offer - width));
  if (!offer)
    market.offer = tickBehind(ticks, Side::Sell, std::max(fair.offer, market.bid + width));
  const Price least = scene.listing().isStrategy(instrument) ? -kMaxPrice : Price{};
  const Price most = floorToTick(ticks, kMaxPrice);
  return {std::clamp(market.bid, least, most), std::clamp(market.offer, least, most)};
}

}  // namespace

Bargain::Bargain(const Scene& scene, const Call& call)
    : scene_(scene),
      call_(call),
      ticks_(pitTicks(scene.listing(), call.instrument)),
      strategy_(scene.listing().isStrategy(call.instrument)),
      market_(marketFor(scene, call.instrument)),
      half_(std::max(1, (market_.offer - market_.bid).value) / 2.0),
      delta_(scene.pricing.delta(scene.listing(), call.instrument)) {
  // Orders in the book can narrow the market from one side, but they do not change the value.
  const Spread fair = scene.fair(call.instrument);
  const double centre = market_.bid.value + half_;
  middle_ =
      std::clamp((fair.bid + fair.offer).value / 2.0, centre - (half_ / 2), centre + (half_ / 2));
  const Pit& pit = scene.floor.pit;
  for (const std::span<const Voice> kind :
       {pit.voices(call.instrument), pit.splits(call.instrument)}) {
    for (const Voice& voice : kind) {
      Price& best = best_[indexOf(voice.side)];
      best = boldest(voice.side, best, boldestOf(voice));
    }
  }
}

void Bargain::answer(const Firm& firm, double position) {
  Dice dice{seedOf({call_.key, static_cast<std::uint64_t>(&firm - kFirms.data())})};
  const double excess = std::max(0.0, (static_cast<double>(call_.qty.value) / firm.size) - 1);
  const std::int32_t mood = dice.between(-20, 20);
  const Count most = Count{firm.size} * dice.between(70, 120 + firm.appetite) / 500 * 5;
  const Mind mind{
      .firm = firm,
      .edge = ((firm.width + mood) / 100.0) + std::min(kMostForSize, kPerExtraSize * excess),
      .lean = std::clamp(0.8 * delta_ * position / firm.size, -kMostLean, kMostLean),
      .size = std::clamp<Count>(call_.qty.value, 1, most),
      .whim = dice.between(0, 99)};
  if (call_.side && call_.price) {
    haggle(mind, *call_.side, *call_.price);
    return;
  }
  for (const Side side : {Side::Buy, Side::Sell}) {
    if (call_.only != opposite(side)) quote(mind, side);
  }
}

void Bargain::quote(const Mind& mind, Side side) {
  const double edge = mind.edgeFor(side) + (call_.side == opposite(side) ? kForKnowingTheSide : 0);
  if (edge > kTooWideToSpeak && !mind.leads()) return;
  Price price = priceAt(side, edge);
  if (const Price other = best_[indexOf(opposite(side))]; !ahead(side, other, price)) {
    price = nextBehind(ticks_, side, other);
  }
  if (isFree(side, price)) say(mind.firm, side, mind.size, price);
}

/// Written for a broker who bids `price`.
void Bargain::haggle(const Mind& mind, Side broker, Price price) {
  const Side side = opposite(broker);
  const double given =
      (kMostGiven * mind.firm.appetite / 100) + (call_.cross ? kGivenForACross : 0);
  const double least = mind.edgeFor(side) - given;
  const Price asked = boldest(side, price, market_.at(side));
  const Price lower = nextBehind(ticks_, broker, asked);
  const Price higher = nextBehind(ticks_, side, asked);
  const bool keen = mind.whim < mind.firm.appetite;

  if (edgeAt(side, asked) >= least) {
    const bool betters = keen && edgeAt(side, lower) >= least && isFree(side, lower);
    const Price offer = betters ? lower : asked;
    if (isFree(side, offer) && !standsAt(mind.firm, side, offer)) {
      say(mind.firm, side, mind.size, offer);
    }
  } else if (edgeAt(side, asked) + edgeAt(side, higher) >= 2 * least) {
    const bool splits = !strategy_ && mind.size >= 2 && isFree(side, higher) &&
                        ahead(side, best_[indexOf(broker)], asked) && asked >= kMinPrice &&
                        !ahead(side, best_[indexOf(side)], asked);
    if (splits) say(mind.firm, side, mind.size / 2 * 2, asked, higher);
  } else if (keen && edgeAt(broker, higher) >= mind.edgeFor(broker) - given) {
    // So low a bid is one that the firm would top for itself.
    if (isFree(broker, higher) && !standsAt(mind.firm, broker, higher)) {
      say(mind.firm, broker, mind.size, higher);
    }
  } else if (edgeAt(side, asked) > kTooLowToAnswer && mind.whim >= 100 - kCounterChance) {
    quote(mind, side);
  }
}

/// The nearest tick, and no worse than the market.
Price Bargain::priceAt(Side side, double edge) const {
  const std::int32_t tick = (nextBehind(ticks_, Side::Sell, market_.bid) - market_.bid).value;
  const double cents = middle_ - (sign(side) * ((edge * half_) - (tick / 2.0)));
  const Price price{
      static_cast<std::int32_t>(side == Side::Buy ? std::floor(cents) : std::ceil(cents))};
  const Price within = std::clamp(price, std::min(market_.bid, market_.offer), market_.offer);
  const Price ticked = tickBehind(ticks_, side, strategy_ ? within : std::max(within, Price{}));
  const Price shy = meekest(side, ticked, nextBehind(ticks_, side, market_.at(opposite(side))));
  return strategy_ ? shy : std::max(shy, tickBehind(ticks_, Side::Sell, kMinPrice));
}

double Bargain::edgeAt(Side side, Price price) const {
  return sign(side) * (middle_ - price.value) / half_;
}

bool Bargain::isFree(Side side, Price price) const {
  return (strategy_ || price >= kMinPrice) && isWithin(market_, side, price) &&
         ahead(side, best_[indexOf(opposite(side))], price);
}

/// Whether the firm has a voice there or better, and so a place in line to keep.
bool Bargain::standsAt(const Firm& firm, Side side, Price price) const {
  const Floor& floor = scene_.floor;
  return std::ranges::any_of(floor.pit.voices(call_.instrument), [&](const Voice& voice) {
    return voice.side == side && !ahead(side, price, voice.price) &&
           sameWord(floor.firms[indexOf(voice.firm)], firm.name);
  });
}

void Bargain::say(const Firm& firm, Side side, Count qty, Price price, std::optional<Price> other) {
  best_[indexOf(side)] = boldest(side, best_[indexOf(side)], price);
  CallOut call{std::string{firm.name}, side, qty, scene_.name(call_.instrument), price};
  if (other) {
    call.price = std::min(price, *other);
    call.high = std::max(price, *other);
  }
  scene_.plan.emplace_back(std::move(call));
}

}  // namespace outcry::simulation
