#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"

class QComboBox;
class QLineEdit;

namespace outcry {

class PriceQuery;

/// Working and finished orders, newest first, with their limit, working and display prices side by
/// side. It cancels and replaces them.
class OrdersPanel : public Panel {
  Q_OBJECT

 public:
  explicit OrdersPanel(Desk& desk);

  [[nodiscard]] QLineEdit* digitsField() const override;

 signals:
  void picked(outcry::OrderId order);
  /// The order that was selected waits on a deck, where it should be selected too.
  void deckOrderPicked(outcry::OrderId order);

 protected:
  void refresh() override;
  [[nodiscard]] std::optional<Target> target() override;

 private:
  [[nodiscard]] std::vector<OrderId> listed() const;
  [[nodiscard]] bool visible(OrderId id) const;
  [[nodiscard]] RowModel::Row rowFor(OrderId id) const;
  void choose();
  void attend();
  void cancel();
  void replace();

  std::string selected_;
  RowModel* model_;
  Table* table_;
  QComboBox* filter_;
  QLineEdit* search_;
  QLineEdit* quantity_;
  QLineEdit* price_;
  Label* message_;
  QAction* replace_;
  QAction* cancel_;
  PriceQuery* query_;
};

}  // namespace outcry
