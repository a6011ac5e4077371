#include "app/import/prices.h"

#include <cstdlib>

#include "floor/format.h"

namespace outcry::importing {
namespace {

constexpr std::int64_t kThousandth = Decimal::kOne / 1000;

/// The nearest multiple of `step`, if the number misses it only as binary floating point does.
Decimal withoutNoise(Decimal number, std::int64_t step) {
  const std::int64_t nearest = (number.millionths + (step / 2)) / step * step;
  return std::abs(number.millionths - nearest) <= 1 ? Decimal::fromMillionths(nearest) : number;
}

}  // namespace

std::optional<Price> Prices::price(std::string_view text, Side side, std::size_t line) {
  if (text.empty()) return std::nullopt;
  // Interactive Brokers writes -1 for a side that is not quoted.
  if (isPlaceholder(text) || (text.starts_with('-') && numberIn(text) == Decimal{Price{-100}})) {
    notices_.add(line, cat("read ", inQuotes(text), " as no ", quoteWord(side)));
    return std::nullopt;
  }
  const Decimal exact = withoutNoise(spelling_.number(text), Decimal::kCent);
  if (exact < Decimal{} || exact > Decimal{kMaxPrice}) {
    throw FieldError{cat("a price runs from 0 to ", kMaxPrice, ", not ", inQuotes(text))};
  }
  // Rounding outwards never makes a better quote than the file's. Within a tenth of a cent, the
  // number is a whole cent that went through single precision, such as 2304.9199.
  const std::int64_t lift = side == Side::Buy ? kThousandth : Decimal::kCent - kThousandth;
  const Price cents{static_cast<std::int32_t>((exact.millionths + lift) / Decimal::kCent)};
  if (Decimal{cents} != exact) {
    notices_.add(line, cat("rounded the ", quoteWord(side), ' ', exact, " to ", cents,
                           ": prices are whole cents"));
  }
  return cents ? std::optional{cents} : std::nullopt;
}

Quantity Prices::size(std::string_view text, Side side, std::size_t line) {
  const std::int64_t millionths = numberIn(text).value_or(Decimal{}).millionths;
  const Volume contracts = millionths / Decimal::kOne;
  if (contracts < 1 || millionths % Decimal::kOne != 0) {
    notices_.add(line, cat("made up the size of the ", quoteWord(side), ": the file gives ",
                           inQuotes(text)));
    return {};
  }
  if (contracts > kMaxQuantity.value) {
    notices_.add(line, cat("cut the size of the ", quoteWord(side), " to ", Grouped{kMaxQuantity}));
  }
  return atMost(kMaxQuantity, contracts);
}

std::optional<Decimal> Prices::numberIn(std::string_view text) const {
  try {
    return withoutNoise(spelling_.number(text), kThousandth);
  } catch (const FieldError&) {
    return std::nullopt;
  }
}

Decimal Prices::strike(std::string_view text) const {
  return inDollars(withoutNoise(spelling_.number(text), kThousandth));
}

Decimal Prices::inDollars(Decimal strike) const {
  if (spelling_.strikes() == StrikeUnit::Dollars) return strike;
  return Decimal::fromMillionths(strike.millionths / 1000);
}

}  // namespace outcry::importing
