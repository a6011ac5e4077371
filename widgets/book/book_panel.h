#pragma once

#include "widgets/book/book_rows.h"
#include "widgets/kit/table.h"
#include "widgets/panel.h"

class QTabWidget;

namespace outcry {

class Field;

/// The ladder of the instrument in view, its away quote, and the queue at one price or its legs.
class BookPanel : public Panel {
  Q_OBJECT

 public:
  explicit BookPanel(Desk& desk);

 protected:
  void refresh() override;
  [[nodiscard]] std::optional<Target> target() override;
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  /// Of the press under the pointer: enough to mark each price, or else each order of one queue.
  [[nodiscard]] std::vector<Trade> markedTrades(std::optional<BookPicture::Place> queue) const;
  [[nodiscard]] std::optional<BookPicture::Place> queuePlace(const BookPicture& picture) const;
  void refreshOutside(std::optional<InstrumentId> instrument);
  void refreshQueue(BookPicture picture);
  void setAway();
  void dropTyping();
  void centre();

  Label* heading_;
  Label* legMarket_;
  Label* message_;
  Field* awayBid_;
  Field* awayOffer_;
  QWidget* awayRow_;
  RowModel* ladderModel_;
  RowModel* queueModel_;
  RowModel* legsModel_;
  Table* ladder_;
  Table* queue_;
  QTabWidget* below_;
  QWidget* opening_;
  std::optional<InstrumentId> shown_;
  std::optional<BookPicture::Place> queued_;  ///< The price whose queue is on show.
};

}  // namespace outcry
