#pragma once

#include "widgets/panel.h"

class QComboBox;

namespace outcry {

/// A line to add a voice that was heard in the instrument in view, at one price or a split one.
class VoiceEntry : public Panel {
  Q_OBJECT

 public:
  /// `message` is shown only for a voice that is refused.
  VoiceEntry(Desk& desk, Label* message);

  [[nodiscard]] QLineEdit* digitsField() const override { return quantity_; }

 protected:
  void refresh() override;

 private:
  void add();

  QLineEdit* firm_;
  QComboBox* side_;
  QLineEdit* quantity_;
  QLineEdit* price_;
  Label* message_;
  std::optional<InstrumentId> shown_;
};

}  // namespace outcry
