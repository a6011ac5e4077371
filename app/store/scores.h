#pragma once

#include "app/store/store.h"
#include "floor/coach/scorecard.h"

namespace outcry {

/// What a shift that was played to its end scored.
struct StoredScore {
  SessionId session = 0;
  BeginShift terms;  ///< Without its decks and people.
  double score = 0;
  bool retried = false;  ///< Its session is a branch: the broker had stepped back.
};

/// Within a transaction. The card must be a shift's.
void writeScore(const Database& database, SessionId session, const Scorecard& card);
/// The latest `most` that were not a class's, the oldest first.
std::vector<StoredScore> readScores(const Store& store, std::int64_t most);

}  // namespace outcry
