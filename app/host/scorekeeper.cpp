#include "app/host/scorekeeper.h"

#include <utility>

#include "app/store/scores.h"

namespace outcry {

void Scorekeeper::takeUp(const Timeline& timeline) {
  if (!scorer_) scorer_ = scorerOf(timeline);
}

void Scorekeeper::forget() {
  scorer_.reset();
  final_.reset();
}

std::optional<Scorecard> Scorekeeper::card() const {
  return scorer_ ? std::optional{scorer_->card()} : std::nullopt;
}

void Scorekeeper::prepare(const Applied& applied) {
  if (!scorer_) return;
  scorer_->add(applied.command, applied.outcome, applied.floor);
  if (applied.floor.day.inShift()) return;
  final_ = card();
  scorer_.reset();
}

Parcel Scorekeeper::seal() {
  std::optional<Scorecard> last = std::exchange(final_, std::nullopt);
  if (!last) return {};
  return {.rows = [card = std::move(*last)](const Database& database, SessionId session) {
    writeScore(database, session, card);
  }};
}

}  // namespace outcry
