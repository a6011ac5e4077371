#pragma once

#include <string_view>
#include <vector>

namespace outcry::importing {

/// One row of a table. Its cells are views of the file, without their quotes and padding.
struct Row {
  std::size_t line = 0;
  std::string_view text;
  std::vector<std::string_view> cells;
  bool endsFile = false;  ///< No line end follows, so the last cell may be cut short.

  /// Empty past the end of the row.
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view{};
  }
};

/// Reads delimited text as spreadsheets write it, and passes over empty rows. A copy reads on from
/// the same place.
///
/// Boost.Tokenizer is not used because it knows neither doubled quotes nor a cell's place.
class TableReader {
 public:
  TableReader(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  /// Returns false at the end. Throws ParseError for a line that is too long.
  bool next(Row& row);

 private:
  /// Returns the length of the row that `text` starts with.
  std::size_t split(std::string_view text, std::vector<std::string_view>& cells) const;
  [[nodiscard]] std::size_t endOfCell(std::string_view text, std::size_t from) const;
  [[nodiscard]] std::size_t closingQuote(std::string_view text, std::size_t opening) const;

  std::string_view rest_;
  char delimiter_;
  std::size_t line_ = 1;
};

}  // namespace outcry::importing
