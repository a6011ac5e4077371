#include "app/import/rows.h"

#include <algorithm>
#include <utility>

#include "app/import/candidates.h"
#include "app/import/context.h"
#include "app/import/dates.h"
#include "app/import/heading.h"
#include "app/import/prices.h"
#include "floor/format.h"

namespace outcry::importing {
namespace {

/// The day that the user chose, if it is one of those in the file.
std::optional<Date> chosenDay(Body body, const Spelling& spelling, std::optional<Date> wanted) {
  if (!wanted || !body.layout().has(ChainField::Day)) return std::nullopt;
  std::string_view before;
  for (Row row; body.next(row);) {
    const std::string_view cell = row[body.layout().quotes.front()[ChainField::Day]];
    if (cell != std::exchange(before, cell) && dateIn(cell, spelling.order()) == wanted) {
      return wanted;
    }
  }
  return std::nullopt;
}

class RowReader {
 public:
  RowReader(const Header& header, const Layout& layout, const ImportOptions& options,
            Notices& notices)
      : body_(header, layout, options.columns),
        spelling_(header, body_, options),
        day_(chosenDay(body_, spelling_, options.date)),
        notices_(notices),
        prices_(spelling_, notices),
        context_(header, options, spelling_.order(), notices),
        quotes_(notices) {}

  Chain readAll() {
    const Layout first = body_.layout();
    const std::size_t line = body_.header().line;
    tellColumns();
    if (spelling_.strikes() == StrikeUnit::Thousandths) {
      notices_.add(line, "read the strikes as thousandths of a dollar");
    }
    while (const std::optional<Body::Kind> kind = body_.next(row_)) {
      column_ = 0;
      if (kind == Body::Kind::Contracts) readRow();
      if (kind == Body::Kind::Title) readTitle();
      if (kind == Body::Kind::Header) tellColumns();
      if (kind == Body::Kind::Unusable) notice("skipped the row: its table cannot be read");
    }
    std::vector<Quote> quotes = quotes_.finish();
    if (quotes.empty() && firstFault_) throw Unsettled{*firstFault_};
    if (quotes.empty()) throw ParseError{line, 1, "the chain has no rows below its header"};
    context_.finish();
    const std::optional<Date> date = context_.date(quotes, first);
    return {std::move(quotes), date};
  }

 private:
  void tellColumns() {
    const Layout& layout = body_.layout();
    const Row& header = body_.header();
    notices_.add(header.line, layout.doubt ? cat("cannot read this table: ", layout.doubt->what())
                                           : cat("used the columns ", describe(layout, header),
                                                 layout.reason.empty() ? "" : "; ", layout.reason));
  }

  /// A row of several cells may be a contract that has been spoilt, so it is never passed in
  /// silence.
  void readTitle() {
    const bool brief = body_.spaced() || row_.differentCells() <= 2;
    if (!context_.read(row_) || !brief) notice("skipped the row: it holds no contract");
  }

  void readRow() {
    if (const std::optional<std::string> fault = shapeFault()) {
      skip("the row", *fault);
      return;
    }
    for (const QuoteColumns& columns : body_.layout().quotes) {
      try {
        Quote quote = readQuote(columns);
        if (day_ && quote.at.date != day_) {
          notice("skipped a quote from another day than ", *day_);
        } else {
          quotes_.add(std::move(quote));
        }
      } catch (const FieldError& error) {
        skip(columns.right ? cat("the ", *columns.right) : "the row", error.what());
      }
    }
  }

  /// A cell too many or too few puts the wrong numbers under Bid and Ask.
  [[nodiscard]] std::optional<std::string> shapeFault() const {
    const Layout& layout = body_.layout();
    const std::size_t count = row_.cells.size();
    const bool irregular = count != body_.header().cells.size();
    const std::size_t ask = layout.quotes.front()[ChainField::Ask];
    bool shifted = body_.spaced() ? irregular : ask != kNoColumn && count <= ask && !unquoted();
    for (std::size_t column = layout.width; column < count; ++column) {
      shifted |= isNumeric(row_[column]);
    }
    for (const QuoteColumns& columns : layout.quotes) {
      shifted |= irregular && isNumeric(row_[columns[ChainField::Symbol]]);
    }
    if (!shifted) return std::nullopt;
    return cat("it has ", count, count == 1 ? " cell" : " cells", ", and the header ",
               layout.width);
  }

  /// Whether the row stops before its prices, as when empty cells at the end are not written.
  [[nodiscard]] bool unquoted() const {
    const std::vector<QuoteColumns>& all = body_.layout().quotes;
    return all.size() == 1 && !row_.endsFile &&
           row_.cells.size() <= std::min(all[0][ChainField::Bid], all[0][ChainField::Ask]);
  }

  Quote readQuote(const QuoteColumns& columns) {
    Quote quote{row_.line, contractOf(columns)};
    quote.at = momentOf(columns);
    if (quote.at.second == 0) quote.at.second = timeBesideDate(columns);
    if (const auto days = columns.has(ChainField::DaysLeft)
                              ? prices_.numberIn(row_[columns[ChainField::DaysLeft]])
                              : std::nullopt) {
      context_.countBack(quote.symbol.expiry, *days, row_.line);
    }
    for (const Side side : {Side::Buy, Side::Sell}) {
      if (!columns.has(priceField(side)) || unquoted()) continue;
      const auto part = [&](std::string_view text, auto fieldOf) {
        return columns[fieldOf(Side::Buy)] == columns[fieldOf(Side::Sell)] ? sideOf(text, side)
                                                                           : text;
      };
      const std::size_t i = indexOf(side);
      quote.price[i] =
          prices_.price(part(cell(columns[priceField(side)]), priceField), side, row_.line);
      if (!quote.price[i] || !columns.hasSizes()) continue;
      quote.size[i] =
          prices_.size(part(row_[columns[sizeField(side)]], sizeField), side, row_.line);
    }
    return quote;
  }

  /// With no column for the date, the last trade still tells a later snapshot from an earlier.
  /// The time of day in the column after the date's, or zero.
  [[nodiscard]] std::int32_t timeBesideDate(const QuoteColumns& columns) const {
    if (!columns.has(ChainField::Day)) return 0;
    const std::string_view time = row_[columns[ChainField::Day] + 1];
    const std::size_t colon = time.find(':');
    return colon == 1 || colon == 2 ? secondOfDay(time) : 0;
  }

  Moment momentOf(const QuoteColumns& columns) {
    const bool dated = columns.has(ChainField::Day);
    const std::size_t column = columns[dated ? ChainField::Day : ChainField::LastTrade];
    const std::string_view text = row_[column];
    if (text.empty() || text == "0" || isPlaceholder(text)) return {};
    if (text == lastMoment_.first) return lastMoment_.second;
    try {
      lastMoment_ = {text, spelling_.moment(cell(column))};
    } catch (const FieldError&) {
      if (dated) throw;
      lastMoment_ = {text, {}};
    }
    return lastMoment_.second;
  }

  Symbol contractOf(const QuoteColumns& columns) {
    const bool inColumns = columns.has(ChainField::Root) && columns.has(ChainField::Expiry) &&
                           columns.has(ChainField::Strike) && columns.has(ChainField::Right);
    if (!columns.has(ChainField::Symbol) ||
        (inColumns && !symbolIn(row_[columns[ChainField::Symbol]]))) {
      return fromColumns(columns);
    }
    return fromSymbol(columns);
  }

  Symbol fromColumns(const QuoteColumns& columns) {
    Symbol symbol;
    if (columns.has(ChainField::Root)) symbol.root = readRoot(cell(columns[ChainField::Root]));
    if (columns.has(ChainField::Expiry)) symbol.expiry = expiry(cell(columns[ChainField::Expiry]));
    symbol.strike = checkedStrike(prices_.strike(cell(columns[ChainField::Strike])));
    if (columns.right) symbol.right = *columns.right;
    if (columns.has(ChainField::Right)) symbol.right = right(columns[ChainField::Right]);
    context_.complete(symbol, columns);
    return symbol;
  }

  Date expiry(std::string_view text) {
    try {
      return spelling_.moment(text).date;
    } catch (const FieldError&) {
      if (const std::optional<Date> meant = context_.expiryMeantBy(text)) return *meant;
      throw;
    }
  }

  Right right(std::size_t column) {
    if (const std::optional<bool> truth = truthIn(cell(column))) {
      if (const std::optional<Right> named = Heading{body_.header()[column]}.right()) {
        return *truth == (named == Right::Call) ? Right::Call : Right::Put;
      }
    }
    return readRight(row_[column]);
  }

  /// A spreadsheet rewrites dates and numbers but leaves symbols alone, so the symbol decides.
  Symbol fromSymbol(const QuoteColumns& columns) {
    const std::string_view text = cell(columns[ChainField::Symbol]);
    if (text.empty()) throw FieldError{"it has no symbol"};
    FoundSymbol found = readSymbol(text);
    Symbol& symbol = found.symbol;
    if (columns.right && symbol.right != columns.right) {
      throw FieldError{cat(inQuotes(text), " is a ", symbol.right)};
    }
    const std::string_view strike = row_[columns[ChainField::Strike]];
    std::optional<Decimal> written;
    if (!strike.empty()) written = prices_.numberIn(strike);
    if (found.form == SymbolForm::Short) symbol.strike = shortStrike(symbol.strike, written);
    symbol.strike = checkedStrike(symbol.strike);

    if (columns.has(ChainField::Expiry)) checkExpiry(row_[columns[ChainField::Expiry]], symbol);
    // No strike is zero, so that stands for a cell with no number.
    const Decimal number = written.value_or(Decimal{});
    if (columns.has(ChainField::Strike) && number != symbol.strike &&
        prices_.inDollars(number) != symbol.strike) {
      notice("took the strike ", Strike{symbol.strike}, " from the symbol, not ", inQuotes(strike));
    }
    if (const std::string_view word = row_[columns[ChainField::Right]];
        rightIn(word).value_or(symbol.right) != symbol.right) {
      notice("took the right ", symbol.right, " from the symbol, not ", inQuotes(word));
    }
    return std::move(symbol);
  }

  /// OptionMetrics' symbols look like the short form, but count thousandths as its strikes do.
  [[nodiscard]] Decimal shortStrike(Decimal strike, std::optional<Decimal> written) const {
    if (written && written->millionths == strike.millionths / 1000) return *written;
    return !written || written == strike ? prices_.inDollars(strike) : strike;
  }

  void checkExpiry(std::string_view text, const Symbol& symbol) {
    if (std::pair{text, symbol.expiry} == agreedExpiry_) return;
    if (spells(text, symbol.expiry) ||
        spells(cat(text, ' ', int{symbol.expiry.year()}), symbol.expiry)) {
      agreedExpiry_ = {text, symbol.expiry};
    } else {
      notice("took the expiry ", symbol.expiry, " from the symbol, not ", inQuotes(text));
    }
  }

  std::string_view cell(std::size_t column) {
    const std::size_t count = row_.cells.size();
    if (column >= count) throw FieldError{"the row ends too early"};
    column_ = column;
    if (row_.endsFile && column + 1 == count && count < body_.layout().width) {
      throw FieldError{"the file ends within the row"};
    }
    return row_[column];
  }

  template <class... Parts>
  void notice(const Parts&... parts) {
    notices_.add(row_.line, cat(parts...));
  }

  void skip(std::string_view what, std::string_view cause) {
    notice("skipped ", what, ": ", cause);
    if (firstFault_) return;
    firstFault_.emplace(row_.line, row_.placeOf(column_),
                        cat("no row of the chain can be read; in the first, ", cause),
                        "if that is the wrong column, name the right one with --columns");
  }

  Body body_;
  Spelling spelling_;
  std::optional<Date> day_;
  Notices& notices_;
  Prices prices_;
  Context context_;
  Quotes quotes_;
  Row row_;
  std::size_t column_ = 0;  ///< The cell read last, which is the place of a fault.
  std::pair<std::string_view, Date> agreedExpiry_{};
  std::pair<std::string_view, Moment> lastMoment_{};
  std::optional<Unsettled> firstFault_;
};

}  // namespace

Chain readChain(const Header& header, const Layout& layout, const ImportOptions& options,
                Notices& notices) {
  return RowReader{header, layout, options, notices}.readAll();
}

}  // namespace outcry::importing
