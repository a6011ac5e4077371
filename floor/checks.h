#pragma once

#include <exception>

#include "floor/format.h"
#include "floor/names.h"

namespace outcry {

/// Thrown by a check, always before anything has changed. The Exchange publishes it as Rejected.
class Refusal : public std::exception {
 public:
  explicit Refusal(Rejected rejected) : rejected_(std::move(rejected)) {}
  [[nodiscard]] const Rejected& rejected() const { return rejected_; }
  [[nodiscard]] const char* what() const noexcept override { return rejected_.why.c_str(); }

 private:
  Rejected rejected_;
};

template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void refuse(Rejection reason, const Parts&... why) {
  throw Refusal{{reason, cat(why...)}};
}

/// How much one floor holds. Each is far above a real day's.
struct Limits {
  std::size_t instruments = 500'000;  ///< Series and strategies together; classes likewise.
  std::size_t orders = 20'000'000;
  std::size_t firms = 100'000;  ///< Workstations likewise.
};

void checkName(std::string_view name);
/// Checks that `name` is in `names` already, or is a good name with room to be added.
void checkAddable(const Names& names, std::string_view name, std::size_t limit,
                  std::string_view plural);

Quantity checkedQuantity(Count qty, std::string_view what = "a quantity");
/// A series' price, or with `net` a strategy's.
Price checkedPrice(Decimal price, bool net = false);
Price checkedTick(Decimal price, Ticks ticks);

/// Whether it is a day of the years 1900 to 9999.
bool isListable(Date date);

/// Why a number cannot be a strike, or nothing if it can.
std::optional<std::string> strikeFault(Decimal strike);

/// The ID of one side of a bulk quote.
std::string quoteName(std::string_view firm, std::string_view series, Side side);

/// Why an order's instructions do not go together or are not offered, or nothing if all is well.
std::optional<Rejected> instructionFault(const NewOrder& order, bool complex, Venue venue);
Instructions checkedInstructions(const NewOrder& order, bool complex, Venue venue);
Instructions checkedInstructions(const BulkQuote& quote, Venue venue);

}  // namespace outcry
