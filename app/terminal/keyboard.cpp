#include "app/terminal/keyboard.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QKeyEvent>

#include "app/terminal/workspace.h"
#include "widgets/kit/controls.h"

namespace outcry {
namespace {

/// The line of text that a control types into, if it has one.
const QLineEdit* lineOf(const QWidget* widget) {
  if (const auto* choice = qobject_cast<const QComboBox*>(widget)) return choice->lineEdit();
  if (qobject_cast<const QAbstractSpinBox*>(widget) != nullptr) {
    return widget->findChild<QLineEdit*>();
  }
  return qobject_cast<const QLineEdit*>(widget);
}

bool discardsTyping(const QKeyEvent& key) {
  const auto* field = qobject_cast<const Field*>(lineOf(QApplication::focusWidget()));
  return key.key() == Qt::Key_Escape && field != nullptr && field->holdsTyping();
}

// A sign or a point counts, lest "-5" or ".5" arrive as 5.
bool beginsNumber(const QKeyEvent& key) {
  return !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier) &&
         key.text().size() == 1 &&
         (key.text().front().isDigit() || QString{".,-"}.contains(key.text()));
}

}  // namespace

Keyboard::Keyboard(QWidget& window, Workspace& workspace)
    : QObject(&window), window_(window), workspace_(workspace) {
  QCoreApplication::instance()->installEventFilter(this);
}

bool Keyboard::eventFilter(QObject* watched, QEvent* event) {
  const bool press = event->type() == QEvent::KeyPress;
  if (!press && event->type() != QEvent::ShortcutOverride) return false;
  auto* key = dynamic_cast<QKeyEvent*>(event);
  if (key == nullptr || QApplication::activeModalWidget() != nullptr) return false;
  if (!press) return claim(*key);
  QWidget* focused = QApplication::focusWidget();
  return watched == focused && governs(focused) && route(*focused, *key);
}

// A floating dock is part of the window; a dialog or a menu is not.
bool Keyboard::governs(const QWidget* widget) const {
  if (QApplication::activePopupWidget() != nullptr) return false;
  for (; widget != nullptr; widget = widget->parentWidget()) {
    if (widget == &window_) return true;
    if (widget->inherits("QDialog") || widget->inherits("QMenuBar")) break;
  }
  return false;
}

// A text field would take Ctrl+U, Ctrl+K and others as editing keys.
bool Keyboard::claim(QKeyEvent& key) const {
  key.setAccepted(discardsTyping(key));
  return key.isAccepted() ||
         std::ranges::count(window_.findChildren<QAction*>(), QKeySequence{key.keyCombination()},
                            &QAction::shortcut) != 0;
}

bool Keyboard::route(QWidget& focused, QKeyEvent& key) const {
  if (key.key() == Qt::Key_Escape && !discardsTyping(key)) {
    workspace_.takeUp();
    return true;
  }
  if (lineOf(&focused) != nullptr || !beginsNumber(key)) return false;
  const Panel* panel = Panel::around(&focused);
  QLineEdit* field = panel != nullptr ? panel->digitsField() : nullptr;
  if (field == nullptr || !field->isVisible()) field = workspace_.front()->digitsField();
  if (field->window() == focused.window()) {
    focusOn(field);
  } else {
    // The other window becomes active only later, and more digits may pass this way first.
    field->activateWindow();
    field->setFocus();
  }
  QCoreApplication::sendEvent(field, &key);
  return true;
}

}  // namespace outcry
