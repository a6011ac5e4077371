#pragma once

#include "app/cli/arguments.h"
#include "app/seats/seat.h"

namespace outcry {

/// What `outcry join` was told. The code is OUTCRY_CODE's, and may be empty. Throws UsageError.
seats::Ticket ticketOf(const Arguments& arguments);

/// Takes the seat with no display, asking for the code if the ticket has none.
Exit joinAsText(seats::Ticket ticket, bool verbose);

}  // namespace outcry
