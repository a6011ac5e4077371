#pragma once

#include "floor/floor.h"
#include "widgets/par/par_button.h"

namespace outcry {

/// What a button says about a press that would be rejected: why, and what to do next.
ParButton::Face refusedFace(const Floor& floor, OrderId order, const Press& press,
                            const Rejected& rejected);

}  // namespace outcry
