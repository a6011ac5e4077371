#include "app/import/titles.h"

#include <QRegularExpression>
#include <algorithm>

#include "app/import/dates.h"
#include "app/import/symbol.h"
#include "floor/words.h"

namespace outcry::importing {
namespace {

constexpr auto kAnyCase = QRegularExpression::CaseInsensitiveOption;

bool found(const QRegularExpression& pattern, const std::string& text) {
  return pattern.match(QString::fromStdString(text)).hasMatch();
}

/// Words that stand where a root could.
bool isCommonWord(const QString& word) {
  constexpr auto kCommon = wordList(
      "CALL", "CALLS", "PUT", "PUTS", "OPTION", "OPTIONS", "CHAIN", "QUOTE", "QUOTES", "STOCK",
      "INDEX", "DATA", "ALL", "THE", "USD", "ET", "EST", "EDT", "CT", "CST", "CDT", "UTC", "GMT",
      "AM", "PM", "EOD", "ETF", "US", "W", "M", "Q", "LAST", "BID", "ASK", "NYSE");
  return std::ranges::find(kCommon, word.toUpper().toStdString()) != kCommon.end();
}

/// "quote for SPY", "Symbol: SPY", "Apple Inc. (AAPL)", "AAPL (APPLE INC)" or "SPY option chain".
std::string rootNamedIn(const QString& text) {
  static const QRegularExpression pattern{
      R"((?|(?i:(?:quotes?|chains?|options),? for,? |(?:symbol|ticker|underlying|root) ?[:=,][ ,]*))"
      R"([$^.]?([A-Z][A-Z./]{0,5}\d?)\b)"
      R"(|(?i:option quote for ([a-z][a-z./]{0,5}) on ))"
      R"(|^[$^]?([A-Z][A-Z./]{0,5}),? (?:\(\w+ |(?i:options?\b|calls\b|puts\b)))"
      R"(|[\w.] \([$^]?([A-Z][A-Z./]{0,5})\)))"};
  for (auto matches = pattern.globalMatch(text); matches.hasNext();) {
    const QString word = matches.next().captured(1);
    if (!isCommonWord(word)) return rootIn(word.toStdString()).value_or("");
  }
  return {};
}

}  // namespace

Title::Title(std::string_view text) {
  static const QRegularExpression expires{R"((?<![a-z])(?:exp(?!ort)|matur))", kAnyCase};
  static const QRegularExpression quoted{
      R"(\b(?:as of|date|downloaded|updated|exported|on)\b\W*(?:\w+day\W*)?$)", kAnyCase};
  static const QRegularExpression time{R"(^\D{1,12}\d\d?:\d\d)"};
  static const QRegularExpression days{R"(^[\h,]*\((\d{1,4}) ?(?:d|days?|dte)?\))", kAnyCase};
  static const QRegularExpression calls{R"((?<![a-z])calls?(?![a-z]))", kAnyCase};
  static const QRegularExpression puts{R"((?<![a-z])puts?(?![a-z]))", kAnyCase};

  for (const FoundDate& date : findDates(text)) {
    const bool called = found(expires, date.before);
    if (!called && (found(quoted, date.before) || found(time, date.after))) {
      if (quotedOn.empty()) quotedOn = date.text;
    } else if (expiry.empty() || (called && !calledExpiry)) {
      const auto count = days.match(QString::fromStdString(date.after));
      if (count.hasMatch()) daysLeft = count.captured(1).toInt();
      expiry = date.text;
      calledExpiry = called || count.hasMatch();
    } else if (calledExpiry && !called && quotedOn.empty()) {
      quotedOn = date.text;
    }
  }
  const std::string words{text};
  if (found(calls, words) != found(puts, words)) {
    right = found(calls, words) ? Right::Call : Right::Put;
  }
  root = rootNamedIn(QString::fromStdString(words));
}

std::string rootInFileName(std::string_view name) {
  static const QRegularExpression pattern{R"(^(?:[\d_-]+[_-])?\$?([A-Za-z]{1,5})[-_ .])"};
  const QString word = pattern.match(QString::fromStdString(std::string{name})).captured(1);
  return isCommonWord(word) ? std::string{} : word.toUpper().toStdString();
}

}  // namespace outcry::importing
