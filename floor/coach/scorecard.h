#pragma once

#include <array>

#include "floor/day/day.h"
#include "floor/words.h"

namespace outcry {

/// The parts of a score: what points are lost for.
enum class ScorePart : std::uint8_t { Cost, Delay, Missed, Left, Priority };
template <>
inline constexpr auto kWords<ScorePart> = wordList("price", "time", "missed", "left", "priority");
using PointsLost = std::array<double, kWords<ScorePart>.size()>;

/// Where an order ended.
enum class OrderFate : std::uint8_t { Filled, Booked, OnDeck, Withdrawn, Cancelled, Routed };
template <>
inline constexpr auto kWords<OrderFate> =
    wordList("filled", "booked", "on-deck", "withdrawn", "cancelled", "routed");

/// The floor as it stood after so many steps of its journal.
struct JournalMoment {
  std::size_t step = 0;
  TimeOfDay time = kDayStart;
};

struct Mistake {
  ScorePart part = ScorePart::Cost;
  std::string order{};       ///< Empty if it is about no one order.
  JournalMoment retry{};     ///< Where to step back to, to do better.
  double points = 0;         ///< Of the whole score.
  std::int64_t dollars = 0;  ///< What it cost the sender, where that is known.
  std::string words{};
};

struct OrderCard {
  struct Fill {
    JournalMoment at{};
    Volume qty = 0;
    Price price{};
    Source source = Source::Electronic;
    std::string with{};  ///< An order, a firm, or "the legs".
  };
  /// The NBBO from a moment on.
  struct Quote {
    JournalMoment at{};
    std::optional<Price> bid{};
    std::optional<Price> offer{};
  };

  std::string id{};
  std::string instrument{};  ///< As a broker says it.
  Side side = Side::Buy;
  Volume size = 0;  ///< This and the limit are the sender's latest.
  std::optional<Price> limit{};
  JournalMoment arrived{};
  JournalMoment ended{};
  OrderFate fate = OrderFate::OnDeck;
  std::optional<Price>
      benchmark{};  ///< The contra NBBO on arrival, or the limit if that is better.
  Volume filled = 0;
  TimeOfDay waited{};
  std::int64_t dollars = 0;  ///< What its fills gained against the benchmark; negative for a loss.
  std::int64_t forgone = 0;  ///< How far the market ran from what could have traded and did not.
  double mark = 0;           ///< From 0 to 100.
  double weight = 0;         ///< Zero if the broker had no fair chance at it.
  PointsLost lost{};         ///< Of its own mark.
  std::vector<Fill> fills{};
  std::vector<Quote> chart{};  ///< At most a few hundred, from its arrival to its end.
};

/// How one workstation did. docs/score.md gives the formula.
struct Scorecard {
  std::string workstation{};  ///< Empty if the journal names none.
  std::optional<ShiftRecord> shift{};
  double score = 0;               ///< From 0 to 100, to one decimal place.
  std::optional<double> soFar{};  ///< For a shift under way: of the orders that are off the deck.
  double worked = 1;              ///< The share of the shift that was played.
  PointsLost lost{};              ///< With the score they make 100, if any order has weight.
  std::int64_t dollars = 0;
  std::int64_t forgone = 0;
  std::vector<OrderCard> orders{};
  std::vector<Mistake> mistakes{};  ///< The three costliest, the worst first.
  std::optional<double> careful{};  ///< For the caller to fill in, from carefulScore().
};

}  // namespace outcry
