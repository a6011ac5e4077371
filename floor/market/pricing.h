#pragma once

#include "floor/listing.h"
#include "floor/market/dice.h"

namespace outcry::simulation {

/// A two-sided market. In a series both prices are on ticks, and a bid of zero means none.
struct Spread {
  Price bid;
  Price offer;

  [[nodiscard]] Price at(Side side) const { return side == Side::Buy ? bid : offer; }
};

/// The put of a call's strike and expiry, or the call of a put's.
std::optional<SeriesId> twinOf(const Listing& listing, Contract contract);

/// `count` ticks behind a price, from zero to the highest tick.
Price ticksBehind(Ticks ticks, Side side, Price price, std::int32_t count);

/// The market in a series that has no quotes to go by. `atTheMoney` is its value if the strike
/// were the spot.
Spread madeUpSpread(Ticks ticks, Price spot, Price strike, Right right, Price atTheMoney);

/// What every option is worth as its underlying wanders.
///
/// The call C and the put P of one strike move so that C - P follows the underlying, which is
/// put-call parity, while C * P stays the same. That curve is convex, never falls below intrinsic
/// value, passes through the floor's own quotes and needs only whole numbers.
class Pricing {
 public:
  /// Notes what has been listed since the last call.
  void catchUp(const Listing& listing);
  void wander(const Listing& listing, ClassId optionClass, Dice& dice);

  Spread fair(const Listing& listing, SeriesId series);
  Spread fair(const Listing& listing, InstrumentId instrument);

  /// The series near the money in the first expiries of each class met so far.
  [[nodiscard]] const std::vector<SeriesId>& busy() const { return busy_; }

  /// Sixteenths of a cent, so that small moves add up.
  using Fine = std::int64_t;

 private:
  struct Underlying {
    std::optional<Fine> spot{};  ///< At the start.
    std::int64_t drift = 0;      ///< Since the start, in billionths of the spot.
  };
  struct Anchor {
    std::int64_t drift = 0;  ///< The underlying's, when the series was listed.
    Fine value = 0;          ///< Zero until the series is first priced.
    Fine twin = 0;           ///< The value of the other right at this strike.
    Fine halfSpread = 0;
  };

  Fine spotOf(const Listing& listing, ClassId optionClass);
  void anchor(const Listing& listing, SeriesId series);

  std::vector<Underlying> underlyings_;
  std::vector<Anchor> anchors_;
  std::vector<SeriesId> busy_;
};

}  // namespace outcry::simulation
