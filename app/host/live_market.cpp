#include "app/host/live_market.h"

#include "floor/objection.h"

namespace outcry {
namespace {

/// Enough for the market to list and quote a chain of its own on an empty floor.
constexpr double kOpeningCommands = 200;
/// After a stall the market skips ahead, rather than hold up the screen to catch up.
constexpr double kLongestFrameSeconds = 0.1;

}  // namespace

void LiveMarket::start(const Floor& floor) {
  owed_ = floor.listing.seriesCount() == 0 ? kOpeningCommands : 0;
  sincePlayed_.start();
}

void LiveMarket::play(Round& round) {
  const double seconds = static_cast<double>(sincePlayed_.nsecsElapsed()) / 1e9;
  sincePlayed_.start();
  owed_ += speed_ * std::min(seconds, kLongestFrameSeconds);
  const auto commands = static_cast<std::size_t>(owed_);
  owed_ -= static_cast<double>(commands);
  if (commands != 0) advance(round, commands);
  while (const std::optional<AnyCommand> command = market().due(round.floor(), round.now())) {
    if (const auto* clock = std::get_if<SetClock>(&*command)) {
      round.at(clock->time);
    } else {
      round.apply(*command);
    }
  }
}

void LiveMarket::advance(Round& round, std::size_t commands) {
  round.checkOpen();
  market().watch(watched_);
  for (std::size_t i = 0; i < commands; ++i) {
    // It plans ahead, and a broker may since have taken the order that it meant to change.
    const AnyCommand command = market().next(round.floor());
    if (round.allows(command)) round.apply(command);
  }
  // A drill is marked against a market that holds still.
  round.endDrill();
}

std::vector<Command> LiveMarket::voices(const Floor& floor, InstrumentId instrument,
                                        Quantity size) {
  return market().callForMarket(floor, instrument, size);
}

void LiveMarket::move(Round& round, double widths) {
  for (const Command& command : market().move(round.floor(), widths)) {
    if (!objectionTo(round.floor(), command)) round.apply(command);
  }
}

void LiveMarket::setSeed(std::uint64_t seed) {
  seed_ = seed;
  forget();
}

Market& LiveMarket::market() {
  if (!market_) market_.emplace(seed_);
  market_->setPeople(people_);
  return *market_;
}

}  // namespace outcry
