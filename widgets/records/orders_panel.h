#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"

class QComboBox;
class QLineEdit;

namespace outcry {

/// Working and finished orders, newest first, with their limit, working and display prices side by
/// side. It cancels and replaces them.
class OrdersPanel : public Panel {
  Q_OBJECT

 public:
  explicit OrdersPanel(Desk& desk);

 protected:
  void refresh() override;

 private:
  [[nodiscard]] std::vector<OrderId> listed() const;
  [[nodiscard]] bool visible(OrderId id) const;
  [[nodiscard]] RowModel::Row rowFor(OrderId id) const;
  void choose();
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
};

}  // namespace outcry
