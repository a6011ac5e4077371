#pragma once

#include "floor/floor.h"
#include "floor/outcome.h"
#include "floor/worklist.h"

namespace outcry {

/// Carries checked orders to their books, keeps the records and events in step with what the books
/// report, and settles whatever that disturbed.
class Matching {
 public:
  Matching(Floor& floor, Outcome& outcome) : floor_(floor), outcome_(outcome) {}

  /// Enters an order with the terms in its record. While its class is queuing, it joins the queue.
  void enter(OrderId id);
  /// Puts an order at the back of its instrument's queue, with no notice.
  void queue(OrderId id);
  /// Sets a stop order to wait, with the terms in its record.
  void hold(OrderId id);
  /// Takes an order out of its book, its queue or the stops, if it is in one.
  void withdraw(OrderId id);
  void cancel(OrderId id, std::string_view why, CancelReason reason = CancelReason::User);
  void reduce(OrderId id, Quantity leaves);
  void setAway(SeriesId series, std::optional<Price> bid, std::optional<Price> offer);

  /// Notes that the books of an instrument, and of a strategy's legs, were traded with.
  void traded(InstrumentId instrument);
  /// Repeats the round of re-pricing, all-or-none and complex orders until nothing changes.
  void settle() {
    while (!series_.empty() || !strategies_.empty()) settleOnce();
  }

 private:
  void settleOnce();
  void touch(InstrumentId instrument);
  void touch(SeriesId series);
  void publishReport(SeriesId series);
  void publishComplexFills();
  void publish(const ComplexFill& fill);
  void publish(const Removal& removal);
  void publish(const Repricing& repricing);
  void publishPosted(OrderId id, const OrderRecord& record);

  Floor& floor_;
  Outcome& outcome_;
  Report report_;
  ComplexFills complexFills_;
  Worklist<SeriesId> series_;
  Worklist<StrategyId> strategies_;
};

}  // namespace outcry
