#include "app/import/heading.h"

#include <algorithm>
#include <map>
#include <ranges>

namespace outcry::importing {
namespace {

constexpr std::size_t kLongestHeading = 80;
constexpr int kQualified = 1;

/// The spellings of each Word, in its order.
constexpr auto kSpellings = wordList(
    "bid bids", "ask asks asked offer offers ofr", "size sizes sz siz qty quantity amount lots",
    "strike strikes strk exerciseprice exercisepx",
    "expiration expirations expiry expire expires expir exp maturity mat exdate exercisedate "
    "lasttradedateorcontractmonth",
    "days dte", "date dt day tradingdate tdate", "time", "datetime timestamp ts readtime unixtime",
    "quote quoted data asof snapshot snap fetch fetched download downloaded retrieved scrape "
    "scraped capture captured observed collected collection pricing valuation current today "
    "recv received",
    "updated update", "trade traded", "last latest", "call calls c ce", "put puts p pe",
    "type flag kind side ind indicator", "right rights", "root tradingclass",
    "symbol sym symb ticker tkr",
    "underlying underlier underlyer und undl under ul u stock stk spot equity index share asset "
    "etf future futures fut",
    "option options opt contract", "volume",
    "iv implied impl vol volatility delta gamma theta vega exch exchange bx ax change chg pct "
    "percent spread mid distance diff condition count ratio tick yield style prev previous theo "
    "model moneyness",
    "price prices px prc best nbbo national at usd is the of or to in long details x y et est edt "
    "utc gmt");

const std::map<std::string_view, Word>& vocabulary() {
  static const auto words = [] {
    std::map<std::string_view, Word> all;
    for (std::size_t i = 0; i < kSpellings.size(); ++i) {
      for (const auto each : std::views::split(kSpellings[i], ' ')) {
        all.emplace(std::string_view{each.begin(), each.end()}, static_cast<Word>(i));
      }
    }
    return all;
  }();
  return words;
}

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLower(char c) { return c >= 'a' && c <= 'z'; }
bool isLetter(char c) { return isLower(lowerCase(c)); }

/// Runs of letters and runs of digits. A capital after a small letter starts another.
std::vector<std::string> runsOf(std::string_view cell) {
  std::vector<std::string> runs;
  char before = ' ';
  for (const char c : cell) {
    const bool goesOn =
        isDigit(c) ? isDigit(before) : isLetter(before) && (isLower(c) || !isLower(before));
    before = c;
    if (!isDigit(c) && !isLetter(c)) continue;
    if (!goesOn) runs.emplace_back();
    runs.back() += lowerCase(c);
  }
  return runs;
}

}  // namespace

std::string bare(std::string_view text) {
  std::string name;
  for (const char c : text) {
    if (isLetter(c) || isDigit(c)) name += lowerCase(c);
  }
  return name;
}

Heading::Heading(std::string_view cell) {
  if (cell.size() > kLongestHeading) return;
  if (cell.find('%') != std::string_view::npos) words_ |= bit(Word::Measure);
  const std::string whole = bare(cell);
  if (whole == "k") words_ |= bit(Word::Strike);
  if (whole == "k" || addWords(whole)) return;
  for (const std::string& run : runsOf(cell)) {
    // pandas saves the second "Bid" as "Bid.1".
    const bool counter = isDigit(run.front()) && run.size() <= 2;
    if (!counter && !addWords(run)) qualifier_ += run;
  }
}

// Finds the fewest known words that spell all of it, so that "cbidpx" reads as "cBidPx" does.
bool Heading::addWords(std::string_view letters) {
  struct Reading {
    std::size_t count = kLongestHeading + 1;
    std::uint32_t words = 0;
  };
  std::vector<Reading> upTo(letters.size() + 1);
  upTo.front().count = 0;
  for (std::size_t from = 0; from < letters.size(); ++from) {
    if (upTo[from].count > kLongestHeading) continue;
    for (std::size_t to = from + 1; to <= letters.size(); ++to) {
      const auto word = vocabulary().find(letters.substr(from, to - from));
      if (word == vocabulary().end() || upTo[from].count + 1 >= upTo[to].count) continue;
      upTo[to] = {upTo[from].count + 1, upTo[from].words | bit(word->second)};
    }
  }
  words_ |= upTo.back().words;
  return upTo.back().count <= kLongestHeading;
}

std::optional<Right> Heading::right() const {
  if (has(Word::Call) == has(Word::Put)) return std::nullopt;
  return has(Word::Call) ? Right::Call : Right::Put;
}

std::vector<Sense> Heading::senses() const {
  if (has(Word::Measure)) return {};
  if (has(Word::Bid) || has(Word::Ask)) return quoteSenses();
  std::optional<Sense> sense = contractSense();
  if (!sense) sense = dateSense();
  return sense ? std::vector{*sense} : std::vector<Sense>{};
}

std::vector<Sense> Heading::quoteSenses() const {
  if (has(Word::Underlying)) return {};
  if (has(Word::Date) || has(Word::Time) || has(Word::Stamp)) return {{ChainField::Day, 1}};
  // DataShop quotes each contract at the end of the day and at 15:45. The later one is used.
  int rank = qualifier_.empty() ? Sense::kPlain : kQualified;
  if (qualifier_ == "1545") rank = Sense::kPlain - 1;
  if (has(Word::Option)) rank += 3;
  if (qualifier_ == "eod") rank = Sense::kPlain + 4;
  const bool size = has(Word::Size) || has(Word::Volume);
  std::vector<Sense> senses;
  for (const Side side : {Side::Buy, Side::Sell}) {
    if (!has(side == Side::Buy ? Word::Bid : Word::Ask)) continue;
    senses.push_back({size ? sizeField(side) : priceField(side), rank});
  }
  // A column for each side is better than one for both.
  if (senses.size() == 2) senses[0].rank = senses[1].rank = 0;
  return senses;
}

std::optional<Sense> Heading::contractSense() const {
  const int rank = qualifier_.empty() ? Sense::kPlain : kQualified;
  if (has(Word::Days)) return Sense{ChainField::DaysLeft, rank};
  if (has(Word::Strike)) return Sense{ChainField::Strike, rank};
  if (has(Word::Right) || (has(Word::Call) && has(Word::Put)) ||
      (has(Word::Type) && has(Word::Option))) {
    return Sense{ChainField::Right, rank};
  }
  if (has(Word::Type)) return Sense{ChainField::Right, kQualified};
  if (has(Word::Expiry)) {
    return Sense{ChainField::Expiry, has(Word::Time) || has(Word::Stamp) ? kQualified : rank};
  }
  if (has(Word::Root)) return Sense{ChainField::Root, rank + 1};
  if (has(Word::Symbol)) return Sense{ChainField::Root, has(Word::Underlying) ? rank - 1 : rank};
  if (has(Word::Underlying)) return Sense{ChainField::Root, rank - 2};
  return std::nullopt;
}

std::optional<Sense> Heading::dateSense() const {
  if (!qualifier_.empty()) return std::nullopt;
  const bool timed = has(Word::Time) || has(Word::Stamp);
  if (has(Word::Quote)) return Sense{ChainField::Day, timed ? 7 : 6};
  if (has(Word::Updated)) return Sense{ChainField::Day, 2};
  if (has(Word::Last) || (has(Word::Trade) && timed)) return Sense{ChainField::LastTrade};
  if (has(Word::Date)) return Sense{ChainField::Day, has(Word::Trade) ? 3 : 5};
  if (has(Word::Stamp)) return Sense{ChainField::Day, 4};
  if (has(Word::Time)) return Sense{ChainField::LastTrade, kQualified};
  return std::nullopt;
}

}  // namespace outcry::importing
