#pragma once

#include <QElapsedTimer>
#include <deque>

#include "floor/preview.h"

namespace outcry {

/// What one button has shown so lately that a press may have been meant for it: within the
/// desktop's double-click time, which stands for the time of a hand, or since the button went down.
class Glances {
 public:
  struct Glance {
    std::vector<Lot> lots;
    Quantity open;  ///< Of the order.
    bool operator==(const Glance&) const = default;
  };

  void note(const Glance& shown);
  /// Nothing is forgotten while the button is down.
  void setDown(bool down);
  void forget() { seen_.clear(); }

  /// The oldest first.
  [[nodiscard]] std::vector<Glance> recent();

 private:
  void prune();

  /// Each with the time since another took its place.
  std::deque<std::pair<Glance, QElapsedTimer>> seen_;
  bool down_ = false;
};

}  // namespace outcry
