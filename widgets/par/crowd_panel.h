#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"

namespace outcry {

/// The voices in the instrument in view, in the order they spoke, and the orders that brokers have
/// called out to them.
class CrowdPanel : public Panel {
  Q_OBJECT

 public:
  explicit CrowdPanel(Desk& desk);

 protected:
  void refresh() override;
  [[nodiscard]] std::optional<Target> target() override;

 private:
  void withdraw();
  [[nodiscard]] std::optional<Voice> selected() const;

  RowModel* model_;
  Label* heading_;
  Table* table_;
  Label* calls_;
  Label* message_;
  QAction* withdraw_;
  std::optional<InstrumentId> shown_;
};

}  // namespace outcry
