#include "widgets/kit/label.h"

#include <QApplication>
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>
#include <cmath>

#include "widgets/kit/controls.h"
#include "widgets/kit/fit.h"
#include "widgets/kit/shaped.h"
#include "widgets/kit/text.h"

namespace outcry {
namespace {

double smallestSize() { return QApplication::font().pointSizeF() - 1; }

const Shaped& shapedIn(const QFont& font, const QRect& box, int flags, const QString& text) {
  return Shaped::of(text, font, (flags & Qt::TextWordWrap) != 0 ? std::max(1, box.width()) : 0);
}

bool fits(const QFont& font, const QRect& box, int flags, const QString& text) {
  const QSize size = shapedIn(font, box, flags, text).size();
  return size.width() <= box.width() && size.height() <= box.height();
}

/// Makes the font smaller until the text fits, and says whether it does.
bool shrink(QFont& font, const QRect& box, int flags, const QString& text) {
  while (!fits(font, box, flags, text)) {
    if (font.pointSizeF() <= smallestSize()) return false;
    font.setPointSizeF(std::max(smallestSize(), std::ceil(font.pointSizeF()) - 1));
  }
  return true;
}

}  // namespace

Label::Label(const QString& name, int lines, double scale) : lines_(lines), scale_(scale) {
  setObjectName(name);
  setTextFormat(Qt::PlainText);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  setAlignment(Qt::AlignLeft | (lines > 1 ? Qt::AlignTop : Qt::AlignVCenter));
}

void Label::say(const QString& text, Tone tone) {
  if (std::exchange(tone_, tone) != tone) update();
  if (text != this->text()) changeInPlace(*this, [&] { setText(text); });
}

void Label::sayOneOf(const QStringList& forms, Tone tone) {
  if (std::exchange(forms_, forms) != forms) update();
  say(forms.value(0), tone);
}

QString Label::shownForm() const {
  if (forms_.value(0) != text() || forms_.size() == 1) return text();
  QFont smallest = scaledFont();
  smallest.setPointSizeF(smallestSize());
  const auto found = std::ranges::find_if(
      forms_, [&](const QString& form) { return fits(smallest, rect(), 0, form); });
  return found != forms_.end() ? *found : forms_.value(forms_.size() - 1);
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
  const int flags = static_cast<int>(alignment()) | (lines_ > 1 ? Qt::TextWordWrap : 0);
  QFont font = scaledFont();
  if (forms_.value(0) != text()) {
    drawFitted(painter, rect(), flags, text(), font);
    return;
  }
  const QString form = shownForm();
  shrink(font, rect(), flags, form);
  painter.setFont(font);
  drawLine(painter, rect(), flags, form);
}

void drawFitted(QPainter& painter, const QRect& box, int flags, const QString& text, QFont font) {
  if (text.isEmpty()) return;
  constexpr qsizetype kMost = 600;
  QString shown = text.left(kMost);
  bool fitting = shrink(font, box, flags, shown);
  if (!fitting && (flags & Qt::TextWordWrap) == 0) {
    painter.setFont(font);
    drawLine(painter, box, flags, fitFigure(shown, painter.fontMetrics(), box.width()));
    return;
  }
  // Whole words go, since half of a figure is another figure.
  while (!fitting && shown.size() > 4) {
    const qsizetype most = shown.size() - 2 - (shown.size() / 20);
    const qsizetype gap = std::max(shown.lastIndexOf(' ', most), shown.lastIndexOf('\n', most));
    shown = shown.left(gap > 0 ? gap : most) + u'…';
    fitting = fits(font, box, flags, shown);
  }
  shapedIn(font, box, flags, shown).draw(painter, box, flags);
}

}  // namespace outcry
