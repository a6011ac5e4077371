#pragma once

#include <optional>

#include "floor/command.h"

/// Black's model of a European option on a forward. Money is in dollars a share, and volatility is
/// a fraction a year: 0.2 is 20%.
namespace outcry::black {

inline constexpr double kDaysInYear = 365;

struct Terms {
  Right right = Right::Call;
  double forward = 0;
  double strike = 0;
  double years = 0;
  double discount = 1;  ///< What a dollar at expiry is worth now.
};

/// How an option's value changes. The underlying is taken to be worth the discounted forward.
struct Greeks {
  double delta = 0;  ///< For a dollar in the underlying.
  double gamma = 0;  ///< Delta's own change for that dollar.
  double theta = 0;  ///< For a calendar day, leaving out interest.
  double vega = 0;   ///< For a point of volatility.
};

// With no time or no volatility left, these describe the intrinsic value.
double value(const Terms& terms, double volatility);
Greeks greeks(const Terms& terms, double volatility);

/// None unless the price is above the intrinsic value and needs a volatility under 2,000%.
std::optional<double> impliedVolatility(const Terms& terms, double price);

}  // namespace outcry::black
