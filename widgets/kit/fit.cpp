#include "widgets/kit/fit.h"

#include <QPainter>
#include <QRegularExpression>

#include "widgets/kit/shaped.h"

namespace outcry {
namespace {

const Shaped& lineOf(QString text, const QFont& font) {
  return Shaped::of(text.replace('\n', ' '), font);
}

}  // namespace

QString fitName(const QString& text, const QFontMetrics& metrics, int width) {
  const int wanted = metrics.horizontalAdvance(text);
  if (wanted <= width) return text;
  constexpr int kMostSpaces = 4;
  if (text.count(' ') > kMostSpaces) return metrics.elidedText(text, Qt::ElideRight, width);
  const int squeezed = width * 4 / 3;
  if (wanted <= squeezed) return text;

  static const QRegularExpression ending{R"(\d[\d.,]*\D{0,8}$)"};
  const qsizetype at = text.indexOf(ending);
  if (at < 0) return metrics.elidedText(text, Qt::ElideMiddle, squeezed);
  if (at == 0) return text;
  const QString tail = text.mid(at);
  const QString head =
      metrics.elidedText(text.left(at), Qt::ElideRight, squeezed - metrics.horizontalAdvance(tail));
  return (head.isEmpty() ? "…" : head) + tail;
}

QString fitFigure(const QString& text, const QFontMetrics& metrics, int width) {
  return metrics.horizontalAdvance(text) <= width * 3 / 2 ? text : fitName(text, metrics, width);
}

int widthOf(const QString& text, const QFont& font) { return lineOf(text, font).size().width(); }

void drawLine(QPainter& painter, const QRect& box, int flags, const QString& text) {
  const Shaped& line = lineOf(text, painter.font());
  const int width = line.size().width();
  if (width <= box.width()) {
    line.draw(painter, box, flags);
  } else if (box.width() > 0) {
    painter.save();
    painter.translate(box.topLeft());
    painter.scale(static_cast<double>(box.width()) / width, 1);
    line.draw(painter, {0, 0, width, box.height()}, flags);
    painter.restore();
  }
}

}  // namespace outcry
