#pragma once

#include <QLabel>

#include "widgets/kit/theme.h"

namespace outcry {

/// Plain text that never changes the layout around it. It keeps a fixed number of lines, shrinks a
/// little to fit, and offers the whole text as a tooltip.
class Label : public QLabel {
  Q_OBJECT

 public:
  explicit Label(const QString& name, int lines = 1, double scale = 1);

  void say(const QString& text, Tone tone = Tone::Plain);
  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method): QLabel's would move the layout.
  void clear() { say({}, tone_); }
  /// Shows the first of these that fits. The last is squeezed if need be, and never cut.
  void sayOneOf(const QStringList& forms, Tone tone = Tone::Plain);
  /// Which of them that is.
  [[nodiscard]] QString shownForm() const;
  [[nodiscard]] Tone tone() const { return tone_; }

  [[nodiscard]] QSize sizeHint() const override;
  [[nodiscard]] QSize minimumSizeHint() const override;

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  [[nodiscard]] QFont scaledFont() const;

  int lines_;
  double scale_;
  QStringList forms_;
  Tone tone_ = Tone::Plain;
};

/// Draws text in a box, in a smaller font if that makes it fit, and cut short if nothing does.
void drawFitted(QPainter& painter, const QRect& box, int flags, const QString& text, QFont font);

}  // namespace outcry
