#include "widgets/kit/table.h"

#include <QEvent>
#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>
#include <numeric>

#include "widgets/kit/fit.h"

namespace outcry {
namespace {

constexpr int kPadding = 4;

QString fitCell(const QModelIndex& index, const QFontMetrics& metrics, int width) {
  QString text = index.data().toString();
  const int room = width - (2 * kPadding);
  if (text.isEmpty() || metrics.horizontalAdvance(text) <= room) return text;
  const bool figure = (index.data(Qt::TextAlignmentRole).toInt() & Qt::AlignRight) != 0;
  return figure ? fitFigure(text, metrics, room) : fitName(text, metrics, room);
}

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
    const QString text = fitCell(index, option.fontMetrics, option.rect.width());
    if (text.isEmpty()) return;
    painter->setPen(index.data(Qt::ForegroundRole).value<QColor>());
    drawLine(*painter, option.rect.adjusted(kPadding, 0, -kPadding, 0),
             index.data(Qt::TextAlignmentRole).toInt(), text);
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
  header()->viewport()->installEventFilter(this);
}

bool Table::eventFilter(QObject* watched, QEvent* event) {
  // The header takes no clicks but those that drag a column's edge.
  if (watched == header()->viewport() && event->type() == QEvent::MouseButtonRelease) {
    shares_.clear();
    for (int i = 0; i < header()->count(); ++i) shares_.push_back(columnWidth(i));
  }
  return QTreeView::eventFilter(watched, event);
}

bool Table::viewportEvent(QEvent* event) {
  // Half a second after a click Qt would scroll to that row, and move the others under the pointer.
  const bool click =
      event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick;
  if (click) setAutoScroll(false);
  const bool handled = QTreeView::viewportEvent(event);
  if (click) setAutoScroll(true);
  if (event->type() == QEvent::Enter) pointed_ = true;
  if (event->type() == QEvent::Leave && std::exchange(pointed_, false)) emit pointerLeft();
  return handled;
}

QString Table::shownText(const QModelIndex& index) const {
  return fitCell(index, fontMetrics(), columnWidth(index.column()));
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
  shares_.clear();
  for (const QVariant& share : shares) shares_.push_back(std::clamp(share.toDouble(), 1.0, 1e5));
  if (std::ssize(shares_) != model()->columnCount()) shares_.clear();
  // Proportions from when other columns were hidden would leave these no room.
  for (int i = 0; i < std::ssize(shares_); ++i) {
    if (shares_[static_cast<std::size_t>(i)] <= 1 && !isColumnHidden(i)) shares_.clear();
  }
  fitColumns();
}

QSize Table::minimumSizeHint() const { return {120, 3 * fontMetrics().height()}; }

// Where room is short, the columns of names give way, and figures keep their width.
std::vector<double> Table::usualWidths() const {
  constexpr int kNameWidth = 12;
  const double digit = QFontMetricsF{font()}.horizontalAdvance('0');
  const auto characters = [this](int column) {
    return model()->headerData(column, Qt::Horizontal, kWidthRole).toInt();
  };
  std::vector<double> widths;
  double names = 0;
  for (int i = 0; i < model()->columnCount(); ++i) {
    widths.push_back(isColumnHidden(i) ? 0 : (characters(i) * digit) + (2 * kPadding) + 1);
    if (characters(i) >= kNameWidth) names += widths.back();
  }
  const double lack = std::reduce(widths.begin(), widths.end()) - viewport()->width();
  if (lack <= 0 || names == 0) return widths;
  for (int i = 0; i < model()->columnCount(); ++i) {
    if (characters(i) >= kNameWidth) {
      widths[static_cast<std::size_t>(i)] *= std::max(0.7, 1 - (lack / names));
    }
  }
  return widths;
}

void Table::fitColumns() {
  const std::vector<double> widths = shares_.empty() ? usualWidths() : shares_;
  const double scale = viewport()->width() / std::reduce(widths.begin(), widths.end());
  for (std::size_t i = 0; i < widths.size(); ++i) {
    if (isColumnHidden(static_cast<int>(i))) continue;
    setColumnWidth(static_cast<int>(i), static_cast<int>(widths[i] * scale));
  }
}

void Table::changeEvent(QEvent* event) {
  QTreeView::changeEvent(event);
  if (event->type() == QEvent::FontChange) fitColumns();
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
  if (current.isValid() && current.row() >= start && current.row() <= end) {
    selectionModel()->clear();
  }
  QTreeView::rowsAboutToBeRemoved(parent, start, end);
}

void Table::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
  QTreeView::selectionChanged(selected, deselected);
  if (!selected.isEmpty() || !deselected.isEmpty()) emit selectionMoved();
}

}  // namespace outcry
