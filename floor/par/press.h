#pragma once

#include "floor/floor.h"
#include "floor/preview.h"

namespace outcry {

/// Whether TB is lit for a deck order, and why or why not.
struct TbLight {
  bool enabled = true;
  std::string why{};
};
TbLight tbLight(const Floor& floor, OrderId id);

/// A press that will be accepted.
struct CheckedPress {
  OrderId id{};
  Quantity qty{};
  Bound bound{};                    ///< How far it goes in the books.
  std::optional<Preview> outcry{};  ///< Its trades, if they are in the pit and not in the books.
};
/// Changes nothing; throws Refusal.
CheckedPress checkPress(const Floor& floor, const Press& press);

/// One press of a button that trades.
///
/// Making it checks the press and draws its fills from the books. Unless it is committed, the
/// destructor puts them back. A preview is therefore a press that is never committed.
class Pressing {
 public:
  /// Throws Refusal.
  Pressing(Floor& floor, const Press& press);
  ~Pressing();
  Pressing(const Pressing&) = delete;
  Pressing(Pressing&&) = delete;
  Pressing& operator=(const Pressing&) = delete;
  Pressing& operator=(Pressing&&) = delete;

  [[nodiscard]] InstrumentId instrument() const { return instrument_; }
  /// Each hands over what the press does; only commit() makes it so.
  Preview abandon() { return std::move(outcome_); }
  Preview commit();

 private:
  Pressing(Floor& floor, Button button, CheckedPress press);
  void draw(Taker taker, Bound bound);
  void warnOfCrowd();
  void warnOfHiddenSize();

  Floor& floor_;
  Button button_;
  OrderId id_;
  InstrumentId instrument_;
  bool inPit_;
  Fills drawn_;         ///< In a series, as its book wants them back.
  ComplexFills fills_;  ///< In a series or a strategy.
  Preview outcome_;
  bool committed_ = false;
};

/// What a press would do, or why it would be rejected. The floor is left as it was.
Preview previewOn(Floor& floor, const Press& press);

}  // namespace outcry
