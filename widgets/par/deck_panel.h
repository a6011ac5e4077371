#pragma once

#include <QTimer>

#include "widgets/kit/table.h"
#include "widgets/panel.h"
#include "widgets/par/deck_news.h"

namespace outcry {

class DeckTabs;

/// The orders waiting on one workstation, and which of them is selected.
///
/// An order that leaves while it is selected stays in the list until the broker moves on, so a
/// second press can never reach the next order. Under the pointer no row moves, so a click cannot.
class DeckPanel : public Panel {
  Q_OBJECT

 public:
  /// `home` is the workstation that it turns to on a new floor, by position. A seat has only its
  /// own.
  DeckPanel(Desk& desk, std::size_t home);

  [[nodiscard]] std::optional<OrderId> selected() const;
  [[nodiscard]] std::optional<WorkstationId> workstation() const;
  /// Whether the selected order is still on this deck.
  [[nodiscard]] bool waiting() const;

  /// Turns to the order's workstation and selects it.
  void select(OrderId order);
  void moveSelection(bool forward);
  void selectMostUrgent();
  void nextWorkstation();
  /// By position.
  void turnTo(std::size_t workstation);
  /// Runs the broker's own work on an order, which is no news to them.
  void hush(OrderId order, const std::function<void()>& work);

 signals:
  void selectionChanged();
  /// The broker has picked an order or a workstation here, be it the same one again.
  void picked();
  /// An order has arrived, changed or been taken away while time counts.
  void announced();

 protected:
  void refresh() override;
  void hideEvent(QHideEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;

 private:
  void reset();
  void choose(OrderId order);
  void pickRow();
  void setTimed(bool timed);
  void announce(const QStringList& news);
  void showFooter();
  [[nodiscard]] std::vector<RowModel::Row> rows() const;
  [[nodiscard]] std::vector<OrderId> listed() const;

  std::size_t home_;
  std::size_t workstation_;
  std::string selected_;
  bool afresh_ = true;  ///< The next list need not keep the rows of the last.
  DeckTabs* tabs_;
  RowModel* model_;
  Table* table_;
  Label* delta_;
  Label* latest_;
  DeckNews news_;
  std::optional<OrderId> hushed_;
  bool timed_ = false;
  QTimer ageing_;
  QTimer newsLife_;
};

}  // namespace outcry
