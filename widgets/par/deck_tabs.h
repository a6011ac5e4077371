#pragma once

#include <QWidget>

#include "floor/orders.h"

class QTabBar;

namespace outcry {

class Field;

/// A tab for each workstation, with the number of its orders. Where there are many, a field beside
/// them goes to one by name.
class DeckTabs : public QWidget {
  Q_OBJECT

 public:
  DeckTabs();

  /// Shows these workstations, with `current` in front.
  void list(const Orders& orders, std::size_t current);
  /// The names may be others now.
  void forget();

 signals:
  void picked(std::size_t workstation);
  void named(const QString& workstation);

 private:
  QTabBar* bar_;
  Field* finder_;
  std::size_t first_ = 0;            ///< The workstation of the first tab.
  std::vector<std::size_t> counts_;  ///< What each tab says.
};

}  // namespace outcry
