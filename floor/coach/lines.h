#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "floor/scenario/text.h"
#include "floor/words.h"

namespace outcry {

/// The lines of decoded text, without their ends.
inline std::vector<std::string_view> linesOf(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

/// A line as its first word and all the rest.
struct Keyed {
  std::string_view key;
  std::string_view value;

  explicit Keyed(std::string_view line) {
    line = trim(line);
    std::size_t end = 0;
    while (end < line.size() && spaceAt(line.substr(end)) == 0) ++end;
    key = line.substr(0, end);
    if (key.ends_with(':')) key.remove_suffix(1);
    value = trim(line.substr(end));
  }
  [[nodiscard]] bool is(std::string_view keyword) const { return sameWord(key, keyword); }
  [[nodiscard]] bool blank() const {
    return (key.empty() && value.empty()) || key.starts_with('#');
  }
};

/// What follows a label such as "hint:", in any letter case, if the text starts with it.
inline std::optional<std::string_view> after(std::string_view label, std::string_view text) {
  if (!sameWord(text.substr(0, label.size()), label)) return std::nullopt;
  return trim(text.substr(label.size()));
}

/// The same in a line that is a comment.
inline std::optional<std::string_view> inComment(std::string_view label, std::string_view line) {
  line = trim(line);
  return line.starts_with('#') ? after(label, trim(line.substr(1))) : std::nullopt;
}

// The labels that a drill's notes and comments may have.
inline constexpr std::string_view kHint = "Hint:";
inline constexpr std::string_view kFixed = "fixed:";
inline constexpr std::string_view kOtherSide = "other side:";

}  // namespace outcry
