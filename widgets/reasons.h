#pragma once

#include <vector>

#include "floor/scenario/timeline.h"

namespace outcry {

/// What Why needs that no trade holds: how each opening price was found, what triggered each stop,
/// and each meeting of a firm with itself.
class Reasons {
 public:
  /// Keeps those of the step that the timeline has just played, in place of any from that step on.
  void record(const Timeline& timeline, const Outcome& outcome);

  /// The auction that made an opening trade, by the trade's number. Null if none is known.
  [[nodiscard]] const Auction* auctionOf(std::int64_t trade) const;
  /// What happened to an order up to a step, a sentence for each thing.
  [[nodiscard]] std::vector<std::string> about(OrderId order, std::size_t step) const;

 private:
  struct Opening {
    std::size_t step = 0;
    std::int64_t tradesBefore = 0;
    Auction auction;
  };
  struct Incident {
    std::size_t step = 0;
    OrderId order{};
    std::string text;
  };

  std::vector<Opening> openings_;
  std::vector<Incident> incidents_;
};

}  // namespace outcry
