#pragma once

#include <QDialog>

#include "floor/command.h"

class QButtonGroup;
class QComboBox;
class QSpinBox;

namespace outcry {

/// Asks for a shift's floor and terms. It comes filled in, so Start is all that it needs.
class ShiftDialog : public QDialog {
  Q_OBJECT

 public:
  /// With `onScreen`, the floor that is open is the first choice.
  ShiftDialog(QWidget& window, const BeginShift& terms, bool onScreen);

  /// Speaks to an instructor, who has other floors to choose from only if they `host`.
  void setForClass(bool host);

  [[nodiscard]] BeginShift terms() const;
  /// A scenario or a chain to open. Empty for the floor on the screen.
  [[nodiscard]] QString path() const;

 private:
  void listFloors(bool onScreen);
  void askForFile();

  QComboBox* floor_;
  QButtonGroup* level_;
  QSpinBox* minutes_;
  QSpinBox* seed_;
};

BeginShift withNextSeed(BeginShift terms);

}  // namespace outcry
