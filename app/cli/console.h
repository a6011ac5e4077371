#pragma once

#include <string_view>

namespace outcry {

/// Writes to standard output. Throws FileError if that fails.
void print(std::string_view text);
void flushOutput();
/// Writes a line to standard error, after all that has been printed.
void complain(std::string_view line);

}  // namespace outcry
