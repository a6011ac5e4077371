#pragma once

#include <algorithm>

#include "floor/market/ledger.h"
#include "floor/market/market.h"
#include "floor/market/pricing.h"

namespace outcry::simulation {

inline constexpr auto kMakers = wordList("MM1", "MM2", "MM3");
inline constexpr auto kDecks = wordList("W001", "W002");
inline constexpr std::size_t kDeckDepth = 8;

/// The sizes of the tables that a market's memory points into. On one floor they only grow.
using Extent = std::array<std::size_t, 4>;

inline Extent extentOf(const Floor& floor) {
  return {floor.listing.classCount(), floor.listing.instrumentCount(), floor.orders.size(),
          floor.firms.size()};
}
inline bool grewTo(const Extent& was, const Extent& is) {
  return std::ranges::equal(was, is, std::less_equal{});
}

/// What each actor needs to plan its next few commands.
struct Scene {
  const Floor& floor;
  Dice& dice;
  Pricing& pricing;
  Ledger& ledger;
  std::vector<Command>& plan;
  std::optional<InstrumentId> watched;
  bool tending = false;
  const People* people = nullptr;

  [[nodiscard]] bool isPerson(std::string_view firm) const {
    return people != nullptr && people->names.find(firm);
  }
  [[nodiscard]] const Listing& listing() const { return floor.listing; }
  template <class Id>
  [[nodiscard]] std::string name(Id id) const {
    return std::string{floor.listing.name(id)};
  }
  [[nodiscard]] Spread fair(InstrumentId id) const { return pricing.fair(floor.listing, id); }
};

}  // namespace outcry::simulation
