#pragma once

#include "floor/floor.h"

namespace outcry {

// Each throws Refusal.

/// For what cannot be done while the instrument's class is queuing. `what` is "a voice", say.
void checkOpen(const Floor& floor, InstrumentId instrument, std::string_view what);

/// The class's price checks, if they apply, on an order that is about to enter at `limit`.
void checkProtections(const Floor& floor, const OrderRecord& record, std::optional<Price> limit);

}  // namespace outcry
