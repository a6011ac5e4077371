#pragma once

#include "app/import/options.h"
#include "app/import/table.h"

namespace outcry::importing {

/// The row that names a table's columns, and enough of what is below to tell what they hold.
struct Header {
  Row row;                    ///< Its cells are empty if the table has no header.
  TableReader body;           ///< Stands at the row below.
  std::vector<Row> titles{};  ///< The rows above.
  std::vector<Row> sample{};  ///< The first rows of contracts.
  bool recognised = true;     ///< If not, it is only the top of a table of some kind.
};

/// Looks through the first rows, with each delimiter in turn, for the names of a chain's columns.
std::optional<Header> findHeader(std::string_view text);
/// Failing that, the top of whatever table the file holds.
std::optional<Header> findTable(std::string_view text);
/// `row` as the header of a further table, if it is one. `below` stands after it.
std::optional<Header> nextHeader(const Row& row, const TableReader& below);

}  // namespace outcry::importing
