#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace outcry {

/// An option chain, as a scenario that lists and quotes it.
struct ImportedChain {
  std::string scenario;
  /// What was skipped or made up, and where. The scenario repeats them as comments.
  std::vector<std::string> notices;
  std::size_t series = 0;
};

/// Whether the first lines are those of a chain rather than a scenario. `text` comes from
/// decodeText().
bool looksLikeChain(std::string_view text);

/// Reads one of Cboe's quote tables or a DataShop file. Sizes that it lacks are made from `seed`.
/// Throws ParseError for a file that is no chain.
ImportedChain importChain(std::string_view text, std::uint64_t seed = 1);

}  // namespace outcry
