#include "widgets/par/par_button.h"

#include <QAction>
#include <QEvent>
#include <QPainter>
#include <QPixmapCache>

#include "widgets/kit/fit.h"
#include "widgets/kit/label.h"
#include "widgets/wording.h"

namespace outcry {

ParButton::ParButton(QAction* action) {
  setDefaultAction(action);
  setObjectName(action->objectName() + "Button");
  setAccessibleName(action->iconText());
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  setAttribute(Qt::WA_OpaquePaintEvent);
}

void ParButton::setFace(const Face& face) {
  if (face == face_) return;
  face_ = face;
  setAccessibleDescription(face.headline + ". " + face.detail);
  defaultAction()->setToolTip(plainTip(face.headline + '\n' + face.detail));
  update();
}

void ParButton::setShape(Shape shape) {
  shape_ = shape;
  updateGeometry();
}

QSize ParButton::sizeHint() const { return minimumSizeHint(); }

QSize ParButton::minimumSizeHint() const {
  const int line = fontMetrics().height();
  if (shape_ == Shape::Low) return {6 * line, 4 * line};
  return {6 * line, (shape_ == Shape::Compact ? 15 : 19) * line / 2};
}

bool ParButton::event(QEvent* event) {
  const QEvent::Type type = event->type();
  const bool handled = ActionButton::event(event);
  if (type == QEvent::Enter || type == QEvent::Leave) pointed_ = type == QEvent::Enter;
  if (type == QEvent::Enter || type == QEvent::Leave || type == QEvent::FocusIn ||
      type == QEvent::FocusOut) {
    update();
    emit attentionChanged();
  }
  return handled;
}

// Smooth corners are slow to draw, and a button has only a few looks.
QPixmap ParButton::plate(bool lit) const {
  double glow = lit ? 0.24 : 0.10;
  if (isEnabled() && pointed_) glow += 0.08;
  if (isDown()) glow += 0.14;
  const QColor ground = palette().window().color();
  const QColor fill = isEnabled() ? washOf(face_.tone, glow) : ground;
  const QPen edge{lit ? colourOf(face_.tone) : palette().mid().color(), hasFocus() ? 3.0 : 1.0};
  const QSize pixels = (QSizeF{size()} * devicePixelRatioF() + QSizeF{0.49, 0.49}).toSize();
  const QString key =
      qcat("plate ", pixels.width(), ' ', pixels.height(), ' ', width(), ' ', ground.rgb(), ' ',
           fill.rgb(), ' ', edge.color().rgb(), ' ', edge.width());
  QPixmap made;
  if (QPixmapCache::find(key, &made)) return made;
  made = QPixmap{pixels};
  made.setDevicePixelRatio(devicePixelRatioF());
  made.fill(ground);
  QPainter painter{&made};
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setBrush(fill);
  painter.setPen(edge);
  painter.drawRoundedRect(QRectF{rect()}.adjusted(1.5, 1.5, -1.5, -1.5), 5, 5);
  painter.end();
  QPixmapCache::insert(key, made);
  return made;
}

void ParButton::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter{this};
  const bool lit = isEnabled() && face_.tone != Tone::Dim;
  painter.drawPixmap(0, 0, plate(lit));

  const int line = fontMetrics().height();
  const auto scaled = [this](double scale) {
    QFont larger = font();
    larger.setPointSizeF(larger.pointSizeF() * scale);
    larger.setBold(true);
    return larger;
  };
  const bool low = shape_ == Shape::Low;
  const QString key = defaultAction()->shortcut().toString().replace("Shift+", "⇧");
  const QFont nameFont = scaled(low ? 1.2 : 1.7);
  const QRect inside =
      rect().adjusted(line / 2, line / (low ? 5 : 3), -line / 2, -line / (low ? 6 : 4));
  const QRect top{inside.left(), inside.top(), inside.width(), low ? 3 * line / 2 : 2 * line};
  const QRect name = top.adjusted(0, 0, -widthOf(key, font()) - (line / 4), 0);
  const QRect middle =
      low ? name.adjusted(widthOf(accessibleName(), nameFont) + (3 * line / 4), 0, 0, 0)
          : QRect{inside.left(), top.bottom(), inside.width(), 3 * line / 2};
  const QRect bottom{QPoint{inside.left(), middle.bottom() + 1}, inside.bottomRight()};
  const int left = Qt::AlignLeft | Qt::AlignVCenter;

  painter.setPen(colourOf(isEnabled() ? Tone::Plain : Tone::Dim));
  drawFitted(painter, name, left, accessibleName(), nameFont);
  painter.setPen(colourOf(lit ? Tone::Plain : face_.tone));
  drawFitted(painter, middle, left, face_.headline, scaled(1.2));
  painter.setPen(colourOf(Tone::Dim));
  drawFitted(painter, top, Qt::AlignRight | Qt::AlignVCenter, key, font());
  painter.setPen(colourOf(lit ? Tone::Plain : Tone::Dim));
  drawFitted(painter, bottom, Qt::AlignLeft | Qt::AlignTop | Qt::TextWordWrap, face_.detail,
             font());
}

}  // namespace outcry
