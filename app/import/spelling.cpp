#include "app/import/spelling.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry::importing {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
constexpr std::string_view kDigits = "0123456789";

/// Collects signs of one of two habits. Signs of both are as good as none.
template <class Habit>
class Evidence {
 public:
  void add(Habit habit) { seen_[indexOf(habit)] = true; }
  [[nodiscard]] Habit verdict() const {
    if (seen_[1] == seen_[2]) return Habit::Unknown;
    return static_cast<Habit>(seen_[1] ? 1 : 2);
  }

 private:
  std::array<bool, 3> seen_{};
};

/// A mark that is not followed by three digits, or that follows a zero, cannot group thousands.
DecimalMark markShownBy(std::string_view cell) {
  const std::size_t at = cell.find_last_of(".,");
  if (at == kNone || at + 1 == cell.size()) return DecimalMark::Unknown;
  const std::string_view fraction = cell.substr(at + 1);
  if (fraction.find_first_not_of(kDigits) != kNone ||
      (fraction.size() == 3 && !cell.starts_with('0'))) {
    return DecimalMark::Unknown;
  }
  return cell[at] == ',' ? DecimalMark::Comma : DecimalMark::Point;
}

/// Drops what a number format adds: spaces and apostrophes between thousands, and currency signs.
std::string undecorated(std::string_view cell) {
  constexpr auto kMarks = wordList("'", "\u2019", "$", "USD");
  std::string bare;
  while (!cell.empty()) {
    const auto* mark = std::ranges::find_if(kMarks, [&](auto m) { return cell.starts_with(m); });
    const std::size_t dropped = mark == kMarks.end() ? spaceAt(cell) : mark->size();
    if (dropped == 0) bare += cell.front();
    cell.remove_prefix(std::max<std::size_t>(dropped, 1));
  }
  return bare;
}

/// A number in the scientific format, such as 2.1E+01.
std::optional<Decimal> scientific(std::string text) {
  if (text.find_first_of("eE") == kNone) return std::nullopt;
  std::ranges::replace(text, ',', '.');
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc{} || stop != end || std::abs(value) > 1e9) return std::nullopt;
  return Decimal::fromMillionths(std::llround(value * Decimal::kOne));
}

/// "15:45", "15:45:10" or "3:45 PM".
std::int32_t secondOfDay(std::string_view time) {
  std::array<std::uint8_t, 3> parts{};
  const char* at = time.data();
  const char* const end = at + time.size();
  for (std::uint8_t& part : parts) {
    at = std::from_chars(at, end, part).ptr;
    if (at == end || *at != ':') break;
    ++at;
  }
  const std::string_view half = trim({at, end});
  std::int32_t hour = parts[0];
  if (sameWord(half, "am")) hour %= 12;
  if (sameWord(half, "pm")) hour = (hour % 12) + 12;
  return (((hour * 60) + parts[1]) * 60) + parts[2];
}

Moment readMoment(std::string_view cell, DateOrder order) {
  Moment moment;
  if (const std::size_t colon = cell.find(':'); colon != kNone && colon > 0) {
    const std::size_t gap = cell.find_last_not_of(kDigits, colon - 1);
    moment.second = secondOfDay(cell.substr(gap + 1));
    cell = trim(cell.substr(0, cell.find_last_not_of("Tt", gap) + 1));
  }
  if (cell.size() == 5 && cell.find_first_not_of(kDigits) == kNone) {
    // A date that has lost its format is saved as the spreadsheet's count of days.
    constexpr std::chrono::sys_days kEpoch = std::chrono::year{1899} / 12 / 30;
    moment.date = kEpoch + std::chrono::days{readCount(cell)};
  } else {
    moment.date = readDate(cell, order);
  }
  return moment;
}

std::optional<Date> dateIn(std::string_view cell, DateOrder order) {
  try {
    return readMoment(cell, order).date;
  } catch (const FieldError&) {
    return std::nullopt;
  }
}

/// Finds the order of day and month from the dates whose day is past the twelfth.
class DateSurvey {
 public:
  void add(const Row& row, std::size_t column) {
    const std::string_view cell = row[column];
    const std::optional<Date> monthFirst = dateIn(cell, DateOrder::MonthFirst);
    const std::optional<Date> dayFirst = dateIn(cell, DateOrder::DayFirst);
    if (!monthFirst || !dayFirst) return;
    if (monthFirst != dayFirst && !doubt_) {
      doubt_.emplace(row.line,
                     columnOf(row.text, static_cast<std::size_t>(cell.data() - row.text.data())),
                     cat(inQuotes(cell), " could be ", *monthFirst, " or ", *dayFirst,
                         ", and the other dates do not settle it; save them as YYYY-MM-DD"));
    }
    const bool numeric = cell.substr(0, 6).find_first_not_of("0123456789-/. ") == kNone;
    if (!numeric || cell.find_first_not_of(kDigits) > 2) return;
    const auto day = static_cast<unsigned>(dayFirst->day());
    if (day > 12) {
      evidence_.add(cell.starts_with(cat(day)) ? DateOrder::DayFirst : DateOrder::MonthFirst);
    }
  }

  [[nodiscard]] DateOrder verdict() const {
    const DateOrder order = evidence_.verdict();
    if (order == DateOrder::Unknown && doubt_) throw ParseError{*doubt_};
    return order;
  }

 private:
  Evidence<DateOrder> evidence_;
  std::optional<ParseError> doubt_;
};

}  // namespace

Spelling::Spelling(TableReader body, const Layout& layout) {
  Evidence<DecimalMark> marks;
  DateSurvey dates;
  Row previous;
  for (Row row; body.next(row); std::swap(row, previous)) {
    marks.add(markShownBy(row[layout.strike]));
    for (const QuoteColumns& quote : layout.quotes) {
      for (const std::size_t column : quote.price) marks.add(markShownBy(row[column]));
    }
    if (layout.hasSymbols()) continue;
    for (const std::size_t column : {layout.expiry, layout.quotedAt}) {
      if (row[column] != previous[column]) dates.add(row, column);
    }
  }
  mark_ = marks.verdict();
  order_ = dates.verdict();
}

Decimal Spelling::number(std::string_view cell) const {
  const bool plain = std::ranges::all_of(cell, [](char c) { return c >= '+' && c <= '9'; });
  if (plain) return readDecimal(cell, mark_);
  const std::string bare = undecorated(cell);
  if (bare.empty() || bare.find_first_not_of("0123456789+-.,eE") != kNone) {
    return readDecimal(cell, mark_);
  }
  const std::optional<Decimal> value = scientific(bare);
  return value ? *value : readDecimal(bare, mark_);
}

Moment Spelling::moment(std::string_view cell) const { return readMoment(cell, order_); }

bool spells(std::string_view cell, Date date) {
  return dateIn(cell, DateOrder::MonthFirst) == date || dateIn(cell, DateOrder::DayFirst) == date;
}

}  // namespace outcry::importing
