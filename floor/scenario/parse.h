#pragma once

#include "floor/scenario/statement.h"
#include "floor/scenario/text.h"

namespace outcry {

/// Reads one line of UTF-8. Throws ParseError, with `number` as its line.
AnyStatement parseAnyLine(std::string_view line, std::size_t number = 1);

/// Reads a line that must be a command.
AnyCommand parseAnyCommand(std::string_view line, std::size_t number = 1);

// Release 1.0's forms of the two. A kind of line that it did not know is a ParseError.
Statement parseLine(std::string_view line, std::size_t number = 1);
Command parseCommand(std::string_view line, std::size_t number = 1);

}  // namespace outcry
