#pragma once

#include <array>
#include <limits>

#include "app/import/header.h"

namespace outcry::importing {

inline constexpr std::size_t kNoColumn = std::numeric_limits<std::size_t>::max();

/// Where a row gives one contract and its quote.
class QuoteColumns {
 public:
  QuoteColumns() { columns_.fill(kNoColumn); }

  std::size_t& operator[](ChainField field) { return columns_[indexOf(field)]; }
  std::size_t operator[](ChainField field) const { return columns_[indexOf(field)]; }
  [[nodiscard]] bool has(ChainField field) const { return (*this)[field] != kNoColumn; }
  [[nodiscard]] bool hasSizes() const {
    return has(ChainField::BidSize) && has(ChainField::AskSize);
  }

  std::optional<Right> right;  ///< If the place in the row says it.

 private:
  std::array<std::size_t, kWords<ChainField>.size()> columns_{};
};

struct Layout {
  /// Two where a call and a put share each row.
  std::vector<QuoteColumns> quotes;
  std::size_t width = 0;  ///< As far as the last column with a name.
  std::string reason;     ///< How calls were told from puts, if the file does not say.
  /// The first column that is needed and is missing, or cannot be told from another.
  std::optional<Unsettled> doubt;

  [[nodiscard]] bool has(ChainField field) const { return quotes.front().has(field); }
  /// Each column that is used: those that are shared, then the calls' and the puts'.
  [[nodiscard]] std::vector<std::pair<Meaning, std::size_t>> used() const;
};

/// Throws Unsettled if a chosen column is not in the table.
Layout layoutOf(const Header& header, const std::vector<ColumnChoice>& choices);

/// "strike=Strike, call-bid=5", by number where a header does not name one column.
std::string describe(const Layout& layout, const Row& header);

}  // namespace outcry::importing
