#pragma once

#include "app/import/layout.h"

namespace outcry::importing {

/// Walks the rows below a header, through further blocks and tables. A copy reads on from the same
/// place.
class Body {
 public:
  enum class Kind : std::uint8_t {
    Contracts,
    Title,     ///< Words between blocks.
    Header,    ///< Of a table with other columns; layout() is now its own.
    Unusable,  ///< A row under a header whose layout is in doubt.
  };

  Body(const Header& header, Layout layout, const std::vector<ColumnChoice>& choices)
      : reader_(header.body), header_(header.row), layout_(std::move(layout)), choices_(&choices) {}

  /// None at the end. It passes over repeats of the header, and lines drawn across the table.
  std::optional<Kind> next(Row& row);

  [[nodiscard]] const Row& header() const { return header_; }
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] bool spaced() const { return reader_.spaced(); }

 private:
  [[nodiscard]] bool repeatsHeader(const Row& row) const;
  [[nodiscard]] bool isTitle(const Row& row) const;
  bool takeHeader(const Row& row);

  TableReader reader_;
  Row header_;
  Layout layout_;
  const std::vector<ColumnChoice>* choices_;
};

}  // namespace outcry::importing
