#pragma once

#include <QWidget>

#include "floor/model/implied.h"

namespace outcry {

/// Implied volatility against strike. The pointer reads off the nearest point.
class SmilePlot : public QWidget {
  Q_OBJECT

 public:
  SmilePlot();

  /// `otherwise` is said when there are no points.
  void plot(std::vector<Implied::Point> points, double forward, const QString& otherwise);
  [[nodiscard]] const std::vector<Implied::Point>& points() const { return points_; }

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void leaveEvent(QEvent* event) override;

 private:
  std::vector<Implied::Point> points_;
  double forward_ = 0;
  QString otherwise_;
  std::optional<double> pointer_;
};

}  // namespace outcry
