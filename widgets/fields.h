#pragma once

#include "floor/scenario/fields.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {

// Controls that hold the floor's values.

/// A choice among an enum's keywords, whose index is the enumerator.
template <class Enum>
QComboBox* makeChoiceOf(const QString& name, const QString& label) {
  QStringList items;
  for (const std::string_view word : kWords<Enum>) items += qcat(word);
  return makeChoice(name, label, items);
}
template <class Enum>
Enum chosen(const QComboBox* choice) {
  return static_cast<Enum>(choice->currentIndex());
}

// These return nothing for an empty field, and throw a FieldError that names the field.
std::optional<Count> countIn(const QLineEdit* field);
/// Also "1.10 debit", "0.40 credit" and "even", as they read for the party on `side`.
std::optional<Decimal> priceIn(const QLineEdit* field, Side side = Side::Buy);
/// A price, or the two of a split price: "12.30/12.40".
std::optional<std::pair<Decimal, std::optional<Decimal>>> splitPriceIn(const QLineEdit* field);
/// These two throw for an empty field as well.
std::string nameIn(const QLineEdit* field);
template <class Value>
Value needed(const std::optional<Value>& value, const QLineEdit* field) {
  if (!value) throw FieldError{field->accessibleName().toStdString() + " is needed"};
  return *value;
}

}  // namespace outcry
