#pragma once

#include "floor/floor.h"
#include "floor/preview.h"
#include "widgets/par/par_button.h"

namespace outcry {

/// What a button says about the press that it would make.
ParButton::Face faceFor(const Floor& floor, OrderId order, const Press& press,
                        const Preview& preview);

/// "20 @ 12.50, 30 @ 12.60".
QString lotsText(const Floor& floor, OrderId order, std::span<const Lot> lots);

/// What a press did, to follow its button's name: " bought 20 @ 12.50, 30 @ 12.60."
QString resultText(const Floor& floor, OrderId order, Button button, const Preview& done,
                   const Bound& stop);

/// What a press did, from its events.
Preview doneBy(const Floor& floor, OrderId order, const Events& events);

}  // namespace outcry
