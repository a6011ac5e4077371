#include "app/host/scorekeeper.h"

#include <utility>

#include "app/store/scores.h"

namespace outcry {

void Scorekeeper::takeUp(const Timeline& timeline, const Progress& progress) {
  if (!board_) board_ = scoreboardOf(timeline, progress);
}

void Scorekeeper::forget() {
  board_.reset();
  final_.clear();
}

std::optional<Scorecard> Scorekeeper::card() const {
  return board_ ? board_->card() : std::nullopt;
}

void Scorekeeper::prepare(const Applied& applied) {
  if (!board_) return;
  board_->add(applied.command, applied.outcome, applied.floor);
  if (applied.floor.day.inShift()) return;
  final_ = board_->cards();
  board_.reset();
}

Parcel Scorekeeper::seal() {
  if (final_.empty()) return {};
  return {.rows = [cards = std::exchange(final_, {})](const Database& database, SessionId session) {
    for (const Scorecard& each : cards) writeScore(database, session, each);
  }};
}

}  // namespace outcry
