#include "widgets/kit/reader.h"

#include <QEvent>

namespace outcry {

Reader::Reader(const QString& name, const QString& label) {
  setObjectName(name);
  setAccessibleName(label);
  setAcceptDrops(false);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
  document()->setDocumentMargin(6);
}

void Reader::setParagraphs(Paragraphs paragraphs) {
  if (paragraphs == paragraphs_) return;
  paragraphs_ = std::move(paragraphs);
  write();
}

QSize Reader::minimumSizeHint() const { return {100, 2 * fontMetrics().height()}; }

void Reader::changeEvent(QEvent* event) {
  QTextBrowser::changeEvent(event);
  if (event->type() == QEvent::PaletteChange) write();
}

void Reader::write() {
  document()->clear();
  QTextCursor cursor{document()};
  cursor.beginEditBlock();
  QTextBlockFormat block;
  block.setBottomMargin(3);
  cursor.setBlockFormat(block);
  for (const Paragraph& paragraph : paragraphs_) {
    if (!cursor.atStart()) cursor.insertBlock();
    QTextCharFormat format;
    format.setForeground(colourOf(paragraph.tone));
    format.setFontWeight(paragraph.bold ? QFont::Bold : QFont::Normal);
    cursor.insertText(paragraph.text, format);
  }
  cursor.endEditBlock();
  moveCursor(QTextCursor::Start);
}

}  // namespace outcry
