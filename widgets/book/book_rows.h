#pragma once

#include "floor/views.h"
#include "widgets/kit/table_model.h"

namespace outcry {

/// What the book panel shows of one instrument, as rows for its three tables.
struct BookPicture {
  const Floor* floor = nullptr;
  InstrumentId instrument{};
  Sight sight = Sight::XRay;
  std::span<const Trade> marked{};  ///< The trades of a press that is being considered.

  struct Place {
    Side side = Side::Buy;
    Price price;
  };
  /// The row between the offers and the bids. Its place never changes, so the ladder holds still.
  static constexpr int kMiddleRow = 30;

  static std::vector<Column> ladderColumns();
  static std::vector<Column> queueColumns();
  static std::vector<Column> legColumns();
  /// None for a row that stands for no price.
  static std::optional<Place> placeOf(RowModel::Key ladderKey);

  [[nodiscard]] std::vector<RowModel::Row> ladder() const;
  [[nodiscard]] std::vector<RowModel::Row> queue(Place place) const;
  [[nodiscard]] std::vector<RowModel::Row> legs() const;
};

}  // namespace outcry
