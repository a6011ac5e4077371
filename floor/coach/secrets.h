#pragma once

#include "floor/scenario/timeline.h"

namespace outcry {

/// Whether a note at a step would tell a broker without X-ray of size that is not displayed.
///
/// It does if a booked order nearby hides size, and the note either speaks of hidden size or gives
/// one of that order's hidden figures.
bool givesAway(const Timeline& timeline, std::size_t step, std::string_view note);

}  // namespace outcry
