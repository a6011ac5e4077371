#pragma once

#include <span>

#include "book/types.h"

namespace outcry::bench {

/// One row of gen_flow.py's.
struct Message {
  OrderId id{};
  Quantity qty;
  Price price;
  char op = 'A';
  Side side = Side::Buy;
};

struct Totals {
  std::int64_t trades = 0;
  std::int64_t contracts = 0;
  std::int64_t notional = 0;

  void add(Quantity qty, Price price) {
    ++trades;
    contracts += qty.value;
    notional += std::int64_t{qty.value} * price.value;
  }
  bool operator==(const Totals&) const = default;
};

/// One replay on a fresh engine. Making it and destroying it are not timed.
struct Replay {
  Totals totals;
  double seconds = 0;
};

Replay throughBaseline(std::span<const Message> messages);
Replay throughExchange(std::span<const Message> messages);

}  // namespace outcry::bench
