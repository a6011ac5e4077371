#include "app/import/dates.h"

#include <QRegularExpression>
#include <algorithm>
#include <array>
#include <charconv>

#include "floor/scenario/text.h"
#include "floor/words.h"

namespace outcry::importing {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
constexpr std::string_view kDigits = "0123456789";
constexpr std::size_t kLongestText = 400;

/// A web page writes its date in the browser's language. Returns zero for no month.
int monthOf(const QString& word) {
  constexpr auto kNames = wordList(
      " january januari janvier enero gennaio janeiro jänner",
      " february februari février febrero febbraio fevereiro",
      " march märz mars marzo março maart mrt", " april avril abril aprile",
      " may maio mayo maggio mei maj", " june juni juin junio giugno junho",
      " july juli juillet julio luglio julho", " augustus augusti août agosto",
      " september septembre septiembre settembre setembro",
      " october oktober octobre octubre ottobre outubro", " november novembre noviembre novembro",
      " december dezember décembre diciembre dicembre dezembro");
  const std::string start = ' ' + word.toLower().toStdString();
  const auto* found =
      std::ranges::find_if(kNames, [&](auto names) { return names.find(start) != kNone; });
  return found == kNames.end() ? 0 : static_cast<int>(found - kNames.begin()) + 1;
}

/// Empty if its word is no month.
QString plainDate(const QRegularExpressionMatch& match) {
  // Each form of the date has its own groups, and only one form has matched.
  const auto part = [&](const QString& name) {
    return match.captured(name) + match.captured(name + '2') + match.captured(name + '3');
  };
  if (!part("digits").isEmpty()) return part("digits");
  const QString word = part("name");
  const QString month = word.isEmpty() ? part("month") : QString::number(monthOf(word));
  if (month == "0") return {};
  return (part("year").size() == 2 ? "20" : "") + part("year") + '-' + month + '-' + part("day");
}

/// An instant counts in New York's day. A date alone is midnight in UTC.
Moment fromUnixTime(std::chrono::seconds time) {
  using std::chrono::days;
  if (time % days{1} != std::chrono::seconds{}) time -= std::chrono::hours{4};
  return {std::chrono::sys_days{std::chrono::floor<days>(time)},
          static_cast<std::int32_t>((time % days{1}).count())};
}

std::optional<Moment> fromNumber(std::string_view cell) {
  if (cell.ends_with(".0")) cell.remove_suffix(2);
  if (cell.find_first_not_of(kDigits) != kNone) return std::nullopt;
  // A date that has lost its format is saved as the spreadsheet's count of days.
  constexpr std::chrono::sys_days kEpoch = std::chrono::year{1899} / 12 / 30;
  switch (cell.size()) {
    case 5: return Moment{kEpoch + std::chrono::days{readCount(cell)}};
    case 6:
      if (cell < "13") return std::nullopt;  // It could begin with a month.
      return Moment{readDate("20" + std::string{cell})};
    case 8: return Moment{readDate(cell)};
    case 10:
    case 13:
    case 16:
    case 19: return fromUnixTime(std::chrono::seconds{readCount(cell.substr(0, 10))});
    default: return std::nullopt;
  }
}

}  // namespace

std::int32_t secondOfDay(std::string_view time) {
  std::array<std::uint8_t, 3> parts{};
  const char* at = time.data();
  const char* const end = at + time.size();
  for (std::uint8_t& part : parts) {
    at = std::from_chars(at, end, part).ptr;
    if (at == end || *at != ':') break;
    ++at;
  }
  const std::string_view half = trim({at, end}).substr(0, 2);
  std::int32_t hour = parts[0];
  if (sameWord(half, "am")) hour %= 12;
  if (sameWord(half, "pm")) hour = (hour % 12) + 12;
  return (((hour * 60) + parts[1]) * 60) + parts[2];
}

std::vector<FoundDate> findDates(std::string_view text) {
  static const QRegularExpression pattern{
      R"((?<![\d:])(?<!\d[.,])(?:)"
      R"((?<digits>(?:19|20)\d\d([-/.])\d\d?\g-1\d\d?|\d\d?([-/.])\d\d?\g-1(?:\d\d){1,2}|20\d{6}))"
      R"(|(?<year>20\d\d)\h?[年년]\h?(?<month>\d\d?)\h?[月월]\h?(?<day>\d\d?))"
      R"(|(?<day2>\d\d?)(?:st|nd|rd|th|er)?[-./\h]*(?:de\h)?(?<name2>\p{L}{3,})[-.,'’/\h]*(?:de\h)?)"
      R"((?<year2>(?:19|20)?\d\d)(?!:))"
      R"(|(?<!\p{L})(?<name3>\p{L}{3,})[-./\h]*(?<day3>\d\d?)(?:st|nd|rd|th)?[-.,'’/\h]+)"
      R"((?<year3>(?:19|20)?\d\d)(?!:))(?!\d))",
      QRegularExpression::CaseInsensitiveOption};
  const QString subject = QString::fromStdString(std::string{text.substr(0, kLongestText)});
  std::vector<FoundDate> dates;
  qsizetype end = 0;
  for (auto match = pattern.match(subject); match.hasMatch();) {
    const QString date = plainDate(match);
    if (!date.isEmpty()) {
      dates.push_back({date.toStdString(),
                       subject.sliced(end, match.capturedStart() - end).toStdString(),
                       subject.sliced(match.capturedEnd()).toStdString()});
      end = match.capturedEnd();
    }
    match = pattern.match(subject, std::max(end, match.capturedStart() + 1));
  }
  return dates;
}

Moment readMoment(std::string_view cell, DateOrder order) {
  const std::string_view whole = cell;
  Moment moment;
  if (const std::size_t colon = cell.find(':'); colon != kNone && colon > 0) {
    const std::size_t gap = cell.find_last_not_of(kDigits, colon - 1);
    moment.second = secondOfDay(cell.substr(gap + 1));
    cell = trim(cell.substr(0, cell.find_last_not_of("Tt", gap) + 1));
  }
  if (const std::optional<Moment> counted = fromNumber(cell)) {
    return {counted->date, moment.second + counted->second};
  }
  try {
    moment.date = readDate(cell, order);
  } catch (const FieldError&) {
    const std::vector<FoundDate> dates = findDates(whole);
    if (dates.size() != 1) throw;
    moment.date = readDate(dates.front().text, order);
  }
  return moment;
}

std::optional<Date> dateIn(std::string_view cell, DateOrder order) {
  if (cell.size() < 5) return std::nullopt;
  try {
    return readMoment(cell, order).date;
  } catch (const FieldError&) {
    return std::nullopt;
  }
}

bool spells(std::string_view cell, Date date) {
  return dateIn(cell, DateOrder::MonthFirst) == date || dateIn(cell, DateOrder::DayFirst) == date;
}

}  // namespace outcry::importing
