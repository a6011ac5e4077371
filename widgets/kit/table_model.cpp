#include "widgets/kit/table_model.h"

#include <QHash>
#include <QSet>
#include <algorithm>

#include "widgets/kit/text.h"

namespace outcry {
namespace {

QVariant alignmentOf(const Column& column) {
  return static_cast<int>(Qt::AlignVCenter | (column.figures ? Qt::AlignRight : Qt::AlignLeft));
}

QSet<RowModel::Key> keysOf(const std::vector<RowModel::Row>& rows) {
  QSet<RowModel::Key> keys;
  keys.reserve(std::ssize(rows));
  for (const RowModel::Row& row : rows) keys.insert(row.key);
  return keys;
}

}  // namespace

QVariant cellData(const Cell& cell, const Column& column, int role) {
  switch (role) {
    case Qt::DisplayRole: return cell.text;
    case kLookRole:
      return QVariant::fromValue(Look{cell.text, cell.tone, cell.wash, column.figures});
    case Qt::ToolTipRole: return plainTip(cell.tip.isEmpty() ? cell.text : cell.tip);
    case Qt::ForegroundRole: return colourOf(cell.tone);
    case Qt::BackgroundRole: return cell.wash == Tone::Plain ? QVariant{} : washOf(cell.wash);
    case Qt::TextAlignmentRole: return alignmentOf(column);
    default: return {};
  }
}

QVariant headerDataOf(const Column& column, int role) {
  switch (role) {
    case Qt::DisplayRole: return column.title;
    case Qt::TextAlignmentRole: return alignmentOf(column);
    case kWidthRole: return column.width;
    default: return {};
  }
}

RowModel::RowModel(std::vector<Column> columns, QObject* parent)
    : QAbstractTableModel(parent), columns_(std::move(columns)) {}

bool RowModel::growInto(const std::vector<Row>& rows) {
  const auto more = std::ssize(rows) - std::ssize(rows_);
  const auto [own, wanted] = std::ranges::mismatch(rows_, rows, {}, &Row::key, &Row::key);
  if (more <= 0 ||
      !std::ranges::equal(own, rows_.end(), wanted + more, rows.end(), {}, &Row::key, &Row::key)) {
    return false;
  }
  const auto at = static_cast<int>(own - rows_.begin());
  beginInsertRows({}, at, at + static_cast<int>(more) - 1);
  rows_.insert(own, wanted, wanted + more);
  endInsertRows();
  return true;
}

void RowModel::moveInto(const std::vector<Row>& rows) {
  removeAllBut(rows);
  const QSet<Key> present = keysOf(rows_);
  for (int at = 0; at < std::ssize(rows); ++at) {
    const auto wanted = rows.begin() + at;
    if (!present.contains(wanted->key)) {
      const auto end = std::find_if(wanted, rows.end(),
                                    [&](const Row& row) { return present.contains(row.key); });
      const int last = static_cast<int>(end - rows.begin()) - 1;
      beginInsertRows({}, at, last);
      rows_.insert(rows_.begin() + at, wanted, end);
      endInsertRows();
      at = last;
    } else if (keyAt(at) != wanted->key) {
      const int from = rowOf(wanted->key);
      beginMoveRows({}, from, from, {}, at);
      std::rotate(rows_.begin() + at, rows_.begin() + from, rows_.begin() + from + 1);
      endMoveRows();
    }
  }
}

void RowModel::setRows(std::vector<Row> rows) {
  const bool moved = !std::ranges::equal(rows_, rows, {}, &Row::key, &Row::key);
  if (moved && !growInto(rows)) moveInto(rows);
  // A row without cells is made on demand, so it may always have changed.
  const bool same = std::ranges::equal(rows_, rows, [](const Row& a, const Row& b) {
    return !a.cells.empty() && a.cells == b.cells;
  });
  rows_ = std::move(rows);
  if ((moved || !same) && !rows_.empty())
    emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

void RowModel::holdRows(std::vector<Row> rows) {
  constexpr std::size_t kMostHeld = 300;
  std::vector<Row> held = rows_;
  QHash<Key, std::size_t> places;
  for (std::size_t i = 0; i < held.size(); ++i) {
    places[held[i].key] = i;
    held[i].cells.resize(columns_.size());
    held[i].cells.back().text = "gone";
    for (Cell& cell : held[i].cells) cell = {cell.text, Tone::Dim};
  }
  for (Row& row : rows) {
    if (places.contains(row.key)) {
      held[places[row.key]] = std::move(row);
    } else if (held.size() < kMostHeld) {
      held.push_back(std::move(row));
    }
  }
  setRows(std::move(held));
}

void RowModel::removeAllBut(const std::vector<Row>& wanted) {
  const QSet<Key> kept = keysOf(wanted);
  for (int last = rowCount() - 1; last >= 0; --last) {
    if (kept.contains(keyAt(last))) continue;
    int first = last;
    while (first > 0 && !kept.contains(keyAt(first - 1))) --first;
    beginRemoveRows({}, first, last);
    rows_.erase(rows_.begin() + first, rows_.begin() + last + 1);
    endRemoveRows();
    last = first;
  }
}

int RowModel::rowOf(Key key) const {
  const auto found = std::ranges::find(rows_, key, &Row::key);
  return found == rows_.end() ? -1 : static_cast<int>(found - rows_.begin());
}

int RowModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int RowModel::columnCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

Cell RowModel::cellOf(const Row& row, std::size_t column) const {
  if (row.cells.empty() && maker_) return maker_(row.key, column);
  return column < row.cells.size() ? row.cells[column] : Cell{};
}

QVariant RowModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  const auto column = static_cast<std::size_t>(index.column());
  return cellData(cellOf(rows_[static_cast<std::size_t>(index.row())], column), columns_[column],
                  role);
}

QVariant RowModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) return {};
  return headerDataOf(columns_[static_cast<std::size_t>(section)], role);
}

}  // namespace outcry
