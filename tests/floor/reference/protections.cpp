#include "tests/floor/reference/protections.h"

#include <algorithm>
#include <cstdlib>

namespace outcry::reference {
namespace {

bool tooFarThrough(Cents limit, Cents through) {
  if (limit <= 199) return through > 50;
  if (limit <= 500) return through > 75;
  if (limit <= 1'000) return through > 100;
  if (limit <= 2'000) return through > 150;
  if (limit <= 5'000) return through > 200;
  if (limit <= 10'000) return through > 300;
  return 100 * through > 4 * limit;
}

bool tooWide(Cents bid, Cents offer) {
  const Cents width = offer - bid;
  return width > 1'000 || (width > 500 && 2 * width > bid + offer);
}

}  // namespace

bool failsPriceCheck(const State& state, Index instrument, Side side, Cents limit) {
  const Instrument& listed = state.instruments[instrument];
  if (!listed.rules.protections || listed.isStrategy() || state.queuing(listed)) return false;
  if (limit != kNone) {
    const Cents offer = state.nationalOffer(instrument, side);
    return offer != kNone && tooFarThrough(std::abs(limit), limit - offer);
  }
  const Cents offer = state.nationalOffer(instrument, Side::Buy);
  const Cents bid = std::max<Cents>(0, -state.nationalOffer(instrument, Side::Sell));
  return offer == kNone || tooWide(bid, offer);
}

}  // namespace outcry::reference
