#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"

class QComboBox;
class QLineEdit;

namespace outcry {

/// The voices in the instrument in view, in the order they spoke, and a line to add what was heard.
class CrowdPanel : public Panel {
  Q_OBJECT

 public:
  explicit CrowdPanel(Desk& desk);

 protected:
  void refresh() override;

 private:
  void add();
  void withdraw();
  [[nodiscard]] std::string instrumentName() const;

  RowModel* model_;
  Label* heading_;
  Table* table_;
  QLineEdit* firm_;
  QComboBox* side_;
  QLineEdit* quantity_;
  QLineEdit* price_;
  Label* message_;
  QAction* withdraw_;
};

}  // namespace outcry
