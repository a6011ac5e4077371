#pragma once

#include "widgets/kit/reader.h"
#include "widgets/panel.h"

namespace outcry {

/// Why the selected trade went to that order, in that quantity, at that price.
class WhyPanel : public Panel {
  Q_OBJECT

 public:
  explicit WhyPanel(Desk& desk);

  /// Null for none.
  void explainTrade(const Trade* trade);

 protected:
  void refresh() override;

 private:
  std::optional<Trade> trade_;
  Reader* reader_;
};

}  // namespace outcry
