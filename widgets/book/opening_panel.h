#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"

namespace outcry {

/// Stands in for the ladder while the class in view is queuing: the queue, and the auction that
/// would open the series now.
class OpeningPanel : public Panel {
  Q_OBJECT

 public:
  explicit OpeningPanel(Desk& desk);

 protected:
  void refresh() override;
  [[nodiscard]] std::optional<Target> target() override;

 private:
  void showQueue(InstrumentId instrument, std::optional<Price> opening);

  Label* phase_;
  Label* indication_;
  RowModel* model_;
  Table* table_;
};

}  // namespace outcry
