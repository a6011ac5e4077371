#include "floor/market/pricing.h"

#include <algorithm>
#include <cmath>

namespace outcry::simulation {
namespace {

constexpr std::size_t kBusyExpiries = 3;
constexpr std::ptrdiff_t kBusyEachWay = 10;
/// A class that finds this many series busy already adds none.
constexpr std::size_t kEnoughBusy = 180;

constexpr double kUsualDeviation = 0.06;
constexpr double kUsualStride = 0.0005;
constexpr double kLongestStride = 0.004;

double dollars(Decimal number) { return static_cast<double>(number.millionths) / Decimal::kOne; }
double usualHalfSpread(double value) { return 0.02 + (value / 200); }

/// By way of whole sixteenths of a cent, so that the last bit of a logarithm decides no tie.
Price nearestTick(Ticks ticks, double value) {
  constexpr std::int64_t kCent = 16;
  const std::int64_t fine =
      std::llround(std::clamp(value, 0.0, dollars(floorToTick(ticks, kMaxPrice))) * 100 * kCent);
  const Price below = floorToTick(ticks, Price{static_cast<std::int32_t>(fine / kCent)});
  const Price above = tickBehind(ticks, Side::Sell, below + Price{1});
  return 2 * fine <= kCent * (below + above).value ? below : above;
}

Spread around(Ticks ticks, double value, double halfSpread) {
  const Price offer =
      std::max(nearestTick(ticks, value + halfSpread), tickBehind(ticks, Side::Sell, kMinPrice));
  return {std::min(nearestTick(ticks, value - halfSpread), ticksBehind(ticks, Side::Buy, offer, 1)),
          offer};
}

}  // namespace

Price ticksBehind(Ticks ticks, Side side, Price price, std::int32_t count) {
  for (; count > 0; --count) price = tickBehind(ticks, side, backOff(side, price));
  return std::clamp(price, Price{}, floorToTick(ticks, kMaxPrice));
}

Spread madeUpSpread(Ticks ticks, const black::Terms& terms, double volatility) {
  const double value = black::value(terms, volatility);
  return around(ticks, value, usualHalfSpread(value));
}

double randomStep(Dice& dice) {
  std::int32_t sum = 0;
  for (int i = 0; i < 3; ++i) sum += dice.between(-1000, 1000);
  return sum / 1000.0;
}

std::optional<Pricing::Seen> Pricing::seenIn(const Book& book) {
  const std::optional<Price> bid = ifPresent(book.nationalBest(Side::Buy));
  const std::optional<Price> offer = ifPresent(book.nationalBest(Side::Sell));
  if (bid && offer) return Seen{dollars(*bid + *offer) / 2, std::abs(dollars(*offer - *bid)) / 2};
  if (bid) {
    const double half = usualHalfSpread(dollars(*bid));
    return Seen{dollars(*bid) + half, half};
  }
  if (!offer) return std::nullopt;
  // A cheap option is offered with no bid as a matter of course, and stays so.
  const double half = *offer <= Price{50} ? dollars(*offer) / 2 : usualHalfSpread(dollars(*offer));
  return Seen{dollars(*offer) - half, half};
}

void Pricing::catchUp(const Listing& listing) {
  const std::size_t known = anchors_.size();
  if (known == listing.seriesCount()) return;
  while (anchors_.size() < listing.seriesCount()) {
    anchors_.push_back({move_, seenIn(listing.book(static_cast<SeriesId>(anchors_.size())))});
  }
  busy_.clear();
  std::vector<Run> expiries;
  for (const auto& [contract, series] : listing.contracts()) {
    if (!expiries.empty() && expiries.back().back().first.optionClass != contract.optionClass) {
      survey(expiries, known);
      expiries.clear();
    }
    if (expiries.empty() || expiries.back().back().first.expiry != contract.expiry) {
      expiries.emplace_back();
    }
    expiries.back().emplace_back(contract, series);
  }
  survey(expiries, known);
  if (known == 0) measureStride();
}

/// At the strike where the call and the put are closest in price.
std::optional<std::pair<double, SeriesId>> Pricing::parityForward(const Run& expiry) const {
  std::optional<std::pair<double, SeriesId>> found;
  double closest = 0;
  for (std::size_t i = 1; i < expiry.size(); ++i) {
    const auto& [contract, series] = expiry[i - 1];
    const Anchor& call = anchors_[indexOf(series)];
    const Anchor& put = anchors_[indexOf(expiry[i].second)];
    if (contract.strike != expiry[i].first.strike || !call.seen || !put.seen) continue;
    const double gap = call.seen->middle - put.seen->middle;
    if (found && std::abs(gap) >= closest) continue;
    closest = std::abs(gap);
    found = {std::max(0.01, dollars(contract.strike) + gap) / (1 + call.move), series};
  }
  return found;
}

/// Gives one class's new series their forwards, and picks its busy ones.
void Pricing::survey(const std::vector<Run>& expiries, std::size_t known) {
  const auto isQuoted = [&](const auto& each) {
    return anchors_[indexOf(each.second)].seen.has_value();
  };
  const auto hasQuotes = [&](const Run& run) { return std::ranges::any_of(run, isQuoted); };
  const auto hasParity = [&](const Run& run) { return parityForward(run).has_value(); };
  const auto first = std::ranges::find_if(expiries, hasParity);
  const Run& guide = first == expiries.end() ? expiries.front() : *first;
  const std::pair middle{dollars(guide[guide.size() / 2].first.strike),
                         guide[guide.size() / 2].second};
  const std::pair usual = parityForward(guide).value_or(middle);

  const bool quoted = std::ranges::any_of(expiries, hasQuotes);
  std::size_t wanted = busy_.size() < kEnoughBusy ? kBusyExpiries : 0;
  for (const Run& expiry : expiries) {
    const std::pair parity = parityForward(expiry).value_or(usual);
    for (const auto& [contract, series] : expiry) {
      if (indexOf(series) < known) continue;
      anchors_[indexOf(series)].forward = parity.first;
      anchors_[indexOf(series)].money = parity.second;
    }
    // An expiry that has no quotes, as on its last day, draws no crowd.
    if (wanted == 0 || (quoted && !hasQuotes(expiry))) continue;
    --wanted;
    const auto money = std::ranges::find_if(
        expiry, [&](const auto& each) { return dollars(each.first.strike) >= parity.first; });
    const auto last = std::ranges::next(money, kBusyEachWay, expiry.end());
    for (auto at = std::ranges::prev(money, kBusyEachWay, expiry.begin()); at != last; ++at) {
      busy_.push_back(at->second);
    }
  }
}

void Pricing::measureStride() {
  std::vector<double> strides;
  for (const SeriesId series : busy_) {
    const Anchor& anchor = anchors_[indexOf(series)];
    // At the money, an option moves half as far as its underlying.
    if (anchor.seen)
      strides.push_back(4 * std::max(0.005, anchor.seen->halfSpread) / anchor.forward);
  }
  std::ranges::sort(strides);
  stride_ = strides.empty() ? kUsualStride : std::min(strides[strides.size() / 2], kLongestStride);
}

/// No time passes in the model, so it needs no date: a life of one year stands for any.
black::Terms Pricing::termsOf(const Listing& listing, SeriesId series, double move) const {
  const Contract& contract = listing.series(series).contract;
  return {contract.right, anchors_[indexOf(series)].forward * (1 + move), dollars(contract.strike),
          1};
}

std::optional<double> Pricing::implied(const Listing& listing,
                                       std::optional<SeriesId> series) const {
  if (!series) return std::nullopt;
  const Anchor& anchor = anchors_[indexOf(*series)];
  if (!anchor.seen) return std::nullopt;
  return black::impliedVolatility(termsOf(listing, *series, anchor.move), anchor.seen->middle);
}

double Pricing::deviationOf(const Listing& listing, SeriesId series) {
  Anchor& anchor = anchors_[indexOf(series)];
  if (anchor.deviation) return *anchor.deviation;
  Contract twin = listing.series(series).contract;
  twin.right = twin.right == Right::Call ? Right::Put : Right::Call;
  std::optional<double> found = implied(listing, series);
  if (!found) found = implied(listing, listing.find(twin));
  if (!found) found = implied(listing, anchor.money);
  const double deviation = found.value_or(kUsualDeviation);
  anchor.deviation = deviation;
  if (anchor.seen) {
    anchor.offset =
        anchor.seen->middle - black::value(termsOf(listing, series, anchor.move), deviation);
  }
  return deviation;
}

Spread Pricing::fair(const Listing& listing, SeriesId series) {
  const double deviation = deviationOf(listing, series);
  const Anchor& anchor = anchors_[indexOf(series)];
  const double value =
      std::max(0.0, anchor.offset + black::value(termsOf(listing, series, move_), deviation));
  return around(listing.book(series).rules().ticks, value,
                anchor.seen ? anchor.seen->halfSpread : usualHalfSpread(value));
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

double Pricing::delta(const Listing& listing, InstrumentId instrument) {
  double sum = 0;
  for (const Leg& leg : legsOf(listing, instrument)) {
    const double deviation = deviationOf(listing, leg.series);
    sum += sign(leg.side) * leg.ratio *
           black::greeks(termsOf(listing, leg.series, move_), deviation).delta;
  }
  return sum;
}

Legs legsOf(const Listing& listing, InstrumentId instrument) {
  if (listing.isStrategy(instrument)) return listing.book(listing.asStrategy(instrument)).legs();
  return {Leg{listing.asSeries(instrument)}};
}

}  // namespace outcry::simulation
