#include "app/import/quotes.h"

#include "floor/checks.h"
#include "floor/scenario/text.h"

namespace outcry::importing {
namespace {

constexpr const char* kOneExchange =
    "skipped the quotes of single exchanges: the composite quote stands for them";

void keepBest(Quote& kept, const Quote& other) {
  for (const Side side : {Side::Buy, Side::Sell}) {
    std::optional<Price>& price = kept.price[indexOf(side)];
    price = ifPresent(boldest(side, price.value_or(absent(side)),
                              other.price[indexOf(side)].value_or(absent(side))));
  }
}

}  // namespace

void Quotes::add(Quote quote) {
  const std::string name = quote.symbol.name();
  const std::size_t index = names_.findOrAdd(name);
  if (index == quotes_.size()) {
    if (constexpr std::size_t kMost = Limits{}.instruments; index == kMost) {
      throw ParseError{quote.line, 1,
                       cat("a floor holds at most ", Grouped{Volume{kMost}}, " series")};
    }
    if (quote.symbol.oneExchange) standIns_[index].push_back(quote.line);
    quotes_.push_back(std::move(quote));
    return;
  }

  Quote& kept = quotes_[index];
  if (quote.symbol.oneExchange && kept.symbol.oneExchange) {
    standIns_[index].push_back(quote.line);
    keepBest(kept, quote);
  } else if (quote.symbol.oneExchange) {
    notices_.add(quote.line, kOneExchange);
  } else if (kept.symbol.oneExchange) {
    skipExchangeQuotes(index);
    kept = std::move(quote);
  } else if (quote.at != kept.at) {
    if (quote.at > kept.at) std::swap(kept, quote);
    notices_.add(quote.line, "skipped an earlier quote: the file has a later one for the series");
  } else if (quote.price == kept.price && quote.size == kept.size) {
    notices_.add(quote.line, "skipped a repeated quote: an earlier line has the same");
  } else {
    notices_.add(quote.line, cat("skipped ", name, ": line ", kept.line, " quotes it differently"));
  }
}

void Quotes::skipExchangeQuotes(std::size_t index) {
  for (const std::size_t line : standIns_[index]) notices_.add(line, kOneExchange);
  standIns_.erase(index);
}

std::vector<Quote> Quotes::finish() {
  for (const auto& [index, lines] : standIns_) {
    for (const std::size_t line : lines) {
      notices_.add(line, "took the best quote of single exchanges: the file has no composite");
    }
  }
  return std::move(quotes_);
}

}  // namespace outcry::importing
