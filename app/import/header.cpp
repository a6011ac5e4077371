#include "app/import/header.h"

#include <algorithm>
#include <map>
#include <set>

#include "app/import/heading.h"
#include "app/import/symbol.h"
#include "floor/format.h"
#include "floor/scenario/parse.h"

namespace outcry::importing {
namespace {

constexpr std::size_t kMaxTitleRows = 100;
constexpr std::size_t kMaxColumns = 2000;
constexpr std::size_t kSampleRows = 60;
constexpr std::size_t kSearchedBytes = std::size_t{256} * 1024;
constexpr std::array kDelimiters{
    ',', ';', '\t', '|', TableReader::kWideSpaces, TableReader::kSpaces};

bool isScenarioLine(std::string_view line) {
  try {
    parseAnyLine(line.substr(0, line.find('\n')));
    return true;
  } catch (const ParseError&) {
    return false;
  }
}

bool hasSymbol(const Row& row) {
  return std::ranges::any_of(row.cells, [](auto cell) { return symbolIn(cell).has_value(); });
}

bool hasDigit(const Row& row) { return row.text.find_first_of("0123456789") != std::string::npos; }

bool isFigure(std::string_view cell) { return isNumeric(cell) && !isPlaceholder(cell); }

/// Whether a row is more than the title of a block or a line drawn across the table.
bool couldHoldContract(const Row& row) {
  const auto filled = std::ssize(row.cells) - std::ranges::count(row.cells, std::string_view{});
  return hasDigit(row) && (filled >= 3 || hasSymbol(row));
}

bool namesBid(std::string_view text) { return bare(text).find("bid") != std::string::npos; }

/// Empty if another header comes first.
Row firstContract(TableReader below) {
  Row row;
  for (int tries = 0; tries < 5 && below.next(row); ++tries) {
    if (namesBid(row.text) && std::ranges::none_of(row.cells, isFigure)) break;
    if (couldHoldContract(row)) return row;
  }
  return {};
}

enum class Likeness : std::uint8_t { None, Some, Full };

/// The parts of a contract and its quote that a row's cells could be the headings of.
std::set<ChainField> fieldsNamedIn(const Row& row) {
  std::set<ChainField> fields;
  for (const std::string_view cell : row.cells) {
    const Heading heading{cell};
    if (heading.is(Word::Call) || heading.is(Word::Put)) fields.insert(ChainField::Symbol);
    for (const Sense sense : heading.senses()) {
      if (sense.field <= ChainField::Ask) fields.insert(sense.field);
    }
  }
  return fields;
}

/// Some is enough where nothing is better, so that a chain which lacks a column is refused for that
/// cause. The underlying's own table, above a chain, has only some.
Likeness likenessOf(const Row& row, const TableReader& below) {
  if (row.cells.size() < 3 || row.cells.size() > kMaxColumns) return Likeness::None;
  if (2 * std::ranges::count_if(row.cells, isFigure) >= std::ssize(row.cells)) {
    return Likeness::None;
  }
  const std::set<ChainField> fields = fieldsNamedIn(row);
  const bool quoted = fields.contains(ChainField::Bid) || fields.contains(ChainField::Ask);
  if ((fields.size() < 3 && !quoted) || hasSymbol(row)) return Likeness::None;

  const Row next = firstContract(below);
  // An index column headed "#" makes a header read as a comment.
  const bool indexed = row[0] == "#" && !below.spaced() && next.cells.size() == row.cells.size() &&
                       isNumeric(next[0]);
  if (!indexed && isScenarioLine(row.text)) return Likeness::None;
  // Rows that begin with a name or a number have a cell more than their header.
  if (below.spaced() && next.cells.size() - row.cells.size() > 1) return Likeness::None;

  const bool contracts = fields.contains(ChainField::Strike) || fields.contains(ChainField::Symbol);
  if ((contracts && fields.size() >= 3) || hasSymbol(next)) return Likeness::Full;
  return fields.size() >= 3 ? Likeness::Some : Likeness::None;
}

/// R and pandas can write each row's name or number with no header above it.
bool lacksFirstHeading(const Header& header) {
  const std::vector<Row>& rows = header.sample;
  const auto longer = std::ranges::count_if(rows, [&](const Row& row) {
    return row.cells.size() == header.row.cells.size() + 1 && !row.cells.back().empty();
  });
  if (2 * longer <= std::ssize(rows)) return false;
  if (symbolIn(rows.front()[0])) return !Heading{header.row[0]}.right() && isFigure(rows[0][1]);
  const std::size_t first = rows.front()[0] == "0" ? 0 : 1;
  return rows.front()[0] == cat(first) && (rows.size() < 2 || rows[1][0] == cat(first + 1));
}

Header sampled(Header header) {
  TableReader body = header.body;
  Row row;
  for (std::size_t read = 0; read < kSampleRows && body.next(row); ++read) {
    if (row.cells == header.row.cells) continue;
    if (std::ranges::none_of(row.cells, isFigure) && likenessOf(row, body) == Likeness::Full) break;
    if (couldHoldContract(row)) header.sample.push_back(row);
  }
  if (lacksFirstHeading(header)) header.row.cells.insert(header.row.cells.begin(), "");
  // A row with a cell too many would give the columns after it the wrong meanings.
  const auto longer = [&](const Row& each) { return each.cells.size() > header.row.cells.size(); };
  if (2 * std::ranges::count_if(header.sample, longer) <= std::ssize(header.sample)) {
    std::erase_if(header.sample, longer);
  }
  return header;
}

/// The table whose header is the row at `index`.
Header headerAt(std::string_view text, char delimiter, std::size_t index) {
  Header header{{}, {text, delimiter}};
  for (std::size_t i = 0; header.body.next(header.row) && i < index; ++i) {
    // Excel's hint at the delimiter is no title.
    if (!header.row[0].starts_with("sep=")) header.titles.push_back(header.row);
  }
  return header;
}

}  // namespace

std::optional<Header> findHeader(std::string_view text) {
  std::optional<std::pair<char, std::size_t>> likely;
  for (const char delimiter : kDelimiters) {
    TableReader head{text.substr(0, kSearchedBytes), delimiter};
    Row row;
    for (std::size_t index = 0; index <= kMaxTitleRows && head.next(row); ++index) {
      // Splitting every line of a scenario into words would find nothing, slowly.
      if (head.spaced() && !namesBid(row.text)) continue;
      const Likeness likeness = likenessOf(row, head);
      if (likeness == Likeness::Full) return sampled(headerAt(text, delimiter, index));
      if (likeness == Likeness::Some && !likely && !head.spaced()) likely = {delimiter, index};
    }
  }
  if (!likely) return std::nullopt;
  return sampled(headerAt(text, likely->first, likely->second));
}

std::optional<Header> findTable(std::string_view text) {
  struct Shape {
    std::size_t rows = 0;
    std::size_t first = 0;
  };
  std::map<std::pair<char, std::size_t>, Shape> byWidth;
  // Where commas are decimals they can be regular too, so they come last.
  for (const char delimiter : {'\t', ';', '|', ','}) {
    TableReader head{text.substr(0, kSearchedBytes), delimiter};
    Row row;
    for (std::size_t index = 0; index <= kMaxTitleRows && head.next(row); ++index) {
      if (row.cells.size() < 3 || row.cells.size() > kMaxColumns) continue;
      if (std::ssize(row.cells) - std::ranges::count(row.cells, std::string_view{}) < 3) continue;
      ++byWidth.try_emplace({delimiter, row.cells.size()}, 0, index).first->second.rows;
    }
    if (!byWidth.empty()) break;
  }
  if (byWidth.empty()) return std::nullopt;
  const auto& [key, shape] =
      *std::ranges::max_element(byWidth, {}, [](const auto& each) { return each.second.rows; });
  Header header = headerAt(text, key.first, shape.first);
  header.recognised = false;
  if (hasSymbol(header.row) || std::ranges::count_if(header.row.cells, isFigure) >= 2) {
    header.body = shape.first == 0 ? TableReader{text, key.first}
                                   : headerAt(text, key.first, shape.first - 1).body;
    std::ranges::fill(header.row.cells, std::string_view{});
  }
  return sampled(std::move(header));
}

std::optional<Header> nextHeader(const Row& row, const TableReader& below) {
  if (likenessOf(row, below) != Likeness::Full) return std::nullopt;
  return sampled({row, below});
}

}  // namespace outcry::importing
