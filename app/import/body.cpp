#include "app/import/body.h"

#include <algorithm>

#include "app/import/dates.h"
#include "app/import/symbol.h"

namespace outcry::importing {
namespace {

bool startsAsNumber(std::string_view cell) {
  const std::size_t digit = cell.find_first_of("0123456789");
  return digit <= 2 && cell.find_first_not_of("0123456789+-.,$eE' ") == std::string_view::npos;
}

bool isRule(const Row& row) {
  return row.text.find_first_not_of("-=:|+ \t") == std::string_view::npos;
}

}  // namespace

std::optional<Body::Kind> Body::next(Row& row) {
  while (reader_.next(row)) {
    if (repeatsHeader(row) || isRule(row)) continue;
    if (std::ranges::none_of(row.cells, startsAsNumber) && takeHeader(row)) return Kind::Header;
    if (isTitle(row)) return Kind::Title;
    return layout_.doubt ? Kind::Unusable : Kind::Contracts;
  }
  return std::nullopt;
}

bool Body::repeatsHeader(const Row& row) const {
  return sameWord(trim(row.text), trim(header_.text)) && header_.differentCells() != 0;
}

bool Body::takeHeader(const Row& row) {
  const std::optional<Header> header = nextHeader(row, reader_);
  if (!header) return false;
  header_ = header->row;
  try {
    layout_ = layoutOf(*header, *choices_);
  } catch (const Unsettled& doubt) {
    layout_.doubt = doubt;
  }
  return true;
}

bool Body::isTitle(const Row& row) const {
  constexpr std::size_t kMostCells = 4;
  const std::size_t cells = row.differentCells();
  if (spaced() ? row.cells.size() == header_.cells.size() : cells > kMostCells) return false;
  bool figures = false;
  for (const QuoteColumns& columns : layout_.quotes) {
    if (symbolIn(row[columns[ChainField::Symbol]])) return false;
    for (const ChainField field : {ChainField::Strike, ChainField::Bid, ChainField::Ask}) {
      figures |= startsAsNumber(row[columns[field]]);
    }
  }
  if (spaced()) return std::ranges::count_if(row.cells, startsAsNumber) <= 2;
  if (!figures || cells > 2) return !figures;
  // A date that stands alone, or that its comma has split in two, can fall under Strike or Bid.
  const bool inOneCell =
      std::ranges::any_of(row.cells, [](auto cell) { return !findDates(cell).empty(); });
  return cells == 1 ? inOneCell : !inOneCell && !findDates(row.joined()).empty();
}

}  // namespace outcry::importing
