#pragma once

#include <array>
#include <limits>
#include <string>

#include "app/import/table.h"
#include "floor/command.h"

namespace outcry::importing {

/// The row that names a chain's columns.
struct Header {
  Row row;
  TableReader body;                 ///< Stands at the row below.
  std::vector<std::string> titles;  ///< The rows above.
};

/// Looks through the first rows, with each delimiter in turn.
std::optional<Header> findHeader(std::string_view text);

inline constexpr std::size_t kNoColumn = std::numeric_limits<std::size_t>::max();

/// Where a row gives one contract's quote.
struct QuoteColumns {
  std::size_t symbol = kNoColumn;
  Right right = Right::Call;                               ///< Only with a symbol.
  std::array<std::size_t, 2> price{kNoColumn, kNoColumn};  ///< By side.
  std::array<std::size_t, 2> size{kNoColumn, kNoColumn};
};

struct Layout {
  /// A quote table has a call and a put in each row; a DataShop file has one contract.
  std::vector<QuoteColumns> quotes;
  std::size_t expiry = kNoColumn;
  std::size_t strike = kNoColumn;
  std::size_t root = kNoColumn;
  std::size_t right = kNoColumn;
  std::size_t quotedAt = kNoColumn;
  std::size_t width = 0;  ///< As far as the last column with a name.

  [[nodiscard]] bool hasSymbols() const { return quotes.front().symbol != kNoColumn; }
  [[nodiscard]] bool hasSizes() const { return quotes.front().size[0] != kNoColumn; }
};

/// Throws ParseError if a column that is needed is missing or cannot be told from another.
Layout layoutOf(const Row& header);

}  // namespace outcry::importing
