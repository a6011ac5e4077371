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

  [[nodiscard]] QLineEdit* digitsField() const override;

 protected:
  void refresh() override;
  [[nodiscard]] std::optional<Target> target() override;

 private:
  void add();
  void withdraw();
  void startAfresh();
  [[nodiscard]] std::optional<Voice> selected() const;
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
  std::optional<InstrumentId> shown_;
};

}  // namespace outcry
