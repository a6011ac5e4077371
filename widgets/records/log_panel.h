#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"

namespace outcry {

/// The user's commands and what came of them, newest last.
class LogPanel : public Panel {
  Q_OBJECT

 public:
  explicit LogPanel(Desk& desk);

 protected:
  void refresh() override;

 private:
  RowModel* model_;
  Table* table_;
};

}  // namespace outcry
