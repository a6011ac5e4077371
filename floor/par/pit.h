#pragma once

#include <map>
#include <ranges>
#include <set>
#include <tuple>

#include "floor/listing.h"

namespace outcry {

enum class FirmId : std::uint32_t {};

/// A bid or offer called out in the pit.
struct Voice {
  FirmId firm{};
  Side side = Side::Buy;
  Quantity qty;
  Price price;
  Price high{};  ///< For a split price, the tick above `price`; otherwise zero.
  TimeOfDay spoke = kDayStart;

  /// When a live market withdraws it, whoever made it, unless the prices leave it sooner.
  [[nodiscard]] TimeOfDay fades() const { return spoke + kLife; }
  static constexpr TimeOfDay kLife{12'000};
};

/// How a deck order was last called out to the crowd.
struct Representation {
  Quantity qty;
  std::optional<Price> price;
  TimeOfDay since = kDayStart;
};

/// The open-outcry crowd, and which booked customers each deck order has finished with.
class Pit {
 public:
  /// Replaces the firm's earlier voice on that side. A quantity of zero only withdraws it.
  void callOut(InstrumentId instrument, const Voice& voice);

  /// The voices at one price each, in the order they spoke.
  [[nodiscard]] std::span<const Voice> voices(InstrumentId instrument) const;
  /// Those at a split price, which only Split sees.
  [[nodiscard]] std::span<const Voice> splits(InstrumentId instrument) const;
  /// The instruments that have a voice of either kind, in the order listed.
  [[nodiscard]] std::set<InstrumentId> loud() const;
  /// The best price called out on a side, or absent(side).
  [[nodiscard]] Price best(InstrumentId instrument, Side side) const;
  /// The first of the best-priced split voices on a side, or null.
  [[nodiscard]] const Voice* bestSplit(InstrumentId instrument, Side side) const;
  /// The first voices of one kind to have spoken at a price, as many as make up `wanted`.
  [[nodiscard]] std::vector<Voice> firstAt(InstrumentId instrument, Side side, Price price,
                                           Quantity wanted, bool split = false) const;
  void trade(InstrumentId instrument, FirmId firm, Side side, Quantity qty);
  /// Withdraws every voice.
  void silence(InstrumentId instrument);

  void represent(OrderId id, const Representation& how) { represented_.insert_or_assign(id, how); }
  void endRepresentation(OrderId id) { represented_.erase(id); }
  /// Null unless the order is represented. It means nothing once the order has left its deck.
  [[nodiscard]] const Representation* representation(OrderId id) const;

  /// One entry of a resting order, as seen by one deck order.
  struct Debt {
    OrderId deckOrder{};
    OrderId resting{};
    std::uint32_t entry = 0;
    friend std::strong_ordering operator<=>(const Debt&, const Debt&) = default;
  };
  void discharge(const Debt& debt) { discharged_.insert(debt); }
  [[nodiscard]] bool owes(const Debt& debt) const { return !discharged_.contains(debt); }
  using Debts = std::ranges::subrange<std::set<Debt>::const_iterator>;
  [[nodiscard]] Debts dischargedBy(OrderId deckOrder) const;

  /// What the customers that a deck order has finished with were last seen to show in a book. It
  /// only saves work, so a reader may bring it up to date.
  struct Paid {
    using Place = std::pair<Side, Price>;
    std::optional<std::uint64_t> asOf;  ///< The book's count of reserve changes.
    std::map<Slot, std::pair<Place, Quantity>> counted;
    std::map<Place, Volume> shown;
  };
  [[nodiscard]] Paid& paid(OrderId deckOrder, InstrumentId instrument) const {
    return paid_[{deckOrder, instrument}];
  }

 private:
  /// The voices of one kind in one instrument.
  struct Voices {
    /// The side, the price as it gets worse, and the turn.
    using Rank = std::tuple<Side, std::int32_t, std::uint64_t>;
    std::map<Rank, Voice> ranked;
    std::map<std::pair<FirmId, Side>, Rank> byFirm;
    mutable std::vector<Voice> spoken;  ///< Emptied by a change, and listed again when it is read.
  };
  [[nodiscard]] const Voices& voicesIn(InstrumentId instrument, bool split) const;
  [[nodiscard]] const Voice* first(InstrumentId instrument, Side side, bool split) const;
  [[nodiscard]] std::span<const Voice> spoken(InstrumentId instrument, bool split) const;

  std::map<std::pair<InstrumentId, bool>, Voices> voices_;
  std::uint64_t turns_ = 0;
  std::map<OrderId, Representation> represented_;
  std::set<Debt> discharged_;
  mutable std::map<std::pair<OrderId, InstrumentId>, Paid> paid_;
};

}  // namespace outcry
