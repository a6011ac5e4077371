#pragma once

#include "widgets/desk.h"
#include "widgets/kit/table_model.h"

namespace outcry {

/// One expiry of one class: calls, strikes and puts. Each cell is read from the floor when it is
/// shown, so a long chain costs no more than a short one.
class ChainModel : public RowModel {
  Q_OBJECT

 public:
  static constexpr int kStrikeColumn = 5;

  /// The quote that a cell belongs to.
  struct Quote {
    SeriesId series{};
    Side side = Side::Buy;
  };

  ChainModel(const Desk& desk, QObject* parent);

  /// Lists the strikes, in the class and expiry of `expiry`, that contain `search`.
  void list(const std::optional<Contract>& expiry, std::string_view search);
  [[nodiscard]] std::optional<Quote> quoteAt(const QModelIndex& index) const;

 protected:
  [[nodiscard]] Cell cellOf(const Row& row, std::size_t column) const override;

 private:
  [[nodiscard]] std::optional<Quote> quoteOf(Key strike, std::size_t column) const;

  const Desk& desk_;
  Contract expiry_;
};

}  // namespace outcry
