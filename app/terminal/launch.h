#pragma once

#include "app/cli/arguments.h"
#include "app/seats/seat.h"

namespace outcry {

/// Opens the terminal and returns when it is closed.
Exit launchTerminal(const Arguments& arguments);

/// Opens a window on a floor that is hosted elsewhere. With no code, it asks for one.
Exit launchJoined(const seats::Ticket& ticket);

}  // namespace outcry
