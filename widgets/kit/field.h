#pragma once

#include <QLineEdit>

namespace outcry {

/// A line of text in which Esc discards what has been typed.
class Field : public QLineEdit {
  Q_OBJECT

 public:
  /// Whether Esc is for this field, and not for the window.
  [[nodiscard]] bool holdsTyping() const { return isModified(); }

 signals:
  /// Esc has emptied it.
  void abandoned();

 protected:
  void focusInEvent(QFocusEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
};

}  // namespace outcry
