#pragma once

#include "app/import/quotes.h"

namespace outcry::importing {

/// Reads the numbers of a quote, with a notice of whatever it changes.
class Prices {
 public:
  Prices(const Spelling& spelling, Notices& notices) : spelling_(spelling), notices_(notices) {}

  /// None for no bid or no offer. Throws FieldError.
  std::optional<Price> price(std::string_view text, Side side, std::size_t line);
  /// Zero if the text is no size.
  Quantity size(std::string_view text, Side side, std::size_t line);
  /// In dollars, and not yet checked. Throws FieldError.
  [[nodiscard]] Decimal strike(std::string_view text) const;
  [[nodiscard]] Decimal inDollars(Decimal strike) const;
  [[nodiscard]] std::optional<Decimal> numberIn(std::string_view text) const;

 private:
  const Spelling& spelling_;
  Notices& notices_;
};

}  // namespace outcry::importing
