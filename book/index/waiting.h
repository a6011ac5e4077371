#pragma once

#include "book/index/supply.h"

namespace outcry::indexing {

/// The resting all-or-none orders, by size, and the search for one that can now fill.
class Waiting {
 public:
  void note(Slot slot) { orders_.note(slot); }

  /// The first order of a side to have entered after `after` that a walk would fill whole, or
  /// kNoSlot. `supply` must be up to date, and `scope` that of a taker with no limit.
  Slot firstToFill(const Depth& depth, Supply& supply, const Scope& scope, Time after);

 private:
  /// Bounds on a run of orders.
  struct Group {
    Quantity least{std::numeric_limits<std::int32_t>::max()};
    Quantity most{};
    std::int64_t reach = std::numeric_limits<std::int64_t>::min();  ///< A contra rank.
    Time earliest = std::numeric_limits<Time>::max();
    Time latest = 0;
    void add(const Group& next);
  };
  /// By size, limit and entry.
  struct Item {
    Key key;
    Slot slot = kNoSlot;

    static Card cardOf(const Order& order, Part part);
    static Item of(Slot slot, const Card& card);
    [[nodiscard]] Group summary() const;
  };
  /// What is known of a side from earlier searches.
  struct Memory {
    std::optional<Scope> scope;  ///< As it was at the last one.
    std::vector<Card> arrived;   ///< Orders that none has seen.
    std::int32_t divisor = 0;    ///< If not zero, each size over it leaves `remainder` or more.
    std::int32_t remainder = 0;
    std::size_t effort = 0;  ///< Steps of searching since the remainder was found.
  };
  class Sieve;

  static Slot search(const Tree<Item>& orders, Memory& memory, const Depth& depth,
                     const Supply& supply, const Scope& scope, Time after);
  static void noteNewScope(Supply& supply, const Scope& before, const Scope& now);
  static bool leaveRemainders(const Tree<Item>& orders, Memory& memory, const Supply& supply,
                              const Scope& scope);

  Filing<Item> orders_{Part::AllOrNone};
  std::array<Memory, 2> memory_;
};

}  // namespace outcry::indexing
