#pragma once

#include <deque>

#include "floor/floor.h"

namespace outcry::simulation {

/// Who quotes each series, and which resting orders are the market's own.
///
/// It learns both by reading each of the floor's orders once. A market that starts on a resumed
/// floor therefore takes over the quotes and orders of the one before.
class Ledger {
 public:
  void catchUp(const Floor& floor);

  [[nodiscard]] const std::vector<FirmId>& makers(SeriesId series) const {
    return makers_[indexOf(series)];
  }

  /// An order ID that the floor has not seen.
  std::string newId(const Floor& floor);
  static bool isOwn(std::string_view id);

  /// Oldest first. Some have finished since.
  std::deque<OrderId>& resting() { return resting_; }

 private:
  void addMaker(const Floor& floor, OrderId quote);

  std::size_t read_ = 0;
  std::uint64_t lastNumber_ = 0;
  std::vector<std::vector<FirmId>> makers_;
  std::deque<OrderId> resting_;
};

}  // namespace outcry::simulation
