#pragma once

#include "floor/floor.h"
#include "floor/recorded.h"

namespace outcry {

/// Accepted commands and their trades on their way to the store. It refers to no floor, so one
/// thread can write it while another goes on trading.
class Batch {
 public:
  /// Adds a command, unless it was rejected. `floor` is the floor after it.
  void add(const AnyCommand& command, const Events& events, const Floor& floor);
  void clear();

  [[nodiscard]] std::size_t commands() const { return ends_.size() - 1; }
  [[nodiscard]] std::string_view line(std::size_t command) const {
    return std::string_view{lines_}.substr(ends_[command], ends_[command + 1] - ends_[command]);
  }
  /// Their steps count from the start of the batch; they have no ID, session or number yet.
  [[nodiscard]] const std::vector<RecordedTrade>& trades() const { return trades_; }

 private:
  void add(const Trade& trade, const Listing& listing);

  std::string lines_;
  std::vector<std::size_t> ends_{0};
  std::vector<RecordedTrade> trades_;
  std::int64_t stampedMs_ = 0;
  std::string stamp_;
};

/// Milliseconds since 1970 as ISO 8601, in UTC.
std::string isoTime(std::int64_t ms);

}  // namespace outcry
