#pragma once

#include "app/import/notices.h"
#include "app/import/spelling.h"
#include "app/import/symbol.h"
#include "floor/names.h"

namespace outcry::importing {

/// One contract's market, as a file gives it.
struct Quote {
  std::size_t line = 0;
  Symbol symbol;
  Moment at{};
  std::array<std::optional<Price>, 2> price{};  ///< By side.
  std::array<Quantity, 2> size{};               ///< Zero where the file gives none.
};

/// One quote for each contract, however often the file repeats it.
class Quotes {
 public:
  explicit Quotes(Notices& notices) : notices_(notices) {}

  /// Throws ParseError past the number of instruments that a floor holds.
  void add(Quote quote);
  /// In the order that the file first names them.
  std::vector<Quote> finish();

 private:
  void skipExchangeQuotes(std::size_t index);

  Notices& notices_;
  Names names_;
  std::vector<Quote> quotes_;
  /// By index, the lines that stand in for a composite quote until one comes.
  std::map<std::size_t, std::vector<std::size_t>> standIns_;
};

}  // namespace outcry::importing
