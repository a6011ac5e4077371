#include "app/import/chain.h"

#include <algorithm>

#include "app/import/rows.h"
#include "app/import/titles.h"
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
constexpr std::size_t kMostNotes = 4;
constexpr const char* kNoChain =
    "this is no option chain: no row near the top is a header with a bid, an ask and a strike or "
    "option symbols";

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

std::string inWords(const Quote& quote) {
  const auto price = [](std::optional<Price> each) { return each ? cat(*each) : "-"; };
  const importing::Symbol& symbol = quote.symbol;
  return cat("the ", symbol.root, ' ', symbol.expiry, ' ', Strike{symbol.strike}, ' ', symbol.right,
             " at ", price(quote.price[0]), " x ", price(quote.price[1]));
}

bool lacksSize(const Quote& quote) {
  return (quote.price[0] && !quote.size[0]) || (quote.price[1] && !quote.size[1]);
}

/// Says which columns and days the quotes of a file with one contract a row come from.
std::string sourceOf(const Header& header, const Layout& layout, const std::vector<Quote>& quotes) {
  const auto [first, last] = std::ranges::minmax_element(quotes, {}, &Quote::at);
  const importing::QuoteColumns& columns = layout.quotes.front();
  std::string text = cat("Quotes are from the columns ", header.row[columns[ChainField::Bid]],
                         " and ", header.row[columns[ChainField::Ask]]);
  if (layout.has(ChainField::Day) && first->at.date.ok()) {
    appendAll(text, ", on ", first->at.date);
    if (first->at.date != last->at.date) appendAll(text, " to ", last->at.date);
  }
  return text + '.';
}

void addNotes(std::string& out, const Header& header, const Layout& layout,
              const std::vector<Quote>& quotes) {
  // A long preamble is other tables, or the rest of a web page.
  const std::size_t notes = header.titles.size() > kMostNotes ? 1 : header.titles.size();
  for (const importing::Row& title : std::span{header.titles}.first(notes)) {
    if (std::string text = title.joined(); !text.empty()) addNote(out, std::move(text));
  }
  if (layout.quotes.size() == 1 && !header.row[layout.quotes.front()[ChainField::Bid]].empty()) {
    addNote(out, sourceOf(header, layout, quotes));
  }
}

void noteOddQuotes(const std::vector<Quote>& quotes, std::optional<Date> latest, Notices& notices) {
  for (const Quote& quote : quotes) {
    if (latest && quote.at.date.ok() && quote.at.date != latest) {
      notices.add(quote.line,
                  "kept an earlier day's quote: the file has no later one for the series");
    }
    if (!lockedOrCrossed(quote)) continue;
    notices.add(quote.line, cat("left the offer of ", quote.symbol.name(),
                                " out of the book: it is not above the bid; away has both"));
  }
}

std::optional<Header> tableIn(std::string_view text) {
  std::optional<Header> header = importing::findHeader(text);
  if (!header) header = importing::findTable(text);
  return header;
}

Layout checkedLayout(const Header& header, const ImportOptions& options) {
  Layout layout = importing::layoutOf(header, options.columns);
  if (importing::Row row; header.recognised && !importing::TableReader{header.body}.next(row)) {
    throw ParseError{header.row.line, 1, "the chain has no rows below its header"};
  }
  if (!layout.doubt) return layout;
  if (header.recognised || !options.columns.empty()) throw Unsettled{*layout.doubt};
  if (layout.has(ChainField::Symbol)) {
    throw Unsettled{header.row.line, 1, "no header says which columns hold the prices",
                    "name or number them with --columns bid=...,ask=..."};
  }
  throw Unsettled{1, 1, kNoChain,
                  "if it is one, name or number its columns with --columns "
                  "expiry=...,strike=...,right=...,bid=...,ask=..."};
}

}  // namespace

bool looksLikeChain(std::string_view text) { return importing::findHeader(text).has_value(); }

std::optional<ChainPreview> previewChain(std::string_view text, std::string_view fileName) {
  const std::optional<Header> header = tableIn(text);
  if (!header || header->sample.empty()) return std::nullopt;
  const importing::Title name{fileName};
  ChainPreview preview{{header->row.cells.begin(), header->row.cells.end()},
                       {},
                       importing::layoutOf(*header, {}).used(),
                       importing::rootInFileName(fileName),
                       importing::dateIn(name.expiry, DateOrder::Unknown),
                       name.right};
  for (const importing::Row& row : header->sample) {
    preview.rows.emplace_back(row.cells.begin(), row.cells.end());
  }
  return preview;
}

ImportedChain importChain(std::string_view text, const ImportOptions& options,
                          const Progress& progress) {
  if (trim(text).empty()) throw ParseError{1, 1, "the file is empty"};
  std::optional<Header> header = tableIn(text);
  if (!header) throw ParseError{1, 1, kNoChain};
  // The rows are read about twice: for how the file spells things, and then for its quotes.
  const Progress reading = stageOf(progress, 0, 0.8);
  const Progress writing = stageOf(progress, 0.8, 1);
  std::size_t read = 0;
  const std::function<void(std::size_t)> meter = [&](std::size_t bytes) {
    proceed(reading, read += bytes, 2 * text.size());
  };
  if (progress) header->body.measure(meter);
  const Layout layout = checkedLayout(*header, options);
  Notices notices;
  const auto [quotes, date] = importing::readChain(*header, layout, options, notices);
  const Classes classes = classesOf(quotes);

  const std::string seedText = std::to_string(options.seed);
  const bool sized = layout.quotes.front().hasSizes();
  if (!sized && std::ranges::any_of(quotes, lacksSize)) {
    notices.add(header->row.line,
                cat("made up every size from seed ", seedText, ": the file has none"));
  }
  noteOddQuotes(quotes, layout.has(ChainField::Day) && !options.date ? date : std::nullopt,
                notices);

  ImportedChain chain{{}, notices.list(), quotes.size(), inWords(quotes.front())};
  std::string& out = chain.scenario;
  appendAll(out, toLine(Prose{Prose::Kind::Title, titleOf(classes)}), '\n');
  addNotes(out, *header, layout, quotes);
  if (std::ranges::any_of(quotes, lacksSize)) {
    addNote(out, cat("Prices are the file's own. Sizes", sized ? " that it lacks" : "",
                     " are made up, from seed ", seedText, '.'));
  }
  for (const std::string& notice : chain.notices) appendAll(out, "# ", notice, '\n');
  out += '\n';
  if (date) addCommand(out, SetDate{*date});
  for (const auto& [root, ticks] : classes) {
    addCommand(out, DefineClass{.name = std::string{root}, .ticks = ticks});
  }
  Dice dice{options.seed};
  for (std::size_t i = 0; i < quotes.size(); ++i) {
    proceedAt(writing, i, quotes.size());
    addSeries(out, quotes[i], kMakers[i % kMakers.size()], dice);
  }
  return chain;
}

}  // namespace outcry
