#include "widgets/history.h"

#include <ranges>
#include <utility>

#include "floor/views.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kKept = 200'000;

bool sameQuote(const History::Sample& a, const History::Sample& b) {
  return a.kind == History::Kind::Quote && b.kind == a.kind && a.instrument == b.instrument &&
         a.low == b.low && a.high == b.high;
}

}  // namespace

void History::record(const Timeline& timeline, const Outcome& outcome,
                     std::optional<InstrumentId> watched) {
  reasons_.record(timeline, outcome);
  const Floor& floor = timeline.floor();
  const auto at = static_cast<std::uint32_t>(timeline.position());
  while (!samples_.empty() && samples_.back().step >= at) samples_.pop_back();

  const auto addTrade = [&](std::string_view name, Kind kind, Price price) {
    if (const auto instrument = floor.listing.find(name)) {
      samples_.push_back({at, *instrument, kind, price, price});
    }
  };
  std::optional<Price> lastNet;
  for (const Event& event : outcome.events) {
    const auto* trade = std::get_if<Trade>(&event);
    if (trade == nullptr) continue;
    const Kind kind = byButton(trade->source) ? Kind::OwnTrade : Kind::Trade;
    addTrade(trade->instrument, kind, trade->price);
    // Legging in is many trades at one net price.
    if (trade->strategy.empty() || std::exchange(lastNet, trade->net) == trade->net) continue;
    addTrade(trade->strategy, kind, trade->net);
  }

  const auto quoteOf = [&](InstrumentId instrument) {
    const auto best = [&](Side side) {
      return nationalBest(floor, instrument, side).value_or(absent(side));
    };
    return Sample{at, instrument, Kind::Quote, best(Side::Buy), best(Side::Sell)};
  };
  for (const InstrumentId instrument : outcome.touched) samples_.push_back(quoteOf(instrument));
  if (watched && floor.listing.isStrategy(*watched)) {
    const Sample quote = quoteOf(*watched);
    if (!sameQuote(quote, lastWatched_)) samples_.push_back(lastWatched_ = quote);
  }
  while (samples_.size() > kKept) samples_.pop_front();
}

std::optional<InstrumentId> History::lastTouched(std::size_t step) const {
  const auto later =
      std::ranges::partition_point(samples_, [&](const Sample& each) { return each.step <= step; });
  return later == samples_.begin() ? std::nullopt : std::optional{std::prev(later)->instrument};
}

std::vector<History::Sample> History::of(InstrumentId instrument, std::size_t step,
                                         std::size_t limit) const {
  std::vector<Sample> found;
  for (const Sample& sample : std::views::reverse(samples_)) {
    if (sample.instrument != instrument || sample.step > step) continue;
    if (found.empty() || !sameQuote(sample, found.back())) found.push_back(sample);
    if (found.size() == limit) break;
  }
  std::ranges::reverse(found);
  return found;
}

}  // namespace outcry
