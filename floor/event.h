#pragma once

#include <string>
#include <variant>
#include <vector>

#include "book/report.h"
#include "floor/day/time.h"

namespace outcry {

enum class Source : std::uint8_t { Electronic, Tb, Ta, Sweep, Crowd, Cross, Split, Opening };

struct Trade {
  struct Leg {
    std::string series{};
    Volume qty = 0;  ///< Negative where the strategy's buyer sells the leg.
    Price price{};
    bool operator==(const Leg&) const = default;
  };
  std::string instrument{};
  std::string buyer{};
  std::string seller{};
  Quantity qty{};
  Price price{};
  Source source = Source::Electronic;
  Side takerSide = Side::Buy;
  Basis basis{};
  std::vector<Leg> legs{};  ///< The leg prints, if the instrument is a strategy.
  std::string strategy{};   ///< The taker's strategy, if this trade is one leg of legging in.
  Price net{};              ///< The net price of that legging; otherwise the same as `price`.
  TimeOfDay time = kDayStart;

  [[nodiscard]] const std::string& taker() const { return takerSide == Side::Buy ? buyer : seller; }
  [[nodiscard]] const std::string& maker() const { return takerSide == Side::Buy ? seller : buyer; }
  bool operator==(const Trade&) const = default;
};

/// An order came to rest in a book, or was cut down there.
struct Posted {
  std::string order{};
  Quantity leaves{};
  Prices prices{};
  bool operator==(const Posted&) const = default;
};

/// An order arrived on a deck, or took new terms there.
struct Decked {
  std::string order{};
  Quantity leaves{};
  std::string workstation{};
  bool operator==(const Decked&) const = default;
};

struct Repriced {
  std::string order{};
  Prices from{};
  Prices to{};
  RepriceCause cause = RepriceCause::BookMoved;
  bool operator==(const Repriced&) const = default;
};

struct Cancelled {
  std::string order{};
  Quantity qty{};
  CancelReason reason = CancelReason::User;
  std::string why{};
  bool operator==(const Cancelled&) const = default;
};

enum class Caution : std::uint8_t { CrowdBypassed, HiddenSize };

/// A press went through, but a broker should know what it did.
struct Warning {
  std::string order{};
  Caution caution = Caution::HiddenSize;
  std::string why{};
  bool operator==(const Warning&) const = default;
};

enum class Rejection : std::uint8_t {
  UnknownInstrument,
  UnknownOrder,
  DuplicateId,
  BadQuantity,
  BadPrice,
  BadCombination,
  BadStrategy,
  NotOnVenue,
  NotOnPar,
  SimpleOnly,
  TbNotEnabled,
  BeyondLimit,
  NoCrowd,
  TradeThrough,
  CustomerFirst,
  BadName,
  LimitReached,
  NotRepresented,
  PriceCheck,
  Halted,
  BadState,
  BadTime,
};

/// The command changed nothing. This is then its only event.
struct Rejected {
  Rejection reason = Rejection::UnknownOrder;
  std::string why{};
  Quantity owed{};  ///< For CustomerFirst: the quantity that TB would pay off.
  bool operator==(const Rejected&) const = default;
};

/// This set is closed. What else can happen is a Notice.
using Event = std::variant<Trade, Posted, Decked, Repriced, Cancelled, Warning, Rejected>;
using Events = std::vector<Event>;

/// The rejection among a command's events, or null if it was accepted.
inline const Rejected* rejectionIn(const Events& events) {
  return events.empty() ? nullptr : std::get_if<Rejected>(&events.front());
}

}  // namespace outcry
