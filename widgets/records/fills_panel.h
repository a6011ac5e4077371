#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"
#include "widgets/records/blotter.h"

namespace outcry {

/// The broker's blotter: each order of one workstation that has traded, newest first, above its
/// fills.
class FillsPanel : public Panel {
  Q_OBJECT

 public:
  using Whose = std::function<std::optional<WorkstationId>()>;

  FillsPanel(Desk& desk, Whose whose);

 protected:
  void refresh() override;

 private:
  /// An order may have thousands of fills, so their cells are made when they are shown.
  [[nodiscard]] Cell fillCell(RowModel::Key key, std::size_t column) const;
  void addOrder(std::vector<RowModel::Row>& rows, OrderId id) const;

  Whose whose_;
  Blotter blotter_;
  RowModel* model_;
  Table* table_;
  Label* status_;
};

}  // namespace outcry
