#include "floor/model/implied.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace outcry {
namespace {

constexpr double kLastDay = 0.25;
/// A discount that needs a higher rate of interest is noise in the quotes.
constexpr double kMostInterest = 0.15;
constexpr std::size_t kStrikesAtTheMoney = 5;
/// An option offered at no more than this, with no bid, is taken to be bid at zero.
constexpr Price kCheap{25};

double dollars(Decimal amount) { return static_cast<double>(amount.millionths) / Decimal::kOne; }

/// The middle of a two-sided NBBO that is not crossed.
std::optional<double> middleOf(const Book& book) {
  const std::optional<Price> bid = ifPresent(book.nationalBest(Side::Buy));
  const std::optional<Price> offer = ifPresent(book.nationalBest(Side::Sell));
  if (!bid || !offer || *bid > *offer) return std::nullopt;
  return (dollars(*bid) + dollars(*offer)) / 2;
}

std::optional<double> markOf(const Book& book) {
  const Price offer = book.nationalBest(Side::Sell);
  if (!ifPresent(book.nationalBest(Side::Buy)) && offer <= kCheap) return dollars(offer) / 2;
  return middleOf(book);
}

struct StrikeRow {
  double strike = 0;
  std::array<SeriesId, 2> series{};  ///< By right. Only where there is a middle.
  std::array<std::optional<double>, 2> middle{};
};

std::vector<StrikeRow> strikesOf(const Listing& listing, ClassId optionClass, Date expiry) {
  std::vector<StrikeRow> rows;
  const auto& contracts = listing.contracts();
  for (auto at = contracts.lower_bound({optionClass, expiry}); at != contracts.end(); ++at) {
    const auto& [contract, series] = *at;
    if (contract.optionClass != optionClass || contract.expiry != expiry) break;
    const double strike = dollars(contract.strike);
    if (rows.empty() || rows.back().strike != strike) rows.push_back({strike});
    rows.back().series[indexOf(contract.right)] = series;
    rows.back().middle[indexOf(contract.right)] = middleOf(listing.book(series));
  }
  return rows;
}

double median(std::vector<double> values) {
  const auto middle = values.begin() + (std::ssize(values) / 2);
  std::ranges::nth_element(values, middle);
  return *middle;
}

/// A call less a put, which parity makes the discounted difference of forward and strike.
struct Synthetic {
  double strike = 0;
  double price = 0;
};

/// The median slope between strikes half the list apart, so that a stale quote does not count.
double discountIn(const std::vector<Synthetic>& all) {
  const std::size_t half = all.size() / 2;
  std::vector<double> slopes;
  for (std::size_t i = 0; i + half < all.size(); ++i) {
    slopes.push_back((all[i].price - all[i + half].price) / (all[i + half].strike - all[i].strike));
  }
  return median(std::move(slopes));
}

double forwardIn(std::vector<Synthetic> all, double discount) {
  std::ranges::sort(
      all, {}, [](const Synthetic& each) { return std::pair{std::abs(each.price), each.strike}; });
  all.resize(std::min(all.size(), kStrikesAtTheMoney));
  std::vector<double> forwards;
  forwards.reserve(all.size());
  for (const Synthetic& each : all) forwards.push_back(each.strike + (each.price / discount));
  return median(std::move(forwards));
}

/// Options so deep that they move with the strike have a twin that is worth nearly nothing.
std::optional<Forward> fromDeepOptions(const std::vector<StrikeRow>& rows, Right right) {
  constexpr double kDeep = 0.95;
  std::vector<Synthetic> deep;
  for (const StrikeRow& row : rows) {
    if (const std::optional<double> middle = row.middle[indexOf(right)]) {
      deep.push_back({row.strike, right == Right::Call ? *middle : -*middle});
    }
  }
  if (deep.size() < 3) return std::nullopt;
  const auto count = std::clamp<std::ptrdiff_t>(std::ssize(deep) / 4, 2, kStrikesAtTheMoney);
  if (right == Right::Put) deep.erase(deep.begin(), deep.end() - count);
  deep.erase(deep.begin() + count, deep.end());
  if (discountIn(deep) < kDeep) return std::nullopt;
  return Forward{forwardIn(std::move(deep), 1), 1, true};
}

}  // namespace

double yearsTo(Date expiry, Date today) {
  using std::chrono::sys_days;
  const auto days = static_cast<double>((sys_days{expiry} - sys_days{today}).count());
  return days < 0 ? 0 : std::max(days, kLastDay) / black::kDaysInYear;
}

std::optional<Forward> parityForward(const Listing& listing, ClassId optionClass, Date expiry,
                                     double leastDiscount) {
  const std::vector<StrikeRow> rows = strikesOf(listing, optionClass, expiry);
  std::vector<Synthetic> pairs;
  for (const StrikeRow& row : rows) {
    const auto& [call, put] = row.middle;
    if (call && put) pairs.push_back({row.strike, *call - *put});
  }
  std::optional<Forward> forward;
  if (pairs.empty()) {
    forward = fromDeepOptions(rows, Right::Call);
    if (!forward) forward = fromDeepOptions(rows, Right::Put);
  } else {
    const double discount = pairs.size() < 4 ? 1 : std::clamp(discountIn(pairs), leastDiscount, 1.);
    forward = Forward{forwardIn(std::move(pairs), discount), discount};
  }
  return forward && forward->price > 0 ? forward : std::nullopt;
}

double Implied::yearsLeft(Date expiry) const { return today_ ? yearsTo(expiry, *today_) : 1; }

const std::optional<Forward>& Implied::forward(ClassId optionClass, Date expiry) {
  const auto [at, added] = forwards_.try_emplace({optionClass, expiry});
  if (added) {
    at->second =
        parityForward(listing_, optionClass, expiry, std::exp(-kMostInterest * yearsLeft(expiry)));
  }
  return at->second;
}

const Implied::Figures& Implied::of(SeriesId series) {
  const auto [at, added] = figures_.try_emplace(series);
  if (added) at->second = solve(series);
  return at->second;
}

Implied::Figures Implied::solve(SeriesId series) {
  const Contract& contract = listing_.series(series).contract;
  const std::optional<Forward>& ahead = forward(contract.optionClass, contract.expiry);
  if (!ahead) return {};
  const auto termsOf = [&, known = *ahead](Right right) {
    return black::Terms{right, known.price, dollars(contract.strike), yearsLeft(contract.expiry),
                        known.discount};
  };
  const auto volatilityOf = [&](Right right) -> std::optional<double> {
    const std::optional<SeriesId> quoted =
        listing_.find({contract.optionClass, contract.expiry, contract.strike, right});
    const std::optional<double> mark = quoted ? markOf(listing_.book(*quoted)) : std::nullopt;
    return mark ? black::impliedVolatility(termsOf(right), *mark) : std::nullopt;
  };

  const std::optional<double> own = volatilityOf(contract.right);
  if (!own && !middleOf(listing_.book(series))) return {};
  // In the money, a quote is mostly intrinsic value, and early exercise passes for volatility. The
  // other right at the strike says more about how the option will move.
  const bool call = contract.right == Right::Call;
  const bool inTheMoney = call == (dollars(contract.strike) < ahead->price);
  std::optional<double> volatility;
  if (inTheMoney || !own) volatility = volatilityOf(call ? Right::Put : Right::Call);
  if (!volatility) volatility = own;
  if (!volatility) return {};
  const black::Greeks greeks = black::greeks(termsOf(contract.right), *volatility);
  if (!today_) return {.delta = greeks.delta, .gamma = greeks.gamma, .borrowed = !own};
  return {own, greeks.delta, greeks.gamma, greeks.theta, greeks.vega, !own};
}

std::optional<double> Implied::delta(const Legs& legs) {
  double net = 0;
  for (const Leg& leg : legs) {
    const std::optional<double> each = of(leg.series).delta;
    if (!each) return std::nullopt;
    net += sign(leg.side) * leg.ratio * *each;
  }
  return net;
}

std::optional<double> Implied::delta(InstrumentId instrument) {
  return listing_.isStrategy(instrument)
             ? delta(listing_.book(listing_.asStrategy(instrument)).legs())
             : of(listing_.asSeries(instrument)).delta;
}

std::vector<Implied::Point> Implied::smile(ClassId optionClass, Date expiry) {
  const std::optional<Forward> ahead = forward(optionClass, expiry);
  std::vector<Point> points;
  if (!ahead) return points;
  for (const StrikeRow& row : strikesOf(listing_, optionClass, expiry)) {
    for (const Right right : {Right::Call, Right::Put}) {
      const bool outside = (row.strike >= ahead->price) == (right == Right::Call);
      if (!row.middle[indexOf(right)] || !(outside || ahead->fromOneRight)) continue;
      if (const std::optional<double> volatility = of(row.series[indexOf(right)]).volatility) {
        points.push_back({row.strike, *volatility, right});
      }
    }
  }
  return points;
}

}  // namespace outcry
