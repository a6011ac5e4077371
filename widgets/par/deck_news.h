#pragma once

#include <QStringList>
#include <map>
#include <set>

#include "floor/floor.h"

namespace outcry {

/// What has arrived on a deck, changed there or been taken from it since it was last read.
class DeckNews {
 public:
  /// A line for each, oldest order first. Nothing is said of `hushed`.
  QStringList read(const Floor& floor, std::optional<WorkstationId> deck,
                   std::optional<OrderId> hushed);
  /// The next reading only takes stock.
  void forget();

  /// Whether an order has had news that the broker has not yet turned to.
  [[nodiscard]] bool unseen(OrderId id) const { return unseen_.contains(id); }
  void see(OrderId id) { unseen_.erase(id); }

 private:
  using Terms = std::pair<Volume, std::optional<Price>>;

  bool reading_ = false;
  std::map<OrderId, Terms> known_;
  std::set<OrderId> unseen_;
};

}  // namespace outcry
