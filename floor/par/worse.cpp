#include "floor/par/worse.h"

namespace outcry {

bool worseThan(std::span<const Lot> now, std::span<const Lot> shown, Side side) {
  if (shown.empty()) return false;
  // Each lot is held to the price shown for its first contract; any beyond, to the last price.
  std::size_t at = 0;
  Volume before = 0;
  Volume covered = shown.front().qty;
  for (const Lot& lot : now) {
    while (covered <= before && at + 1 < shown.size()) covered += shown[++at].qty;
    if (ahead(side, lot.price, shown[at].price)) return true;
    before += lot.qty;
  }
  return now.empty();
}

}  // namespace outcry
