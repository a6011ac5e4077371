#pragma once

#include "floor/market/firms.h"
#include "floor/market/scene.h"

namespace outcry::simulation {

/// What the crowd knows of an order that has been called out.
struct Call {
  InstrumentId instrument{};
  Quantity qty{};
  std::optional<Side> only{};    ///< The one side of the market that is asked for, if not both.
  std::optional<Side> side{};    ///< If the broker has ever shown it.
  std::optional<Price> price{};  ///< The broker's own bid or offer.
  bool cross = false;            ///< The broker holds the other side too.
  std::uint64_t key = 0;         ///< Fixes each firm's mood, so that asking again changes nothing.
};

/// One instrument's pit, as firms answer one call.
class Bargain {
 public:
  Bargain(const Scene& scene, const Call& call);

  /// Plans what a firm says, if anything. Its position is in contracts of a delta of one. No
  /// answer locks the pit or is outside the market.
  void answer(const Firm& firm, double position);

 private:
  /// One firm's view of the call.
  struct Mind {
    const Firm& firm;
    double edge = 0;  ///< What it asks over the middle, in half widths.
    double lean = 0;  ///< How much its position lowers both of its prices.
    Count size = 0;
    std::int32_t whim = 0;  ///< From 0 to 99.

    [[nodiscard]] double edgeFor(Side side) const { return edge + (sign(side) * lean); }
    [[nodiscard]] bool leads() const { return firm.name == kFirms.front().name; }
  };

  void quote(const Mind& mind, Side side);
  void haggle(const Mind& mind, Side broker, Price price);
  [[nodiscard]] Price priceAt(Side side, double edge) const;
  [[nodiscard]] double edgeAt(Side side, Price price) const;
  [[nodiscard]] bool isFree(Side side, Price price) const;
  [[nodiscard]] bool standsAt(const Firm& firm, Side side, Price price) const;
  void say(const Firm& firm, Side side, Count qty, Price price, std::optional<Price> other = {});

  const Scene& scene_;
  Call call_;
  Ticks ticks_;
  bool strategy_;
  Spread market_;  ///< A side with no quote comes from the fair prices.
  double middle_ = 0;
  double half_ = 0;
  double delta_;
  std::array<Price, 2> best_{absent(Side::Buy), absent(Side::Sell)};  ///< In the pit, by side.
};

}  // namespace outcry::simulation
