#include "app/import/table.h"

#include <algorithm>

#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry::importing {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
/// A quote that stays open for longer is a stray one, and must not swallow the rows below it.
constexpr std::size_t kMaxQuotedBytes = 1000;
constexpr std::size_t kMaxJoinedBytes = 200;

}  // namespace

std::size_t Row::placeOf(std::size_t column) const {
  if (column >= cells.size() || cells[column].empty()) return 1;
  return columnOf(text, static_cast<std::size_t>(cells[column].data() - text.data()));
}

std::string Row::joined() const {
  std::string words;
  std::string_view before;
  for (const std::string_view cell : cells) {
    if (cell.empty() || cell == before || words.size() + cell.size() > kMaxJoinedBytes) continue;
    appendAll(words, words.empty() ? "" : ", ", cell);
    before = cell;
  }
  return words;
}

std::size_t Row::differentCells() const {
  std::size_t count = 0;
  std::string_view before;
  for (const std::string_view cell : cells) {
    if (cell.empty() || cell == before) continue;
    before = cell;
    ++count;
  }
  return count;
}

bool isNumeric(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("0123456789+-.,") == kNone;
}

bool isPlaceholder(std::string_view cell) {
  constexpr auto kPlaceholders =
      wordList("-", "--", "---", "\u2013", "\u2014", "$-", "n/a", "#n/a", "na", "n.a.", "<na>",
               "nan", "nat", "null", "none", "<empty>", "\\N");
  return std::ranges::any_of(kPlaceholders, [&](auto each) { return sameWord(cell, each); });
}

bool TableReader::next(Row& row) {
  while (!rest_.empty()) {
    const std::size_t length = split(rest_.substr(0, kMaxLineBytes + 1), row.cells);
    checkLineLength(length, line_);
    if (meter_ != nullptr) (*meter_)(length + 1);
    row.line = line_;
    row.text = rest_.substr(0, length);
    row.endsFile = length == rest_.size();
    line_ += 1 + static_cast<std::size_t>(std::ranges::count(row.text, '\n'));
    rest_.remove_prefix(std::min(length + 1, rest_.size()));

    // A spreadsheet that took the whole row for one cell saves it in quotes.
    if (const std::string_view only = row[0]; row.cells.size() == 1) split(only, row.cells);
    if (!std::ranges::all_of(row.cells, &std::string_view::empty)) return true;
  }
  return false;
}

std::size_t TableReader::split(std::string_view text, std::vector<std::string_view>& cells) const {
  cells.clear();
  for (std::size_t start = 0;;) {
    if (spaced()) {
      start = std::min(text.find_first_not_of(" \t", start), text.size());
      if (start == text.size() || text[start] == '\n') return start;
    }
    std::size_t end = endOfCell(text, start);
    std::string_view cell = trim(text.substr(start, end - start));
    // ="..." is how a cell is kept from being read as a number.
    if (cell.starts_with('"') || cell.starts_with("=\"")) {
      const std::size_t opening = text.find('"', start);
      if (const std::size_t closing = closingQuote(text, opening); closing != kNone) {
        cell = trim(text.substr(opening + 1, closing - opening - 1));
        end = endOfCell(text, closing);
      }
    }
    cells.push_back(cell);
    if (end == text.size() || text[end] == '\n') return end;
    start = end + 1;
  }
}

std::size_t TableReader::endOfCell(std::string_view text, std::size_t from) const {
  if (spaced()) {
    const std::string_view gap = delimiter_ == kSpaces ? " " : "  ";
    while (from < text.size() && text[from] != '\n' && text[from] != '\t' &&
           !text.substr(from).starts_with(gap)) {
      ++from;
    }
    return from;
  }
  while (from < text.size() && text[from] != delimiter_ && text[from] != '\n') ++from;
  return from;
}

std::size_t TableReader::closingQuote(std::string_view text, std::size_t opening) const {
  const std::string_view near = text.substr(0, opening + kMaxQuotedBytes);
  std::size_t at = near.find('"', opening + 1);
  while (at != kNone && text.substr(at).starts_with("\"\"")) at = near.find('"', at + 2);
  if (at == kNone) return kNone;
  return trim(text.substr(at + 1, endOfCell(text, at) - at - 1)).empty() ? at : kNone;
}

}  // namespace outcry::importing
