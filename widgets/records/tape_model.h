#pragma once

#include <QAbstractItemModel>
#include <deque>

#include "widgets/desk.h"
#include "widgets/kit/table_model.h"

namespace outcry {

/// One page of stored trades, newest first. A spread's leg prints are its children.
class TapeModel : public QAbstractItemModel {
  Q_OBJECT

 public:
  TapeModel(const Desk& desk, QObject* parent);

  /// Puts trades, newest first, above the others, and keeps at most `limit`.
  void prepend(std::vector<RecordedTrade> trades, std::size_t limit);
  void clear() { trimTo(0); }
  [[nodiscard]] const std::deque<RecordedTrade>& trades() const { return trades_; }

  [[nodiscard]] QModelIndex index(int row, int column,
                                  const QModelIndex& parent = {}) const override;
  [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
  [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
  [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
  [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                    int role) const override;

 private:
  void trimTo(std::size_t count);
  [[nodiscard]] const RecordedTrade& tradeAt(int row) const {
    return trades_[static_cast<std::size_t>(row)];
  }

  const Desk& desk_;
  std::vector<Column> columns_;
  std::deque<RecordedTrade> trades_;
};

}  // namespace outcry
