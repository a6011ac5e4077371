#include "app/import/spelling.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "app/import/heading.h"
#include "app/import/symbol.h"
#include "app/import/titles.h"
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

/// Finds the order of day and month from the dates whose day is past the twelfth, and from symbols.
class DateSurvey {
 public:
  /// `known` is what a symbol says that the date is. One that is `needed` must not stay in doubt.
  void add(std::string_view cell, const Row& row, std::size_t column, bool needed,
           std::optional<Date> known = {}) {
    const std::size_t mark = cell.find_first_not_of(kDigits);
    const bool numeric = cell.substr(0, 6).find_first_not_of("0123456789-/. ") == kNone;
    if (!numeric || mark > 2) return;
    const std::optional<Date> monthFirst = dateIn(cell, DateOrder::MonthFirst);
    const std::optional<Date> dayFirst = dateIn(cell, DateOrder::DayFirst);
    if (!monthFirst || !dayFirst) return;
    if (const auto day = static_cast<unsigned>(dayFirst->day()); day > 12) {
      evidence_.add(cell.starts_with(cat(day)) ? DateOrder::DayFirst : DateOrder::MonthFirst);
    }
    if (monthFirst == dayFirst) return;
    if (known == monthFirst) evidence_.add(DateOrder::MonthFirst);
    if (known == dayFirst) evidence_.add(DateOrder::DayFirst);
    if (!needed || doubt_) return;
    doubt_.emplace(row.line, row.placeOf(column),
                   cat(inQuotes(cell), " could be ", *monthFirst, " or ", *dayFirst,
                       ", and the other dates do not settle it"),
                   "give --dates month-first or --dates day-first");
  }

  void addTitle(const Row& row, bool needed) {
    const Title title{row.joined()};
    add(title.expiry, row, 0, needed);
    add(title.quotedOn, row, 0, false);
  }

  void addContracts(const Row& row, const Row& previous, const QuoteColumns& columns) {
    const bool symbols = columns.has(ChainField::Symbol);
    for (const ChainField field : {ChainField::Expiry, ChainField::Day, ChainField::LastTrade}) {
      const std::size_t column = columns[field];
      if (row[column] == previous[column]) continue;
      std::optional<Date> known;
      if (field == ChainField::Expiry) {
        if (const auto found = symbolIn(row[columns[ChainField::Symbol]])) {
          known = found->symbol.expiry;
        }
      }
      const bool needed = field == ChainField::Day || (field == ChainField::Expiry && !symbols);
      add(row[column], row, column, needed, known);
    }
  }

  [[nodiscard]] DateOrder verdict() const {
    const DateOrder order = evidence_.verdict();
    if (order == DateOrder::Unknown && doubt_) throw Unsettled{*doubt_};
    return order;
  }

 private:
  Evidence<DateOrder> evidence_;
  std::optional<Unsettled> doubt_;
};

/// Some research databases keep a strike as a whole number of thousandths of a dollar.
class StrikeSurvey {
 public:
  void add(const Row& row, const QuoteColumns& columns) {
    std::string_view cell = row[columns[ChainField::Strike]];
    if (cell.ends_with(".0")) cell.remove_suffix(2);
    if (cell.empty() || !isNumeric(cell)) return;
    ++rows_;
    if (cell.find_first_not_of(kDigits) != kNone) return;
    const Count strike = readCount(cell);
    if (strike >= kTooHigh) ++high_;
    if (strike % kUsualStep == 0) ++round_;
    if (strikes_.size() < kEnough || strike > *strikes_.rbegin()) strikes_.insert(strike);
    const std::string_view offer = row[columns[ChainField::Ask]];
    Count dollars = 0;
    std::from_chars(offer.data(), offer.data() + offer.size(), dollars);
    dearest_ = std::max(dearest_, dollars);
  }

  [[nodiscard]] StrikeUnit verdict(const Header& header, const QuoteColumns& columns) const {
    if (2 * high_ > rows_) return StrikeUnit::Thousandths;
    if (strikes_.empty() || 10 * round_ < 9 * rows_) return StrikeUnit::Dollars;
    // Across a few strikes, some option is worth a good part of 1% of the highest.
    if (dearest_ >= *strikes_.rbegin() / 300) return StrikeUnit::Dollars;
    const std::string right = bare(header.row[columns[ChainField::Right]]);
    if (right == "cpflag" || (high_ != 0 && strikes_.size() >= kEnough)) {
      return StrikeUnit::Thousandths;
    }
    if (strikes_.size() < kEnough || right == "optiontype" || columns.has(ChainField::Symbol)) {
      return StrikeUnit::Dollars;
    }
    throw Unsettled{header.row.line, header.row.placeOf(columns[ChainField::Strike]),
                    cat("a strike such as ", *strikes_.rbegin(),
                        " could be in dollars or in thousandths of one"),
                    "give --strikes dollars or --strikes thousandths"};
  }

 private:
  static constexpr Count kTooHigh = 100'000;
  static constexpr Count kUsualStep = 250;
  static constexpr std::size_t kEnough = 3;

  std::size_t rows_ = 0;
  std::size_t high_ = 0;
  std::size_t round_ = 0;
  std::set<Count> strikes_;  ///< The first few, and the highest.
  Count dearest_ = 0;
};

}  // namespace

Spelling::Spelling(const Header& header, Body body, const ImportOptions& options) {
  Evidence<DecimalMark> marks;
  DateSurvey dates;
  StrikeSurvey strikes;
  const QuoteColumns first = body.layout().quotes.front();
  const bool titled = !first.has(ChainField::Symbol) && !first.has(ChainField::Expiry);
  for (const Row& title : header.titles) {
    dates.addTitle(title, titled && !options.expiry && &title == &header.titles.back());
  }
  Row previous;
  for (Row row; const std::optional<Body::Kind> kind = body.next(row); std::swap(row, previous)) {
    if (kind == Body::Kind::Title) dates.addTitle(row, titled);
    if (kind != Body::Kind::Contracts) continue;
    for (const QuoteColumns& columns : body.layout().quotes) {
      for (const ChainField field : {ChainField::Strike, ChainField::Bid, ChainField::Ask}) {
        marks.add(markShownBy(row[columns[field]]));
      }
      strikes.add(row, columns);
    }
    dates.addContracts(row, previous, body.layout().quotes.front());
  }
  mark_ = marks.verdict();
  order_ = options.dateOrder == DateOrder::Unknown ? dates.verdict() : options.dateOrder;
  strikes_ = options.strikes ? *options.strikes : strikes.verdict(header, first);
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

}  // namespace outcry::importing
