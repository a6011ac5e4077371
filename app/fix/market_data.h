#pragma once

#include "app/fix/accounts.h"
#include "app/fix/wire.h"
#include "floor/preview.h"

namespace outcry::fix {

/// Subscriptions to what the books display, and to trades. Nothing here is stored or resent.
class MarketData {
 public:
  /// Answers a V.
  void request(const Message& message, Outlet& outlet, const Floor& floor);
  void forget(const Outlet& outlet);

  void observe(const Outcome& outcome, const Floor& floor);
  /// Sends what has changed since the last call, as one message for each subscription.
  void publish(const Floor& floor);

 private:
  using Levels = std::vector<Lot>;
  struct Watch {
    Outlet* outlet = nullptr;
    std::string id{};
    std::string echo{};  ///< The fields that name the instrument.
    std::size_t depth = 0;
    bool incremental = true;
    std::array<bool, 3> wants{};  ///< Bids, offers and trades.
    std::array<Levels, 2> told{};
  };
  using Requests = std::map<std::string, std::vector<InstrumentId>>;

  void addWatches(const Message& message, Outlet& outlet, const Floor& floor, char& reason);
  void dropWatches(const Outlet& outlet, const Requests::value_type& request);
  static void update(Watch& watch, InstrumentId instrument, const Floor& floor,
                     std::span<const Lot> trades);
  static void sendSnapshot(const Watch& watch, std::span<const Lot> trades);

  std::map<const Outlet*, Requests> requests_;
  std::map<InstrumentId, std::vector<Watch>> watches_;
  std::map<InstrumentId, std::vector<Lot>> changed_;  ///< With their trades.
};

}  // namespace outcry::fix
