#pragma once

#include "floor/floor.h"
#include "widgets/kit/label.h"

namespace outcry {

/// The order that the buttons act on: its terms, how far it has got, and its market.
class OrderHeading : public QWidget {
  Q_OBJECT

 public:
  OrderHeading();

  /// `held` greys an order whose buttons do not trade just now.
  void describe(const Floor& floor, std::optional<OrderId> order, std::optional<WorkstationId> deck,
                bool held);

 private:
  Label* terms_;
  Label* progress_;
  Label* market_;
};

}  // namespace outcry
