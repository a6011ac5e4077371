#pragma once

#include "floor/scenario/line_reader.h"

namespace outcry {

/// Reads what follows the word "expect".
Expectation readExpectation(LineReader& in);

}  // namespace outcry
