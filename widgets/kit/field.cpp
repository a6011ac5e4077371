#include "widgets/kit/field.h"

#include <QKeyEvent>

namespace outcry {

void Field::focusInEvent(QFocusEvent* event) {
  QLineEdit::focusInEvent(event);
  // A click elsewhere on its panel has sent the keyboard here, as Tab would.
  if (event->reason() == Qt::MouseFocusReason && !underMouse()) selectAll();
}

void Field::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Escape && holdsTyping()) {
    setText({});
    emit abandoned();
  } else {
    QLineEdit::keyPressEvent(event);
  }
}

}  // namespace outcry
