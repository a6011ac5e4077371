// Which all-or-none order can fill is a question about sums of sizes, and has no quick answer in
// every case. So it is asked only after a change, and only of the orders that the change concerns.

#include "book/index/waiting.h"

namespace outcry::indexing {
namespace {

/// So few orders are tried one by one.
constexpr std::size_t kFew = 4;

/// The takers that a change may have made fillable.
struct Concern {
  /// Sizes that are not among them, strictly between the two.
  struct Gap {
    Volume after = 0;
    Volume until = 0;
  };
  std::int64_t rank = 0;
  std::array<Gap, 3> gaps{};

  /// The largest size among them that is at most `size`.
  [[nodiscard]] Volume largestWithin(Volume size) const {
    // Falling out of one gap can land it in another.
    for (Volume before = -1; std::exchange(before, size) != size;) {
      for (const Gap& gap : gaps) {
        if (gap.after < size && size < gap.until) size = gap.after;
      }
    }
    return size;
  }
};

Concern concernOf(const Supply& supply, const Scope& scope, const Supply::Change& change) {
  const Supply::Run before = supply.within(scope, change.key);
  const Volume ahead = supply.firmAhead(scope);
  const Volume size = change.size.value;
  Concern concern{change.key.major};
  // To get there with that much left, a taker has first taken all that is no larger.
  const Volume smaller =
      before.most <= size ? before.volume : before.small[Supply::Run::scaleOf(change.size)];
  concern.gaps[0] = {0, size + smaller};
  // It was too small for every all-or-none order on the way, or else it took one.
  concern.gaps[1] = {before.least + ahead + before.firm - 1, size + before.least};
  if (change.newAllOrNone) {
    // It takes the new order, and with it either firm orders alone or another all-or-none.
    const Supply::Run all = supply.within(scope);
    concern.gaps[2] = {size + ahead + all.firm, size + all.least};
  }
  return concern;
}

}  // namespace

void Waiting::Group::add(const Group& next) {
  least = std::min(least, next.least);
  most = std::max(most, next.most);
  reach = std::max(reach, next.reach);
  earliest = std::min(earliest, next.earliest);
  latest = std::max(latest, next.latest);
}

Card Waiting::Item::cardOf(const Order& order, Part part) {
  return {sizeOf(order, part), order.cap, order.entered, 0, order.how.side};
}

Waiting::Item Waiting::Item::of(Slot slot, const Card& card) {
  return {{card.size.value, -card.rank(), card.time}, slot};
}

Waiting::Group Waiting::Item::summary() const {
  const Quantity size{static_cast<std::int32_t>(key.major)};
  return {size, size, key.minor, key.time, key.time};
}

/// Tells whether a group may hold an order that can fill. Of a single order it is certain.
class Waiting::Sieve {
 public:
  Sieve(const Supply& supply, const Scope& scope, Time after)
      : supply_(supply), scope_(scope), after_(after) {
    for (const Supply::Change& change : supply.changesFor(scope.side)) {
      if (change.key.major > scope.rank(scope.furthest)) continue;
      concerns_.push_back(concernOf(supply, scope, change));
    }
  }

  [[nodiscard]] std::size_t steps() const { return steps_; }

  bool mayFill(const Group& group) {
    ++steps_;
    Quantity most;
    for (const Concern& concern : concerns_) {
      if (group.reach < concern.rank) continue;
      most = std::max(most, atMost(group.most, concern.largestWithin(group.most.value)));
    }
    if (group.latest <= after_ || most < group.least) return false;
    // The most that the largest would get is the largest size that can fill.
    const Price cap{static_cast<std::int32_t>(sign(scope_.side) * group.reach)};
    const Scope scope = scope_.upTo(cap);
    if (scope != last_ || most > asked_ || most < yield_) {
      last_ = scope;
      asked_ = most;
      yield_ = supply_.yield(scope, asked_);
    }
    return yield_ >= group.least;
  }

 private:
  const Supply& supply_;
  Scope scope_;
  Time after_;
  std::vector<Concern> concerns_;
  std::size_t steps_ = 0;
  Scope last_;
  Quantity asked_;
  Quantity yield_;
};

Slot Waiting::firstToFill(const Depth& depth, Supply& supply, const Scope& scope, Time after) {
  const Side side = scope.side;
  const Tree<Item>& orders = orders_.current(depth, side, [this](const Card& card) {
    Memory& memory = memory_[indexOf(card.side)];
    if (memory.divisor != 0) {
      memory.remainder = std::min(memory.remainder, card.size.value % memory.divisor);
    }
    memory.arrived.push_back(card);
    // A side that is not searched must not pile them up.
    if (memory.arrived.size() > kFew) memory.scope.reset();
    if (!memory.scope) memory.arrived.clear();
  });
  Memory& memory = memory_[indexOf(side)];
  const auto fills = [&](const Card& card) {
    return supply.yield(scope.upTo(card.price), card.size) == card.size;
  };
  if (!memory.scope || std::ranges::any_of(memory.arrived, fills)) {
    supply.addChangeFor(side, {Keys{}.from, Quantity{1}});
  } else if (*memory.scope != scope) {
    noteNewScope(supply, *memory.scope, scope);
  }
  memory.scope = scope;
  memory.arrived.clear();

  if (supply.changesFor(side).empty()) return kNoSlot;
  const Slot found = search(orders, memory, depth, supply, scope, after);
  if (found == kNoSlot && after == 0) supply.forgetChangesFor(side);
  return found;
}

Slot Waiting::search(const Tree<Item>& orders, Memory& memory, const Depth& depth,
                     const Supply& supply, const Scope& scope, Time after) {
  if (std::optional<std::vector<Slot>> few = supply.covered(scope.side, kFew)) {
    std::ranges::sort(*few, {}, [&](Slot slot) { return depth[slot].entered; });
    const auto found = std::ranges::find_if(*few, [&](Slot slot) {
      const Order& order = depth[slot];
      return order.entered > after &&
             supply.yield(scope.upTo(order.cap), order.leaves) == order.leaves;
    });
    return found != few->end() ? *found : kNoSlot;
  }
  if (leaveRemainders(orders, memory, supply, scope)) return kNoSlot;
  Sieve sieve{supply, scope, after};
  const Item* found = orders.earliest([&](const Group& group) { return sieve.mayFill(group); });
  memory.effort += sieve.steps();
  return found != nullptr ? found->slot : kNoSlot;
}

void Waiting::noteNewScope(Supply& supply, const Scope& before, const Scope& now) {
  const Side side = now.side;
  const auto noteFrom = [&](Price price) {
    supply.addChangeFor(side, {Keys::at(now.rank(price)).from, Quantity{1}});
  };
  const Scope uncovered{side, backOff(side, before.furthest, -1), now.furthest};
  if (supply.within(uncovered).volume != 0) noteFrom(uncovered.nearest);
  const Scope skipped{side, meekest(side, before.nearest, now.nearest),
                      backOff(side, boldest(side, before.nearest, now.nearest))};
  if (supply.within(skipped).most != 0) noteFrom(skipped.nearest);
}

// Lots of ten never fill an order for an odd size, unless firm orders make up the remainder.
bool Waiting::leaveRemainders(const Tree<Item>& orders, Memory& memory, const Supply& supply,
                              const Scope& scope) {
  const Price cap{static_cast<std::int32_t>(sign(scope.side) * orders.sum({}).reach)};
  const Supply::Run all = supply.within(scope.upTo(cap));
  if (all.divisor < 2) return false;
  // The pass over the orders is made only when searching has already cost as much.
  if (memory.effort > orders.size()) {
    memory.effort = 0;
    memory.divisor = memory.remainder = all.divisor;
    orders.scan(
        {}, [](const Group&) { return false; },
        [&](const Item& item) {
          memory.remainder = std::min(memory.remainder, item.summary().least.value % all.divisor);
          return true;
        });
  }
  return memory.divisor != 0 && all.divisor % memory.divisor == 0 &&
         supply.firmAhead(scope.upTo(cap)) + all.firm < memory.remainder;
}

}  // namespace outcry::indexing
