#pragma once

#include <QWidget>

namespace outcry::test {

// A user's hands. They know a window and its pixels, never a widget: input enters where the
// platform's would, so Qt decides what is under the pointer and what has the keyboard.

/// Delivers what is pending and, as a window manager would, activates `window` if none is active.
void settle(QWidget& window);

void movePointer(QWidget& window, QPoint to);
void clickAt(QWidget& window, QPoint at, Qt::KeyboardModifiers held = {});
void doubleClickAt(QWidget& window, QPoint at, Qt::KeyboardModifiers held = {});
void drag(QWidget& window, QPoint from, QPoint to);

/// Such as "Ctrl+K".
void pressKey(const QString& keys);
void typeText(const QString& text);

/// While it lasts, two presses count as one hasty double, however slow the machine is. At other
/// times each is deliberate, however fast it is.
class Haste {
 public:
  Haste();
  ~Haste();
  Q_DISABLE_COPY_MOVE(Haste)

 private:
  int before_;
};

}  // namespace outcry::test
