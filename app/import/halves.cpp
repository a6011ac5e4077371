#include "app/import/halves.h"

#include <algorithm>

#include "app/import/heading.h"
#include "app/import/symbol.h"

namespace outcry::importing {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

Right otherThan(Right right) { return right == Right::Call ? Right::Put : Right::Call; }

/// The right of most of the symbols or words in a column, if hardly any has the other.
std::optional<Right> rightOfColumn(const Header& header, std::size_t column) {
  std::array<int, 2> seen{};
  for (const Row& row : header.sample) {
    const std::optional<FoundSymbol> found = symbolIn(row[column]);
    const std::optional<Right> right = found ? found->symbol.right : rightIn(row[column]);
    if (right) ++seen[indexOf(*right)];
  }
  if (seen[0] > 10 * seen[1]) return Right::Call;
  if (seen[1] > 10 * seen[0]) return Right::Put;
  return std::nullopt;
}

/// Calls cheapen as the strike rises, and puts grow dearer.
std::optional<Right> rightOfPrices(const Header& header, std::size_t strike, std::size_t price) {
  std::optional<std::pair<Decimal, Decimal>> before;
  std::array<int, 2> seen{};
  for (const Row& row : header.sample) {
    try {
      const std::pair now{readDecimal(row[strike]), readDecimal(row[price])};
      if (now.second == Decimal{}) continue;
      if (before && before->first != now.first && before->second != now.second) {
        ++seen[(before->first < now.first) == (before->second < now.second) ? 1 : 0];
      }
      before = now;
    } catch (const FieldError&) {
      continue;
    }
  }
  if (seen[0] > 2 * seen[1]) return Right::Call;
  if (seen[1] > 2 * seen[0]) return Right::Put;
  return std::nullopt;
}

/// Whichever the header, or a row just above it, names first.
std::optional<Right> rightNamedFirst(const Header& header) {
  std::vector<const Row*> rows{&header.row};
  if (!header.titles.empty()) rows.push_back(&header.titles.back());
  for (const Row* row : rows) {
    const std::string words = bare(row->text);
    const std::size_t call = words.find("call");
    const std::size_t put = words.find("put");
    if (call != kNone && put != kNone) return call < put ? Right::Call : Right::Put;
  }
  return std::nullopt;
}

class Divider {
 public:
  Divider(std::vector<Candidate>& candidates, const Header& header)
      : candidates_(candidates), header_(header) {}

  Halves divide() {
    if (Halves named = byName(); !named.rights.empty()) return named;
    if (byMarkers()) return {{Right::Call, Right::Put}};
    for (Candidate& each : candidates_) each.meaning.right.reset();
    return byOrder();
  }

 private:
  std::vector<Candidate*> best(ChainField field, std::optional<Right> right = {}) {
    return bestFor(candidates_, {field, right});
  }

  /// "call_bid" and "put_bid".
  Halves byName() {
    Halves halves;
    bool chosen = false;
    for (const Right right : {Right::Call, Right::Put}) {
      std::vector<Candidate*> prices = best(ChainField::Bid, right);
      if (prices.empty()) prices = best(ChainField::Ask, right);
      if (prices.empty()) continue;
      halves.rights.push_back(right);
      chosen |= prices.front()->rank == Candidate::kChosen;
    }
    const bool plainBid = !best(ChainField::Bid).empty();
    if (halves.rights.empty() || (!chosen && plainBid && !best(ChainField::Right).empty())) {
      return {};
    }
    // A header such as "Bid, Ask, Put Bid, Put Ask" names only one half, and is read by its order.
    if (halves.rights.size() == 1 && plainBid && !chosen) return {};
    for (Candidate* symbol : best(ChainField::Symbol)) {
      symbol->meaning.right = rightOfColumn(header_, symbol->column);
    }
    return halves;
  }

  /// Cboe's way: Bid and Ask belong to whichever of Calls and Puts stands to their left; or to
  /// their right, in a table whose columns are all reversed.
  bool byMarkers() {
    std::array markers{kNone, kNone};
    for (std::size_t column = header_.row.cells.size(); column-- > 0;) {
      const Heading heading{header_.row[column]};
      if (heading.is(Word::Call)) markers[0] = column;
      if (heading.is(Word::Put)) markers[1] = column;
    }
    const std::vector<Candidate*> bids = best(ChainField::Bid);
    const std::vector<Candidate*> asks = best(ChainField::Ask);
    if (markers[0] == kNone || markers[1] == kNone || bids.empty() || asks.empty()) return false;
    const std::size_t first = std::ranges::min(markers);
    const std::size_t second = std::ranges::max(markers);
    const Right left = first == markers[0] ? Right::Call : Right::Put;
    const bool reversed = asks[0]->column < bids[0]->column && bids[0]->column < first;
    const auto rightAt = [&](std::size_t column) -> std::optional<Right> {
      if (reversed ? column > second : column < first) return std::nullopt;
      const bool onLeft = reversed ? column <= first : column < second;
      return onLeft ? left : otherThan(left);
    };
    for (const Right right : {Right::Call, Right::Put}) {
      if (std::ranges::none_of(bids, [&](auto* bid) { return rightAt(bid->column) == right; })) {
        return false;
      }
    }
    for (Candidate& each : candidates_) {
      if (isPerContract(each.meaning.field) && !each.meaning.right) {
        each.meaning.right = rightAt(each.column);
      }
    }
    return true;
  }

  /// Two columns of each kind with nothing in their names to choose between them.
  Halves byOrder() {
    if (best(ChainField::Bid).size() != 2 || best(ChainField::Ask).size() != 2) return {};
    Halves halves;
    const std::optional<Right> left = rightOfFirstHalf(halves.reason);
    if (!left) return {};
    for (std::size_t i = 0; i < kWords<ChainField>.size(); ++i) {
      const std::vector<Candidate*> pair = best(static_cast<ChainField>(i));
      if (pair.size() != 2) continue;
      pair[0]->meaning.right = left;
      pair[1]->meaning.right = otherThan(*left);
    }
    halves.rights = {Right::Call, Right::Put};
    return halves;
  }

  std::optional<Right> rightOfFirstHalf(std::string& reason) {
    for (const ChainField field : {ChainField::Symbol, ChainField::Right}) {
      const std::vector<Candidate*> pair = best(field);
      if (pair.empty()) continue;
      if (pair.size() != 2) return std::nullopt;
      const std::optional<Right> left = rightOfColumn(header_, pair[0]->column);
      if (!left || rightOfColumn(header_, pair[1]->column) != otherThan(*left)) return std::nullopt;
      return left;
    }
    const std::vector<Candidate*> strikes = best(ChainField::Strike);
    if (strikes.empty()) return std::nullopt;
    const std::size_t strike = strikes.front()->column;
    const std::vector<Candidate*> asks = best(ChainField::Ask);
    const std::optional<Right> left = rightOfPrices(header_, strike, asks[0]->column);
    const std::optional<Right> right = rightOfPrices(header_, strike, asks[1]->column);
    if (left && right) {
      reason = "the calls are those whose prices fall as the strike rises";
      return left == right ? std::nullopt : left;
    }
    if (const std::optional<Right> named = rightNamedFirst(header_)) return named;
    const bool usual = asks[0]->column < strike && strike < asks[1]->column && left != Right::Put &&
                       right != Right::Call;
    reason = "the calls are taken to be on the left of the strike, as is usual";
    return usual ? std::optional{Right::Call} : std::nullopt;
  }

  std::vector<Candidate>& candidates_;
  const Header& header_;
};

}  // namespace

Halves findHalves(std::vector<Candidate>& candidates, const Header& header) {
  return Divider{candidates, header}.divide();
}

std::vector<Candidate*> bestFor(std::vector<Candidate>& candidates, Meaning meaning) {
  std::vector<Candidate*> best;
  for (Candidate& each : candidates) {
    if (each.meaning != meaning) continue;
    if (!best.empty() && each.rank > best.front()->rank) best.clear();
    if (best.empty() || each.rank == best.front()->rank) best.push_back(&each);
  }
  return best;
}

}  // namespace outcry::importing
