#pragma once

#include <QElapsedTimer>

#include "app/host/feed.h"
#include "floor/market/market.h"

namespace outcry {

/// The simulated market as a Feed, at so many commands a second. Its crowd keeps the floor's time.
class LiveMarket : public Feed {
 public:
  static constexpr int kUsualSpeed = 20;

  [[nodiscard]] Sender sender() const override { return {Role::Market}; }
  void start(const Floor& floor) override;
  void play(Round& round) override;

  /// Applies that many commands, whatever the time.
  void advance(Round& round, std::size_t commands);
  std::vector<Command> voices(const Floor& floor, InstrumentId instrument, Quantity size);
  void move(Round& round, double widths);

  void setPeople(const People* people) { people_ = people; }
  void setSpeed(int commandsPerSecond) { speed_ = commandsPerSecond; }
  void setSeed(std::uint64_t seed);
  /// Favours the instrument that a broker is looking at.
  void watch(std::optional<InstrumentId> instrument) { watched_ = instrument; }
  /// Drops what it knows of a floor that is gone.
  void forget() { market_.reset(); }

 private:
  Market& market();

  std::optional<Market> market_;
  std::optional<InstrumentId> watched_;
  const People* people_ = nullptr;
  std::uint64_t seed_ = 1;
  int speed_ = kUsualSpeed;
  double owed_ = 0;
  QElapsedTimer sincePlayed_;
};

}  // namespace outcry
