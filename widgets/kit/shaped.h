#pragma once

#include <QFont>
#include <QGlyphRun>
#include <QRect>
#include <vector>

class QPainter;

namespace outcry {

/// Text as glyphs. Shaping is most of what it costs to measure or draw a few words, and the screen
/// shows the same few again and again, so the latest are kept.
class Shaped {
 public:
  /// Lines break at each '\n', and between words to keep within `width`, unless that is 0. The
  /// result lasts until the next call.
  static const Shaped& of(const QString& text, const QFont& font, int width = 0);

  Shaped(const QString& text, const QFont& font, int width);

  [[nodiscard]] QSize size() const;
  /// As QPainter::drawText() would, in the painter's pen.
  void draw(QPainter& painter, const QRect& box, int alignment) const;

 private:
  struct Line {
    QList<QGlyphRun> runs;
    double width = 0;
  };
  std::vector<Line> lines_;
  QSizeF size_{0, 0};
};

}  // namespace outcry
