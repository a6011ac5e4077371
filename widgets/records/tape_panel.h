#pragma once

#include "widgets/kit/table.h"
#include "widgets/panel.h"
#include "widgets/records/tape_model.h"

namespace outcry {

/// The trade tape. It reads a page at a time from the store, and follows new trades unless that
/// would move what the user is reading.
class TapePanel : public Panel {
  Q_OBJECT

 public:
  explicit TapePanel(Desk& desk);

  /// The trades of the command that made the selected one, oldest first.
  [[nodiscard]] std::vector<Trade> selectedCommand() const;

 signals:
  /// The user selected a trade, or null.
  void selected(const outcry::RecordedTrade* trade);

 protected:
  void refresh() override;

 private:
  void showLatest();
  void showOlder();
  void showNewer();
  void load(std::int64_t upTo);
  [[nodiscard]] bool mayFollow(std::int64_t arrivals) const;
  [[nodiscard]] std::vector<RecordedTrade> read(std::int64_t after, std::int64_t upTo) const;

  TapeModel* model_;
  Table* table_;
  Label* status_;
  QAction* floorOnly_;
  QAction* older_;
  QAction* newer_;
  QAction* latest_;
  std::int64_t seen_ = 0;              ///< The page holds trades up to this number.
  std::vector<std::int64_t> returns_;  ///< `seen_` of each newer page.
};

}  // namespace outcry
