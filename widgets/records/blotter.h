#pragma once

#include <map>

#include "widgets/desk.h"

namespace outcry {

/// The fills of every order that has been on a deck. It reads only what is new since the last time.
class Blotter {
 public:
  struct Execution {
    std::int64_t step = 0;
    TimeOfDay time{};
    Volume qty = 0;  ///< In the order's own contracts or units.
    Price price;
    Source source = Source::Electronic;
    std::string with;
  };

  void read(Desk& desk);

  /// Oldest first.
  [[nodiscard]] const std::vector<OrderId>& orders() const { return orders_; }
  /// Those that a button made. The rest of what an order has filled, it filled in the book.
  [[nodiscard]] std::span<const Execution> of(OrderId id) const;

 private:
  void add(const Floor& floor, const RecordedTrade& recorded);

  std::vector<OrderId> orders_;
  std::map<OrderId, std::vector<Execution>> fills_;
  std::size_t ordersRead_ = 0;
  std::int64_t tradesRead_ = 0;
  Volume odd_ = 0;  ///< Contracts of a leg that do not yet make a whole unit.
};

}  // namespace outcry
