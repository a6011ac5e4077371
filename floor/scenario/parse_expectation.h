#pragma once

#include "floor/scenario/line_reader.h"

namespace outcry {

/// Reads what follows the word "expect".
AnyExpectation readAnyExpectation(LineReader& in);
/// Release 1.0's form.
Expectation readExpectation(LineReader& in);

}  // namespace outcry
