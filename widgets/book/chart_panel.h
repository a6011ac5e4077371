#pragma once

#include "widgets/panel.h"

namespace outcry {

/// The national best bid and offer of the instrument in view, and its trades, change by change.
class ChartPanel : public Panel {
  Q_OBJECT

 public:
  explicit ChartPanel(Desk& desk);

  [[nodiscard]] const std::vector<History::Sample>& samples() const { return samples_; }

 protected:
  void refresh() override;
  void paintEvent(QPaintEvent* event) override;

 private:
  std::vector<History::Sample> samples_;
  QString title_;
};

}  // namespace outcry
