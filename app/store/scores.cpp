#include "app/store/scores.h"

#include <algorithm>
#include <cmath>

#include "floor/coach/scorer.h"

namespace outcry {

void writeScore(const Database& database, SessionId session, const Scorecard& card) {
  if (!card.shift) return;
  const BeginShift& terms = card.shift->terms;
  Query{database, R"sql(
INSERT INTO scores(session, workstation, level, minutes, seed, tenths, in_class)
VALUES(?, ?, ?, ?, ?, ?, ?))sql"}
      .bind(session, card.workstation, wordFor(terms.level), terms.minutes, terms.seed,
            static_cast<std::int64_t>(std::llround(card.score * 10)),
            std::int64_t{isForClass(terms) ? 1 : 0})
      .next();
}

std::vector<StoredScore> readScores(const Store& store, std::int64_t most) {
  Query rows{store.database(), R"sql(
SELECT session, minutes, seed, level, tenths, parent IS NOT NULL
FROM scores JOIN sessions ON sessions.id = session WHERE NOT in_class
ORDER BY scores.id DESC LIMIT ?)sql"};
  rows.bind(most);
  std::vector<StoredScore> found;
  while (rows.next()) {
    found.push_back({rows.number(),
                     {rows.number(), rows.number(),
                      fromWord<ShiftLevel>(rows.text()).value_or(ShiftLevel::Busy)},
                     static_cast<double>(rows.number()) / 10,
                     rows.number() != 0});
  }
  std::ranges::reverse(found);
  return found;
}

}  // namespace outcry
