#pragma once

#include "floor/market/ledger.h"
#include "floor/market/pricing.h"

namespace outcry::simulation {

inline constexpr auto kMakers = wordList("MM1", "MM2", "MM3");
inline constexpr auto kDecks = wordList("W001", "W002");
inline constexpr std::size_t kDeckDepth = 8;

/// What each actor needs to plan its next few commands.
struct Scene {
  const Floor& floor;
  Dice& dice;
  Pricing& pricing;
  Ledger& ledger;
  std::vector<Command>& plan;
  std::optional<InstrumentId> watched;
  bool tending = false;

  [[nodiscard]] const Listing& listing() const { return floor.listing; }
  template <class Id>
  [[nodiscard]] std::string name(Id id) const {
    return std::string{floor.listing.name(id)};
  }
  [[nodiscard]] Spread fair(InstrumentId id) const { return pricing.fair(floor.listing, id); }
};

}  // namespace outcry::simulation
