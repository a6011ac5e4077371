#pragma once

#include <QFontMetrics>
#include <QString>

class QPainter;

namespace outcry {

// What is left of one line of text in a narrow place. drawLine() squeezes whatever is still too
// wide, so nothing is cut that these keep.

/// A name loses its middle. Its last number and the letters after it, which tell it from its
/// neighbours, are always kept. Prose loses its end.
QString fitName(const QString& text, const QFontMetrics& metrics, int width);
/// A figure that is cut short is a wrong figure, so it is kept whole for as long as it is legible.
QString fitFigure(const QString& text, const QFontMetrics& metrics, int width);

int widthOf(const QString& text, const QFont& font);
void drawLine(QPainter& painter, const QRect& box, int flags, const QString& text);

}  // namespace outcry
