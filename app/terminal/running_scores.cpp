#include "app/terminal/running_scores.h"

#include <QDeadlineTimer>

#include "floor/scenario/parse.h"

namespace outcry {
namespace {

constexpr int kSliceMs = 8;
constexpr int kRestMs = 400;

}  // namespace

RunningScores::RunningScores(Desk& desk, std::string workstation)
    : desk_(desk), workstation_(std::move(workstation)), scorer_(workstation_) {
  timer_.setSingleShot(true);
  connect(&timer_, &QTimer::timeout, this, &RunningScores::readSlice);
  connect(&desk, &Desk::jumped, this, [this] { behind_ = desk_.timeline().position() < read_; });
  connect(&desk, &Desk::replaced, this, &RunningScores::restart);
  connect(&desk, &Desk::changed, this, &RunningScores::follow);
  timer_.start(0);
}

void RunningScores::restart() {
  exchange_ = Exchange{};
  scorer_ = Scorer{workstation_};
  board_ = {};
  positions_ = {};
  own_.reset();
  read_ = 0;
  behind_ = false;
  timer_.start(0);
}

void RunningScores::follow() {
  const Timeline& timeline = desk_.timeline();
  // To be at the end again, without having stepped there, is to have branched.
  if (behind_ && timeline.position() == timeline.size()) restart();
  if (read_ < timeline.size() && desk_.shared() && !timer_.isActive()) timer_.start(kRestMs);
}

bool RunningScores::readStep() {
  if (read_ >= desk_.timeline().size()) return false;
  const std::string_view line = desk_.timeline().line(++read_);
  behind_ = desk_.timeline().position() < read_;
  if (line.empty()) return true;
  const AnyCommand command = parseAnyCommand(line);
  const Outcome& outcome = exchange_.submit(command);
  if (workstation_.empty()) {
    board_.add(command, outcome, exchange_.floor(), read_);
    positions_.add(outcome, exchange_.floor());
  } else {
    scorer_.add(command, outcome, exchange_.floor(), read_);
  }
  return true;
}

void RunningScores::readSlice() {
  if (desk_.standstill()) return;
  for (const QDeadlineTimer slice{kSliceMs, Qt::PreciseTimer}; readStep();) {
    if (!slice.hasExpired()) continue;
    timer_.start(0);
    return;
  }
  if (!workstation_.empty()) own_ = scorer_.card();
  emit updated();
}

void RunningScores::catchUp(const Progress& progress) {
  while (readStep()) proceedAt(progress, read_, desk_.timeline().size());
}

std::optional<Scorecard> RunningScores::card(std::string_view workstation) const {
  return workstation_.empty() ? board_.card(workstation) : scorer_.card();
}

const Floor* RunningScores::opening() const {
  return workstation_.empty() ? board_.opening() : scorer_.opening();
}

Account RunningScores::account(std::string_view firm) const {
  return positions_.of(firm, exchange_.floor());
}

}  // namespace outcry
