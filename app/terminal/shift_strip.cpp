#include "app/terminal/shift_strip.h"

#include <QProgressBar>

#include "floor/coach/report.h"
#include "widgets/coach/score_charts.h"
#include "widgets/kit/controls.h"
#include "widgets/kit/label.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr int kLastSeconds = 30;
constexpr double kScale = 1.25;

}  // namespace

ShiftStrip::ShiftStrip(TerminalDesk& desk)
    : desk_(desk),
      left_(new Label{"timeLeft", 1, kScale}),
      worked_(new QProgressBar),
      score_(new Label{"scoreSoFar", 1, kScale}) {
  setObjectName("shiftStrip");
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  left_->setAlignment(Qt::AlignCenter);
  score_->setAlignment(Qt::AlignCenter);
  worked_->setAccessibleName("How much of the shift has passed");
  worked_->setTextVisible(false);
  worked_->setFixedHeight(8);
  worked_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  setLayout(rowOf({{left_, 3}, {worked_, 2}, {score_, 3}}));
  connect(&desk, &Desk::changed, this, &ShiftStrip::refresh);
}

void ShiftStrip::refresh() {
  const Day& day = desk_.floor().day;
  if (!day.shift || !day.inShift()) return;
  const int seconds = ((day.shift->ends - day.time).value + 999) / 1000;
  const QString time = QString{"%1:%2"}.arg(seconds / 60).arg(seconds % 60, 2, 10, QChar{'0'});
  if (desk_.live()) {
    left_->sayOneOf({time + " left", time}, seconds <= kLastSeconds ? Tone::Bad : Tone::Plain);
  } else {
    left_->sayOneOf({"Paused, " + time + " left", "Paused " + time}, Tone::Warning);
  }
  worked_->setRange(day.shift->began.value, day.shift->ends.value);
  worked_->setValue(day.time.value);
  worked_->setVisible(desk_.live());
  std::optional<Scorecard> card;
  if (!desk_.examining()) card = desk_.shiftCard();
  if (const std::optional<double> score = card ? card->soFar : std::nullopt) {
    const QString figure = qcat(inTenths(*score));
    score_->sayOneOf({"Score so far " + figure, "Score " + figure}, toneOfScore(*score));
  } else {
    score_->say(card ? "No score yet" : "", Tone::Dim);
  }
}

}  // namespace outcry
