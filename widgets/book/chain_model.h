#pragma once

#include "floor/model/implied.h"
#include "widgets/desk.h"
#include "widgets/kit/table_model.h"

namespace outcry {

/// One expiry of one class: calls, strikes and puts. Each cell is read from the floor when it is
/// shown, so a long chain costs no more than a short one.
class ChainModel : public RowModel {
  Q_OBJECT

 public:
  static constexpr int kStrikeColumn = 5;

  /// What a column shows of the call or the put.
  enum class Field : std::uint8_t {
    BidSize,
    Bid,
    Offer,
    OfferSize,
    Customers,
    Volatility,
    Delta,
    Gamma,
    Theta,
    Vega,
  };
  /// The model's figures are numbered after all the quotes, wherever a view puts them.
  static int columnOf(Right right, Field field);

  /// The quote that a cell belongs to.
  struct Quote {
    SeriesId series{};
    Side side = Side::Buy;
    Field field = Field::Bid;
  };

  ChainModel(const Desk& desk, QObject* parent);

  /// Lists the strikes, in the class and expiry of `expiry`, that contain `search`.
  void list(const std::optional<Contract>& expiry, std::string_view search);
  [[nodiscard]] std::optional<Quote> quoteAt(const QModelIndex& index) const;
  /// As of the last list().
  [[nodiscard]] Implied& implied() const;

 protected:
  [[nodiscard]] Cell cellOf(const Row& row, std::size_t column) const override;

 private:
  [[nodiscard]] std::optional<Quote> quoteOf(Key strike, std::size_t column) const;
  [[nodiscard]] Cell figureOf(SeriesId series, Field field) const;

  const Desk& desk_;
  mutable std::unique_ptr<Implied> implied_;
  Contract expiry_;
};

}  // namespace outcry
