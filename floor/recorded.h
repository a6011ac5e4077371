#pragma once

#include <limits>

#include "floor/event.h"

namespace outcry {

/// How far a history has come: its accepted commands and their trades.
struct Tally {
  std::int64_t commands = 0;
  std::int64_t trades = 0;
  bool operator==(const Tally&) const = default;
};

/// A trade with its place in a history.
struct RecordedTrade {
  std::int64_t id = 0;
  std::int64_t session = 0;
  std::int64_t number = 0;  ///< Among the history's trades, from 1.
  std::int64_t step = 0;    ///< The command that made it, from 1.
  std::string time{};       ///< ISO 8601, in UTC.
  Trade trade{};
  std::string symbol{};                   ///< The OCC symbol, if the instrument is a series.
  std::vector<std::string> legSymbols{};  ///< One for each of trade.legs.
};

/// A page of a history's trades, by number.
struct TradeRange {
  std::int64_t after = 0;
  std::int64_t upTo = std::numeric_limits<std::int64_t>::max();
  std::size_t limit = 1000;
  bool newestFirst = false;
  bool floorOnly = false;  ///< Only those made with a PAR button.
};

}  // namespace outcry
