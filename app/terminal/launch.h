#pragma once

#include "app/cli/arguments.h"

namespace outcry {

/// Opens the terminal and returns when it is closed.
Exit launchTerminal(const Arguments& arguments);

}  // namespace outcry
