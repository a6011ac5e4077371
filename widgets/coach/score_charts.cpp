#include "widgets/coach/score_charts.h"

#include <QPainter>
#include <QPainterPath>
#include <algorithm>

#include "floor/coach/report.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr double kFillRadius = 5;

/// Places an order's moments and prices in a box.
class Plot {
 public:
  Plot(const OrderCard& order, const QRectF& box)
      : box_(box), from_(order.arrived), to_(order.ended) {
    for (const OrderCard::Quote& quote : order.chart) {
      if (quote.bid) prices_.push_back(*quote.bid);
      if (quote.offer) prices_.push_back(*quote.offer);
    }
    for (const OrderCard::Fill& fill : order.fills) prices_.push_back(fill.price);
    if (order.limit) prices_.push_back(*order.limit);
    std::ranges::sort(prices_);
  }

  /// All that it must show, the lowest first.
  [[nodiscard]] const std::vector<Price>& prices() const { return prices_; }

  /// Where the clock stood still, it goes by steps.
  [[nodiscard]] double x(const JournalMoment& at) const {
    const bool timed = to_.time > from_.time;
    const auto place = [timed](const JournalMoment& each) {
      return timed ? static_cast<double>(each.time.value) : static_cast<double>(each.step);
    };
    const double share = (place(at) - place(from_)) / std::max(1.0, place(to_) - place(from_));
    return box_.left() + (box_.width() * std::clamp(share, 0.0, 1.0));
  }
  [[nodiscard]] double y(Price price) const {
    const double range = (prices_.back() - prices_.front()).value;
    if (range <= 0) return box_.center().y();
    return box_.bottom() - (box_.height() * (price - prices_.front()).value / range);
  }

 private:
  QRectF box_;
  JournalMoment from_;
  JournalMoment to_;
  std::vector<Price> prices_;
};

QPainterPath pathOf(const OrderCard& order, Side side, const Plot& plot, double right) {
  QPainterPath path;
  bool joined = false;
  for (std::size_t i = 0; i < order.chart.size(); ++i) {
    const OrderCard::Quote& quote = order.chart[i];
    if (const std::optional<Price> price = side == Side::Buy ? quote.bid : quote.offer) {
      const QPointF start{plot.x(quote.at), plot.y(*price)};
      joined ? path.lineTo(start) : path.moveTo(start);
      path.lineTo(i + 1 < order.chart.size() ? plot.x(order.chart[i + 1].at) : right, start.y());
      joined = true;
    } else {
      joined = false;
    }
  }
  return path;
}

void drawPrices(QPainter& painter, const Plot& plot, const QRectF& box) {
  const double line = painter.fontMetrics().height();
  double last = box.bottom() + (2 * line);
  for (const Price price : plot.prices()) {
    const double y = plot.y(price);
    if (last - y < line * 1.2) continue;
    last = y;
    painter.setPen(washOf(Tone::Dim, 0.25));
    painter.drawLine(QLineF{box.left(), y, box.right(), y});
    painter.setPen(colourOf(Tone::Dim));
    painter.drawText(QRectF{0, y - line, box.left() - 8, 2 * line},
                     Qt::AlignRight | Qt::AlignVCenter, qcat(price));
  }
}

void drawKey(QPainter& painter, const OrderCard& order, QPointF at) {
  const auto add = [&](const QString& text, Tone tone) {
    painter.setPen(colourOf(tone));
    painter.drawText(at, text);
    at.rx() += painter.fontMetrics().horizontalAdvance(text + "    ");
  };
  add("— bid", Tone::Buy);
  add("— offer", Tone::Sell);
  if (order.limit) add("- - limit", Tone::Plain);
  if (!order.fills.empty()) add("● fill", Tone::Warning);
  if (order.benchmark) add(qcat("price to beat ", *order.benchmark), Tone::Dim);
}

}  // namespace

Tone toneOfScore(double score) {
  if (score >= 80) return Tone::Good;
  return score >= 55 ? Tone::Warning : Tone::Bad;
}

OrderChart::OrderChart() {
  setObjectName("orderChart");
  setAccessibleName("The order on its market");
}

void OrderChart::setOrder(const OrderCard& order) {
  order_ = order;
  // A quote that stood for no time, as between two legs' requotes, would only draw a spike.
  if (order.ended.time > order.arrived.time) {
    order_->chart.clear();
    for (const OrderCard::Quote& quote : order.chart) {
      std::vector<OrderCard::Quote>& kept = order_->chart;
      if (!kept.empty() && kept.back().at.time == quote.at.time) kept.pop_back();
      kept.push_back(quote);
    }
  }
  setAccessibleDescription(qcat(order.id, ' ', termsOf(order), ": ", resultOf(order)));
  update();
}

void OrderChart::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter{this};
  painter.fillRect(rect(), palette().base());
  painter.setPen(colourOf(Tone::Dim));
  if (!order_) return;
  const double line = fontMetrics().height();
  const QRectF box = QRectF{rect()}.adjusted(fontMetrics().horizontalAdvance("00000.00") + 8,
                                             2.2 * line, -line, -2 * line);
  const Plot plot{*order_, box};
  if (plot.prices().empty()) {
    painter.drawText(rect(), Qt::AlignCenter, "It never had a market.");
    return;
  }
  const QRectF foot{box.left(), box.bottom() + (0.6 * line), box.width(), line};
  painter.drawText(foot, Qt::AlignLeft, qcat("arrived ", inSeconds(order_->arrived.time)));
  painter.drawText(foot, Qt::AlignRight, qcat(inSeconds(order_->ended.time)));
  drawPrices(painter, plot, box);
  drawKey(painter, *order_, {box.left(), 1.2 * line});
  painter.setRenderHint(QPainter::Antialiasing);
  for (const Side side : {Side::Buy, Side::Sell}) {
    painter.strokePath(pathOf(*order_, side, plot, box.right()), QPen{colourOf(toneOf(side)), 2});
  }
  if (const std::optional<Price> limit = order_->limit) {
    painter.setPen(QPen{colourOf(Tone::Plain), 1, Qt::DashLine});
    painter.drawLine(QLineF{box.left(), plot.y(*limit), box.right(), plot.y(*limit)});
  }
  painter.setPen(palette().base().color());
  painter.setBrush(colourOf(Tone::Warning));
  for (const OrderCard::Fill& fill : order_->fills) {
    painter.drawEllipse(QPointF{plot.x(fill.at), plot.y(fill.price)}, kFillRadius, kFillRadius);
  }
}

TrendChart::TrendChart(std::vector<PastScore> scores) : scores_(std::move(scores)) {
  setObjectName("trend");
  setAccessibleName("Your shifts");
  QStringList lines;
  for (const PastScore& each : scores_) {
    lines +=
        qcat(inTenths(each.score), ": ", each.terms.minutes, " min, ", wordFor(each.terms.level),
             ", seed ", each.terms.seed, each.retried ? ", after stepping back" : "");
  }
  setAccessibleDescription(lines.join('\n'));
  setToolTip(accessibleDescription());
}

void TrendChart::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter{this};
  painter.fillRect(rect(), palette().base());
  painter.setPen(colourOf(Tone::Dim));
  if (scores_.empty()) {
    painter.drawText(rect(), Qt::AlignCenter, "Each shift that you finish shows here.");
    return;
  }
  const double line = fontMetrics().height();
  const bool retries = std::ranges::any_of(scores_, &PastScore::retried);
  painter.drawText(QPointF{6, line},
                   retries ? "Your shifts (hollow: after stepping back)" : "Your shifts");
  const QRectF box = QRectF{rect()}.adjusted(6, 2.3 * line, -6, -1.2 * line);
  const double width = box.width() / kMost;
  double left = box.left();
  for (const PastScore& each : scores_) {
    const double top = box.bottom() - (box.height() * each.score / 100);
    const Tone tone = toneOfScore(each.score);
    const QColor colour = each.shown ? colourOf(tone) : washOf(tone, 0.55);
    painter.setPen(colour);
    painter.setBrush(each.retried ? QBrush{} : QBrush{colour});
    painter.drawRect(QRectF{left + 4, top, width - 8, box.bottom() - top});
    painter.setPen(colourOf(each.shown ? Tone::Plain : Tone::Dim));
    painter.drawText(QRectF{left, top - line, width, line}, Qt::AlignCenter,
                     QString::number(qRound(each.score)));
    painter.drawText(QRectF{left, box.bottom(), width, line}, Qt::AlignCenter,
                     qcat(wordFor(each.terms.level)));
    left += width;
  }
}

}  // namespace outcry
