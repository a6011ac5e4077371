#include "app/import/chain.h"

#include <algorithm>

#include "app/import/rows.h"
#include "floor/format.h"
#include "floor/market/dice.h"
#include "floor/scenario/print.h"
#include "floor/scenario/text.h"

namespace outcry {
namespace {

using importing::Header;
using importing::Layout;
using importing::Notices;
using importing::Quote;

constexpr auto kMakers = wordList("MM1", "MM2", "MM3");

/// Each root, with the coarsest ticks that fit all its quotes.
using Classes = std::map<std::string_view, Ticks>;

Classes classesOf(const std::vector<Quote>& quotes) {
  Classes classes;
  for (const Quote& quote : quotes) {
    Ticks& ticks = classes.try_emplace(quote.symbol.root, Ticks::Nickel).first->second;
    for (const std::optional<Price> price : quote.price) {
      while (price && !onTick(ticks, *price)) {
        ticks = ticks == Ticks::Nickel ? Ticks::Penny : Ticks::PennyAll;
      }
    }
  }
  return classes;
}

std::string titleOf(const Classes& classes) {
  if (classes.size() > 4) {
    return cat("Option chains of ", Grouped{static_cast<Volume>(classes.size())}, " classes");
  }
  std::string roots;
  for (const auto& [root, ticks] : classes) appendAll(roots, roots.empty() ? "" : ", ", root);
  return cat(roots, " option chain");
}

void addCommand(std::string& out, const AnyCommand& command) {
  appendLine(out, command);
  out += '\n';
}

void addNote(std::string& out, std::string text) {
  appendAll(out, toLine(Prose{Prose::Kind::Note, std::move(text)}), '\n');
}

bool lockedOrCrossed(const Quote& quote) {
  return quote.price[0].value_or(absent(Side::Buy)) >= quote.price[1].value_or(absent(Side::Sell));
}

void addSeries(std::string& out, const Quote& quote, std::string_view maker, Dice& dice) {
  const importing::Symbol& symbol = quote.symbol;
  const std::string name = symbol.name();
  const auto interest = [&](Side side) -> std::optional<BulkQuote::Interest> {
    const std::optional<Price> price = quote.price[indexOf(side)];
    const Quantity size = quote.size[indexOf(side)];
    if (!price) return std::nullopt;
    return BulkQuote::Interest{size ? size.value : 5 * dice.between(2, 30), *price};
  };
  const SetAway away{name, quote.price[0], quote.price[1]};

  addCommand(out, DefineSeries{name, symbol.root, symbol.expiry, symbol.strike, symbol.right});
  if (lockedOrCrossed(quote)) {
    // The bid goes in first, because it would slide if the away offer were already there.
    addCommand(out, BulkQuote{std::string{maker}, {{name, interest(Side::Buy)}}});
    addCommand(out, away);
    return;
  }
  addCommand(out, away);
  if (!away.bid && !away.offer) return;
  addCommand(out,
             BulkQuote{std::string{maker}, {{name, interest(Side::Buy), interest(Side::Sell)}}});
}

bool lacksSize(const Quote& quote) {
  return (quote.price[0] && !quote.size[0]) || (quote.price[1] && !quote.size[1]);
}

/// Says which of a DataShop file's columns and days the quotes come from.
std::string sourceOf(const Header& header, const Layout& layout, const std::vector<Quote>& quotes) {
  const auto [first, last] = std::ranges::minmax_element(quotes, {}, &Quote::at);
  const auto& [bid, offer] = layout.quotes.front().price;
  std::string text =
      cat("Quotes are from the columns ", header.row[bid], " and ", header.row[offer]);
  if (first->at.date.ok()) appendAll(text, ", on ", first->at.date);
  if (first->at.date.ok() && first->at.date != last->at.date) {
    appendAll(text, " to ", last->at.date);
  }
  return text + '.';
}

[[noreturn]] void refuseAsNoChain(std::string_view text) {
  if (trim(text).empty()) throw ParseError{1, 1, "the file is empty"};
  throw ParseError{1, 1,
                   "this is no option chain: no row near the top is a header with Calls, Puts, Bid "
                   "and Ask (Cboe's quote table) or with root, expiration, strike and option_type "
                   "(DataShop)"};
}

}  // namespace

bool looksLikeChain(std::string_view text) { return importing::findHeader(text).has_value(); }

ImportedChain importChain(std::string_view text, std::uint64_t seed) {
  const std::optional<Header> header = importing::findHeader(text);
  if (!header) refuseAsNoChain(text);
  const Layout layout = importing::layoutOf(header->row);
  Notices notices;
  const std::vector<Quote> quotes = importing::readQuotes(*header, layout, notices);
  const Classes classes = classesOf(quotes);

  const std::string seedText = std::to_string(seed);
  if (!layout.hasSizes()) {
    notices.add(header->row.line,
                cat("made up every size from seed ", seedText, ": the file has none"));
  }
  for (const Quote& quote : quotes) {
    if (!lockedOrCrossed(quote)) continue;
    notices.add(quote.line, cat("left the offer of ", quote.symbol.name(),
                                " out of the book: it is not above the bid; away has both"));
  }

  ImportedChain chain{{}, notices.list(), quotes.size()};
  std::string& out = chain.scenario;
  appendAll(out, toLine(Prose{Prose::Kind::Title, titleOf(classes)}), '\n');
  for (const std::string& title : header->titles) addNote(out, title);
  if (!layout.hasSymbols()) addNote(out, sourceOf(*header, layout, quotes));
  if (std::ranges::any_of(quotes, lacksSize)) {
    addNote(out, cat("Prices are the file's own. Sizes", layout.hasSizes() ? " that it lacks" : "",
                     " are made up, from seed ", seedText, '.'));
  }
  for (const std::string& notice : chain.notices) appendAll(out, "# ", notice, '\n');
  out += '\n';
  for (const auto& [root, ticks] : classes) {
    addCommand(out, DefineClass{.name = std::string{root}, .ticks = ticks});
  }
  Dice dice{seed};
  for (std::size_t i = 0; i < quotes.size(); ++i) {
    addSeries(out, quotes[i], kMakers[i % kMakers.size()], dice);
  }
  return chain;
}

}  // namespace outcry
