#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"

class QTabBar;

namespace outcry {

/// The workstation tabs, and the orders waiting on the chosen one.
///
/// An order that finishes while it is selected stays in the list until the broker moves on, so a
/// second press can never reach the next order.
class DeckPanel : public Panel {
  Q_OBJECT

 public:
  /// `home` is the workstation that it turns to on a new floor, by position.
  DeckPanel(Desk& desk, int home);

  [[nodiscard]] std::optional<OrderId> selected() const;
  [[nodiscard]] std::optional<WorkstationId> workstation() const;
  /// Whether the selected order is still on this deck.
  [[nodiscard]] bool waiting() const;

  /// Turns to the order's workstation and selects it.
  void select(OrderId order);
  void moveSelection(bool forward);
  void nextWorkstation();

 signals:
  void selectionChanged();

 protected:
  void refresh() override;

 private:
  void reset();
  void choose(std::optional<OrderId> order);
  void turnTo(int tab);
  void refreshTabs();
  [[nodiscard]] RowModel::Row rowFor(OrderId id) const;

  int home_;
  std::string selected_;
  QTabBar* tabs_;
  RowModel* model_;
  Table* table_;
};

}  // namespace outcry
