#pragma once

#include "widgets/panel.h"

namespace outcry {

/// The floor's clock and the classes that are not open. It owns Halt, Open and Close, which act on
/// the class in view.
class DayStrip : public Panel {
  Q_OBJECT

 public:
  explicit DayStrip(Desk& desk);

 signals:
  void refused(const QString& why);

 protected:
  void refresh() override;

 private:
  [[nodiscard]] std::optional<ClassId> classInView() const;
  void ring(Phase phase);
  void tick();

  Label* clock_;
  Label* queuing_;
  std::array<QAction*, kWords<Phase>.size()> bells_{};  ///< By phase.
};

}  // namespace outcry
