#pragma once

#include "app/import/quotes.h"

namespace outcry::importing {

struct Chain {
  std::vector<Quote> quotes;
  std::optional<Date> date;
};

/// Reads the rows below a header. What it cannot read goes into the notices. Throws ParseError if
/// that leaves nothing, and Unsettled for what only the user can say.
Chain readChain(const Header& header, const Layout& layout, const ImportOptions& options,
                Notices& notices);

}  // namespace outcry::importing
