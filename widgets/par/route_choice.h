#pragma once

#include <QComboBox>

#include "floor/orders.h"

namespace outcry {

/// Where Route sends an order: another workstation from a list, or any name that is typed.
class RouteChoice : public QComboBox {
  Q_OBJECT

 public:
  RouteChoice();

  void list(const Orders& orders, std::optional<WorkstationId> own);
  /// Drops what was typed, and reads the names again at the next list().
  void forget();

 private:
  std::optional<std::pair<std::size_t, std::optional<WorkstationId>>> listed_;
};

}  // namespace outcry
