#pragma once

#include <span>
#include <string>
#include <vector>

namespace outcry {

/// A short scene on which `answer` does what it does after `scene`. Both are journal lines.
///
/// It has the instruments that the answer touches, with their voices. Of their orders it has those
/// that the answer meets or `words` name, and the book as far as one price beyond the answer's
/// reach, so that a wrong button still has something to hit.
std::vector<std::string> cutDown(std::span<const std::string> scene,
                                 std::span<const std::string> answer, std::string_view words);

}  // namespace outcry
