#pragma once

#include <QWidget>

#include "widgets/desk.h"

class QLineEdit;

namespace outcry {

/// The size, the bid and the offer that a market maker is about to give. A field that is empty
/// follows the market, and shows where that puts it.
class MakerTerms : public QWidget {
  Q_OBJECT

 public:
  MakerTerms();

  /// `asked` is the size that a broker has called for, if one has.
  void follow(const Desk& desk, std::optional<Quantity> asked);
  void clear();
  /// Whether the maker has typed or nudged anything.
  [[nodiscard]] bool touched() const;
  /// Moves each price by so many ticks.
  void nudge(int bid, int offer);

  // These throw FieldError.
  [[nodiscard]] Count qty() const;
  /// With the higher of the two, if it is a split price.
  [[nodiscard]] std::pair<Decimal, std::optional<Decimal>> price(Side side) const;

  [[nodiscard]] QLineEdit* sizeField() const { return size_; }
  [[nodiscard]] QLineEdit* priceField(Side side) const { return prices_.at(indexOf(side)); }

 signals:
  void edited();

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void step(QLineEdit* field, int by);

  QLineEdit* size_;
  std::array<QLineEdit*, 2> prices_;
  Count usualSize_ = 0;
  std::array<std::optional<Price>, 2> usual_;
  Ticks ticks_ = Ticks::Penny;
  bool strategy_ = false;
};

}  // namespace outcry
