#include "app/import/symbol.h"

#include <QRegularExpression>
#include <algorithm>

#include "app/import/dates.h"
#include "floor/checks.h"
#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry::importing {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
constexpr std::string_view kDigits = "0123456789";
constexpr std::size_t kMaxRootLength = 12;
constexpr std::int64_t kStrikeStep = Decimal::kOne / 1000;

bool allDigits(std::string_view text) { return text.find_first_not_of(kDigits) == kNone; }

unsigned twoDigits(std::string_view digits, std::size_t at) {
  return static_cast<unsigned>((10 * (digits[at] - '0')) + (digits[at + 1] - '0'));
}

Date dateOf(unsigned year, unsigned month, unsigned day) {
  return {std::chrono::year{2000 + static_cast<int>(year)}, std::chrono::month{month},
          std::chrono::day{day}};
}

/// Both forms are read from the right, because a root can end in a digit.
std::optional<Symbol> decode(std::string_view code, bool bracketed) {
  const std::size_t at = code.find_last_not_of("0123456789.,");
  if (at == kNone || at + 1 == code.size()) return std::nullopt;
  const char letter = lowerCase(code[at]);
  const std::string_view strike = code.substr(at + 1);
  const bool occ = strike.size() == 8 && allDigits(strike) && (letter == 'c' || letter == 'p');
  // An OCC symbol that has lost a digit would pass for the oldest form, which is always bracketed.
  if (!occ && !bracketed) return std::nullopt;
  const std::size_t dateLength = occ ? 6 : 4;
  if (at <= dateLength || letter < 'a' || letter > 'x') return std::nullopt;
  const std::string_view date = code.substr(at - dateLength, dateLength);
  if (!allDigits(date)) return std::nullopt;

  const std::optional<std::string> root = rootIn(code.substr(0, at - dateLength));
  if (!root) return std::nullopt;
  Symbol symbol{*root};
  if (occ) {
    symbol.expiry = dateOf(twoDigits(date, 0), twoDigits(date, 2), twoDigits(date, 4));
    symbol.strike = Decimal::fromMillionths(readCount(strike) * kStrikeStep);
    symbol.right = letter == 'c' ? Right::Call : Right::Put;
  } else {
    // A to L are the months of calls, and M to X those of puts.
    const auto place = static_cast<unsigned>(letter - 'a');
    symbol.expiry = dateOf(twoDigits(date, 0), 1 + (place % 12), twoDigits(date, 2));
    symbol.strike = readDecimal(strike);
    symbol.right = place < 12 ? Right::Call : Right::Put;
  }
  return symbol.expiry.ok() ? std::optional{symbol} : std::nullopt;
}

std::optional<Symbol> fromOcc(std::string_view cell) {
  const std::size_t open = cell.rfind('(');
  const bool bracketed = open != kNone && cell.ends_with(')');
  const std::string_view code =
      bracketed ? trim(cell.substr(open + 1, cell.size() - open - 2)) : cell;
  const std::size_t dash = code.rfind('-');
  const bool oneExchange = dash != kNone && code.size() - dash <= 4;
  std::optional<Symbol> symbol = decode(code.substr(0, oneExchange ? dash : kNone), bracketed);
  if (symbol) symbol->oneExchange = oneExchange;
  return symbol;
}

QRegularExpressionMatch matchOf(const QRegularExpression& pattern, std::string_view text) {
  return pattern.match(QString::fromUtf8(QByteArrayView{text}));
}

Symbol symbolOf(std::string_view root, Date expiry, const QRegularExpressionMatch& match) {
  const auto part = [&](const QString& name) {
    return (match.captured(name) + match.captured(name + '2')).toStdString();
  };
  return {readRoot(root), expiry, readDecimal(part("strike"), DecimalMark::Point),
          readRight(part("right"))};
}

/// A strike with a leading zero is an OCC symbol that has lost a digit.
std::optional<Symbol> fromShort(std::string_view cell) {
  static const QRegularExpression pattern{
      R"(^([^_\h]+?)(_|\h*)(\d{6})\h?(?<right>[CP])\h?(?<strike>(?!0\d)\d{1,7}(?:\.\d+)?)$)",
      QRegularExpression::CaseInsensitiveOption};
  const QRegularExpressionMatch match = matchOf(pattern, cell);
  if (!match.hasMatch()) return std::nullopt;
  std::string digits = match.captured(3).toStdString();
  // TD Ameritrade's form, which has the underscore, ends its date with the year.
  if (match.captured(2) == "_") std::ranges::rotate(digits, digits.begin() + 4);
  const Date expiry = dateOf(twoDigits(digits, 0), twoDigits(digits, 2), twoDigits(digits, 4));
  if (!expiry.ok()) return std::nullopt;
  return symbolOf(match.captured(1).toStdString(), expiry, match);
}

/// The brokers who write a date in numbers here all put the month first.
std::optional<Symbol> fromWords(std::string_view cell) {
  static const QRegularExpression head{
      R"(^([^\h|]+?)(?: US)?(?: \d+)?(?: \((?:([A-Z]+\d?)|\w+)\))?[-\h|]+$)"};
  static const QRegularExpression tail{
      R"(^[-\h|]*(?:\$?(?<strike>\d[\d,.]*)[-\h]*(?<right>C|P|Call|Put))"
      R"(|(?<right2>C|P|Call|Put)[-\h]*\$?(?<strike2>\d[\d,.]*))(?: Equity| Index| @\w+| \([\w ]+\))?$)",
      QRegularExpression::CaseInsensitiveOption};
  const std::vector<FoundDate> dates = findDates(cell);
  if (dates.empty()) return std::nullopt;
  const QRegularExpressionMatch root = matchOf(head, dates.front().before);
  const QRegularExpressionMatch rest = matchOf(tail, dates.front().after);
  if (!root.hasMatch() || !rest.hasMatch()) return std::nullopt;
  // "SPX (SPXW)" gives the underlying and then the root.
  return symbolOf(root.captured(root.lastCapturedIndex()).toStdString(),
                  readDate(dates.front().text, DateOrder::MonthFirst), rest);
}

}  // namespace

std::string Symbol::name() const {
  std::string symbol = occSymbol(root, expiry, right, strike);
  std::erase(symbol, ' ');
  return symbol;
}

std::optional<FoundSymbol> symbolIn(std::string_view cell) {
  constexpr std::size_t kShortest = 8;
  constexpr std::size_t kLongest = 200;
  if (cell.size() < kShortest || cell.size() > kLongest) return std::nullopt;
  // R puts the names of the tables that it joins before each row's own.
  for (const std::string_view table : {"calls.", "puts."}) {
    if (const std::size_t at = cell.find(table); at != kNone) cell.remove_prefix(at + table.size());
  }
  try {
    if (auto symbol = fromOcc(cell)) return FoundSymbol{*std::move(symbol), SymbolForm::Occ};
    if (cell.find_first_of("CPcp") == kNone) return std::nullopt;
    if (auto symbol = fromShort(cell)) return FoundSymbol{*std::move(symbol), SymbolForm::Short};
    if (auto symbol = fromWords(cell)) return FoundSymbol{*std::move(symbol), SymbolForm::Words};
    return std::nullopt;
  } catch (const FieldError&) {
    return std::nullopt;
  }
}

std::optional<std::string> rootIn(std::string_view cell) {
  // What stands before a colon is a vendor's name for the market: "O:SPY" or "NASDAQ:AAPL".
  std::string root{trim(cell.substr(cell.rfind(':') + 1))};
  for (char& c : root) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  root.erase(0, root.find_first_not_of("^$._-"));
  root.erase(root.find_last_not_of("._-") + 1);
  if (cell.starts_with('$') && root.ends_with(".X")) root.resize(root.size() - 2);
  if (root.empty() || root.size() > kMaxRootLength ||
      root.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789./-_") != kNone) {
    return std::nullopt;
  }
  return root;
}

std::optional<Right> rightIn(std::string_view cell) {
  const auto among = [&](const auto& words) {
    return std::ranges::any_of(words, [&](auto word) { return sameWord(cell, word); });
  };
  if (among(wordList("c", "call", "calls", "ce", "call option"))) return Right::Call;
  if (among(wordList("p", "put", "puts", "pe", "put option"))) return Right::Put;
  return std::nullopt;
}

FoundSymbol readSymbol(std::string_view cell) {
  if (std::optional<FoundSymbol> found = symbolIn(cell)) return *std::move(found);
  throw FieldError{cat(inQuotes(cell), " is not an option symbol")};
}

std::string readRoot(std::string_view cell) {
  if (std::optional<std::string> root = rootIn(cell)) return *std::move(root);
  throw FieldError{cat(inQuotes(cell), " is not a root such as SPXW")};
}

Right readRight(std::string_view cell) {
  if (const std::optional<Right> right = rightIn(cell)) return *right;
  throw FieldError{cat("the option type ", inQuotes(cell), " is neither C nor P")};
}

Decimal checkedStrike(Decimal strike) {
  if (const auto fault = strikeFault(strike)) throw FieldError{*fault};
  return strike;
}

}  // namespace outcry::importing
