#pragma once

#include "app/import/quotes.h"

namespace outcry::importing {

/// Reads the rows below a header. What it cannot read goes into the notices. Throws ParseError if
/// that leaves nothing.
std::vector<Quote> readQuotes(const Header& header, const Layout& layout, Notices& notices);

}  // namespace outcry::importing
