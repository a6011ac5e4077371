#pragma once

#include "app/import/header.h"

namespace outcry::importing {

/// A meaning that a column may have.
struct Candidate {
  static constexpr int kChosen = 100;  ///< The rank of what the user has said.

  std::size_t column = 0;
  Meaning meaning;
  int rank = 0;
  std::string qualifier{};  ///< Pairs "bid_eod" with "bid_size_eod".
};

/// From each column's header and cells, in the order of the columns.
std::vector<Candidate> candidatesOf(const Header& header);

/// Puts the user's choices in place of what they overrule. Throws Unsettled for a column that the
/// table does not have.
void applyChoices(std::vector<Candidate>& candidates, const Header& header,
                  const std::vector<ColumnChoice>& choices);

/// One side of a cell that holds both, such as "10 x 20" or "1.05/1.10". Any other cell is whole.
std::string_view sideOf(std::string_view cell, Side side);

/// "TRUE" or "0", under a header such as "isCall".
std::optional<bool> truthIn(std::string_view cell);

}  // namespace outcry::importing
