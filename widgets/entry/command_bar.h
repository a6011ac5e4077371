#pragma once

#include "widgets/panel.h"

class QLineEdit;

namespace outcry {

/// Takes lines of the scenario language. Up and Down recall earlier ones.
class CommandBar : public Panel {
  Q_OBJECT

 public:
  explicit CommandBar(Desk& desk);

 protected:
  void refresh() override {}
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void enter();

  QLineEdit* line_;
  Label* message_;
  QStringList earlier_;
  qsizetype recalled_ = 0;
};

}  // namespace outcry
