#pragma once

#include <QObject>

class QKeyEvent;

namespace outcry {

class Workspace;

/// Sends each key where a broker means it to go, whichever control has the focus: the window's
/// actions come before a field's editing keys, digits go to a quantity, and Esc returns to the
/// deck order.
class Keyboard : public QObject {
  Q_OBJECT

 public:
  Keyboard(QWidget& window, Workspace& workspace);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  [[nodiscard]] bool governs(const QWidget* widget) const;
  bool claim(QKeyEvent& key) const;
  bool route(QWidget& focused, QKeyEvent& key) const;

  QWidget& window_;
  Workspace& workspace_;
};

}  // namespace outcry
