#pragma once

#include "app/import/candidates.h"

namespace outcry::importing {

/// Which contracts each row of a table holds.
struct Halves {
  /// A call and a put, or one right alone. Empty if the table has one contract a row.
  std::vector<Right> rights{};
  std::string reason{};  ///< How they were told apart, if no header or cell says.
};

/// Finds out whether calls and puts stand side by side, and gives their candidates each a right.
Halves findHalves(std::vector<Candidate>& candidates, const Header& header);

/// The candidates of the highest rank for one meaning.
std::vector<Candidate*> bestFor(std::vector<Candidate>& candidates, Meaning meaning);

}  // namespace outcry::importing
