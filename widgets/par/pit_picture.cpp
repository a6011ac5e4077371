#include "widgets/par/pit_picture.h"

#include <QPaintEvent>
#include <QPainter>
#include <algorithm>

#include "floor/coach/standing.h"
#include "widgets/pit_wording.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr int kTickMs = 100;
constexpr int kGap = 4;

/// Twice the average price, and higher for the better.
std::int64_t merit(const Voice& voice) {
  return sign(voice.side) *
         (std::int64_t{voice.price.value} + (voice.high ? voice.high : voice.price).value);
}

}  // namespace

PitPicture::PitPicture(Desk& desk) : Panel(desk, "pit") {
  setAccessibleName("The pit");
  refreshEvenWhenHidden();
  hide();
  connect(&desk, &Desk::workChanged, this, &PitPicture::renew);
  connect(&ticker_, &QTimer::timeout, this, [this] {
    if (this->desk().now() != drawnAt_) update();
  });
}

std::vector<PitPicture::Speaker> PitPicture::speakers(InstrumentId instrument, Side side) const {
  const Floor& floor = desk().floor();
  std::vector<Speaker> found;
  for (const std::span<const Voice> voices :
       {floor.pit.voices(instrument), floor.pit.splits(instrument)}) {
    for (const Voice& voice : voices) {
      if (voice.side != side) continue;
      found.push_back(
          {voice, qcat(floor.firms[indexOf(voice.firm)]), static_cast<int>(found.size())});
    }
  }
  std::ranges::sort(found, {}, [](const Speaker& s) { return std::pair{s.voice.spoke, s.place}; });
  int place = 0;
  for (Speaker& speaker : found) speaker.place = ++place;
  std::ranges::sort(found, {},
                    [](const Speaker& s) { return std::pair{-merit(s.voice), s.place}; });
  for (Speaker& speaker : found) speaker.best = merit(speaker.voice) == merit(found.front().voice);
  return found;
}

void PitPicture::refresh() {
  const std::optional<InstrumentId> instrument = desk().instrument();
  steps_ = {};
  const QString called = std::exchange(call_, {});
  if (instrument && (desk().timed() || desk().shared())) {
    for (const Side side : {Side::Buy, Side::Sell}) {
      steps_.at(indexOf(side)) = speakers(*instrument, side);
    }
    const std::optional<OrderId> order = desk().worked();
    if (order && !desk().elsewhere() && desk().floor().representation(*order) != nullptr) {
      call_ = qcat(desk().floor().orders.name(*order), ' ') + callText(desk().floor(), *order);
    }
  }
  const bool loud = !call_.isEmpty() || !steps_[0].empty() || !steps_[1].empty();
  if (isHidden() == loud) setVisible(loud);
  if (ticker_.isActive() != loud) loud ? ticker_.start(kTickMs) : ticker_.stop();
  // The ticker sees to the rings.
  const QStringList words =
      said(Side::Buy) + QStringList{sideText(desk().side())} + said(Side::Sell);
  if (std::exchange(words_, words) != words) update();
  if (call_ != called) update(between_);
}

// Voices fade only while time counts.
int PitPicture::millisecondsLeft(const Speaker& speaker) const {
  if (!desk().timed()) return Voice::kLife.value;
  return std::clamp((speaker.voice.fades() - desk().now()).value, 0, Voice::kLife.value);
}

QString PitPicture::timeLeft(const Speaker& speaker) const {
  return desk().timed() ? qcat((millisecondsLeft(speaker) + 999) / 1000, 's') : QString{};
}

QStringList PitPicture::said(Side side) const {
  QStringList lines;
  for (const Speaker& speaker : steps_.at(indexOf(side))) {
    lines += qcat(speaker.place, ' ') + speaker.firm + qcat(", ", spoken(speaker.voice), ", ") +
             timeLeft(speaker);
  }
  return lines;
}

// Where room is short, the side that the broker would trade with has it.
void PitPicture::paintEvent(QPaintEvent* event) {
  if (event->rect() == rect()) drawnAt_ = desk().now();
  QPainter painter{this};
  painter.setRenderHint(QPainter::Antialiasing);
  const int line = fontMetrics().height();
  const QRect room = rect().adjusted(kGap, 0, -kGap, -2);
  const int least = (2 * line) + (2 * kGap);
  const int middle = room.height() >= (2 * least) + line ? line + 2 : 2;
  const int rows = std::clamp((room.height() - middle) / least, 1, 4);
  const int each = std::min((room.height() - middle) / rows, 4 * line);
  const Side contra = opposite(desk().side());
  const int own = desk().worked() || desk().seat().empty() ? std::min(rows - 1, 1) : rows / 2;
  const auto rowsOf = [&](Side side) { return side == contra ? rows - own : own; };

  const QRect upper{room.left(), room.top(), room.width(), rowsOf(Side::Sell) * each};
  between_ = {room.left(), upper.bottom() + 1, room.width(), middle};
  const QRect lower{room.left(), between_.bottom() + 1, room.width(), rowsOf(Side::Buy) * each};
  if (event->rect().intersects(upper)) drawStep(painter, upper, Side::Sell, rowsOf(Side::Sell));
  if (event->rect().intersects(lower)) drawStep(painter, lower, Side::Buy, rowsOf(Side::Buy));
  painter.setPen(colourOf(Tone::Accent));
  if (middle > line) drawFitted(painter, between_, Qt::AlignCenter, call_, font());
}

void PitPicture::drawStep(QPainter& painter, const QRect& step, Side side, int rows) const {
  if (rows == 0) return;
  const int line = fontMetrics().height();
  painter.setPen(Qt::NoPen);
  painter.setBrush(washOf(toneOf(side), 0.05));
  painter.drawRoundedRect(step, line, line);
  const std::vector<Speaker>& all = steps_.at(indexOf(side));
  const QRect caption{step.left(), step.top(), 3 * line, step.height()};
  const QRect stands = step.adjusted(caption.width(), 0, -kGap, 0);
  const int across = std::max(1, stands.width() / (9 * line));
  const int shown = std::min(static_cast<int>(all.size()), across * rows);

  QString title = side == Side::Buy ? "Bids" : "Offers";
  if (std::cmp_less(shown, all.size())) title += qcat("\n+", std::ssize(all) - shown);
  painter.setFont(font());
  painter.setPen(colourOf(toneOf(side)));
  painter.drawText(caption, Qt::AlignCenter, title);
  painter.setPen(colourOf(Tone::Dim));
  if (all.empty()) painter.drawText(stands, Qt::AlignCenter, "nobody");
  const QSize size{stands.width() / across, stands.height() / rows};
  for (int i = 0; i < shown; ++i) {
    const QPoint corner{(i % across) * size.width(), (i / across) * size.height()};
    drawSpeaker(painter, QRect{stands.topLeft() + corner, size}.adjusted(1, 2, -2, -2),
                all[static_cast<std::size_t>(i)]);
  }
}

void PitPicture::drawSpeaker(QPainter& painter, const QRect& box, const Speaker& speaker) const {
  const int line = fontMetrics().height();
  const Tone tone = toneOf(speaker.voice.side);
  painter.setPen(speaker.best ? colourOf(tone) : palette().mid().color());
  painter.setBrush(washOf(tone, speaker.best ? 0.24 : 0.06));
  painter.drawRoundedRect(QRectF{box}.adjusted(0.5, 0.5, -0.5, -0.5), line / 2.0, line / 2.0);

  // The ring around its place in the order runs down as the voice fades.
  const int across = 3 * line / 2;
  const QRect ring{box.left() + kGap, box.center().y() - (across / 2), across, across};
  painter.setBrush(Qt::NoBrush);
  painter.setPen(QPen{palette().mid().color(), 2});
  painter.drawEllipse(ring);
  painter.setPen(QPen{colourOf(tone), 2});
  painter.drawArc(ring, 90 * 16, 360 * 16 * millisecondsLeft(speaker) / Voice::kLife.value);

  const QRect name{ring.right() + kGap + 1, box.center().y() - line + 1,
                   box.right() - ring.right() - (2 * kGap), line};
  QFont words = font();
  words.setBold(speaker.best);
  painter.setPen(colourOf(Tone::Plain));
  drawFitted(painter, ring, Qt::AlignCenter, qcat(speaker.place), font());
  drawFitted(painter, name.translated(0, line), Qt::AlignLeft, qcat(spoken(speaker.voice)), words);
  const bool own = sameWord(speaker.firm.toStdString(), desk().seat());
  painter.setPen(colourOf(own ? Tone::Accent : Tone::Dim));
  drawFitted(painter, name.adjusted(0, 0, -2 * line, 0), Qt::AlignLeft, own ? "YOU" : speaker.firm,
             font());
  drawFitted(painter, name, Qt::AlignRight, timeLeft(speaker), font());
}

}  // namespace outcry
