#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"

namespace outcry {

/// The scenario's lines around the present position, with each expectation marked. Choosing a line
/// goes to it.
class ScriptPanel : public Panel {
  Q_OBJECT

 public:
  explicit ScriptPanel(Desk& desk);

 protected:
  void refresh() override;

 private:
  RowModel* model_;
  Table* table_;
  std::size_t shown_ = 0;
};

}  // namespace outcry
