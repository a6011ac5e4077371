#pragma once

#include <chrono>
#include <string>
#include <variant>
#include <vector>

#include "book/order.h"
#include "floor/day/time.h"
#include "floor/widened.h"

namespace outcry {

/// A number of dollars as it was written, which may be no valid price. The Exchange judges it.
struct Decimal {
  static constexpr std::int64_t kOne = 1'000'000;
  static constexpr std::int64_t kCent = kOne / 100;

  std::int64_t millionths = 0;

  constexpr Decimal() = default;
  // NOLINTNEXTLINE(*-explicit-*): every Price is a Decimal.
  constexpr Decimal(Price price) : millionths(price.value * kCent) {}
  static constexpr Decimal fromMillionths(std::int64_t millionths) {
    Decimal number;
    number.millionths = millionths;
    return number;
  }
  friend std::strong_ordering operator<=>(const Decimal&, const Decimal&) = default;
};

/// A quantity as it was written, which may be out of range.
using Count = std::int64_t;
using Date = std::chrono::year_month_day;

enum class Right : std::uint8_t { Call, Put };
enum class Capacity : std::uint8_t { Customer, Professional, BrokerDealer, Firm, MarketMaker };
enum class Button : std::uint8_t { Tb, Ta, Sweep, Crowd, Cross, Split };

struct DefineClass {
  std::string name{};
  Algorithm algorithm = Algorithm::PriceTime;
  std::optional<Algorithm> cobAlgorithm{};  ///< The same as `algorithm` unless given.
  bool customerPriority = true;
  Ticks ticks = Ticks::Penny;
  Venue venue = Venue::Bzx;
  Decimal takeFee = Price{ClassRules{}.takeFee};
  Decimal makeRebate = Price{ClassRules{}.makeRebate};
  Count crossShare = ClassRules{}.crossShare;
  Count crossSize = ClassRules{}.crossSize.value;
  bool protections = false;
  bool operator==(const DefineClass&) const = default;
};

struct DefineSeries {
  std::string name{};
  std::string optionClass{};
  Date expiry{};
  Decimal strike{};
  Right right = Right::Call;
  bool operator==(const DefineSeries&) const = default;
};

struct DefineStrategy {
  struct Leg {
    Side side = Side::Buy;
    Count ratio = 1;
    std::string series{};
    bool operator==(const Leg&) const = default;
  };
  std::string name{};
  std::vector<Leg> legs{};
  bool operator==(const DefineStrategy&) const = default;
};

struct SetAway {
  std::string series{};
  std::optional<Decimal> bid{};
  std::optional<Decimal> offer{};
  bool operator==(const SetAway&) const = default;
};

struct NewOrder {
  std::string id{};
  Side side = Side::Buy;
  Count qty = 0;
  std::string instrument{};
  std::optional<Decimal> limit{};  ///< None for a market order.
  Capacity capacity = Capacity::Customer;
  TimeInForce timeInForce = TimeInForce::Day;
  bool allOrNone = false;
  std::optional<Count> show{};
  PostOnly postOnly = PostOnly::No;
  std::optional<Count> maxRemove{};
  std::optional<Reprice> reprice{};
  std::string workstation{};  ///< Empty for an electronic order.
  std::string repeated{};     ///< Words that gave a second instruction of one kind.
  std::string efid{};         ///< The firm that it belongs to, if that is given.
  std::optional<Decimal> stop{};
  std::optional<Count> minimum{};
  bool iso = false;
  std::optional<Prevent> prevent{};
  bool operator==(const NewOrder&) const = default;
};

struct BulkQuote {
  struct Interest {
    Count qty = 0;
    Decimal price{};
    bool operator==(const Interest&) const = default;
  };
  struct Line {
    std::string series{};
    std::optional<Interest> bid{};
    std::optional<Interest> offer{};
    bool operator==(const Line&) const = default;
  };
  std::string firm{};
  std::vector<Line> lines{};
  bool postOnly = false;
  std::optional<Reprice> reprice{};
  std::string repeated{};
  std::optional<Prevent> prevent{};
  bool operator==(const BulkQuote&) const = default;
};

struct Replace {
  std::string order{};
  std::optional<Count> qty{};
  std::optional<Decimal> price{};
  bool bySender = false;  ///< Not by the broker who holds the order. Only the score reads it.
  bool operator==(const Replace&) const = default;
};

struct Cancel {
  std::string order{};
  bool bySender = false;  ///< As for Replace.
  bool operator==(const Cancel&) const = default;
};

/// A PAR button, pressed for a deck order.
struct Press {
  Button button = Button::Tb;
  std::string order{};
  std::optional<Count> qty{};
  std::optional<Decimal> price{};  ///< Only Sweep and Cross have one.
  std::string contra{};            ///< The other order of a cross.
  bool operator==(const Press&) const = default;
};

struct CallOut {
  std::string firm{};
  Side side = Side::Buy;
  Count qty = 0;  ///< Zero withdraws the firm's voice.
  std::string instrument{};
  Decimal price{};
  std::optional<Decimal> high{};  ///< For a split price, the tick above `price`.
  bool operator==(const CallOut&) const = default;
};

struct SendToBook {
  std::string order{};
  bool operator==(const SendToBook&) const = default;
};

struct Route {
  std::string order{};
  std::string workstation{};
  bool operator==(const Route&) const = default;
};

/// Calls a deck order out to the crowd.
struct Represent {
  std::string order{};
  std::optional<Count> qty{};
  std::optional<Decimal> price{};  ///< The broker's own bid or offer. None asks for a market.
  bool operator==(const Represent&) const = default;
};

struct SetClock {
  TimeOfDay time{};
  bool operator==(const SetClock&) const = default;
};

/// The day that the floor's prices belong to. No rule reads it.
struct SetDate {
  Date date{};
  bool operator==(const SetDate&) const = default;
};

/// Halts, opens or closes a class.
struct ChangePhase {
  Phase phase = Phase::Open;
  std::string optionClass{};
  bool operator==(const ChangePhase&) const = default;
};

enum class ShiftLevel : std::uint8_t { Quiet, Busy, Fast };

/// Says that a shift begins now, and on what terms. No trading rule reads it.
struct BeginShift {
  static constexpr Count kMaxSeed = 999'999'999'999;

  Count minutes = 10;
  Count seed = 1;
  ShiftLevel level = ShiftLevel::Busy;
  std::vector<std::string> decks{};   ///< Each is dealt the same orders.
  std::vector<std::string> people{};  ///< The firms of the crowd that people speak for.
  bool operator==(const BeginShift&) const = default;
};

/// The commands of release 1.0. This set is closed.
using Command = std::variant<DefineClass, DefineSeries, DefineStrategy, SetAway, NewOrder,
                             BulkQuote, Replace, Cancel, Press, CallOut, SendToBook, Route>;
/// Everything that can change a floor. Each prints as one scenario line. This set grows.
using AnyCommand = Widened<Command, Represent, SetClock, SetDate, ChangePhase, BeginShift>;

/// Builds a visitor for a variant from one lambda for each alternative.
template <class... Lambdas>
struct Overloaded : Lambdas... {
  using Lambdas::operator()...;
};
template <class... Lambdas>
Overloaded(Lambdas...) -> Overloaded<Lambdas...>;

/// The order that a command is about, if it is about one.
template <class... Kinds>
const std::string* subjectOf(const std::variant<Kinds...>& command) {
  return std::visit(Overloaded{[](const NewOrder& order) { return &order.id; },
                               [](const auto& other) -> const std::string* {
                                 if constexpr (requires { other.order; }) return &other.order;
                                 return nullptr;
                               }},
                    command);
}

}  // namespace outcry
