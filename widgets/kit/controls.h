#pragma once

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QToolButton>
#include <functional>
#include <variant>

#include "widgets/kit/field.h"

namespace outcry {

// Controls with an object name for tests and an accessible name for screen readers.

/// An action whose key works while `owner` is on screen.
QAction* makeAction(QWidget* owner, const QString& name, const QString& text,
                    const QKeySequence& key, const std::function<void()>& run);
/// Its object name is the action's with "Button" after it.
QToolButton* makeButton(QAction* action);
Field* makeField(const QString& name, const QString& label, const QString& placeholder = {});
/// Gives a field or a panel the keyboard, so that typing replaces what the field holds.
void focusOn(QWidget* widget);
QComboBox* makeChoice(const QString& name, const QString& label, const QStringList& items = {});
/// Changes the items, if they differ, and keeps the one that was chosen.
void setChoices(QComboBox* choice, const QStringList& items);

/// Makes a change after which Qt would lay the whole window out again, and lets it do so only if
/// the widget now wants another size.
void changeInPlace(QWidget& widget, const std::function<void()>& change);

/// A button that follows its action so.
class ActionButton : public QToolButton {
 protected:
  void actionEvent(QActionEvent* event) override;
};

/// Something in a row or a column: a widget, a nested layout, or a caption.
struct Piece {
  std::variant<QWidget*, QLayout*, const char*> what;
  int stretch = 0;
};
QBoxLayout* rowOf(std::initializer_list<Piece> pieces);
QBoxLayout* columnOf(std::initializer_list<Piece> pieces);

}  // namespace outcry
