#pragma once

#include <QTextBrowser>

#include "widgets/kit/theme.h"

namespace outcry {

/// Paragraphs of plain text in the theme's tones. Nothing in them is ever taken for markup.
class Reader : public QTextBrowser {
  Q_OBJECT

 public:
  struct Paragraph {
    QString text;
    Tone tone = Tone::Plain;
    bool bold = false;
    bool operator==(const Paragraph&) const = default;
  };
  using Paragraphs = std::vector<Paragraph>;

  Reader(const QString& name, const QString& label);

  /// The same paragraphs again leave the scroll position alone.
  void setParagraphs(Paragraphs paragraphs);

  [[nodiscard]] QSize minimumSizeHint() const override;

 protected:
  void changeEvent(QEvent* event) override;

 private:
  void write();

  Paragraphs paragraphs_;
};

}  // namespace outcry
