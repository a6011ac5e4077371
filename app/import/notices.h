#pragma once

#include <map>
#include <string>
#include <vector>

namespace outcry::importing {

/// What an import skipped, changed or made up. Lines with the same story are told together.
class Notices {
 public:
  /// Throws ParseError when there are so many stories that the file can be no chain.
  void add(std::size_t line, std::string what);

  /// "line 12: ..." or "lines 5-18, 20: ...", in the order of their first lines.
  [[nodiscard]] std::vector<std::string> list() const;

 private:
  std::map<std::string, std::vector<std::size_t>> lines_;
};

}  // namespace outcry::importing
