#include "widgets/greeks.h"

#include <cmath>

#include "widgets/wording.h"

namespace outcry {

QString volatilityText(std::optional<double> volatility) {
  return volatility ? QString::number(100 * *volatility, 'f', *volatility < 1 ? 1 : 0) + '%' : "-";
}

QString greekText(std::optional<double> greek, int decimals) {
  if (!greek) return "-";
  const bool nothing = std::abs(*greek) < std::pow(10, -decimals) / 2;
  return QString::number(nothing ? 0 : *greek, 'f', decimals);
}

QString deltaText(double delta) { return (delta >= 0.005 ? "+" : "") + greekText(delta, 2); }

QString sharesText(double delta, Quantity qty) {
  constexpr double kSharesInContract = 100;
  const Volume shares = std::llround(delta * qty.value * kSharesInContract);
  if (shares == 0) return "0";
  return qcat(shares > 0 ? '+' : '-', Grouped{std::abs(shares)});
}

}  // namespace outcry
