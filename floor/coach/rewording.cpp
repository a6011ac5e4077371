#include "floor/coach/rewording.h"

#include <algorithm>
#include <cctype>

#include "floor/format.h"

namespace outcry {
namespace {

using Token = Wording::Token;
using Tokens = Wording::Tokens;
using enum Token::Kind;

/// In pairs.
constexpr auto kOpposites = wordList("buy", "sell", "buys", "sells", "bought", "sold", "buying",
                                     "selling", "buyer", "seller", "buyers", "sellers", "bid",
                                     "offer", "bids", "offers", "bidding", "offering");
/// Words that take a side, and have no opposite that always fits.
constexpr auto kOneSided = wordList(
    "pay", "pays", "paid", "paying", "cost", "costs", "cheap", "cheaper", "cheapest", "dear",
    "dearer", "debit", "credit", "long", "short", "lift", "lifts", "hit", "hits", "up", "down",
    "above", "below", "high", "higher", "highest", "low", "lower", "lowest", "rise", "rises",
    "rose", "fall", "falls", "fell", "purchase", "sale", "bidder", "asking", "bullish", "bearish");
constexpr auto kBuying =
    wordList("buy", "buys", "bought", "buying", "take", "takes", "get", "gets");
constexpr auto kSelling = wordList("sell", "sells", "sold", "selling");
constexpr auto kVerbs = wordList("buy", "sell", "trade", "fill", "take", "work", "be");
constexpr auto kBeforeOther = wordList("rule", "chapter", "step", "drill", "section", "question",
                                       "lesson", "week", "day", "part", "page", "exercise");
constexpr auto kAfterOther =
    wordList("x", "per", "percent", "second", "seconds", "minute", "minutes", "days", "legs",
             "prices", "tick", "ticks", "cent", "cents", "firms", "orders", "customers", "voices",
             "presses", "steps", "times", "strike");
constexpr auto kNumbers = wordList("one", "two", "three", "four", "five", "six", "seven", "eight",
                                   "nine", "ten", "twenty", "thirty", "forty", "fifty", "hundred");
constexpr auto kUnits = wordList("contract", "contracts", "lot", "lots");

template <class List>
bool among(std::string_view word, const List& list) {
  return std::ranges::any_of(list, [&](std::string_view each) { return sameWord(each, word); });
}

bool isDigit(char c) { return std::isdigit(static_cast<unsigned char>(c)) != 0; }

/// Gaps and words in turn, with a gap at each end. A figure keeps its point and its commas.
Tokens split(std::string_view text) {
  Tokens tokens(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool inFigure = (text[i] == '.' || text[i] == ',') && i > 0 && isDigit(text[i - 1]) &&
                          i + 1 < text.size() && isDigit(text[i + 1]);
    const bool inWord = inFigure || std::isalnum(static_cast<unsigned char>(text[i])) != 0;
    if (inWord != (tokens.back().kind == Word)) tokens.push_back({inWord ? Word : Gap, {}});
    tokens.back().text += text[i];
  }
  if (tokens.back().kind == Word) tokens.emplace_back();
  return tokens;
}

/// The word that is `by` words on in the same phrase.
std::string_view neighbour(const Tokens& tokens, std::size_t at, int by) {
  for (; by != 0; by += by > 0 ? -1 : 1) {
    if (by > 0 ? at + 2 >= tokens.size() : at < 2) return {};
    if (tokens[by > 0 ? at + 1 : at - 1].text != " ") return {};
    at = by > 0 ? at + 2 : at - 2;
  }
  return tokens[at].text;
}

/// Whether a number is the sum or difference of up to three of the sizes.
bool derivable(Count number, const std::set<Count>& sizes) {
  constexpr std::size_t kMostSizes = 200;
  if (sizes.size() > kMostSizes) return sizes.contains(number);
  std::set<Count> terms{0};
  for (const Count size : sizes) terms.insert({size, -size});
  return std::ranges::any_of(terms, [&](Count a) {
    return std::ranges::any_of(terms, [&](Count b) { return terms.contains(number - a - b); });
  });
}

std::vector<InstrumentId> ownersOf(Price price, const Figures& figures) {
  std::vector<InstrumentId> exact;
  std::vector<InstrumentId> around;
  for (const auto& [instrument, prices] : figures.prices) {
    if (prices.contains(price)) exact.push_back(instrument);
    if (*prices.begin() <= price && price <= *prices.rbegin()) around.push_back(instrument);
  }
  return exact.empty() ? around : exact;
}

Token::Kind kindOfWhole(const Tokens& tokens, std::size_t at, const Wording::Context& context) {
  const Count number = tokens[at].value;
  const std::string_view next = neighbour(tokens, at, 1);
  const std::string& gap = tokens[at + 1].text;
  const bool joined =
      (gap.size() == 1 && at + 2 < tokens.size() && among(gap, wordList("-", ":"))) ||
      (at > 1 && among(tokens[at - 1].text, wordList("-", ":")));
  if (gap.starts_with('%') || joined || among(next, kAfterOther)) return Word;
  const bool size = context.figures.sizes.contains(number);
  if (context.strikes.contains(number)) {
    if (!size || among(next, wordList("call", "put"))) return Word;
    if (among(next, wordList("calls", "puts"))) return DoubtfulSize;
  }
  if (tokens[at - 1].text.ends_with('$') || context.thresholds.contains(number))
    return DoubtfulSize;
  return derivable(number, context.figures.sizes) ? Size : DoubtfulSize;
}

void classify(Tokens& tokens, std::size_t at, const Wording::Context& context) {
  constexpr std::size_t kMostDigits = 9;
  Token& token = tokens[at];
  if (among(token.text, kNumbers) && among(neighbour(tokens, at, 1), kUnits)) {
    token.kind = DoubtfulSize;
  }
  if (token.text.find_first_not_of("0123456789.,") != std::string::npos) return;
  if (context.fixed.contains(token.text) || among(neighbour(tokens, at, -1), kBeforeOther)) return;
  std::string digits = token.text;
  std::erase_if(digits, [](char c) { return !isDigit(c); });
  if (digits.size() > kMostDigits) return;
  token.value = std::stoll(digits);
  const std::size_t mark = token.text.find_last_of(".,");
  if (mark == std::string::npos || token.text == cat(Grouped{token.value})) {
    token.kind = kindOfWhole(tokens, at, context);
    return;
  }
  // Any other decimal is a price that belongs to nothing, and so cannot move.
  token.kind = Cents;
  if (mark + 3 != token.text.size()) return;
  token.instruments = ownersOf(Price{static_cast<std::int32_t>(token.value)}, context.figures);
}

Tokens read(std::string_view text, const Wording::Context& context) {
  Tokens tokens = split(text);
  for (std::size_t at = 1; at < tokens.size(); at += 2) classify(tokens, at, context);
  return tokens;
}

bool takesASide(const Tokens& tokens, std::size_t at) {
  const std::string& word = tokens[at].text;
  const std::string_view next = neighbour(tokens, at, 1);
  const auto priceAt = [&](int by) {
    return neighbour(tokens, at, by).find('.') != std::string_view::npos;
  };
  if (among(word, wordList("more", "less"))) {
    return (sameWord(next, "than") && priceAt(2)) || priceAt(-2);
  }
  if (sameWord(word, "up") && among(neighbour(tokens, at, -1), wordList("add", "make", "set")))
    return false;
  if (sameWord(word, "from")) {
    return std::ranges::any_of(tokens, [](const Token& token) {
      return among(token.text, kBuying) || among(token.text, kSelling);
    });
  }
  if (among(word, wordList("under", "over"))) return priceAt(1);
  if (among(word, wordList("bid", "bids"))) return sameWord(next, "for");
  if (sameWord(word, "to") && !among(next, kVerbs)) {
    // "Sell to", within one sentence.
    for (std::size_t back = at; back >= 2 && tokens[back - 1].text != ". "; back -= 2) {
      if (among(tokens[back - 2].text, kSelling)) return true;
    }
  }
  return among(word, kOneSided);
}

std::string inCaseOf(std::string_view model, std::string word) {
  const auto upper = [&](std::size_t at) {
    return at < model.size() && std::isupper(static_cast<unsigned char>(model[at])) != 0;
  };
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (upper(std::min<std::size_t>(i, 1))) word[i] = static_cast<char>(std::toupper(word[i]));
  }
  return word;
}

std::optional<std::string_view> oppositeOf(const Tokens& tokens, std::size_t at) {
  const std::string& word = tokens[at].text;
  if (sameWord(word, "offered")) return "bid";
  if (sameWord(word, "bid") &&
      among(neighbour(tokens, at, -1), wordList("is", "are", "was", "were"))) {
    return "offered";
  }
  for (std::size_t i = 0; i < kOpposites.size(); ++i) {
    if (sameWord(kOpposites.at(i), word)) return kOpposites.at(i ^ 1U);
  }
  return std::nullopt;
}

std::optional<Tokens> mirror(const Tokens& tokens) {
  Tokens turned = tokens;
  for (std::size_t at = 1; at < tokens.size(); at += 2) {
    if (takesASide(tokens, at)) return std::nullopt;
    const std::optional<std::string_view> word = oppositeOf(tokens, at);
    if (!word) continue;
    turned[at].text = inCaseOf(tokens[at].text, std::string{*word});
    if (among(neighbour(tokens, at, -1), wordList("a", "an"))) {
      turned[at - 2].text = tokens[at - 2].text.substr(0, 1) + (word->starts_with('o') ? "n" : "");
    }
  }
  return turned;
}

/// A market is said bid first, and a split price lower first.
void turnPairs(Tokens& tokens) {
  const auto price = [&](std::size_t at) { return at < tokens.size() && tokens[at].kind == Cents; };
  for (std::size_t at = 1; at < tokens.size(); at += 2) {
    if (!price(at)) continue;
    if (price(at + 2) && tokens[at + 1].text == "/") std::swap(tokens[at], tokens[at + 2]);
    if (price(at + 4) && tokens[at + 2].text == "x") std::swap(tokens[at], tokens[at + 4]);
  }
}

std::optional<std::string> say(const Token& token, const Twist& twist) {
  const bool resized = twist.times != twist.over;
  if (token.kind == DoubtfulSize && resized) return std::nullopt;
  if (token.kind == Size && resized) return cat(Grouped{twist.size(token.value)});
  if (token.kind != Cents || twist.offsets.empty()) return token.text;
  std::set<Price> images;
  for (const InstrumentId instrument : token.instruments) {
    images.insert(twist.price(instrument, Price{static_cast<std::int32_t>(token.value)}));
  }
  return images.size() == 1 ? std::optional{cat(*images.begin())} : std::nullopt;
}

}  // namespace

Wording::Wording(std::string_view text, std::optional<std::string_view> otherSide,
                 const Context& context)
    : tokens_(read(text, context)),
      mirrored_(otherSide ? read(*otherSide, context) : mirror(tokens_)) {
  if (mirrored_) turnPairs(*mirrored_);
}

std::vector<Count> Wording::sizes() const {
  std::vector<Count> found;
  for (const Tokens& tokens : {tokens_, mirrored_.value_or(Tokens{})}) {
    for (const Token& token : tokens) {
      if (token.kind == Size) found.push_back(token.value);
    }
  }
  return found;
}

std::optional<std::string> Wording::after(const Twist& twist) const {
  const std::optional<Tokens> tokens = twist.mirrored ? mirrored_ : tokens_;
  if (!tokens) return std::nullopt;
  std::string text;
  for (const Token& token : *tokens) {
    const std::optional<std::string> said = say(token, twist);
    if (!said) return std::nullopt;
    text += *said;
  }
  return text;
}

}  // namespace outcry
