#pragma once

#include <QTreeView>

#include "widgets/kit/table_model.h"

namespace outcry {

/// The view for every model. Its columns share its width, in proportions that the user can drag.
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
  void rowsAboutToBeRemoved(const QModelIndex& parent, int start, int end) override;
  void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

 private:
  [[nodiscard]] std::vector<double> usualWidths() const;
  void fitColumns();

  std::vector<double> shares_;  ///< Empty until the user drags a column.
  QString placeholder_;
  bool pointed_ = false;
};

}  // namespace outcry
