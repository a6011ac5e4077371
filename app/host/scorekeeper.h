#pragma once

#include "app/host/client.h"
#include "floor/coach/scorer.h"

namespace outcry {

/// Scores a shift as it is played, and stores the score in the commit that ends it.
class Scorekeeper : public Client {
 public:
  /// Reads the timeline so far, unless it has been following it.
  void takeUp(const Timeline& timeline);
  void forget();
  /// Nothing until it has taken a shift up.
  [[nodiscard]] std::optional<Scorecard> card() const;

  void prepare(const Applied& applied) override;
  Parcel seal() override;
  void discard() override { forget(); }

 private:
  std::optional<Scorer> scorer_;
  std::optional<Scorecard> final_;  ///< Until it is sealed.
};

}  // namespace outcry
