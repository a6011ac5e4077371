#pragma once

#include <map>

#include "floor/floor.h"
#include "floor/outcome.h"

namespace outcry {

class Timeline;

/// What a firm holds in one series. Money is in cents, and a contract is for 100 of the underlying.
struct Position {
  SeriesId series{};
  Volume bought = 0;
  Volume sold = 0;
  std::int64_t cash = 0;  ///< Received, less paid.
  /// What one contract is worth: the middle of the NBBO, or else the last trade, kept within
  /// whichever side is quoted. A mark of 1.025 is 10,250.
  std::int64_t mark = 0;

  [[nodiscard]] Volume net() const { return bought - sold; }
  [[nodiscard]] std::int64_t profit() const { return cash + (net() * mark); }
  bool operator==(const Position&) const = default;
};

/// A firm's positions, marked to the market, before fees.
struct Account {
  std::vector<Position> positions{};  ///< In the order listed. One that is flat stays.
  std::int64_t profit = 0;            ///< In cents.
  Volume traded = 0;                  ///< Contracts.
};

/// Whether the maker of a trade is a voice in the crowd, and not an order.
bool isWithVoice(const Trade& trade);
/// The firm on one side of a trade: a voice's, or an order's or quote's `efid`. It may be empty.
/// `floor` is the floor after the trade.
std::string_view firmOf(const Trade& trade, Side side, const Floor& floor);

/// Keeps every firm's trades from a journal, a command at a time. A spread counts by its legs.
class Positions {
 public:
  /// Reads the next command's outcome, with the floor after it.
  void add(const Outcome& outcome, const Floor& floor);
  /// Its cost grows with the series that the firm has traded.
  [[nodiscard]] Account of(std::string_view firm, const Floor& floor) const;

 private:
  void enter(const Trade& trade, const Trade::Leg& leg, const Floor& floor);

  std::map<FirmId, std::map<SeriesId, Position>> held_;
  std::map<SeriesId, Price> last_;
};

/// Has read a timeline up to its present position.
Positions positionsOf(const Timeline& timeline);

/// "+$1,250.50", "-$40.00" or "$0.00".
std::string inCents(std::int64_t cents);

}  // namespace outcry
