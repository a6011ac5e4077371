#include "app/import/candidates.h"

#include <algorithm>
#include <functional>

#include "app/import/dates.h"
#include "app/import/heading.h"
#include "app/import/symbol.h"
#include "floor/format.h"

namespace outcry::importing {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
/// Added to the rank of a column whose cells all say call or put.
constexpr int kSeen = 4;

bool hasLetter(std::string_view cell) {
  return std::ranges::any_of(cell,
                             [](char c) { return lowerCase(c) >= 'a' && lowerCase(c) <= 'z'; });
}
bool isDate(std::string_view cell) { return dateIn(cell, DateOrder::MonthFirst).has_value(); }
bool isRight(std::string_view cell) { return rightIn(cell).has_value(); }
bool isPair(std::string_view cell) { return sideOf(cell, Side::Buy) != cell; }

/// One column's header, and those of its first cells that hold anything.
class Evidence {
 public:
  Evidence(const Header& header, std::size_t column)
      : column_(column), heading_(header.row[column]) {
    for (const Row& row : header.sample) {
      if (!row[column].empty() && !isPlaceholder(row[column])) cells_.push_back(row[column]);
    }
  }

  [[nodiscard]] std::vector<Candidate> candidates() const {
    if (const std::optional<SymbolForm> form = symbolForm()) {
      return {as(ChainField::Symbol, static_cast<int>(*form))};
    }
    std::vector<Candidate> named;
    for (const Sense sense : heading_.senses()) {
      if (const std::optional<Candidate> each = confirmed(sense)) named.push_back(*each);
    }
    return named.empty() ? unnamed() : named;
  }

 private:
  [[nodiscard]] bool mostly(const std::function<bool(std::string_view)>& test) const {
    return 2 * std::ranges::count_if(cells_, test) > std::ssize(cells_);
  }

  [[nodiscard]] Candidate as(ChainField field, int rank) const {
    return {column_, {field, heading_.right()}, rank, heading_.qualifier()};
  }

  [[nodiscard]] std::optional<SymbolForm> symbolForm() const {
    std::vector<SymbolForm> forms;
    for (const std::string_view cell : cells_) {
      if (const std::optional<FoundSymbol> found = symbolIn(cell)) forms.push_back(found->form);
    }
    if (forms.empty() || 2 * forms.size() < cells_.size()) return std::nullopt;
    return std::ranges::max(forms);
  }

  /// A plain name stands even over cells that do not fit it, so that the fault is found in them.
  [[nodiscard]] std::optional<Candidate> confirmed(Sense sense) const {
    bool fits = true;
    const bool plain = sense.rank >= Sense::kPlain;
    switch (sense.field) {
      case ChainField::Root:
        fits = mostly([&](auto cell) { return rootIn(cell) && (hasLetter(cell) || rooted()); });
        break;
      case ChainField::Right:
        fits = mostly(isRight);
        if (fits) sense.rank += kSeen;
        fits |= plain && !cells_.empty();
        break;
      case ChainField::Expiry:
        if (!mostly(isDate)) sense.rank = 0;
        fits = sense.rank != 0 || (plain && !cells_.empty() && !mostly(isNumeric));
        break;
      case ChainField::Day:
        fits = mostly(isDate);
        // An instant under "trade_date" is that of the last trade.
        if (heading_.has(Word::Trade) &&
            mostly([](auto cell) { return bare(cell) == cell && cell.size() >= 10; })) {
          sense.field = ChainField::LastTrade;
        }
        break;
      case ChainField::LastTrade:
        fits =
            std::ranges::any_of(cells_, [](auto cell) { return cell.size() > 6 && isDate(cell); });
        break;
      case ChainField::DaysLeft: fits = mostly(isNumeric); break;
      default: fits = heading_.senses().size() == 1 || mostly(isPair);
    }
    return fits ? std::optional{as(sense.field, sense.rank)} : std::nullopt;
  }

  /// Some markets number their roots.
  [[nodiscard]] bool rooted() const {
    return heading_.has(Word::Root) || heading_.has(Word::Symbol);
  }

  /// What the cells show by themselves.
  [[nodiscard]] std::vector<Candidate> unnamed() const {
    if (heading_.has(Word::Measure) || heading_.has(Word::Underlying)) return {};
    if (heading_.has(Word::Size) && !heading_.has(Word::Last) && mostly(isPair)) {
      return {as(ChainField::BidSize, 0), as(ChainField::AskSize, 0)};
    }
    if (heading_.is(Word::Call) || heading_.is(Word::Put)) {
      if (mostly([](auto cell) { return truthIn(cell).has_value(); })) {
        return {{column_, {ChainField::Right}, 1}};
      }
      if (mostly([](auto cell) { return hasLetter(cell) && isDate(cell); })) {
        return {as(ChainField::Expiry, 0)};
      }
    }
    // One letter, always the same, could as well be an exchange.
    const bool telling = std::ranges::any_of(
        cells_, [&](auto cell) { return cell.size() > 1 || cell != cells_.front(); });
    if (telling && std::ranges::all_of(cells_, isRight)) return {as(ChainField::Right, kSeen)};
    return {};
  }

  std::size_t column_;
  Heading heading_;
  std::vector<std::string_view> cells_;
};

std::size_t columnChosen(const Header& header, const ColumnChoice& choice) {
  const Row& row = header.row;
  const std::string_view name = choice.column;
  const auto refuse = [&](const std::string& doubt) {
    return Unsettled{row.line, 1, doubt,
                     cat("give --columns ", choice.meaning.name(),
                         "= a header, or a number from 1 to ", row.cells.size())};
  };
  if (!name.empty() && name.find_first_not_of("0123456789") == kNone) {
    const Count number = readCount(name);
    if (number < 1 || number > std::ssize(row.cells))
      throw refuse(cat("there is no column ", name));
    return static_cast<std::size_t>(number) - 1;
  }
  std::vector<std::size_t> exact;
  std::vector<std::size_t> alike;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (row[column] == name) exact.push_back(column);
    if (!bare(name).empty() && bare(row[column]) == bare(name)) alike.push_back(column);
  }
  const std::vector<std::size_t>& found = exact.empty() ? alike : exact;
  if (found.empty()) throw refuse(cat("no column is headed ", inQuotes(name)));
  if (found.size() > 1) {
    throw refuse(
        cat("columns ", found[0] + 1, " and ", found[1] + 1, " are both headed ", inQuotes(name)));
  }
  return found.front();
}

}  // namespace

std::vector<Candidate> candidatesOf(const Header& header) {
  std::vector<Candidate> all;
  for (std::size_t column = 0; column < header.row.cells.size(); ++column) {
    std::ranges::move(Evidence{header, column}.candidates(), std::back_inserter(all));
  }
  return all;
}

void applyChoices(std::vector<Candidate>& candidates, const Header& header,
                  const std::vector<ColumnChoice>& choices) {
  for (const ColumnChoice& choice : choices) {
    const Meaning meaning = choice.meaning;
    const bool none = sameWord(choice.column, ColumnChoice::kNone);
    const std::size_t column = none ? kNone : columnChosen(header, choice);
    std::erase_if(candidates, [&](const Candidate& each) {
      const bool rival = each.meaning.field == meaning.field &&
                         (!meaning.right || each.meaning.right == meaning.right);
      return each.rank != Candidate::kChosen && (rival || each.column == column);
    });
    if (none) continue;
    candidates.push_back(
        {column, meaning, Candidate::kChosen, Heading{header.row[column]}.qualifier()});
  }
  std::ranges::sort(candidates, {}, &Candidate::column);
}

std::string_view sideOf(std::string_view cell, Side side) {
  const std::size_t at = cell.find_first_of("xX*/");
  if (at == kNone || isPlaceholder(cell)) return cell;
  return trim(side == Side::Buy ? cell.substr(0, at) : cell.substr(at + 1));
}

std::optional<bool> truthIn(std::string_view cell) {
  if (cell == "1" || sameWord(cell, "true")) return true;
  if (cell == "0" || sameWord(cell, "false")) return false;
  return std::nullopt;
}

}  // namespace outcry::importing
