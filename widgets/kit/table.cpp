#include "widgets/kit/table.h"

#include <QAccessible>
#include <QHeaderView>
#include <QPaintEvent>
#include <QPainter>
#include <QStyledItemDelegate>
#include <numeric>
#include <tuple>

#include "widgets/kit/fit.h"

namespace outcry {
namespace {

constexpr int kPadding = 4;

Look lookOf(const QModelIndex& index) {
  const QVariant look = index.data(kLookRole);
  return look.isValid() ? look.value<Look>() : Look{index.data().toString()};
}

QString fitCell(const Look& look, const QFont& font, int width) {
  const int room = width - (2 * kPadding);
  if (look.text.isEmpty() || widthOf(look.text, font) <= room) return look.text;
  const QFontMetrics metrics{font};
  return look.figure ? fitFigure(look.text, metrics, room) : fitName(look.text, metrics, room);
}

class CellSizer : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;

  [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                               const QModelIndex& index) const override {
    return {widthOf(index.data().toString(), option.font) + (2 * kPadding),
            option.fontMetrics.height() * 4 / 3};
  }
};

void paintText(QPainter& painter, const QRect& cell, const Look& look) {
  const QString text = fitCell(look, painter.font(), cell.width());
  if (text.isEmpty()) return;
  painter.setPen(colourOf(look.tone));
  const Qt::Alignment side = look.figure ? Qt::AlignRight : Qt::AlignLeft;
  drawLine(painter, cell.adjusted(kPadding, 0, -kPadding, 0),
           static_cast<int>(side | Qt::AlignVCenter), text);
}

}  // namespace

Table::Table(const QString& name, const QString& label, QAbstractItemModel* model) {
  setObjectName(name);
  setAccessibleName(label);
  setModel(model);
  setItemDelegate(new CellSizer{this});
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
  return fitCell(lookOf(index), font(), columnWidth(index.column()));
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

void Table::settle() {
  executeDelayedItemsLayout();
  // Asking makes the header do the resizing that it has put off.
  std::ignore = header()->sectionSize(0);
}

void Table::forEachRow(const std::function<void(const QModelIndex&, const QRect&)>& visit) const {
  QModelIndex index = indexAt({0, 0});
  const QRect top = visualRect(index);
  QRect row{0, top.top(), viewport()->width(), top.height()};
  for (; index.isValid() && row.top() < viewport()->height(); index = indexBelow(index)) {
    visit(index.siblingAtColumn(0), row);
    row.translate(0, row.height());
  }
}

QRect Table::cellIn(const QRect& row, int column) const {
  return {columnViewportPosition(column), row.top(), columnWidth(column), row.height()};
}

// QTreeView's own painting costs several times as much, and asks the display where the pointer is.
void Table::paintEvent(QPaintEvent* event) {
  QPainter painter{viewport()};
  forEachRow([&](const QModelIndex& first, const QRect& row) {
    if (event->region().intersects(row)) paintRow(painter, event->region(), first, row);
  });
  if (model()->rowCount() != 0) return;
  painter.setPen(colourOf(Tone::Dim));
  painter.drawText(viewport()->rect().adjusted(8, 0, -8, 0), Qt::AlignCenter | Qt::TextWordWrap,
                   placeholder_);
}

void Table::paintRow(QPainter& painter, const QRegion& region, const QModelIndex& first,
                     const QRect& row) {
  for (int column = 0; column < header()->count(); ++column) {
    QRect cell = cellIn(row, column);
    if (isColumnHidden(column) || !region.intersects(cell)) continue;
    const QModelIndex index = first.siblingAtColumn(column);
    const Look look = lookOf(index);
    notePainted(region, cell, column, look);
    if (selectionModel()->isSelected(index)) {
      painter.fillRect(cell, palette().highlight().color());
    } else if (look.wash != Tone::Plain) {
      painter.fillRect(cell, washOf(look.wash));
    }
    if (column == 0 && rootIsDecorated()) {
      paintBranch(painter, first, {cell.topLeft(), QSize{indentation(), cell.height()}});
      cell = visualRect(index);
    }
    paintText(painter, cell, look);
  }
  if (!hasFocus() || !allColumnsShowFocus() || currentIndex().siblingAtColumn(0) != first) return;
  QStyleOptionFocusRect focus;
  focus.initFrom(this);
  focus.state |= QStyle::State_KeyboardFocusChange;
  focus.rect = row;
  style()->drawPrimitive(QStyle::PE_FrameFocusRect, &focus, &painter);
}

void Table::paintBranch(QPainter& painter, const QModelIndex& first, const QRect& place) const {
  if (!model()->hasChildren(first)) return;
  QStyleOptionViewItem branch;
  initViewItemOption(&branch);
  branch.rect = place;
  branch.state |= QStyle::State_Item | QStyle::State_Children;
  branch.state.setFlag(QStyle::State_Open, isExpanded(first));
  style()->drawPrimitive(QStyle::PE_IndicatorBranch, &branch, &painter, this);
}

void Table::notePainted(const QRegion& region, const QRect& cell, int column, const Look& look) {
  const std::pair place{cell.top(), column};
  const QRect seen = cell & viewport()->rect();
  if (std::ranges::any_of(region, [&](const QRect& part) { return part.contains(seen); })) {
    painted_.insert(place, look);
  } else if (painted_.value(place) != look) {
    painted_.remove(place);
  }
}

void Table::scrollContentsBy(int dx, int dy) {
  painted_.clear();
  QTreeView::scrollContentsBy(dx, dy);
}

void Table::dataChanged(const QModelIndex& first, const QModelIndex& last,
                        const QList<int>& roles) {
  // A screen reader hears of changes from the base class.
  if (QAccessible::isActive() || first.parent().isValid()) {
    QTreeView::dataChanged(first, last, roles);
    return;
  }
  if (!isVisible()) return;
  settle();
  forEachRow([&](const QModelIndex& index, const QRect& row) {
    for (int column = first.column(); column <= last.column(); ++column) {
      if (isColumnHidden(column)) continue;
      const auto shown = painted_.constFind({row.top(), column});
      if (shown == painted_.cend() || *shown != lookOf(index.siblingAtColumn(column))) {
        viewport()->update(cellIn(row, column));
      }
    }
  });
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
