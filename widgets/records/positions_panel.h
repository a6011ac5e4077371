#pragma once

#include "widgets/holdings.h"
#include "widgets/kit/table.h"
#include "widgets/panel.h"

namespace outcry {

/// A market maker's blotter: each position with its profit, beside the fills that made them.
class PositionsPanel : public Panel {
  Q_OBJECT

 public:
  PositionsPanel(Desk& desk, const Holdings& holdings);

 protected:
  void refresh() override;

 private:
  const Holdings& holdings_;
  RowModel* positions_;
  RowModel* fills_;
  Label* status_;
};

}  // namespace outcry
