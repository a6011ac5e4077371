#include "app/import/context.h"

#include <algorithm>
#include <utility>

#include "floor/format.h"

namespace outcry::importing {
namespace {

/// Further above a table than this, a date is more likely a dividend's than its expiry.
constexpr std::size_t kNearTitles = 3;

Date daysBefore(Date date, Count days) {
  return std::chrono::sys_days{date} - std::chrono::days{days};
}

/// Whether a count of days agrees with a title's date, which may be from the weekend after.
bool agrees(Date counted, std::string_view text) {
  for (Count days = -4; days <= 1; ++days) {
    if (spells(text, daysBefore(counted, days))) return true;
  }
  return false;
}

}  // namespace

Context::Context(const Header& header, const ImportOptions& options, DateOrder order,
                 Notices& notices)
    : headerLine_(header.row.line), options_(options), order_(order), notices_(notices) {
  const std::size_t count = header.titles.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Row& row = header.titles[i];
    Title title{row.joined()};
    if (count <= kNearTitles && !title.calledExpiry && looseDate_.text.empty()) {
      looseDate_ = {title.expiry, row.line};
    }
    if (count - i > kNearTitles) {
      title.right.reset();
      if (!title.calledExpiry) title.expiry.clear();
    }
    if (root_.value) title.root.clear();
    take(title, row.line);
  }
  if (!options.root.empty()) root_ = {options.root};
  if (options.expiry) expiry_ = {options.expiry};
  if (options.right) right_ = {options.right};
}

bool Context::read(const Row& row) {
  const Title title{row.joined()};
  take(title, row.line);
  // A title such as "March 2027" ends the block above, though it does not give the next expiry.
  if (title.expiry.empty() && title.quotedOn.empty() && expiry_.line != 0 && expiry_.used &&
      row.text.find_first_of("0123456789") != std::string_view::npos) {
    expiry_.value.reset();
  }
  return !title.saysNothing();
}

void Context::take(const Title& title, std::size_t line) {
  if (!title.root.empty() && (options_.root.empty() || root_.line != 0)) root_ = {title.root, line};
  if (title.right) right_ = {title.right, line};
  if (quotedOn_.text.empty()) quotedOn_ = {title.quotedOn, line};
  if (title.expiry.empty()) return;
  expiry_ = {dateIn(title.expiry, order_), line};
  if (expiry_.value && title.daysLeft && !byTitlesDays_.value) {
    byTitlesDays_ = {daysBefore(*expiry_.value, *title.daysLeft), line};
  }
}

template <class Value>
bool Context::use(Given<Value>& given, ChainField field, Value& into) {
  if (!given.value) return false;
  into = *given.value;
  if (std::exchange(given.used, true)) return true;
  if (given.line == 0) {
    optionsUsed_.push_back(field);
  } else {
    notices_.add(given.line, cat("took the ", field, ' ', into, " from this title"));
  }
  return true;
}

void Context::complete(Symbol& symbol, const QuoteColumns& columns) {
  std::vector<ChainField> missing;
  const auto fill = [&](auto& given, ChainField field, auto& into) {
    if (!columns.has(field) && !use(given, field, into)) missing.push_back(field);
  };
  fill(root_, ChainField::Root, symbol.root);
  fill(expiry_, ChainField::Expiry, symbol.expiry);
  if (!columns.right) fill(right_, ChainField::Right, symbol.right);
  if (missing.empty()) return;
  if (missing.front() == ChainField::Expiry && expiry_.used) {
    throw FieldError{"the title of its block gives no expiry"};
  }
  refuse(missing);
}

void Context::refuse(const std::vector<ChainField>& missing) const {
  const Title name{options_.fileName};
  const std::optional<Date> expiry = dateIn(name.expiry, DateOrder::Unknown);
  std::string fields;
  std::string flags;
  std::string suggested;
  for (const ChainField field : missing) {
    appendAll(fields, fields.empty() ? "" : " and no ", field,
              field == ChainField::Right ? " (call or put)" : "");
    appendAll(flags, flags.empty() ? "--" : " and --", field);
    std::string hint = rootInFileName(options_.fileName);
    if (field == ChainField::Expiry) hint = expiry ? cat(*expiry) : "";
    if (field == ChainField::Right) hint = name.right ? cat(*name.right) : "";
    if (!hint.empty()) appendAll(suggested, " --", field, ' ', hint);
  }
  throw Unsettled{headerLine_, 1, cat("the file gives no ", fields),
                  cat("give ", flags, ", or name a column with --columns ", missing.front(), "=...",
                      suggested.empty() ? "" : "; its name suggests", suggested),
                  missing};
}

std::optional<Date> Context::expiryMeantBy(std::string_view cell) const {
  if (!expiry_.value) return std::nullopt;
  const Date expiry = *expiry_.value;
  const bool meant =
      cell.empty() ? expiry_.line != 0 : spells(cat(cell, ' ', int{expiry.year()}), expiry);
  return meant ? expiry_.value : std::nullopt;
}

void Context::countBack(Date expiry, Decimal days, std::size_t line) {
  constexpr Count kMostDays = 9999;
  const Count whole = days.millionths / Decimal::kOne;
  if (byColumnsDays_.value || whole < 0 || whole > kMostDays) return;
  byColumnsDays_ = {daysBefore(expiry, whole), line};
}

// Quotes are not from after the first expiry, which can settle the order of day and month.
std::optional<Date> Context::dateOfTitle(const Clue& clue, Date firstExpiry) const {
  if (const std::optional<Date> date = dateIn(clue.text, order_)) return date;
  const std::optional<Date> one = dateIn(clue.text, DateOrder::MonthFirst);
  const std::optional<Date> other = dateIn(clue.text, DateOrder::DayFirst);
  if (!one || !other || (*one > firstExpiry) == (*other > firstExpiry)) return std::nullopt;
  return std::min(*one, *other);
}

std::optional<Date> Context::date(const std::vector<Quote>& quotes, const Layout& layout) {
  if (options_.date) return options_.date;
  const auto from = [&](Date date, std::size_t line, std::string_view source) {
    notices_.add(line, cat("took the date ", date, " from ", source));
    return date;
  };
  const Quote& latest = *std::ranges::max_element(quotes, {}, &Quote::at);
  const bool stamped = latest.at.date.ok();
  const Date firstExpiry = std::ranges::min_element(quotes, {}, [](const Quote& each) {
                             return each.symbol.expiry;
                           })->symbol.expiry;

  if (stamped && layout.has(ChainField::Day)) return latest.at.date;
  if (const std::optional<Date> counted = byTitlesDays_.value;
      counted && (quotedOn_.text.empty() || agrees(*counted, quotedOn_.text))) {
    return from(*counted, byTitlesDays_.line, "this title's count of days to expiry");
  }
  // Quotes are no older than the latest trade, whatever a title says.
  const bool traded = stamped && latest.at.date <= firstExpiry;
  if (const std::optional<Date> titled = dateOfTitle(quotedOn_, firstExpiry);
      titled && !(traded && *titled < latest.at.date)) {
    return from(*titled, quotedOn_.line, "this title");
  }
  if (traded) return from(latest.at.date, latest.line, "the latest trade");
  if (byColumnsDays_.value) {
    return from(*byColumnsDays_.value, byColumnsDays_.line, "the count of days to expiry");
  }
  if (const auto loose = dateOfTitle(looseDate_, firstExpiry); loose && *loose < firstExpiry) {
    return from(*loose, looseDate_.line, "this title");
  }
  notices_.add(headerLine_,
               "found no date for the quotes, which implied volatility needs: give --date, or set "
               "it in the Chain tab");
  return std::nullopt;
}

void Context::finish() {
  for (const auto& [field, given] : {std::pair{ChainField::Root, !options_.root.empty()},
                                     {ChainField::Expiry, options_.expiry.has_value()},
                                     {ChainField::Right, options_.right.has_value()}}) {
    if (!given || std::ranges::find(optionsUsed_, field) != optionsUsed_.end()) continue;
    notices_.add(headerLine_, cat("kept the file's own ", field, " in place of --", field));
  }
}

}  // namespace outcry::importing
