#include "tests/widgets/hands.h"

#include <QApplication>
#include <QTest>
#include <QWindow>

namespace outcry::test {
namespace {

QWindow* keyWindow() {
  QWindow* window = QGuiApplication::focusWindow();
  if (window == nullptr) qFatal("no window has the keyboard");
  return window;
}

}  // namespace

void settle(QWidget& window) {
  QApplication::processEvents();
  const QWindow* active = QGuiApplication::focusWindow();
  if (active != nullptr && active->isVisible()) return;
  QWidget* modal = QApplication::activeModalWidget();
  (modal != nullptr ? modal : &window)->activateWindow();
  QApplication::processEvents();
}

void movePointer(QWidget& window, QPoint to) { QTest::mouseMove(window.windowHandle(), to); }

void clickAt(QWidget& window, QPoint at, Qt::KeyboardModifiers held) {
  movePointer(window, at);
  QTest::mouseClick(window.windowHandle(), Qt::LeftButton, held, at);
}

void doubleClickAt(QWidget& window, QPoint at, Qt::KeyboardModifiers held) {
  const Haste haste;
  movePointer(window, at);
  QTest::mouseDClick(window.windowHandle(), Qt::LeftButton, held, at);
}

void drag(QWidget& window, QPoint from, QPoint to) {
  movePointer(window, from);
  QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, from);
  movePointer(window, (from + to) / 2);
  movePointer(window, to);
  QApplication::processEvents();
  QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, to);
}

void pressKey(const QString& keys) {
  const QKeyCombination key = QKeySequence{keys}[0];
  if (key.key() == Qt::Key_unknown) qFatal("%s is not a key", qPrintable(keys));
  QTest::keyClick(keyWindow(), key.key(), key.keyboardModifiers());
}

void typeText(const QString& text) {
  for (const QChar c : text) {
    QTest::sendKeyEvent(QTest::Click, keyWindow(), static_cast<Qt::Key>(c.toUpper().unicode()),
                        QString{c}, {});
  }
}

Haste::Haste() : before_(QApplication::doubleClickInterval()) {
  QApplication::setDoubleClickInterval(600'000);
}

Haste::~Haste() { QApplication::setDoubleClickInterval(before_); }

}  // namespace outcry::test
