#include "widgets/book/smile_plot.h"

#include <QMouseEvent>
#include <QPainter>
#include <cmath>

#include "widgets/greeks.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// A range widened to round numbers, and laid along some pixels.
class Axis {
 public:
  Axis(double low, double high, double from, double to, double gap) : from_(from), to_(to) {
    const double steps = std::max(2.0, std::abs(to - from) / gap);
    const double least = std::max(high - low, high / 50) / steps;
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double multiple : {10, 5, 2, 1}) {
      if (multiple * power >= least) step_ = multiple * power;
    }
    first_ = std::floor(low / step_) * step_;
    count_ = std::max(1, static_cast<int>(std::ceil((high - first_) / step_)));
  }

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] double tick(int i) const { return first_ + (i * step_); }
  double operator()(double value) const {
    return from_ + ((to_ - from_) * (value - first_) / (count_ * step_));
  }

 private:
  double from_;
  double to_;
  double first_ = 0;
  double step_ = 1;
  int count_ = 1;
};

Tone toneOf(Right right) { return right == Right::Call ? Tone::Accent : Tone::Hidden; }

QString number(double value) { return QString::number(value, 'g', 8); }

void drawGrid(QPainter& painter, const QRectF& box, const Axis& x, const Axis& y) {
  const double line = painter.fontMetrics().height();
  const auto rule = [&](const QLineF& where, const QRectF& label, int align, const QString& text) {
    painter.setPen(washOf(Tone::Dim, 0.25));
    painter.drawLine(where);
    painter.setPen(colourOf(Tone::Dim));
    painter.drawText(label, align | Qt::TextDontClip, text);
  };
  for (int i = 0; i <= y.count(); ++i) {
    const double at = y(y.tick(i));
    rule({box.left(), at, box.right(), at}, {box.right() + 6, at - (line / 2), 4 * line, line},
         Qt::AlignLeft, number(100 * y.tick(i)) + '%');
  }
  for (int i = 0; i <= x.count(); ++i) {
    const double at = x(x.tick(i));
    rule({at, box.top(), at, box.bottom()}, {at - line, box.bottom() + 2, 2 * line, line},
         Qt::AlignHCenter, number(x.tick(i)));
  }
}

}  // namespace

SmilePlot::SmilePlot() {
  setObjectName("smile");
  setAccessibleName("Implied volatility by strike");
  setMouseTracking(true);
}

void SmilePlot::plot(std::vector<Implied::Point> points, double forward, const QString& otherwise) {
  points_ = std::move(points);
  forward_ = forward;
  otherwise_ = otherwise;
  setAccessibleDescription(points_.empty() ? otherwise : qcat(points_.size(), " strikes"));
  update();
}

void SmilePlot::mouseMoveEvent(QMouseEvent* event) {
  pointer_ = event->position().x();
  update();
}

void SmilePlot::leaveEvent(QEvent* /*event*/) {
  pointer_.reset();
  update();
}

void SmilePlot::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter{this};
  painter.fillRect(rect(), palette().base());
  if (points_.empty()) {
    painter.setPen(colourOf(Tone::Dim));
    painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, otherwise_);
    return;
  }
  const int line = fontMetrics().height();
  const QRectF box = rect().adjusted(2 * line, 2 * line, -7 * line / 2, -3 * line / 2);
  const auto [low, high] = std::ranges::minmax(points_, {}, &Implied::Point::volatility);
  const Axis x{std::min(points_.front().strike, forward_),
               std::max(points_.back().strike, forward_), box.left(), box.right(), 5.0 * line};
  const Axis y{low.volatility, high.volatility, box.bottom(), box.top(), 1.5 * line};
  drawGrid(painter, box, x, y);
  painter.setPen(QPen{colourOf(Tone::Plain), 1, Qt::DashLine});
  painter.drawLine(QLineF{x(forward_), box.top(), x(forward_), box.bottom()});

  painter.setRenderHint(QPainter::Antialiasing);
  const auto place = [&](const Implied::Point& point) {
    return QPointF{x(point.strike), y(point.volatility)};
  };
  for (std::size_t i = 0; i < points_.size(); ++i) {
    painter.setPen(colourOf(toneOf(points_[i].right)));
    painter.setBrush(painter.pen().color());
    if (i > 0) painter.drawLine(place(points_[i - 1]), place(points_[i]));
    painter.drawEllipse(place(points_[i]), 1.5, 1.5);
  }

  const double wanted = pointer_.value_or(x(forward_));
  const Implied::Point& nearest = *std::ranges::min_element(
      points_, {}, [&](const Implied::Point& point) { return std::abs(x(point.strike) - wanted); });
  painter.setPen(colourOf(Tone::Plain));
  painter.setBrush(Qt::NoBrush);
  painter.drawEllipse(place(nearest), 4, 4);
  int left = 2 * line;
  for (const auto& [text, tone] : std::initializer_list<std::pair<QString, Tone>>{
           {"Implied volatility", Tone::Plain},
           {"● puts", toneOf(Right::Put)},
           {"● calls", toneOf(Right::Call)},
           {"- - forward", Tone::Plain},
           {"○ " + number(nearest.strike) + qcat(' ', nearest.right, ' ') +
                volatilityText(nearest.volatility),
            Tone::Plain}}) {
    painter.setPen(colourOf(tone));
    painter.drawText(left, 5 * line / 4, text);
    left += fontMetrics().horizontalAdvance(text) + line;
  }
}

}  // namespace outcry
