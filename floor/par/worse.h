#pragma once

#include <span>

#include "floor/preview.h"

namespace outcry {

/// Whether `now` has nothing where `shown` had something, or gives any contract a worse price.
bool worseThan(std::span<const Lot> now, std::span<const Lot> shown, Side side);

}  // namespace outcry
