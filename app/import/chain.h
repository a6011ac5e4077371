#pragma once

#include "app/import/options.h"
#include "floor/scenario/progress.h"

namespace outcry {

/// An option chain, as a scenario that lists and quotes it.
struct ImportedChain {
  std::string scenario;
  /// What was used, skipped or made up, and where. The scenario repeats them as comments.
  std::vector<std::string> notices;
  std::size_t series = 0;
  std::string first;  ///< The first series and its quote, in words.
};

/// Whether the first lines are those of a chain rather than a scenario. `text` comes from
/// decodeText().
bool looksLikeChain(std::string_view text);

/// Reads a table of option quotes by what its columns mean. Throws Unsettled where other options
/// could make it readable, and ParseError where none could.
ImportedChain importChain(std::string_view text, const ImportOptions& options = {},
                          const Progress& progress = {});

/// The top of a file's table, and a first guess, for a user to pick the columns from.
struct ChainPreview {
  std::vector<std::string> headings;
  std::vector<std::vector<std::string>> rows;
  std::vector<std::pair<Meaning, std::size_t>> columns;  ///< Counted from zero.
  // What the file's name suggests.
  std::string root;
  std::optional<Date> expiry;
  std::optional<Right> right;
};
/// None if the file holds no table.
std::optional<ChainPreview> previewChain(std::string_view text, std::string_view fileName);

}  // namespace outcry
