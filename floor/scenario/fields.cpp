#include "floor/scenario/fields.h"

#include <algorithm>
#include <numeric>

#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
/// Larger numbers read as this. It is out of every range, and safe to scale.
constexpr std::int64_t kHuge = 999'999'999'999;

template <class... Parts>
[[noreturn]] void fail(std::string_view text, const Parts&... cause) {
  throw FieldError{cat(inQuotes(text), cause...)};
}

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLetter(char c) { return lowerCase(c) >= 'a' && lowerCase(c) <= 'z'; }
bool allDigits(std::string_view text) { return std::ranges::all_of(text, isDigit); }

bool eat(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  if (found) text.remove_prefix(prefix.size());
  return found;
}

std::int64_t eatSign(std::string_view& text) {
  if (eat(text, "-") || eat(text, "\u2212")) return -1;
  eat(text, "+");
  return 1;
}

/// Digits, or digits in threes with `separator` between them.
std::optional<std::int64_t> wholeNumber(std::string_view text, char separator) {
  const bool grouped = text.find(separator) != kNone;
  if (grouped && (text.size() % 4 == 0 || text.front() == '0')) return std::nullopt;
  std::int64_t value = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (grouped && (text.size() - i) % 4 == 0) {
      if (text[i] != separator) return std::nullopt;
    } else if (isDigit(text[i])) {
      value = std::min(kHuge, (10 * value) + (text[i] - '0'));
    } else {
      return std::nullopt;
    }
  }
  return value;
}

char decimalMarkOf(std::string_view original, std::string_view number, DecimalMark known) {
  const std::size_t comma = number.rfind(',');
  const std::size_t point = number.rfind('.');
  if (comma != kNone && point != kNone) return comma > point ? ',' : '.';
  const std::size_t mark = std::min(comma, point);
  if (mark == kNone) return '.';
  const bool couldGroup = wholeNumber(number, number[mark]).has_value();
  if (!couldGroup) return number[mark];
  if (known != DecimalMark::Unknown) return known == DecimalMark::Comma ? ',' : '.';
  if (comma != kNone && number.find(',') == comma) {
    const std::string_view whole = number.substr(0, comma);
    const std::string_view rest = number.substr(comma + 1);
    fail(original, " could be ", whole, '.', rest, " or ", whole, rest, "; write one of those");
  }
  return '.';
}

std::int64_t millionthsOf(std::string_view fraction) {
  std::int64_t value = 0;
  for (std::size_t i = 0; i < 6; ++i) {
    value = (10 * value) + (i < fraction.size() ? fraction[i] - '0' : 0);
  }
  // A digit beyond the sixth must still make this no whole number of cents.
  const bool more = fraction.find_first_not_of('0', 6) != kNone;
  return more && value % 10 == 0 ? value + 1 : value;
}

struct DateParts {
  std::vector<std::string_view> numbers;
  unsigned month = 0;  ///< If it was written as a word.
};

std::optional<DateParts> splitDate(std::string_view text) {
  constexpr auto kMonths = wordList("january", "february", "march", "april", "may", "june", "july",
                                    "august", "september", "october", "november", "december");
  constexpr auto kDays =
      wordList("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");
  DateParts parts;
  while (!text.empty()) {
    if (const std::size_t space = spaceAt(text); space != 0 || text.find_first_of("-/.,") == 0) {
      text.remove_prefix(std::max<std::size_t>(space, 1));
      continue;
    }
    const bool number = isDigit(text.front());
    const std::string_view run{text.begin(),
                               std::ranges::find_if_not(text, number ? isDigit : isLetter)};
    const auto abbreviates = [&](std::string_view name) {
      return run.size() >= 3 && sameWord(run, name.substr(0, run.size()));
    };
    if (number) {
      parts.numbers.push_back(run);
    } else if (const auto* month = std::ranges::find_if(kMonths, abbreviates);
               month != kMonths.end()) {
      parts.month = static_cast<unsigned>(month - kMonths.begin()) + 1;
    } else if (std::ranges::none_of(kDays, abbreviates)) {
      return std::nullopt;
    }
    text.remove_prefix(run.size());
  }
  return parts;
}

unsigned smallNumber(std::string_view digits) {
  return static_cast<unsigned>(std::min<std::int64_t>(wholeNumber(digits, ',').value_or(0), 9999));
}

std::optional<Date> makeDate(std::string_view year, unsigned month, std::string_view day) {
  if ((year.size() != 2 && year.size() != 4) || day.size() > 2 || month > 12) return std::nullopt;
  const unsigned fullYear = smallNumber(year) + (year.size() == 2 ? 2000 : 0);
  const Date date{std::chrono::year{static_cast<int>(fullYear)}, std::chrono::month{month},
                  std::chrono::day{smallNumber(day)}};
  return date.ok() && fullYear >= 1900 ? std::optional{date} : std::nullopt;
}

std::optional<Date> dateFrom(std::string_view text, const DateParts& parts, DateOrder order) {
  const std::vector<std::string_view>& n = parts.numbers;
  if (parts.month != 0) {
    if (n.size() != 2) return std::nullopt;
    return n[0].size() == 4 ? makeDate(n[0], parts.month, n[1]) : makeDate(n[1], parts.month, n[0]);
  }
  if (n.size() == 1 && n[0].size() == 8) {
    return makeDate(n[0].substr(0, 4), smallNumber(n[0].substr(4, 2)), n[0].substr(6));
  }
  if (n.size() != 3) return std::nullopt;
  if (n[0].size() == 4) return makeDate(n[0], smallNumber(n[1]), n[2]);
  const std::optional<Date> monthFirst = makeDate(n[2], smallNumber(n[0]), n[1]);
  const std::optional<Date> dayFirst = makeDate(n[2], smallNumber(n[1]), n[0]);
  if (!monthFirst || !dayFirst) return monthFirst ? monthFirst : dayFirst;
  if (order == DateOrder::Unknown && monthFirst != dayFirst) {
    fail(text, " could be ", *monthFirst, " or ", *dayFirst, "; write one of those");
  }
  return order == DateOrder::DayFirst ? dayFirst : monthFirst;
}

/// Digits, perhaps with two after a point: how nearly every number is written, and it has only
/// one reading.
std::optional<std::int64_t> plainHundredths(std::string_view text, bool mayHavePoint) {
  constexpr std::size_t kLongest = 11;
  if (text.empty() || text.size() > kLongest) return std::nullopt;
  const bool cents = mayHavePoint && text.size() > 3 && text[text.size() - 3] == '.';
  std::int64_t value = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (cents && i + 3 == text.size()) continue;
    if (!isDigit(text[i])) return std::nullopt;
    value = (10 * value) + (text[i] - '0');
  }
  return cents ? value : 100 * value;
}

/// Insertions, deletions, substitutions and swaps of neighbours.
std::size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(d[0].begin(), d[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    d[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = lowerCase(a[i - 1]) == b[j - 1] ? 0 : 1;
      d[i][j] = std::min({d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && lowerCase(a[i - 1]) == b[j - 2] && lowerCase(a[i - 2]) == b[j - 1]) {
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
      }
    }
  }
  return d.back().back();
}

}  // namespace

Decimal readDecimal(std::string_view text, DecimalMark mark) {
  if (const std::optional<std::int64_t> cents = plainHundredths(text, true)) {
    return Decimal::fromMillionths(*cents * Decimal::kCent);
  }
  std::string_view number = trim(text);
  const bool dollarFirst = eat(number, "$");
  const std::int64_t sign = eatSign(number);
  if (!dollarFirst) eat(number, "$");
  const char point = decimalMarkOf(text, number, mark);
  const std::size_t at = number.find(point);
  const std::string_view digits = number.substr(0, at);
  const std::string_view fraction = at == kNone ? "" : number.substr(at + 1);
  const std::optional<std::int64_t> whole = wholeNumber(digits, point == '.' ? ',' : '.');
  if (!whole || !allDigits(fraction) || digits.size() + fraction.size() == 0) {
    fail(text, " is not a number such as 1.05");
  }
  return Decimal::fromMillionths(sign * ((*whole * Decimal::kOne) + millionthsOf(fraction)));
}

Count readCount(std::string_view text) {
  if (const std::optional<std::int64_t> plain = plainHundredths(text, false)) return *plain / 100;
  std::string_view number = trim(text);
  const std::int64_t sign = eatSign(number);
  const std::optional<std::int64_t> value = wholeNumber(number, ',');
  if (!value || number.empty()) fail(text, " is not a whole number such as 10 or 1,000");
  return sign * *value;
}

Date readDate(std::string_view text, DateOrder order) {
  const std::optional<DateParts> parts = splitDate(text);
  const std::optional<Date> date = parts ? dateFrom(text, *parts, order) : std::nullopt;
  if (!date) fail(text, " is not a date such as 2027-01-15");
  return *date;
}

TimeOfDay readTime(std::string_view text) {
  std::string_view rest = trim(text);
  bool valid = true;
  // A run of `least` to `most` digits, padded with zeros on the right to `scale` of them.
  const auto number = [&](std::size_t least, std::size_t most, std::size_t scale = 0) {
    std::string digits{rest.begin(), std::ranges::find_if_not(rest, isDigit)};
    rest.remove_prefix(digits.size());
    valid &= digits.size() >= least && digits.size() <= most;
    if (digits.size() < scale) digits.resize(scale, '0');
    return static_cast<std::int32_t>(smallNumber(digits));
  };
  const std::int32_t hours = number(1, 2);
  valid &= eat(rest, ":");
  const std::int32_t minutes = number(2, 2);
  const bool hasSeconds = eat(rest, ":");
  const std::int32_t seconds = hasSeconds ? number(2, 2) : 0;
  const std::int32_t ms = hasSeconds && (eat(rest, ".") || eat(rest, ",")) ? number(1, 3, 3) : 0;
  if (!valid || !rest.empty() || hours > 23 || minutes > 59 || seconds > 59) {
    fail(text, " is not a time of day such as 09:30:00 or 14:59:59.500");
  }
  return timeOfDay(hours, minutes, seconds) + TimeOfDay{ms};
}

std::string suggestion(std::string_view word, std::span<const std::string_view> keywords) {
  if (word.size() > 32) return {};
  std::string_view nearest;
  std::size_t least =
      std::min(2 * word.size(), std::max<std::size_t>(5, 4 + (2 * (word.size() / 4))));
  for (const std::string_view keyword : keywords) {
    const bool begins = word.size() >= 3 && sameWord(word, keyword.substr(0, word.size()));
    // In half edits, since a slip rarely changes the first letter.
    const bool sameStart = sameWord(word.substr(0, 1), keyword.substr(0, 1));
    const std::size_t distance =
        (2 * std::min(editDistance(word, keyword), begins ? 1 : kNone)) + (sameStart ? 0 : 1);
    if (distance < least) {
      least = distance;
      nearest = keyword;
    }
  }
  return nearest.empty() ? "" : cat("; did you mean '", nearest, "'?");
}

}  // namespace outcry
