#pragma once

#include "app/cli/junit.h"

namespace outcry {

/// Checks that each lesson in the index at `result.path` can be opened and marked, and says so.
void checkCourse(FileResult& result);

}  // namespace outcry
