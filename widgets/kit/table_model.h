#pragma once

#include <QAbstractTableModel>
#include <functional>
#include <vector>

#include "widgets/kit/theme.h"

namespace outcry {

struct Column {
  QString title;
  int width = 8;  ///< In digits. A column of 12 or more holds names, and may be narrowed.
  bool figures = false;
};

struct Cell {
  QString text{};
  Tone tone = Tone::Plain;
  Tone wash = Tone::Plain;  ///< Its background; Plain for none.
  QString tip{};            ///< In place of the text, which is otherwise the tooltip.
  bool operator==(const Cell&) const = default;
};

/// The role under which a header gives Column::width.
inline constexpr int kWidthRole = Qt::UserRole;

/// All that is drawn of a cell, which a model gives at once under kLookRole.
struct Look {
  QString text;
  Tone tone = Tone::Plain;
  Tone wash = Tone::Plain;
  bool figure = false;
  bool operator==(const Look&) const = default;
};
inline constexpr int kLookRole = Qt::UserRole + 1;

QVariant cellData(const Cell& cell, const Column& column, int role);
QVariant headerDataOf(const Column& column, int role);

/// A flat table whose rows have keys. New contents are applied as the fewest removals, insertions
/// and moves, never as a reset, so that a view keeps its selection and its place.
class RowModel : public QAbstractTableModel {
  Q_OBJECT

 public:
  using Key = std::int64_t;
  struct Row {
    Key key = 0;
    std::vector<Cell> cells{};  ///< Missing ones are empty.
  };

  RowModel(std::vector<Column> columns, QObject* parent);

  void setWidth(int column, int width) {
    columns_.at(static_cast<std::size_t>(column)).width = width;
  }
  /// For the cells of rows that are given with none.
  using Maker = std::function<Cell(Key, std::size_t column)>;
  void setMaker(Maker maker) { maker_ = std::move(maker); }
  void setRows(std::vector<Row> rows);
  /// The same, but no row moves: one that has gone stays, greyed, and new ones join at the end.
  void holdRows(std::vector<Row> rows);
  [[nodiscard]] Key keyAt(int row) const { return rows_.at(static_cast<std::size_t>(row)).key; }
  /// -1 if there is none.
  [[nodiscard]] int rowOf(Key key) const;

  [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
  [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
  [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                    int role) const override;

 protected:
  /// A table too large to fill in advance keeps only keys, and makes each cell when it is shown.
  [[nodiscard]] virtual Cell cellOf(const Row& row, std::size_t column) const;

 private:
  /// Takes the new keys if they differ only by one run of new rows.
  bool growInto(const std::vector<Row>& rows);
  void moveInto(const std::vector<Row>& rows);
  void removeAllBut(const std::vector<Row>& wanted);

  std::vector<Column> columns_;
  std::vector<Row> rows_;
  Maker maker_;
};

}  // namespace outcry
