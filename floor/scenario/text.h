#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace outcry {

inline constexpr std::size_t kMaxLineBytes = std::size_t{1} << 20U;

/// Input that cannot be read, with the place and the cause. Lines and columns count from 1.
class ParseError : public std::runtime_error {
 public:
  ParseError(std::size_t line, std::size_t column, const std::string& cause)
      : std::runtime_error(cause), line_(line), column_(column) {}

  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::size_t column() const { return column_; }
  /// "FILE:LINE:COLUMN: cause".
  [[nodiscard]] std::string in(std::string_view file) const;

 private:
  std::size_t line_;
  std::size_t column_;
};

/// Turns a file's bytes into UTF-8 with "\n" line ends. It reads UTF-8, UTF-16, UTF-32 and
/// Windows-1252, and throws ParseError for a binary file. All text enters the program here.
std::string decodeText(std::string bytes);

/// Throws ParseError if line `number` is over the limit.
void checkLineLength(std::size_t bytes, std::size_t number);

/// Throws ParseError if the first bytes of a file already show it to be binary.
void checkLooksLikeText(std::string_view head);

/// The length in bytes of the non-ASCII space that `text` starts with, or zero.
std::size_t wideSpaceAt(std::string_view text);
/// The same for ASCII's white space as well, which is quick to find.
inline std::size_t spaceAt(std::string_view text) {
  if (text.empty()) return 0;
  const auto first = static_cast<unsigned char>(text.front());
  if (first >= 0x80) return wideSpaceAt(text);
  return first == ' ' || (first >= '\t' && first <= '\r') ? 1 : 0;
}
std::string_view trim(std::string_view text);

/// Whether a word is the "-" that stands for an empty side. A word processor turns it into a dash.
constexpr bool isDash(std::string_view word) {
  return word == "-" || word == "\u2013" || word == "\u2014";
}

/// The column, in characters, of a byte of a line.
std::size_t columnOf(std::string_view line, std::size_t offset);

/// A word in quotes for a message, cut short if it is long.
std::string inQuotes(std::string_view word);

}  // namespace outcry
