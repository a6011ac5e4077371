#pragma once

#include <span>
#include <stdexcept>

#include "floor/command.h"

namespace outcry {

// Numbers, dates and keywords as people write them, in any system locale. What could be read two
// ways is refused. Scenarios, the command bar, the ticket and the chain importer all read here.

/// A field that cannot be read. The caller knows the place.
class FieldError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Which mark a file is known to use for decimals.
enum class DecimalMark : std::uint8_t { Unknown, Point, Comma };
/// Which of day and month a file is known to put first.
enum class DateOrder : std::uint8_t { Unknown, MonthFirst, DayFirst };

/// 1.05, $1.05, 1,05, .5, -0.40, 1,050.00.
Decimal readDecimal(std::string_view text, DecimalMark mark = DecimalMark::Unknown);
/// 1000 or 1,000.
Count readCount(std::string_view text);
/// 2027-01-15, 20270115, 01/15/2027, 15.01.2027, 15-Jan-2027, Fri Jan 15 2027.
Date readDate(std::string_view text, DateOrder order = DateOrder::Unknown);

/// 09:30:00.250, 09:30:00 or 9:30, on a 24-hour clock.
TimeOfDay readTime(std::string_view text);

/// "; did you mean 'buy'?" for the keyword nearest to a misspelt word, or nothing if none is near.
std::string suggestion(std::string_view word, std::span<const std::string_view> keywords);

}  // namespace outcry
