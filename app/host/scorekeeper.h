#pragma once

#include "app/host/client.h"
#include "floor/coach/scoreboard.h"

namespace outcry {

/// Scores a shift as it is played, and stores each deck's score in the commit that ends it.
class Scorekeeper : public Client {
 public:
  /// Reads the timeline so far, unless it has been following it.
  void takeUp(const Timeline& timeline, const Progress& progress);
  void forget();
  // Nothing until it has taken a shift up. The card is the first deck's.
  [[nodiscard]] std::optional<Scorecard> card() const;
  [[nodiscard]] const Scoreboard* board() const { return board_ ? &*board_ : nullptr; }

  void prepare(const Applied& applied) override;
  Parcel seal() override;
  void discard() override { forget(); }

 private:
  std::optional<Scoreboard> board_;
  std::vector<Scorecard> final_;  ///< Until they are sealed.
};

}  // namespace outcry
