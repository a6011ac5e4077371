#pragma once

#include <QHash>
#include <QTreeView>

#include "widgets/kit/table_model.h"

namespace outcry {

/// The view for every model. Its columns share its width, in proportions that the user can drag.
/// Of the cells that a model says have changed, it paints only those that would look different.
class Table : public QTreeView {
  Q_OBJECT

 public:
  Table(const QString& name, const QString& label, QAbstractItemModel* model);

  /// The selected row of the top level, or -1.
  [[nodiscard]] int selectedRow() const;
  /// -1 selects nothing.
  void selectRow(int row);
  /// What to say while there are no rows.
  void setPlaceholder(const QString& text);

  /// Lays out new rows now. Left until it is painted, that would have it painted twice.
  void settle();

  /// Whether the pointer is over the rows. Rows that move then may be clicked by mistake.
  [[nodiscard]] bool pointed() const { return pointed_; }
  /// What there is room to draw of a cell.
  [[nodiscard]] QString shownText(const QModelIndex& index) const;

  /// The columns' proportions, to be remembered. A list of the wrong length restores the defaults.
  [[nodiscard]] QVariantList shares() const;
  void setShares(const QVariantList& shares);

  [[nodiscard]] QSize minimumSizeHint() const override;
  /// Typing never moves the selection.
  void keyboardSearch(const QString& /*search*/) override {}

 signals:
  void selectionMoved();
  void pointerLeft();

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
  bool viewportEvent(QEvent* event) override;
  void changeEvent(QEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void scrollContentsBy(int dx, int dy) override;
  void dataChanged(const QModelIndex& first, const QModelIndex& last,
                   const QList<int>& roles) override;
  void rowsAboutToBeRemoved(const QModelIndex& parent, int start, int end) override;
  void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

 private:
  /// Calls `visit` with the first index of each row in sight, and the whole row's place.
  void forEachRow(const std::function<void(const QModelIndex&, const QRect&)>& visit) const;
  [[nodiscard]] QRect cellIn(const QRect& row, int column) const;
  void paintRow(QPainter& painter, const QRegion& region, const QModelIndex& first,
                const QRect& row);
  void paintBranch(QPainter& painter, const QModelIndex& first, const QRect& place) const;
  void notePainted(const QRegion& region, const QRect& cell, int column, const Look& look);
  [[nodiscard]] std::vector<double> usualWidths() const;
  void fitColumns();

  std::vector<double> shares_;  ///< Empty until the user drags a column.
  /// What is known to be on the screen, by each cell's top and column.
  QHash<std::pair<int, int>, Look> painted_;
  QString placeholder_;
  bool pointed_ = false;
};

}  // namespace outcry
