#pragma once

#include "floor/event.h"
#include "floor/listing.h"

namespace outcry {

/// What one command did.
struct Outcome {
  Events events;
  std::vector<InstrumentId> touched;  ///< Whose books or voices may have changed. May repeat.

  [[nodiscard]] const Rejected* rejection() const { return rejectionIn(events); }
};

}  // namespace outcry
