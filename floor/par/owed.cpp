// What is owed is what customers show, less what those that have been paid show. A level keeps the
// first sum. The second is kept for each deck order, and mended from the book's recent changes.

#include "floor/par/owed.h"

namespace outcry {
namespace {

class Reckoning {
 public:
  Reckoning(const Floor& floor, OrderId deckOrder, InstrumentId instrument)
      : floor_(floor),
        deckOrder_(deckOrder),
        instrument_(instrument),
        depth_(floor.listing.depth(instrument)) {}

  [[nodiscard]] Volume paidAt(Side side, Price price) const {
    const Pit::Debts debts = floor_.pit.dischargedBy(deckOrder_);
    if (debts.empty()) return 0;
    Pit::Paid& paid = floor_.pit.paid(deckOrder_, instrument_);
    const auto changes = paid.asOf ? depth_.reserveChangesSince(*paid.asOf) : std::nullopt;
    if (changes &&
        std::ranges::next(debts.begin(), std::ssize(*changes), debts.end()) != debts.end()) {
      for (const Slot slot : *changes) recount(paid, slot);
    } else {
      paid = {};
      for (const Pit::Debt& debt : debts) {
        const bool here = floor_.orders[debt.resting].instrument == instrument_;
        if (here && floor_.resting(debt.resting) != nullptr) {
          recount(paid, floor_.orders[debt.resting].slot);
        }
      }
    }
    paid.asOf = depth_.reserveChanges();
    return paid.shown[{side, price}];
  }

 private:
  void recount(Pit::Paid& paid, Slot slot) const {
    if (const auto counted = paid.counted.extract(slot)) {
      paid.shown[counted.mapped().first] -= counted.mapped().second.value;
    }
    const Order& order = depth_[slot];
    if (order.level == kNoSlot || !order.how.customer || order.display != order.working ||
        floor_.pit.owes(floor_.debt(deckOrder_, order.id))) {
      return;
    }
    const Pit::Paid::Place place{order.how.side, order.display};
    paid.counted[slot] = {place, order.shown};
    paid.shown[place] += order.shown.value;
  }

  const Floor& floor_;
  OrderId deckOrder_;
  InstrumentId instrument_;
  const Depth& depth_;
};

}  // namespace

Volume owedAt(const Floor& floor, OrderId deckOrder, InstrumentId instrument, Side side,
              Price price) {
  const Ladder& ladder = floor.listing.depth(instrument).firm(side);
  const Ladder::Index at = ladder.from(price);
  if (ladder.priceAt(at) != price) return 0;
  const Volume shown = ladder[at].queue(true).open - ladder.unshown(at, true).withheld;
  return shown == 0 ? 0 : shown - Reckoning{floor, deckOrder, instrument}.paidAt(side, price);
}

}  // namespace outcry
