#include "app/import/layout.h"

#include <algorithm>

#include "app/import/dates.h"
#include "app/import/halves.h"
#include "app/import/heading.h"
#include "app/import/symbol.h"
#include "floor/format.h"

namespace outcry::importing {
namespace {

constexpr std::array kContractFields{ChainField::Root, ChainField::Expiry, ChainField::Strike,
                                     ChainField::Right};

/// As --columns would name it.
std::string nameOf(const Row& header, std::size_t column) {
  const std::string_view cell = header[column];
  const bool clear = !cell.empty() && cell.find_first_of(",\n") == std::string_view::npos &&
                     !isNumeric(cell) && std::ranges::count(header.cells, cell) == 1;
  return clear ? std::string{cell} : cat(column + 1);
}

bool sayTheSame(ChainField field, std::string_view a, std::string_view b) {
  if (a == b || a.empty() || b.empty()) return a == b || !isPerContract(field);
  if (field == ChainField::Right) return rightIn(a) == rightIn(b);
  if (field == ChainField::Root) return rootIn(a) == rootIn(b);
  if (field == ChainField::Expiry) {
    const std::optional<Date> date = dateIn(a, DateOrder::Unknown);
    return date && spells(b, *date);
  }
  if (field != ChainField::Symbol) return false;
  const std::optional<FoundSymbol> one = symbolIn(a);
  const std::optional<FoundSymbol> other = symbolIn(b);
  return one && other && one->symbol.name() == other->symbol.name();
}

class Chooser {
 public:
  Chooser(const Header& header, const std::vector<ColumnChoice>& choices)
      : header_(header), choices_(choices), candidates_(candidatesOf(header)) {
    applyChoices(candidates_, header, choices);
  }

  Layout choose() {
    Halves halves = findHalves(candidates_, header_);
    layout_.reason = std::move(halves.reason);
    for (const Right right : halves.rights) layout_.quotes.push_back(columnsFor(right));
    if (halves.rights.empty()) layout_.quotes.push_back(columnsFor(std::nullopt));
    const Row& row = header_.row;
    layout_.width = row.cells.size();
    while (header_.recognised && row[layout_.width - 1].empty()) --layout_.width;
    for (const auto& [meaning, column] : layout_.used()) {
      layout_.width = std::max(layout_.width, column + 1);
    }
    return std::move(layout_);
  }

 private:
  QuoteColumns columnsFor(std::optional<Right> right) {
    QuoteColumns columns;
    columns.right = right;
    columns[ChainField::Symbol] = pick({ChainField::Symbol, right}, true);
    if (right && !columns.has(ChainField::Symbol) && best({ChainField::Strike, right}).empty()) {
      columns[ChainField::Symbol] = headedOnly(*right);
    }
    const bool symbols = columns.has(ChainField::Symbol);
    for (const ChainField field : kContractFields) {
      if (field != ChainField::Right || !right) columns[field] = pick({field, right}, !symbols);
    }
    for (const ChainField field : {ChainField::Day, ChainField::LastTrade, ChainField::DaysLeft}) {
      if (!columns.has(ChainField::Day) && !columns.has(ChainField::LastTrade)) {
        columns[field] = pick({field, right}, false);
      }
    }
    if (symbols) preferColumnsToWords(columns);
    if (!symbols && !columns.has(ChainField::Strike)) {
      doubt(0, "the header has no column 'strike', and no column holds option symbols",
            "name it with --columns strike=...");
    }
    for (const Side side : {Side::Buy, Side::Sell}) pickQuote(columns, side);
    checkSameSource(right);
    return columns;
  }

  /// Cboe's column of symbols, even if none of its first cells can be read.
  [[nodiscard]] std::size_t headedOnly(Right right) const {
    for (std::size_t column = 0; column < header_.row.cells.size(); ++column) {
      if (bare(header_.row[column]) == cat(right, 's')) return column;
    }
    return kNoColumn;
  }

  /// A description can name the underlying where a column has the root.
  void preferColumnsToWords(QuoteColumns& columns) {
    const std::vector<Candidate*> symbols = best({ChainField::Symbol, columns.right});
    if (!symbols.empty() && symbols.front()->rank == static_cast<int>(SymbolForm::Words) &&
        std::ranges::all_of(kContractFields, [&](auto field) { return columns.has(field); })) {
      columns[ChainField::Symbol] = kNoColumn;
    }
  }

  void pickQuote(QuoteColumns& columns, Side side) {
    const Meaning meaning{priceField(side), columns.right};
    const std::size_t price = pick(meaning, true);
    columns[meaning.field] = price;
    if (price == kNoColumn) {
      if (declined(meaning)) return;
      const Meaning bid{ChainField::Bid, columns.right};
      const Meaning ask{ChainField::Ask, columns.right};
      doubt(0, cat("the header has no column for the ", meaning.name()),
            cat("name the prices with --columns ", bid.name(), "=...,", ask.name(), "=..."));
      return;
    }
    // The size must be that of the same snapshot as the price.
    const Meaning size{sizeField(side), columns.right};
    const std::string qualifier = Heading{header_.row[price]}.qualifier();
    if (std::ranges::count(candidates_, meaning, &Candidate::meaning) > 1 || !qualifier.empty()) {
      std::erase_if(candidates_, [&](const Candidate& each) {
        return each.meaning == size && each.qualifier != qualifier &&
               each.rank != Candidate::kChosen;
      });
    }
    columns[size.field] = pick(size, true);
    if (side == Side::Sell && !columns.hasSizes() && !declined(size)) findSizesBeside(columns);
  }

  /// "Size, Bid, Ask, Size" or "Bid, Size, Ask, Size".
  void findSizesBeside(QuoteColumns& columns) const {
    const std::size_t bid = columns[ChainField::Bid];
    const std::size_t ask = columns[ChainField::Ask];
    const auto isSize = [&](std::size_t column) {
      return Heading{header_.row[column]}.is(Word::Size);
    };
    const std::size_t before = ask == bid + 1 ? bid - 1 : bid + 1;
    const bool beside =
        bid != kNoColumn && ask > bid && ask - bid <= 2 && isSize(before) && isSize(ask + 1);
    columns[ChainField::BidSize] = beside ? before : kNoColumn;
    columns[ChainField::AskSize] = beside ? ask + 1 : kNoColumn;
  }

  /// A bid from the close and an offer from earlier would be no market.
  void checkSameSource(std::optional<Right> right) {
    const Meaning bid{ChainField::Bid, right};
    const Meaning ask{ChainField::Ask, right};
    const std::vector<Candidate*> bids = best(bid);
    const std::vector<Candidate*> asks = best(ask);
    if (bids.empty() || asks.empty() || bids[0]->qualifier == asks[0]->qualifier) return;
    if (bids[0]->rank == Candidate::kChosen || asks[0]->rank == Candidate::kChosen) return;
    if (std::ranges::count(candidates_, bid, &Candidate::meaning) == 1 &&
        std::ranges::count(candidates_, ask, &Candidate::meaning) == 1) {
      return;
    }
    doubt(asks[0]->column,
          cat(inQuotes(header_.row[bids[0]->column]), " and ",
              inQuotes(header_.row[asks[0]->column]), " do not seem to be one quote"),
          cat("choose with --columns ", bid.name(), "=...,", ask.name(), "=..."));
  }

  /// What a call and a put can share is looked for without a right as well.
  std::vector<Candidate*> best(Meaning meaning) {
    std::vector<Candidate*> found = bestFor(candidates_, meaning);
    if (found.empty() && !isPerContract(meaning.field))
      return bestFor(candidates_, {meaning.field});
    return found;
  }

  std::size_t pick(Meaning meaning, bool needed) {
    const std::vector<Candidate*> found = best(meaning);
    if (found.empty()) return kNoColumn;
    const std::size_t first = found.front()->column;
    for (const Candidate* rival : found) {
      const bool same = std::ranges::all_of(header_.sample, [&](const Row& row) {
        return sayTheSame(meaning.field, row[first], row[rival->column]);
      });
      // The first rows cannot vouch for two columns of prices.
      const bool price = meaning.field == ChainField::Bid || meaning.field == ChainField::Ask;
      if (needed && rival->column != first && (price || !same)) {
        doubtBetween(found.front()->meaning, first, rival->column);
      }
    }
    return first;
  }

  void doubtBetween(Meaning meaning, std::size_t one, std::size_t other) {
    const Row& row = header_.row;
    std::string remedy = cat("choose with --columns ", meaning.name(), '=', nameOf(row, one));
    if (meaning.field == ChainField::Bid) {
      const Meaning ask{ChainField::Ask, meaning.right};
      if (const std::vector<Candidate*> asks = best(ask); !asks.empty()) {
        appendAll(remedy, ',', ask.name(), '=', nameOf(row, asks.front()->column));
      }
    }
    appendAll(remedy, " or ", meaning.name(), '=', nameOf(row, other));
    if (meaning == Meaning{ChainField::Bid}) {
      remedy += ",ask=..., or name call-bid, call-ask, put-bid and put-ask";
    }
    doubt(other,
          row[one] == row[other] ? cat("the header has two columns ", inQuotes(row[one]))
                                 : cat(inQuotes(row[one]), " and ", inQuotes(row[other]),
                                       " could each be the ", meaning.name()),
          remedy);
  }

  [[nodiscard]] bool declined(Meaning meaning) const {
    return std::ranges::any_of(choices_, [&](const ColumnChoice& each) {
      return each.meaning.field == meaning.field && sameWord(each.column, ColumnChoice::kNone) &&
             (!each.meaning.right || each.meaning.right == meaning.right);
    });
  }

  void doubt(std::size_t column, const std::string& what, const std::string& remedy) {
    if (layout_.doubt) return;
    layout_.doubt.emplace(header_.row.line, header_.row.placeOf(column), what, remedy);
  }

  const Header& header_;
  const std::vector<ColumnChoice>& choices_;
  std::vector<Candidate> candidates_;
  Layout layout_;
};

}  // namespace

std::vector<std::pair<Meaning, std::size_t>> Layout::used() const {
  std::vector<std::pair<Meaning, std::size_t>> columns;
  for (const QuoteColumns& quote : quotes) {
    for (std::size_t i = 0; i < kWords<ChainField>.size(); ++i) {
      const auto field = static_cast<ChainField>(i);
      const bool shared = !isPerContract(field) && quotes.front()[field] == quotes.back()[field];
      if (!quote.has(field) || (shared && &quote != &quotes.front())) continue;
      columns.emplace_back(Meaning{field, shared ? std::nullopt : quote.right}, quote[field]);
    }
  }
  std::ranges::sort(columns, {},
                    [](const auto& each) { return std::pair{each.first.right, each.first.field}; });
  return columns;
}

Layout layoutOf(const Header& header, const std::vector<ColumnChoice>& choices) {
  return Chooser{header, choices}.choose();
}

std::string describe(const Layout& layout, const Row& header) {
  std::string text;
  for (const auto& [meaning, column] : layout.used()) {
    appendAll(text, text.empty() ? "" : ", ", meaning.name(), '=', nameOf(header, column));
  }
  return text;
}

}  // namespace outcry::importing
