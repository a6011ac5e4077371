#include "floor/market/pricing.h"

#include <cmath>
#include <ranges>

namespace outcry::simulation {
namespace {

using Fine = Pricing::Fine;
using Contracts = std::map<Contract, SeriesId>;
using Run = std::ranges::subrange<Contracts::const_iterator>;

constexpr Fine kCent = 16;
constexpr std::int64_t kBillion = 1'000'000'000;
// Together these keep the underlying within about 0.45% of its start, as one standard deviation.
constexpr std::int32_t kMaxStep = 60'000;
constexpr std::int64_t kStepsToRevert = 32'768;

constexpr int kBusyExpiries = 3;
constexpr std::ptrdiff_t kBusyEachWay = 10;

Fine fine(Price price) { return kCent * price.value; }
Fine fine(Decimal strike) { return kCent * strike.millionths / Decimal::kCent; }
std::int64_t direction(Right right) { return right == Right::Call ? 1 : -1; }

/// Exact: floating point gives only the first guess.
Fine squareRoot(std::int64_t square) {
  auto root = static_cast<Fine>(std::sqrt(static_cast<double>(square)));
  while (root * root > square) --root;
  while ((root + 1) * (root + 1) <= square) ++root;
  return root;
}

/// The value V of an option for which V - twin is `inTheMoney` and V * twin is `product`.
Fine valueAt(Fine inTheMoney, std::int64_t product) {
  return std::max<Fine>(1,
                        (inTheMoney + squareRoot((inTheMoney * inTheMoney) + (4 * product))) / 2);
}

Fine usualHalfSpread(Fine value) { return (2 * kCent) + (value / 200); }

Price nearestTick(Ticks ticks, Fine value) {
  const Fine bounded = std::clamp<Fine>(value, 0, fine(floorToTick(ticks, kMaxPrice)));
  const Price below = floorToTick(ticks, Price{static_cast<std::int32_t>(bounded / kCent)});
  const Price above = tickBehind(ticks, Side::Sell, below + Price{1});
  return bounded - fine(below) <= fine(above) - bounded ? below : above;
}

Spread around(Ticks ticks, Fine value, Fine halfSpread) {
  const Price offer =
      std::max(nearestTick(ticks, value + halfSpread), tickBehind(ticks, Side::Sell, kMinPrice));
  return {std::min(nearestTick(ticks, value - halfSpread), ticksBehind(ticks, Side::Buy, offer, 1)),
          offer};
}

struct Seen {
  Fine middle = 0;
  Fine halfSpread = 0;
};

std::optional<Seen> seenIn(const Book& book) {
  const std::optional<Price> bid = ifPresent(book.nationalBest(Side::Buy));
  const std::optional<Price> offer = ifPresent(book.nationalBest(Side::Sell));
  if (bid && offer) return Seen{fine(*bid + *offer) / 2, std::abs(fine(*offer - *bid)) / 2};
  if (bid) return Seen{fine(*bid) + usualHalfSpread(fine(*bid)), usualHalfSpread(fine(*bid))};
  if (!offer) return std::nullopt;
  // A cheap option is offered with no bid as a matter of course, and stays so.
  const Fine half = *offer <= Price{50} ? fine(*offer) / 2 : usualHalfSpread(fine(*offer));
  return Seen{fine(*offer) - half, half};
}

/// The contracts of a class in its first expiry after a date.
Run expiryAfter(const Contracts& contracts, ClassId optionClass, Date date) {
  constexpr Decimal kPastEveryStrike = kFar;
  const auto first = contracts.upper_bound({optionClass, date, kPastEveryStrike});
  if (first == contracts.end() || first->first.optionClass != optionClass) return {first, first};
  return {first, contracts.upper_bound({optionClass, first->first.expiry, kPastEveryStrike})};
}

/// By put-call parity, at the strike where the call and the put are closest in price.
std::optional<Fine> impliedSpot(const Listing& listing, Run expiry) {
  std::optional<Fine> spot;
  Fine closest = 0;
  for (auto call = expiry.begin(), put = std::next(call); put != expiry.end(); call = put++) {
    if (call->first.strike != put->first.strike) continue;
    const std::optional<Seen> c = seenIn(listing.book(call->second));
    const std::optional<Seen> p = seenIn(listing.book(put->second));
    if (!c || !p || (spot && std::abs(c->middle - p->middle) >= closest)) continue;
    closest = std::abs(c->middle - p->middle);
    spot = std::max(kCent, fine(call->first.strike) + c->middle - p->middle);
  }
  return spot;
}

}  // namespace

std::optional<SeriesId> twinOf(const Listing& listing, Contract contract) {
  contract.right = contract.right == Right::Call ? Right::Put : Right::Call;
  return listing.find(contract);
}

Price ticksBehind(Ticks ticks, Side side, Price price, std::int32_t count) {
  for (; count > 0; --count) price = tickBehind(ticks, side, backOff(side, price));
  return std::clamp(price, Price{}, floorToTick(ticks, kMaxPrice));
}

Spread madeUpSpread(Ticks ticks, Price spot, Price strike, Right right, Price atTheMoney) {
  const Fine value =
      valueAt(direction(right) * fine(spot - strike), fine(atTheMoney) * fine(atTheMoney));
  return around(ticks, value, usualHalfSpread(value));
}

void Pricing::catchUp(const Listing& listing) {
  underlyings_.resize(listing.classCount());
  while (anchors_.size() < listing.seriesCount()) {
    const Series& series = listing.series(static_cast<SeriesId>(anchors_.size()));
    anchors_.push_back({underlyings_[indexOf(series.contract.optionClass)].drift});
  }
}

void Pricing::wander(const Listing& listing, ClassId optionClass, Dice& dice) {
  spotOf(listing, optionClass);
  std::int64_t& drift = underlyings_[indexOf(optionClass)].drift;
  drift += dice.between(-kMaxStep, kMaxStep) - (drift / kStepsToRevert);
}

Spread Pricing::fair(const Listing& listing, SeriesId series) {
  const Contract& contract = listing.series(series).contract;
  const Anchor& start = anchors_[indexOf(series)];
  if (start.value == 0) anchor(listing, series);
  const std::int64_t drift = underlyings_[indexOf(contract.optionClass)].drift - start.drift;
  const Fine gain =
      direction(contract.right) * spotOf(listing, contract.optionClass) * drift / kBillion;
  return around(listing.rules(contract.optionClass).ticks,
                valueAt(start.value - start.twin + gain, start.value * start.twin),
                start.halfSpread);
}

Spread Pricing::fair(const Listing& listing, InstrumentId instrument) {
  if (!listing.isStrategy(instrument)) return fair(listing, listing.asSeries(instrument));
  std::int64_t bid = 0;
  std::int64_t offer = 0;
  for (const Leg& leg : listing.book(listing.asStrategy(instrument)).legs()) {
    const Spread spread = fair(listing, leg.series);
    bid += leg.weigh(spread.at(leg.sideFor(Side::Buy)));
    offer += leg.weigh(spread.at(leg.sideFor(Side::Sell)));
  }
  return {std::clamp(clampNet(bid), -kMaxPrice, kMaxPrice),
          std::clamp(clampNet(offer), -kMaxPrice, kMaxPrice)};
}

Fine Pricing::spotOf(const Listing& listing, ClassId optionClass) {
  std::optional<Fine>& known = underlyings_[indexOf(optionClass)].spot;
  if (known) return *known;

  const Contracts& contracts = listing.contracts();
  const Run first = expiryAfter(contracts, optionClass, Date{});
  const Fine middleStrike =
      fine(std::next(first.begin(), std::ranges::distance(first) / 2)->first.strike);
  int taken = 0;
  for (Run expiry = first; !expiry.empty() && taken < kBusyExpiries;
       expiry = expiryAfter(contracts, optionClass, expiry.front().first.expiry)) {
    // An expiry that has no quotes, as on its last day, gives no spot and draws no crowd.
    const std::optional<Fine> implied = impliedSpot(listing, expiry);
    if (!implied) continue;
    if (!known) known = implied;
    ++taken;
    const auto money = std::ranges::find_if(
        expiry, [&](const auto& each) { return fine(each.first.strike) >= *implied; });
    const auto last = std::ranges::next(money, kBusyEachWay, expiry.end());
    for (auto at = std::ranges::prev(money, kBusyEachWay, expiry.begin()); at != last; ++at) {
      busy_.push_back(at->second);
    }
  }
  if (!known) known = middleStrike;
  return *known;
}

void Pricing::anchor(const Listing& listing, SeriesId series) {
  const Contract& contract = listing.series(series).contract;
  const Fine spot = spotOf(listing, contract.optionClass);
  const Fine inTheMoney = direction(contract.right) * (spot - fine(contract.strike));

  // A twin that is priced already has been re-quoted since the start, and is no guide.
  std::optional<SeriesId> twin = twinOf(listing, contract);
  if (twin && anchors_[indexOf(*twin)].value != 0) twin.reset();
  const std::optional<Seen> ownSeen = seenIn(listing.book(series));
  const std::optional<Seen> twinSeen = twin ? seenIn(listing.book(*twin)) : std::nullopt;

  const auto guessed = [](Fine value) { return Seen{value, usualHalfSpread(value)}; };
  // A scenario's prices need not obey parity, so a guess keeps some value whatever it says.
  const auto byParity = [&](const Seen& from, Fine difference) {
    return guessed(std::max(from.middle + difference, 1 + (from.middle / 16)));
  };
  const Fine atTheMoney = spot / 40;
  const Seen own =
      ownSeen.value_or(twinSeen ? byParity(*twinSeen, inTheMoney)
                                : guessed(valueAt(inTheMoney, atTheMoney * atTheMoney)));
  const Seen other = twinSeen.value_or(byParity(own, -inTheMoney));

  const auto set = [&](SeriesId id, const Seen& seen, const Seen& beside) {
    Anchor& start = anchors_[indexOf(id)];
    start = {start.drift, seen.middle, beside.middle, seen.halfSpread};
  };
  set(series, own, other);
  if (twin) set(*twin, other, own);
}

}  // namespace outcry::simulation
