#pragma once

#include <functional>
#include <string>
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
  /// Where a cell starts in the line, for a message.
  [[nodiscard]] std::size_t placeOf(std::size_t column) const;
  /// Those that hold anything. A merged cell can be saved once for each column that it spans.
  [[nodiscard]] std::size_t differentCells() const;
  /// Its cells as one line of words, cut short if it is long.
  [[nodiscard]] std::string joined() const;
};

/// Whether a cell has only the characters of a number.
bool isNumeric(std::string_view cell);
/// Whether a cell is one of the marks that stand for nothing, such as "N/A".
bool isPlaceholder(std::string_view cell);

/// Reads delimited text as spreadsheets write it, and passes over empty rows. A copy reads on from
/// the same place.
///
/// Boost.Tokenizer is not used because it knows neither doubled quotes nor a cell's place.
class TableReader {
 public:
  // Delimiters for columns that are lined up with spaces: any run of them, or two or more.
  static constexpr char kSpaces = ' ';
  static constexpr char kWideSpaces = '\0';

  TableReader(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  /// Returns false at the end. Throws ParseError for a line that is too long.
  bool next(Row& row);
  /// From now on it and its copies tell `meter` of each row's length. That may throw.
  void measure(const std::function<void(std::size_t)>& meter) { meter_ = &meter; }
  /// If so, an empty cell leaves no trace.
  [[nodiscard]] bool spaced() const { return delimiter_ == kSpaces || delimiter_ == kWideSpaces; }

 private:
  /// Returns the length of the row that `text` starts with.
  std::size_t split(std::string_view text, std::vector<std::string_view>& cells) const;
  [[nodiscard]] std::size_t endOfCell(std::string_view text, std::size_t from) const;
  [[nodiscard]] std::size_t closingQuote(std::string_view text, std::size_t opening) const;

  std::string_view rest_;
  char delimiter_;
  std::size_t line_ = 1;
  const std::function<void(std::size_t)>* meter_ = nullptr;
};

}  // namespace outcry::importing
