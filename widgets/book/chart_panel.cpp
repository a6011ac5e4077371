#include "widgets/book/chart_panel.h"

#include <QPainter>

#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kMostSamples = 300;
constexpr int kGridLines = 4;

using Samples = std::span<const History::Sample>;

/// Maps samples and prices into a box.
struct Scale {
  QRectF box;
  double low = 0;
  double high = 1;
  std::size_t count = 1;

  [[nodiscard]] double x(std::size_t i) const {
    return box.left() + (box.width() * static_cast<double>(i) / static_cast<double>(count));
  }
  [[nodiscard]] double y(Price price) const {
    return box.bottom() - (box.height() * (price.value - low) / (high - low));
  }
};

std::optional<std::pair<Price, Price>> rangeOf(Samples samples) {
  Price low = kFar;
  Price high = -kFar;
  for (const History::Sample& sample : samples) {
    for (const Price price : {sample.low, sample.high}) {
      if (!ifPresent(price)) continue;
      low = std::min(low, price);
      high = std::max(high, price);
    }
  }
  return low <= high ? std::optional{std::pair{low, high}} : std::nullopt;
}

void drawQuotes(QPainter& painter, const Scale& scale, Samples samples, Side side) {
  QList<QLineF> lines;
  std::optional<Price> price;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples[i].kind == History::Kind::Quote) {
      const std::optional<Price> next =
          ifPresent(side == Side::Buy ? samples[i].low : samples[i].high);
      if (price && next) lines += QLineF{scale.x(i), scale.y(*price), scale.x(i), scale.y(*next)};
      price = next;
    }
    if (price) lines += QLineF{scale.x(i), scale.y(*price), scale.x(i + 1), scale.y(*price)};
  }
  painter.setPen(colourOf(toneOf(side)));
  painter.drawLines(lines);
}

void drawTrades(QPainter& painter, const Scale& scale, Samples samples) {
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples[i].kind == History::Kind::Quote) continue;
    const QPointF at{(scale.x(i) + scale.x(i + 1)) / 2, scale.y(samples[i].low)};
    if (samples[i].kind == History::Kind::Trade) {
      painter.setBrush(colourOf(Tone::Plain));
      painter.drawEllipse(at, 2.5, 2.5);
    } else {
      painter.setBrush(colourOf(Tone::Customer));
      painter.drawPolygon(QPolygonF{
          {at + QPointF{0, -6}, at + QPointF{6, 0}, at + QPointF{0, 6}, at + QPointF{-6, 0}}});
    }
  }
}

}  // namespace

ChartPanel::ChartPanel(Desk& desk) : Panel(desk, "chartPanel") { setAccessibleName("Chart"); }

void ChartPanel::refresh() {
  const std::optional<InstrumentId> instrument = desk().instrument();
  samples_.clear();
  title_.clear();
  if (instrument) {
    samples_ = desk().history().of(*instrument, desk().timeline().position(), kMostSamples);
    title_ = qcat(describe(desk().floor().listing, *instrument));
  }
  update();
}

void ChartPanel::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter{this};
  painter.fillRect(rect().adjusted(4, 4, -4, -4), palette().base());
  const auto range = rangeOf(samples_);
  if (!range) {
    painter.setPen(colourOf(Tone::Dim));
    painter.drawText(rect(), Qt::AlignCenter, "No quotes or trades to chart yet.");
    return;
  }
  const QFontMetrics metrics = fontMetrics();
  const int line = metrics.height();
  int x = line;
  for (const auto& [text, tone] :
       std::initializer_list<std::pair<QString, Tone>>{{title_, Tone::Plain},
                                                       {"— bid", Tone::Buy},
                                                       {"— offer", Tone::Sell},
                                                       {"● trade", Tone::Plain},
                                                       {"◆ floor fill", Tone::Customer}}) {
    painter.setPen(colourOf(tone));
    painter.drawText(x, 3 * line / 2, text);
    x += metrics.horizontalAdvance(text) + line;
  }

  // Whole cents between the grid lines, with the prices centred among them.
  const std::int64_t span = std::int64_t{range->second.value} - range->first.value;
  const std::int64_t step = (span / kGridLines) + 1;
  const std::int64_t first = range->first.value - (((step * kGridLines) - span) / 2);
  const Scale scale{QRectF{rect().adjusted(line, 5 * line / 2, -5 * line, -line)},
                    static_cast<double>(first), static_cast<double>(first + (step * kGridLines)),
                    samples_.size()};
  for (int i = 0; i <= kGridLines; ++i) {
    const Price price = clampNet(first + (step * i));
    const double y = scale.y(price);
    painter.setPen(washOf(Tone::Dim, 0.25));
    painter.drawLine(QLineF{scale.box.left(), y, scale.box.right(), y});
    painter.setPen(colourOf(Tone::Dim));
    painter.drawText(QPointF{scale.box.right() + 6, y + (line / 3.0)}, qcat(price));
  }
  drawQuotes(painter, scale, samples_, Side::Buy);
  drawQuotes(painter, scale, samples_, Side::Sell);
  drawTrades(painter, scale, samples_);
}

}  // namespace outcry
