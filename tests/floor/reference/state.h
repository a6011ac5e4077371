#pragma once

#include <array>
#include <functional>
#include <stdexcept>

#include "floor/outcome.h"
#include "floor/words.h"

// A floor written straight from the trading rules, to be obviously right and not fast. It shares
// only value types with the engine.
//
// The rules are written for a buyer, so a seller is treated as a buyer at negated prices. A price
// called `Cents` is as one side sees it, and the other side's bids, negated, are its offers.
namespace outcry::reference {

using Cents = std::int64_t;
using Index = std::size_t;

/// An absent offer. An absent bid is its negation.
inline constexpr Cents kNone = 1'000'000'000'000'000;
inline constexpr Cents kHighest = 9'999'999;

/// Turns a real price into a side's view of it, and back.
constexpr Cents mirror(Side side, Cents price) { return side == Side::Buy ? price : -price; }
constexpr Side other(Side side) { return side == Side::Buy ? Side::Sell : Side::Buy; }
constexpr Cents centsOf(Decimal number) { return number.millionths / Decimal::kCent; }
constexpr Price realPrice(Side side, Cents price) {
  return Price{static_cast<std::int32_t>(mirror(side, price))};
}
constexpr Quantity quantity(Count count) { return Quantity{static_cast<std::int32_t>(count)}; }

struct Instrument {
  struct Leg {
    Index series = 0;
    Side side = Side::Buy;
    Count ratio = 1;
  };
  std::string name{};
  DefineClass rules{};
  DefineSeries contract{};
  std::vector<Leg> legs{};  ///< Empty for a series.
  std::array<Cents, 2> awayBids{-kNone, -kNone};

  [[nodiscard]] bool isStrategy() const { return !legs.empty(); }
};

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): its fields follow the rules' order.
struct Ticket {
  std::string name{};
  Index instrument = 0;
  Side side = Side::Buy;
  bool customer = false;
  Cents limit = kNone;
  TimeInForce timeInForce = TimeInForce::Day;
  bool allOrNone = false;
  Count show = 0;
  PostOnly postOnly = PostOnly::No;
  Count maxRemove = 0;
  Reprice reprice = Reprice::Slide;
  bool bulkQuote = false;
  std::string efid{};
  Cents stop = 0;
  Count minimum = 0;
  bool iso = false;
  std::optional<Prevent> prevent{};
  TimeOfDay arrived{};

  OrderState state = OrderState::Cancelled;
  std::string workstation{};
  Count leaves = 0;
  Count shown = 0;
  Cents cap = 0;
  Cents working = 0;
  Cents display = 0;
  Cents awayOfferSeen = 0;
  std::int64_t time = 0;
  std::int64_t entered = 0;
  std::vector<Index> paidBy{};  ///< The deck orders that no longer owe this one.
  Count taken = 0;              ///< All that it has filled other than by resting.
  Count represented = 0;
  std::optional<Triggered> triggered{};

  [[nodiscard]] bool resting() const { return state == OrderState::Resting; }
  [[nodiscard]] bool live() const {
    return state != OrderState::Filled && state != OrderState::Cancelled;
  }
  [[nodiscard]] bool firm() const { return !allOrNone; }
  [[nodiscard]] bool priceAdjust() const {
    return reprice == Reprice::Adjust || reprice == Reprice::MultiAdjust;
  }
  [[nodiscard]] Prices prices() const {
    return {realPrice(side, working), realPrice(side, display)};
  }
};

struct Shout {
  std::string firm{};
  Index instrument = 0;
  Side side = Side::Buy;
  Count qty = 0;
  Cents price = 0;
  std::optional<Cents> lower{};  ///< The other half of a split price.
};

using Filter = std::function<bool(const Ticket&)>;

struct State {
  std::vector<DefineClass> classes;
  std::vector<Instrument> instruments;
  std::vector<Ticket> orders;
  std::vector<Shout> voices;
  std::vector<std::string> firms;
  std::vector<std::string> workstations;
  std::int64_t clock = 0;
  std::vector<std::string> queuingClasses;
  TimeOfDay time = kDayStart;
  std::optional<Date> date;
  Events events;
  std::vector<Outcome::Placed> notices;

  /// The resting orders on one side that pass a filter, in time order.
  [[nodiscard]] std::vector<Index> resting(Index instrument, Side side, const Filter& wanted) const;

  /// The orders of an instrument that are in one state, in time order.
  [[nodiscard]] std::vector<Index> inState(Index instrument, OrderState wanted) const;

  // The market that `side` faces.
  [[nodiscard]] Cents awayOffer(Index series, Side side) const;
  [[nodiscard]] Cents workingOffer(Index instrument, Side side) const;
  [[nodiscard]] Cents displayedOffer(Index instrument, Side side) const;
  [[nodiscard]] Cents nationalOffer(Index series, Side side) const;
  /// Every price at which an offer works, best first.
  [[nodiscard]] std::vector<Cents> offerPrices(Index instrument, Side side) const;

  [[nodiscard]] Cents reach(const Ticket& order) const;
  [[nodiscard]] bool queuing(std::string_view optionClass) const;
  [[nodiscard]] bool queuing(const Instrument& listed) const { return queuing(listed.rules.name); }

  void cancel(Index order, CancelReason reason);
  void notify(const Notice& notice) { notices.push_back({events.size(), notice}); }
  /// Reports a trade that no book took part in. The price is as the taker sees it.
  void print(const Ticket& taker, const std::string& with, Count qty, Cents price, Source source);
};

template <class Named>
std::optional<Index> findNamed(const std::vector<Named>& list, std::string_view name) {
  for (Index i = 0; i < list.size(); ++i) {
    if (sameWord(list[i].name, name)) return i;
  }
  return std::nullopt;
}

template <class Named>
Index indexNamed(const std::vector<Named>& list, std::string_view name) {
  if (const auto found = findNamed(list, name)) return *found;
  throw std::out_of_range{std::string{name}};
}

bool isTick(Ticks ticks, Cents price);
/// Whether a number is a price that may be called out in an instrument.
bool isOnTick(const Instrument& instrument, Decimal price);

}  // namespace outcry::reference
