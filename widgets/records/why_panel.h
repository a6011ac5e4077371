#pragma once

#include "widgets/kit/reader.h"
#include "widgets/panel.h"

namespace outcry {

/// Why the selected trade went to that order, in that quantity, at that price; or what befell
/// the selected order.
class WhyPanel : public Panel {
  Q_OBJECT

 public:
  explicit WhyPanel(Desk& desk);

  /// Null for none. For a cross or a split, `whole` is all the trades of its press.
  void explainTrade(const RecordedTrade* trade, std::vector<Trade> whole = {});
  /// Returns false, and shows what it did before, if there is nothing to say of the order.
  bool explainOrder(OrderId order);

 protected:
  void refresh() override;

 private:
  [[nodiscard]] std::vector<std::string> story(std::string_view order) const;
  [[nodiscard]] Reader::Paragraphs aboutTrade(const RecordedTrade& recorded) const;

  std::optional<RecordedTrade> trade_;
  std::vector<Trade> whole_;
  std::string order_;
  Reader* reader_;
};

}  // namespace outcry
