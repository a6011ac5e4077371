#include "widgets/table.h"

#include <QGuiApplication>
#include <QHeaderView>
#include <QPainter>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>
#include <numeric>

namespace outcry {
namespace {

constexpr int kPadding = 4;

/// Paints a cell directly. It keeps a selected row's colours, and a screenful costs a fraction of
/// what the style's own item painting does.
class CellPainter : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;

  void paint(QPainter* painter, const QStyleOptionViewItem& option,
             const QModelIndex& index) const override {
    const bool selected = option.state.testFlag(QStyle::State_Selected);
    if (const QVariant wash = index.data(Qt::BackgroundRole); selected || wash.isValid()) {
      painter->fillRect(option.rect,
                        selected ? option.palette.highlight().color() : wash.value<QColor>());
    }
    const QString text = index.data().toString();
    if (text.isEmpty()) return;
    const QRect box = option.rect.adjusted(kPadding, 0, -kPadding, 0);
    painter->setPen(index.data(Qt::ForegroundRole).value<QColor>());
    painter->drawText(box, index.data(Qt::TextAlignmentRole).toInt() | Qt::TextSingleLine,
                      option.fontMetrics.elidedText(text, Qt::ElideRight, box.width()));
  }

  [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                               const QModelIndex& index) const override {
    return {option.fontMetrics.horizontalAdvance(index.data().toString()) + (2 * kPadding),
            option.fontMetrics.height() * 4 / 3};
  }
};

}  // namespace

Table::Table(const QString& name, const QString& label, QAbstractItemModel* model) {
  setObjectName(name);
  setAccessibleName(label);
  setModel(model);
  setItemDelegate(new CellPainter{this});
  setRootIsDecorated(false);
  setUniformRowHeights(true);
  setAllColumnsShowFocus(true);
  setEditTriggers(NoEditTriggers);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  header()->setSectionsMovable(false);
  header()->setMinimumSectionSize(16);
  header()->setTextElideMode(Qt::ElideRight);
  connect(header(), &QHeaderView::sectionResized, this, [this] {
    if (fitting_ || QGuiApplication::mouseButtons() == Qt::NoButton || !header()->underMouse())
      return;
    for (int i = 0; i < header()->count(); ++i)
      shares_[static_cast<std::size_t>(i)] = columnWidth(i);
  });
  setShares({});
}

int Table::selectedRow() const {
  const QModelIndexList selected = selectedIndexes();
  if (selected.isEmpty()) return -1;
  const QModelIndex parent = selected.first().parent();
  return parent.isValid() ? parent.row() : selected.first().row();
}

void Table::selectRow(int row) {
  if (row == selectedRow()) return;
  if (row < 0) {
    selectionModel()->clear();
  } else {
    selectionModel()->setCurrentIndex(
        model()->index(row, 0), QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
  }
}

void Table::setPlaceholder(const QString& text) {
  if (std::exchange(placeholder_, text) != text) viewport()->update();
}

QVariantList Table::shares() const { return {shares_.begin(), shares_.end()}; }

void Table::setShares(const QVariantList& shares) {
  const int count = model()->columnCount();
  shares_.clear();
  for (int i = 0; i < count; ++i) {
    const double given = shares.size() == count ? shares[i].toDouble() : 0;
    // One character more, for the padding.
    const double usual = model()->headerData(i, Qt::Horizontal, kWidthRole).toDouble() + 1;
    shares_.push_back(given >= 1 && given <= 1e5 ? given : usual);
  }
  fitColumns();
}

QSize Table::minimumSizeHint() const { return {120, 3 * fontMetrics().height()}; }

void Table::fitColumns() {
  const QScopedValueRollback guard{fitting_, true};
  const double scale = viewport()->width() / std::reduce(shares_.begin(), shares_.end());
  for (std::size_t i = 0; i < shares_.size(); ++i) {
    setColumnWidth(static_cast<int>(i), static_cast<int>(shares_[i] * scale));
  }
}

void Table::resizeEvent(QResizeEvent* event) {
  QTreeView::resizeEvent(event);
  fitColumns();
}

void Table::paintEvent(QPaintEvent* event) {
  QTreeView::paintEvent(event);
  if (model()->rowCount() != 0) return;
  QPainter painter{viewport()};
  painter.setPen(colourOf(Tone::Dim));
  painter.drawText(viewport()->rect().adjusted(8, 0, -8, 0), Qt::AlignCenter | Qt::TextWordWrap,
                   placeholder_);
}

void Table::rowsAboutToBeRemoved(const QModelIndex& parent, int start, int end) {
  // Qt would select a neighbour, and the next key would act on a row that the user never chose.
  QModelIndex current = currentIndex();
  if (current.parent() != parent) current = current.parent();
  if (current.isValid() && current.row() >= start && current.row() <= end)
    selectionModel()->clear();
  QTreeView::rowsAboutToBeRemoved(parent, start, end);
}

void Table::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
  QTreeView::selectionChanged(selected, deselected);
  if (!selected.isEmpty() || !deselected.isEmpty()) emit selectionMoved();
}

}  // namespace outcry
