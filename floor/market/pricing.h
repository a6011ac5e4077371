#pragma once

#include <algorithm>

#include "floor/listing.h"
#include "floor/market/dice.h"
#include "floor/model/black.h"

namespace outcry::simulation {

/// A two-sided market. In a series both prices are on ticks, and a bid of zero means none.
struct Spread {
  Price bid;
  Price offer;

  [[nodiscard]] Price at(Side side) const { return side == Side::Buy ? bid : offer; }
  bool operator==(const Spread&) const = default;
};

/// `count` ticks behind a price, from zero to the highest tick.
Price ticksBehind(Ticks ticks, Side side, Price price, std::int32_t count);

/// The market in a series that has no quotes to go by.
Spread madeUpSpread(Ticks ticks, const black::Terms& terms, double volatility);

/// A strategy's legs, or a series as its own only leg.
Legs legsOf(const Listing& listing, InstrumentId instrument);

/// A random step whose standard deviation is 1.
double randomStep(Dice& dice);

/// What every option is worth as the underlyings move, by Black's model.
///
/// A series keeps the width and the implied volatility of the quotes that it had when it was first
/// seen. Nothing that trades afterwards changes either.
class Pricing {
 public:
  /// Notes what has been listed since the last call.
  void catchUp(const Listing& listing);

  /// How far every underlying is from its start, as a share of it.
  [[nodiscard]] double move() const { return move_; }
  void setMove(double move) { move_ = move; }
  /// The move that shifts an option at the money by the usual width of its market.
  [[nodiscard]] double stride() const { return stride_; }

  /// Adds so many strides to the move, but never halves an underlying or adds half to it.
  void shove(double strides) { move_ = std::clamp(move_ + (strides * stride_), -0.5, 0.5); }

  Spread fair(const Listing& listing, SeriesId series);
  Spread fair(const Listing& listing, InstrumentId instrument);
  double delta(const Listing& listing, InstrumentId instrument);

  /// The series near the money in the first expiries of the first classes. Empty only if none is
  /// listed.
  [[nodiscard]] const std::vector<SeriesId>& busy() const { return busy_; }

 private:
  /// In dollars.
  struct Seen {
    double middle = 0;
    double halfSpread = 0;
  };
  struct Anchor {
    double move = 0;  ///< When the series was first seen.
    std::optional<Seen> seen{};
    double forward = 0;                 ///< Before any move.
    std::optional<SeriesId> money{};    ///< The call that gave the forward.
    std::optional<double> deviation{};  ///< Volatility over its whole life, once it is needed.
    double offset = 0;                  ///< What its quotes held that the model does not.
  };
  using Run = std::vector<std::pair<Contract, SeriesId>>;

  static std::optional<Seen> seenIn(const Book& book);
  [[nodiscard]] std::optional<std::pair<double, SeriesId>> parityForward(const Run& expiry) const;
  void survey(const std::vector<Run>& expiries, std::size_t known);
  void measureStride();
  [[nodiscard]] black::Terms termsOf(const Listing& listing, SeriesId series, double move) const;
  [[nodiscard]] std::optional<double> implied(const Listing& listing,
                                              std::optional<SeriesId> series) const;
  double deviationOf(const Listing& listing, SeriesId series);

  double move_ = 0;
  double stride_ = 0;
  std::vector<Anchor> anchors_;
  std::vector<SeriesId> busy_;
};

}  // namespace outcry::simulation
