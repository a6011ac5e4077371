#pragma once

#include "floor/scenario/fields.h"

namespace outcry::importing {

/// When a quote was taken.
struct Moment {
  Date date{};
  std::int32_t second = 0;
  friend std::strong_ordering operator<=>(const Moment&, const Moment&) = default;
};

/// A date among other words, with the month in any of several languages.
struct FoundDate {
  std::string text;    ///< In a form that readDate() knows.
  std::string before;  ///< The words since the date before it.
  std::string after;   ///< All that follows.
};
std::vector<FoundDate> findDates(std::string_view text);

/// A cell as a date, with or without a time; as Unix time; or as a spreadsheet's count of days.
/// Throws FieldError.
Moment readMoment(std::string_view cell, DateOrder order);
std::optional<Date> dateIn(std::string_view cell, DateOrder order);

/// Whether a cell gives this date, with day and month in either order.
bool spells(std::string_view cell, Date date);

/// "15:45", "15:45:10" or "3:45 PM".
std::int32_t secondOfDay(std::string_view time);

}  // namespace outcry::importing
