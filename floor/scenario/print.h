#pragma once

#include "floor/scenario/statement.h"

namespace outcry {

// Each prints the line that parses back to the same value.

void appendLine(std::string& out, const AnyCommand& command);
std::string toLine(const AnyCommand& command);
std::string toLine(const AnyExpectation& expectation);
/// Line ends and "#" in the text, which a line cannot hold, are replaced.
std::string toLine(const Prose& prose);

/// For a `series` line, a comment with its OCC symbol. For any other, nothing.
std::string occComment(const AnyCommand& command);

}  // namespace outcry
