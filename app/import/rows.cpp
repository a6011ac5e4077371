#include "app/import/rows.h"

#include <algorithm>
#include <cstdlib>

#include "floor/format.h"
#include "floor/scenario/text.h"

namespace outcry::importing {
namespace {

/// The nearest multiple of `step`, if the number misses it only as binary floating point does.
Decimal withoutNoise(Decimal number, std::int64_t step) {
  const std::int64_t nearest = (number.millionths + (step / 2)) / step * step;
  return std::abs(number.millionths - nearest) <= 1 ? Decimal::fromMillionths(nearest) : number;
}

bool isPlaceholder(std::string_view cell) {
  constexpr auto kPlaceholders =
      wordList("-", "--", "\u2013", "\u2014", "$-", "n/a", "#n/a", "na", "nan", "null");
  return std::ranges::any_of(kPlaceholders, [&](auto each) { return sameWord(cell, each); });
}

bool isNumeric(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("0123456789+-.,") == std::string_view::npos;
}

class RowReader {
 public:
  RowReader(const Header& header, const Layout& layout, Notices& notices)
      : header_(header),
        layout_(layout),
        spelling_(header.body, layout),
        notices_(notices),
        quotes_(notices) {}

  std::vector<Quote> readAll() {
    for (TableReader body = header_.body; body.next(row_);) readRow();
    std::vector<Quote> quotes = quotes_.finish();
    if (!quotes.empty()) return quotes;
    if (firstFault_) throw ParseError{*firstFault_};
    throw ParseError{header_.row.line, 1, "the chain has no rows below its header"};
  }

 private:
  void readRow() {
    column_ = 0;
    if (const std::optional<std::string> fault = shapeFault()) {
      skip("the row", *fault);
      return;
    }
    for (const QuoteColumns& columns : layout_.quotes) {
      try {
        quotes_.add(readQuote(columns));
      } catch (const FieldError& error) {
        skip(layout_.hasSymbols() ? cat("the ", columns.right) : "the row", error.what());
      }
    }
  }

  /// A cell too many or too few puts the wrong numbers under Bid and Ask.
  [[nodiscard]] std::optional<std::string> shapeFault() const {
    const std::size_t count = row_.cells.size();
    const QuoteColumns& first = layout_.quotes.front();
    if (sameWord(row_[first.price[0]], header_.row[first.price[0]])) return "it repeats the header";
    bool shifted = count <= first.price[1];
    for (std::size_t column = layout_.width; column < count; ++column) {
      shifted |= isNumeric(row_[column]);
    }
    for (const QuoteColumns& columns : layout_.quotes) {
      shifted |= count != header_.row.cells.size() && isNumeric(row_[columns.symbol]);
    }
    if (!shifted) return std::nullopt;
    return cat("it has ", count, count == 1 ? " cell" : " cells", ", and the header ",
               layout_.width);
  }

  Quote readQuote(const QuoteColumns& columns) {
    Quote quote{row_.line, layout_.hasSymbols() ? fromSymbol(columns) : fromColumns()};
    if (layout_.quotedAt != kNoColumn && !row_[layout_.quotedAt].empty()) {
      quote.at = spelling_.moment(cell(layout_.quotedAt));
    }
    for (const Side side : {Side::Buy, Side::Sell}) {
      const std::size_t i = indexOf(side);
      quote.price[i] = price(cell(columns.price[i]), side);
      if (quote.price[i] && layout_.hasSizes()) quote.size[i] = size(row_[columns.size[i]], side);
    }
    return quote;
  }

  Symbol fromColumns() {
    return {readRoot(cell(layout_.root)), spelling_.moment(cell(layout_.expiry)).date,
            checkedStrike(withoutNoise(spelling_.number(cell(layout_.strike)), kThousandth)),
            readRight(cell(layout_.right))};
  }

  /// A spreadsheet rewrites dates and numbers but leaves symbols alone, so the symbol decides.
  Symbol fromSymbol(const QuoteColumns& columns) {
    if (cell(columns.symbol).empty()) throw FieldError{"it has no symbol"};
    Symbol symbol = readSymbol(row_[columns.symbol]);
    if (symbol.right != columns.right) {
      throw FieldError{cat(inQuotes(row_[columns.symbol]), " is a ", symbol.right)};
    }
    const std::pair expiry{row_[layout_.expiry], symbol.expiry};
    if (layout_.expiry != kNoColumn && expiry != agreedExpiry_) {
      if (spells(expiry.first, expiry.second)) {
        agreedExpiry_ = expiry;
      } else {
        notice("took the expiry ", symbol.expiry, " from the symbol, not ", inQuotes(expiry.first));
      }
    }
    if (layout_.strike != kNoColumn && numberIn(row_[layout_.strike]) != symbol.strike) {
      notice("took the strike ", Strike{symbol.strike}, " from the symbol, not ",
             inQuotes(row_[layout_.strike]));
    }
    return symbol;
  }

  std::optional<Price> price(std::string_view text, Side side) {
    if (text.empty()) return std::nullopt;
    if (isPlaceholder(text)) {
      notice("read ", inQuotes(text), " as no ", quoteWord(side));
      return std::nullopt;
    }
    const Decimal exact = withoutNoise(spelling_.number(text), Decimal::kCent);
    if (exact < Decimal{} || exact > Decimal{kMaxPrice}) {
      throw FieldError{cat("a price runs from 0 to ", kMaxPrice, ", not ", inQuotes(text))};
    }
    // Rounding outwards never makes a better quote than the file's. Within a tenth of a cent, the
    // number is a whole cent that went through single precision, such as 2304.9199.
    const std::int64_t lift = side == Side::Buy ? kThousandth : Decimal::kCent - kThousandth;
    const Price cents{static_cast<std::int32_t>((exact.millionths + lift) / Decimal::kCent)};
    if (Decimal{cents} != exact) {
      notice("rounded the ", quoteWord(side), ' ', exact, " to ", cents,
             ": prices are whole cents");
    }
    return cents ? std::optional{cents} : std::nullopt;
  }

  Quantity size(std::string_view text, Side side) {
    const std::int64_t millionths = numberIn(text).value_or(Decimal{}).millionths;
    const Volume contracts = millionths / Decimal::kOne;
    if (contracts < 1 || millionths % Decimal::kOne != 0) {
      notice("made up the size of the ", quoteWord(side), ": the file gives ", inQuotes(text));
      return {};
    }
    if (contracts > kMaxQuantity.value) {
      notice("cut the size of the ", quoteWord(side), " to ", Grouped{kMaxQuantity});
    }
    return atMost(kMaxQuantity, contracts);
  }

  [[nodiscard]] std::optional<Decimal> numberIn(std::string_view text) const {
    try {
      return withoutNoise(spelling_.number(text), kThousandth);
    } catch (const FieldError&) {
      return std::nullopt;
    }
  }

  std::string_view cell(std::size_t column) {
    const std::size_t count = row_.cells.size();
    if (column >= count) throw FieldError{"the row ends too early"};
    column_ = column;
    if (row_.endsFile && column + 1 == count && count < layout_.width) {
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
    const auto offset = static_cast<std::size_t>(row_[column_].data() - row_.text.data());
    firstFault_.emplace(row_.line, columnOf(row_.text, offset),
                        cat("no row of the chain can be read; in the first, ", cause));
  }

  static constexpr std::int64_t kThousandth = Decimal::kOne / 1000;

  const Header& header_;
  const Layout& layout_;
  Spelling spelling_;
  Notices& notices_;
  Quotes quotes_;
  Row row_;
  std::size_t column_ = 0;  ///< The cell read last, which is the place of a fault.
  std::pair<std::string_view, Date> agreedExpiry_{};
  std::optional<ParseError> firstFault_;
};

}  // namespace

std::vector<Quote> readQuotes(const Header& header, const Layout& layout, Notices& notices) {
  return RowReader{header, layout, notices}.readAll();
}

}  // namespace outcry::importing
