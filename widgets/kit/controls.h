#pragma once

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QToolButton>
#include <functional>
#include <variant>

#include "floor/scenario/fields.h"
#include "widgets/wording.h"

namespace outcry {

// Controls with an object name for tests and an accessible name for screen readers.

/// An action whose key works while `owner` is on screen.
QAction* makeAction(QWidget* owner, const QString& name, const QString& text,
                    const QKeySequence& key, const std::function<void()>& run);
/// Its object name is the action's with "Button" after it.
QToolButton* makeButton(QAction* action);
QLineEdit* makeField(const QString& name, const QString& label, const QString& placeholder = {});
/// Gives a field or a panel the keyboard, so that typing replaces what the field holds.
void focusOn(QWidget* widget);
QComboBox* makeChoice(const QString& name, const QString& label, const QStringList& items = {});
/// Changes the items, if they differ, and keeps the one that was chosen.
void setChoices(QComboBox* choice, const QStringList& items);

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

/// Something in a row or a column: a widget, a nested layout, or a caption.
struct Piece {
  std::variant<QWidget*, QLayout*, const char*> what;
  int stretch = 0;
};
QBoxLayout* rowOf(std::initializer_list<Piece> pieces);
QBoxLayout* columnOf(std::initializer_list<Piece> pieces);

// These return nothing for an empty field, and throw a FieldError that names the field.
std::optional<Count> countIn(const QLineEdit* field);
/// Also "1.10 debit", "0.40 credit" and "even", as they read for the party on `side`.
std::optional<Decimal> priceIn(const QLineEdit* field, Side side = Side::Buy);
/// These two throw for an empty field as well.
std::string nameIn(const QLineEdit* field);
template <class Value>
Value needed(const std::optional<Value>& value, const QLineEdit* field) {
  if (!value) throw FieldError{field->accessibleName().toStdString() + " is needed"};
  return *value;
}

}  // namespace outcry
