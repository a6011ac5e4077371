#include "app/import/symbol.h"

#include <algorithm>

#include "floor/checks.h"
#include "floor/scenario/fields.h"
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

  Symbol symbol{readRoot(code.substr(0, at - dateLength))};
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

}  // namespace

std::string Symbol::name() const {
  std::string symbol = occSymbol(root, expiry, right, strike);
  std::erase(symbol, ' ');
  return symbol;
}

Symbol readSymbol(std::string_view cell) {
  const std::size_t open = cell.rfind('(');
  const bool bracketed = open != kNone && cell.ends_with(')');
  const std::string_view code =
      bracketed ? trim(cell.substr(open + 1, cell.size() - open - 2)) : cell;
  const std::size_t dash = code.rfind('-');
  const bool oneExchange = dash != kNone && code.size() - dash <= 4;
  std::optional<Symbol> symbol = decode(code.substr(0, oneExchange ? dash : kNone), bracketed);
  if (!symbol) throw FieldError{cat(inQuotes(cell), " is not an option symbol")};
  symbol->strike = checkedStrike(symbol->strike);
  symbol->oneExchange = oneExchange;
  return *std::move(symbol);
}

std::string readRoot(std::string_view cell) {
  std::string root{trim(cell)};
  root.erase(0, root.find_first_not_of("^$._"));
  if (root.ends_with('.')) root.pop_back();
  for (char& c : root) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  if (root.empty() || root.size() > kMaxRootLength ||
      root.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789./-_") != kNone) {
    throw FieldError{cat(inQuotes(cell), " is not a root such as SPXW")};
  }
  return root;
}

Right readRight(std::string_view cell) {
  if (sameWord(cell, "c") || sameWord(cell, "call")) return Right::Call;
  if (sameWord(cell, "p") || sameWord(cell, "put")) return Right::Put;
  throw FieldError{cat("the option type ", inQuotes(cell), " is neither C nor P")};
}

Decimal checkedStrike(Decimal strike) {
  if (const auto fault = strikeFault(strike)) throw FieldError{*fault};
  return strike;
}

}  // namespace outcry::importing
