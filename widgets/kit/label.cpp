#include "widgets/kit/label.h"

#include <QApplication>
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include "widgets/kit/text.h"

namespace outcry {

Label::Label(const QString& name, int lines, double scale) : lines_(lines), scale_(scale) {
  setObjectName(name);
  setTextFormat(Qt::PlainText);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  setAlignment(Qt::AlignLeft | (lines > 1 ? Qt::AlignTop : Qt::AlignVCenter));
}

void Label::say(const QString& text, Tone tone) {
  if (std::exchange(tone_, tone) != tone) update();
  setText(text);
}

QFont Label::scaledFont() const {
  QFont scaled = font();
  scaled.setPointSizeF(scaled.pointSizeF() * scale_);
  scaled.setBold(scale_ > 1);
  return scaled;
}

QSize Label::sizeHint() const {
  return {0, (QFontMetrics{scaledFont()}.lineSpacing() * lines_) + 2};
}

QSize Label::minimumSizeHint() const { return sizeHint(); }

bool Label::event(QEvent* event) {
  if (const auto* help = dynamic_cast<QHelpEvent*>(event); help != nullptr) {
    QToolTip::showText(help->globalPos(), plainTip(text()), this);
    return true;
  }
  return QLabel::event(event);
}

void Label::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter{this};
  painter.setPen(colourOf(tone_));
  drawFitted(painter, rect(), static_cast<int>(alignment()) | (lines_ > 1 ? Qt::TextWordWrap : 0),
             text(), scaledFont());
}

void drawFitted(QPainter& painter, const QRect& box, int flags, const QString& text, QFont font) {
  if (text.isEmpty()) return;
  const auto fits = [&](const QString& candidate) {
    const QSize size = QFontMetrics{font}.boundingRect(box, flags, candidate).size();
    return size.width() <= box.width() && size.height() <= box.height();
  };
  constexpr qsizetype kMost = 600;
  const double smallest = QApplication::font().pointSizeF() - 1;
  QString shown = text.left(kMost);
  bool fitting = fits(shown);
  while (!fitting && font.pointSizeF() > smallest) {
    font.setPointSizeF(std::max(smallest, std::ceil(font.pointSizeF()) - 1));
    fitting = fits(shown);
  }
  while (!fitting && shown.size() > 4) {
    shown = shown.left((shown.size() * 9 / 10) - 1) + u'…';
    fitting = fits(shown);
  }
  painter.setFont(font);
  painter.drawText(box, flags, shown);
}

}  // namespace outcry
