#include "widgets/kit/shaped.h"

#include <QCache>
#include <QCoreApplication>
#include <QPainter>
#include <QTextLayout>
#include <cmath>

namespace outcry {
namespace {

/// In characters, with a few more for each text: several screenfuls.
constexpr qsizetype kKept = 60'000;
constexpr double kEndless = 1e6;

struct Wording {
  QString text;
  QFont font;
  int width = 0;
  bool operator==(const Wording&) const = default;
  friend std::size_t qHash(const Wording& wording, std::size_t seed) {
    return qHashMulti(seed, wording.text, wording.width);
  }
};

/// Glyphs hold on to their fonts, and so must go with the application.
QCache<Wording, Shaped>& shelf() {
  static QCache<Wording, Shaped> kept{kKept};
  if (kept.isEmpty()) qAddPostRoutine([] { kept.clear(); });
  return kept;
}

/// How far into the spare room the alignment puts something.
double shareOf(int alignment, Qt::AlignmentFlag middle, Qt::AlignmentFlag end) {
  if ((alignment & end) != 0) return 1;
  return (alignment & middle) != 0 ? 0.5 : 0;
}

}  // namespace

const Shaped& Shaped::of(const QString& text, const QFont& font, int width) {
  QCache<Wording, Shaped>& kept = shelf();
  const Wording wording{text, font, width};
  if (const Shaped* known = kept.object(wording)) return *known;
  kept.insert(wording, new Shaped{text, font, width}, std::min(text.size() + 16, kKept));
  return *kept.object(wording);
}

Shaped::Shaped(const QString& text, const QFont& font, int width) {
  QTextLayout layout{QString{text}.replace('\n', QChar::LineSeparator).replace('\t', ' '), font};
  QTextOption option{Qt::AlignLeft | Qt::AlignAbsolute};
  option.setTextDirection(Qt::LeftToRight);
  option.setWrapMode(QTextOption::WordWrap);
  layout.setTextOption(option);
  layout.setCacheEnabled(true);
  const double leading = QFontMetricsF{font}.leading();
  double height = -leading;
  layout.beginLayout();
  for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
    line.setLineWidth(width > 0 ? width : kEndless);
    height = std::ceil(height + leading);
    line.setPosition({0, height});
    height += line.ascent() + line.descent();
  }
  layout.endLayout();
  lines_.reserve(static_cast<std::size_t>(layout.lineCount()));
  for (int i = 0; i < layout.lineCount(); ++i) {
    const QTextLine line = layout.lineAt(i);
    lines_.push_back({line.glyphRuns(), line.horizontalAdvance()});
    size_ = size_.expandedTo({line.horizontalAdvance(), height});
  }
}

QSize Shaped::size() const {
  return {qRound(size_.width()), static_cast<int>(std::ceil(size_.height()))};
}

void Shaped::draw(QPainter& painter, const QRect& box, int alignment) const {
  const double across = shareOf(alignment, Qt::AlignHCenter, Qt::AlignRight);
  const double down = shareOf(alignment, Qt::AlignVCenter, Qt::AlignBottom);
  const double top = box.top() + (down * (box.height() - size_.height()));
  for (const Line& line : lines_) {
    const QPointF corner{box.left() + (across * (box.width() - line.width)), top};
    for (const QGlyphRun& run : line.runs) painter.drawGlyphRun(corner, run);
  }
}

}  // namespace outcry
