#pragma once

#include "widgets/kit/controls.h"
#include "widgets/kit/theme.h"

namespace outcry {

/// A button that trades. It shows what it would trade, or why it cannot.
class ParButton : public ActionButton {
  Q_OBJECT

 public:
  struct Face {
    QString headline{};  ///< "20 @ 12.50", or the reason in a word or two.
    QString detail{};
    Tone tone = Tone::Dim;
    bool operator==(const Face&) const = default;
  };

  /// With room for five lines of detail, for three, or for two under one line of heading.
  enum class Shape : std::uint8_t { Tall, Compact, Low };

  explicit ParButton(QAction* action);

  void setFace(const Face& face);
  void setShape(Shape shape);
  [[nodiscard]] const Face& face() const { return face_; }
  /// Whether the pointer or the keyboard is on it.
  [[nodiscard]] bool attended() const { return pointed_ || hasFocus(); }
  [[nodiscard]] bool pointed() const { return pointed_; }

  [[nodiscard]] QSize sizeHint() const override;
  [[nodiscard]] QSize minimumSizeHint() const override;

 signals:
  void attentionChanged();

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  [[nodiscard]] QPixmap plate(bool lit) const;

  Face face_;
  bool pointed_ = false;
  Shape shape_ = Shape::Tall;
};

}  // namespace outcry
