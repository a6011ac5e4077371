#pragma once

#include <stop_token>

#include "floor/exchange.h"
#include "floor/words.h"

namespace outcry {

enum class BrokerStyle : std::uint8_t { Idle, Hasty, Careful };
template <>
inline constexpr auto kWords<BrokerStyle> = wordList("idle", "hasty", "careful");

/// A simulated broker. It sees what is displayed and called out, and nothing of what is to come.
class Broker {
 public:
  Broker(BrokerStyle style, std::string workstation)
      : style_(style), workstation_(std::move(workstation)) {}

  /// What it does now, if anything. Asked once a second, it keeps a person's pace.
  std::optional<AnyCommand> act(const Floor& floor);

  /// How far it has come with one order.
  struct Work {
    TimeOfDay listensUntil{};
    std::int32_t calls = 0;
    Volume filledAtCall = 0;
    bool bid = false;
    std::optional<Price> cross{};
  };

 private:
  BrokerStyle style_;
  std::string workstation_;
  std::map<OrderId, Work> work_;
};

/// Plays to its end the shift whose line was the exchange's last, with such a broker on each deck.
void playShift(Exchange& exchange, BrokerStyle style, const std::stop_token& stop = {});

/// What the careful broker scores on the same seed. `opening` is Scorer::opening(). The answer
/// means nothing once a stop has been requested.
double carefulScore(const Floor& opening, const std::string& workstation,
                    const std::stop_token& stop = {});

}  // namespace outcry
