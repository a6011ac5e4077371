#include "floor/coach/scoreboard.h"

#include "floor/scenario/parse.h"
#include "floor/scenario/timeline.h"

namespace outcry {

void Scoreboard::add(const AnyCommand& command, const Outcome& outcome, const Floor& floor,
                     std::optional<std::size_t> step) {
  if (outcome.rejection() != nullptr) return;
  const std::size_t before = steps_;
  steps_ = step.value_or(steps_ + 1);
  if (const auto* terms = std::get_if<BeginShift>(&command)) {
    shift_ = true;
    decks_ = {};
    scorers_.clear();
    for (const std::string& deck : terms->decks) {
      // One copy of the opening floor does for all.
      scorers_.emplace_back(deck, scorers_.empty());
      decks_.add(deck);
    }
  }
  const Names& named = floor.orders.workstations();
  while (!shift_ && decks_.size() < std::min(named.size(), kMostDecks)) {
    const std::string deck{named[decks_.size()]};
    decks_.add(deck);
    scorers_.emplace_back(deck).startAt({before, time_});
  }
  time_ = floor.day.time;
  for (Scorer& scorer : scorers_) scorer.add(command, outcome, floor, steps_);
}

std::vector<Scorecard> Scoreboard::cards() const {
  std::vector<Scorecard> made;
  made.reserve(scorers_.size());
  for (const Scorer& scorer : scorers_) made.push_back(scorer.card());
  return made;
}

std::vector<DeckScore> Scoreboard::table() const {
  std::vector<DeckScore> rows;
  rows.reserve(scorers_.size());
  for (const Scorer& scorer : scorers_) {
    const Scorecard card = scorer.card();
    DeckScore row{card.workstation, card.score, card.soFar, card.orders.size()};
    for (const OrderCard& order : card.orders) {
      row.waiting += order.fate == OrderFate::OnDeck ? 1 : 0;
      row.filled += order.filled;
    }
    row.dollars = card.dollars;
    rows.push_back(std::move(row));
  }
  return rows;
}

std::optional<Scorecard> Scoreboard::card(std::string_view workstation) const {
  const std::size_t index = workstation.empty() ? 0 : decks_.find(workstation).value_or(UINT32_MAX);
  if (index >= scorers_.size()) return std::nullopt;
  return scorers_[index].card();
}

const Floor* Scoreboard::opening() const {
  return scorers_.empty() ? nullptr : scorers_.front().opening();
}

Scoreboard scoreboardOf(const Timeline& timeline, const Progress& progress) {
  const std::optional<ShiftRecord>& last = timeline.floor().day.shift;
  Scoreboard board;
  Exchange exchange;
  for (std::size_t step = 1; step <= timeline.position(); ++step) {
    proceedAt(progress, step, timeline.position());
    if (timeline.line(step).empty()) continue;
    const AnyCommand command = parseAnyCommand(timeline.line(step));
    const Outcome& outcome = exchange.submit(command);
    const std::optional<ShiftRecord>& shift = exchange.floor().day.shift;
    if (!last || (shift && shift->number == last->number)) {
      board.add(command, outcome, exchange.floor(), step);
    }
  }
  return board;
}

}  // namespace outcry
