#pragma once

#include <QWidget>

#include "floor/coach/scorecard.h"
#include "widgets/kit/theme.h"

namespace outcry {

/// One order on the NBBO over its life, with its limit and its fills.
class OrderChart : public QWidget {
  Q_OBJECT

 public:
  OrderChart();
  void setOrder(const OrderCard& order);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  std::optional<OrderCard> order_;
};

struct PastScore {
  BeginShift terms;
  double score = 0;
  bool retried = false;
  bool shown = false;  ///< It is the one that the report is about.
};

/// Scores as bars, the oldest first.
class TrendChart : public QWidget {
  Q_OBJECT

 public:
  /// How many there is room for.
  static constexpr int kMost = 12;

  explicit TrendChart(std::vector<PastScore> scores);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  std::vector<PastScore> scores_;
};

/// Good, middling or bad, for a score or a mark.
Tone toneOfScore(double score);

}  // namespace outcry
