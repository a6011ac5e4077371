#pragma once

#include "floor/scenario/statement.h"
#include "floor/scenario/text.h"

namespace outcry {

/// Reads one line of UTF-8. Throws ParseError, with `number` as its line.
Statement parseLine(std::string_view line, std::size_t number = 1);

/// Reads a line that must be a command.
Command parseCommand(std::string_view line, std::size_t number = 1);

}  // namespace outcry
