#pragma once

#include <deque>

#include "widgets/reasons.h"

namespace outcry {

/// The recent quotes and trades of every instrument, for the chart. The oldest are forgotten.
class History {
 public:
  enum class Kind : std::uint8_t { Quote, Trade, OwnTrade };
  struct Sample {
    std::uint32_t step = 0;
    InstrumentId instrument{};
    Kind kind = Kind::Quote;
    Price low;   ///< The national best bid, or a trade's price.
    Price high;  ///< The national best offer, or a trade's price.
  };

  /// Samples what the step just played touched. It replaces any samples of that or a later step.
  /// A strategy's quote moves with its legs, so the one on screen, `watched`, is always sampled.
  void record(const Timeline& timeline, const Outcome& outcome,
              std::optional<InstrumentId> watched = std::nullopt);

  [[nodiscard]] const Reasons& reasons() const { return reasons_; }

  /// The last `limit` changes of an instrument up to a step, oldest first.
  [[nodiscard]] std::vector<Sample> of(InstrumentId instrument, std::size_t step,
                                       std::size_t limit) const;

  /// The instrument that changed last, up to a step.
  [[nodiscard]] std::optional<InstrumentId> lastTouched(std::size_t step) const;

 private:
  std::deque<Sample> samples_;
  Sample lastWatched_;
  Reasons reasons_;
};

}  // namespace outcry
