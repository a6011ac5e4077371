#pragma once

#include "widgets/book/book_rows.h"
#include "widgets/kit/table.h"
#include "widgets/panel.h"

class QLineEdit;
class QTabWidget;

namespace outcry {

/// The ladder of the instrument in view, its away quote, and the queue at one price or its legs.
class BookPanel : public Panel {
  Q_OBJECT

 public:
  explicit BookPanel(Desk& desk);

 protected:
  void refresh() override;
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  [[nodiscard]] std::vector<Trade> markedTrades() const;
  [[nodiscard]] std::optional<BookPicture::Place> queuePlace(const BookPicture& picture) const;
  void refreshOutside(std::optional<InstrumentId> instrument);
  void setAway();
  void centre();

  Label* heading_;
  Label* legMarket_;
  Label* message_;
  QLineEdit* awayBid_;
  QLineEdit* awayOffer_;
  QWidget* awayRow_;
  RowModel* ladderModel_;
  RowModel* queueModel_;
  RowModel* legsModel_;
  Table* ladder_;
  QTabWidget* below_;
  std::optional<InstrumentId> shown_;
};

}  // namespace outcry
