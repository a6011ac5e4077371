#include "floor/model/black.h"

#include <algorithm>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

namespace outcry::black {
namespace {

namespace policies = boost::math::policies;
/// Boost would otherwise work in long double, which is several times slower.
using Normal =
    boost::math::normal_distribution<double, policies::policy<policies::promote_double<false>>>;

constexpr double kLeastVolatility = 1e-4;
constexpr double kMostVolatility = 20;
/// Less time value than this is rounding error.
constexpr double kLeastTimeValue = 1e-9;

double signOf(Right right) { return right == Right::Call ? 1 : -1; }

double intrinsic(const Terms& terms) {
  return terms.discount * std::max(0.0, signOf(terms.right) * (terms.forward - terms.strike));
}

bool uncertain(const Terms& terms, double volatility) {
  return volatility > 0 && terms.years > 0 && terms.forward > 0 && terms.strike > 0;
}

double d1(const Terms& terms, double deviation) {
  return (std::log(terms.forward / terms.strike) / deviation) + (deviation / 2);
}

}  // namespace

double value(const Terms& terms, double volatility) {
  if (!uncertain(terms, volatility)) return intrinsic(terms);
  const double deviation = volatility * std::sqrt(terms.years);
  const double d = d1(terms, deviation);
  const double w = signOf(terms.right);
  const double expected = w * ((terms.forward * cdf(Normal{}, w * d)) -
                               (terms.strike * cdf(Normal{}, w * (d - deviation))));
  return std::max(terms.discount * expected, intrinsic(terms));
}

Greeks greeks(const Terms& terms, double volatility) {
  const double w = signOf(terms.right);
  if (!uncertain(terms, volatility)) return {.delta = intrinsic(terms) > 0 ? w : 0};
  const double rootOfYears = std::sqrt(terms.years);
  const double deviation = volatility * rootOfYears;
  const double d = d1(terms, deviation);
  const double density = pdf(Normal{}, d);
  const double underlying = terms.discount * terms.forward;
  return {.delta = w * cdf(Normal{}, w * d),
          .gamma = density / (underlying * deviation),
          .theta = -underlying * density * volatility / (2 * rootOfYears * kDaysInYear),
          .vega = underlying * density * rootOfYears / 100};
}

std::optional<double> impliedVolatility(const Terms& terms, double price) {
  if (!uncertain(terms, kLeastVolatility) || !(price > intrinsic(terms) + kLeastTimeValue)) {
    return std::nullopt;
  }
  const auto excess = [&](double volatility) { return value(terms, volatility) - price; };
  const double atLeast = excess(kLeastVolatility);
  const double atMost = excess(kMostVolatility);
  if (atLeast >= 0 || atMost <= 0) return std::nullopt;
  std::uintmax_t steps = 100;
  const auto [low, high] =
      boost::math::tools::toms748_solve(excess, kLeastVolatility, kMostVolatility, atLeast, atMost,
                                        boost::math::tools::eps_tolerance<double>{32}, steps);
  return (low + high) / 2;
}

}  // namespace outcry::black
