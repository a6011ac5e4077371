#pragma once

#include "app/cli/arguments.h"
#include "app/import/options.h"

namespace outcry {

/// What --seed, --columns, --root and their like say about a chain. Throws UsageError.
ImportOptions chainOptionsOf(const Arguments& arguments);

}  // namespace outcry
