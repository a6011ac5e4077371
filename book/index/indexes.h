#pragma once

#include "book/index/movers.h"
#include "book/index/queues.h"
#include "book/index/shares.h"
#include "book/index/waiting.h"

namespace outcry::indexing {

/// Other orderings of a Depth's orders, which keep a command from paying for orders that it cannot
/// affect. They hold nothing that the orders do not: each is built when it is first asked.
struct Indexes {
  Supply supply;
  Waiting waiting;
  std::array<Filing<Queued>, 3> byTime{Filing<Queued>{Part::Shown}, Filing<Queued>{Part::Reserve},
                                       Filing<Queued>{Part::AllOrNone}};
  Shares shares;
  std::optional<Movers> movers;
  /// How many orders a pro-rata pass may look at, as earned by the fills of the last long one.
  std::size_t passCredit = std::numeric_limits<std::size_t>::max();

  void note(Slot slot) {
    supply.note(slot);
    waiting.note(slot);
    for (Filing<Queued>& part : byTime) part.note(slot);
    shares.note(slot);
  }
};

/// The orders of a side that have some of a part, by price and then time.
inline const Tree<Queued>& queuesOf(Depth& depth, Side side, Part part) {
  return depth.indexes().byTime[indexOf(part)].current(depth, side);
}

}  // namespace outcry::indexing
