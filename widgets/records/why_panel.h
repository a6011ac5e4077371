#pragma once

#include "widgets/kit/reader.h"
#include "widgets/panel.h"

namespace outcry {

/// Why the selected trade went to that order, in that quantity, at that price.
class WhyPanel : public Panel {
  Q_OBJECT

 public:
  explicit WhyPanel(Desk& desk);

  /// Null for none. For a cross or a split, `whole` is all the trades of its press.
  void explainTrade(const Trade* trade, std::vector<Trade> whole = {});

 protected:
  void refresh() override;

 private:
  std::optional<Trade> trade_;
  std::vector<Trade> whole_;
  Reader* reader_;
};

}  // namespace outcry
