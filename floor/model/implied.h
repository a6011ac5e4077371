#pragma once

#include "floor/listing.h"
#include "floor/model/black.h"

namespace outcry {

/// Calendar time. A series has a quarter of a day on its last day, and nothing after that.
double yearsTo(Date expiry, Date today);

struct Forward {
  double price = 0;
  double discount = 1;
  bool fromOneRight = false;  ///< No strike has both quoted, so deep options stood in for parity.
};

/// The forward that put-call parity finds in the middles of one expiry's NBBOs.
std::optional<Forward> parityForward(const Listing& listing, ClassId optionClass, Date expiry,
                                     double leastDiscount = 0.5);

/// What a floor's NBBOs imply under Black's model. It keeps its answers, so make another when the
/// floor has changed.
class Implied {
 public:
  /// Delta and gamma need no date, since they depend on volatility and time only together.
  struct Figures {
    std::optional<double> volatility{};
    std::optional<double> delta{};
    std::optional<double> gamma{};
    std::optional<double> theta{};
    std::optional<double> vega{};
    /// Its own quote implies no volatility, so the greeks rest wholly on the other right's.
    bool borrowed = false;
  };
  struct Point {
    double strike = 0;
    double volatility = 0;
    Right right = Right::Call;
  };

  Implied(const Listing& listing, std::optional<Date> today) : listing_(listing), today_(today) {}

  const std::optional<Forward>& forward(ClassId optionClass, Date expiry);
  const Figures& of(SeriesId series);
  /// Of one unit bought. None if a leg has none.
  std::optional<double> delta(const Legs& legs);
  std::optional<double> delta(InstrumentId instrument);
  /// The volatilities of the two-sided quotes that are out of the money, by strike. Where only one
  /// right is quoted, it stands on both sides.
  std::vector<Point> smile(ClassId optionClass, Date expiry);

 private:
  [[nodiscard]] double yearsLeft(Date expiry) const;
  Figures solve(SeriesId series);

  const Listing& listing_;
  std::optional<Date> today_;
  std::map<std::pair<ClassId, Date>, std::optional<Forward>> forwards_;
  std::map<SeriesId, Figures> figures_;
};

}  // namespace outcry
