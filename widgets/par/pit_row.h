#pragma once

#include <QWidget>

#include "floor/floor.h"

class QComboBox;
class QLineEdit;

namespace outcry {

/// Cross, with its contra order and its price, and Split. Each is there only while it applies, and
/// always in the same place.
class PitRow : public QWidget {
  Q_OBJECT

 public:
  PitRow(QWidget* cross, QWidget* split);

  /// `order` is none unless one waits on the deck.
  void follow(const Floor& floor, std::optional<OrderId> order);
  /// Forgets the contra order and the price.
  void startAfresh();
  void nextContra();
  void typePrice();

  /// Adds what this row knows to a press. None if its button is not there. Throws a FieldError.
  [[nodiscard]] std::optional<Press> completed(Press press) const;

 signals:
  void contraPicked();

 private:
  void listContras(const Floor& floor, OrderId order, const std::vector<OrderId>& contras);
  void pick(int item);

  QComboBox* contras_;
  QLineEdit* price_;
  QWidget* cross_;  ///< The button with its fields.
  QWidget* split_;
  /// It stays chosen if it leaves the deck, so that a cross never passes to another unasked.
  std::string contra_;
  std::optional<Price> usual_;  ///< The price while none is typed.
  Side side_ = Side::Buy;
};

}  // namespace outcry
