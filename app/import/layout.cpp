#include "app/import/layout.h"

#include <algorithm>

#include "floor/format.h"
#include "floor/scenario/parse.h"

namespace outcry::importing {
namespace {

constexpr std::size_t kMaxTitleRows = 30;
constexpr std::size_t kSearchedBytes = std::size_t{256} * 1024;
constexpr std::size_t kMaxTitleBytes = 200;

/// A header's cells as bare lower-case letters and digits: "Bid Size" and "bid_size" are the same.
class Headings {
 public:
  explicit Headings(const Row& row) : row_(row) {
    for (const std::string_view cell : row.cells) names_.push_back(bare(cell));
  }

  [[nodiscard]] std::size_t find(std::string_view name, std::size_t from = 0,
                                 std::size_t to = kNoColumn) const {
    const std::string wanted = bare(name);
    for (std::size_t column = from; column < std::min(to, names_.size()); ++column) {
      // pandas saves the second "Bid" as "Bid.1".
      if (names_[column] == wanted || names_[column] == wanted + '1') return column;
    }
    return kNoColumn;
  }
  [[nodiscard]] bool has(std::string_view name) const { return find(name) != kNoColumn; }

  [[nodiscard]] std::size_t findAny(std::initializer_list<std::string_view> names) const {
    const auto* found = std::ranges::find_if(names, [&](auto name) { return has(name); });
    return found == names.end() ? kNoColumn : find(*found);
  }
  [[nodiscard]] std::size_t require(std::initializer_list<std::string_view> names) const {
    const std::size_t column = findAny(names);
    if (column == kNoColumn) fail(0, cat("the header has no column '", *names.begin(), '\''));
    if (const std::size_t again = find(row_[column], column + 1); again != kNoColumn) {
      fail(again, cat("the header has two columns ", inQuotes(row_[column])));
    }
    return column;
  }

  [[noreturn]] void fail(std::size_t column, const std::string& cause) const {
    const auto offset = static_cast<std::size_t>(row_[column].data() - row_.text.data());
    throw ParseError{row_.line, columnOf(row_.text, offset), cause};
  }

 private:
  static std::string bare(std::string_view cell) {
    std::string name;
    for (const char each : cell) {
      const char c = lowerCase(each);
      if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) name += c;
    }
    return name;
  }

  const Row& row_;
  std::vector<std::string> names_;
};

bool isScenarioLine(std::string_view line) {
  try {
    parseAnyLine(line.substr(0, line.find('\n')));
    return true;
  } catch (const ParseError&) {
    return false;
  }
}

/// It is lenient, so that a chain which lacks a column is refused for that cause.
bool isHeader(const Row& row) {
  if (row.cells.size() < 3) return false;
  const Headings headings{row};
  constexpr auto kKnown = wordList("calls", "puts", "strike", "option_type", "root", "expiration",
                                   "expiration date", "bid", "ask");
  return std::ranges::count_if(kKnown, [&](auto name) { return headings.has(name); }) >= 3 &&
         !isScenarioLine(row.text);
}

std::string titleOf(const Row& row) {
  std::string title;
  for (const std::string_view cell : row.cells) {
    if (cell.empty() || title.size() + cell.size() > kMaxTitleBytes) continue;
    appendAll(title, title.empty() ? "" : ", ", cell);
  }
  return title;
}

/// Bid and Ask appear twice, and belong to whichever of Calls and Puts stands to their left; or to
/// their right, in a table whose columns are all reversed.
void findQuoteTable(const Headings& headings, Layout& layout) {
  const std::array symbols{headings.require({"Calls"}), headings.require({"Puts"})};
  const bool reversed = headings.find("Ask") < headings.find("Bid") &&
                        headings.find("Bid") < std::ranges::min(symbols);
  for (const Right right : {Right::Call, Right::Put}) {
    const std::size_t own = symbols[indexOf(right)];
    const std::size_t other = symbols[1 - indexOf(right)];
    std::pair span{own, other > own ? other : kNoColumn};
    if (reversed) span = {other < own ? other : 0, own};
    const auto only = [&](std::string_view name) {
      const std::size_t column = headings.find(name, span.first, span.second);
      if (column == kNoColumn || headings.find(name, column + 1, span.second) != kNoColumn) {
        headings.fail(own, cat("the ", right, "s need one column '", name, "' beside them"));
      }
      return column;
    };
    layout.quotes.push_back({own, right, {only("Bid"), only("Ask")}});
  }
  layout.expiry = headings.findAny({"Expiration Date", "expiration"});
  layout.strike = headings.find("Strike");
}

void findDataShop(const Headings& headings, Layout& layout) {
  constexpr auto kLatestFirst = wordList("_eod", "", "_1545");
  const auto* found = std::ranges::find_if(kLatestFirst, [&](std::string_view time) {
    return headings.has(cat("bid", time)) || headings.has(cat("ask", time));
  });
  const std::string_view time = found == kLatestFirst.end() ? kLatestFirst.front() : *found;
  layout.root = headings.require({"root", "underlying_symbol"});
  layout.expiry = headings.require({"expiration", "Expiration Date"});
  layout.strike = headings.require({"strike"});
  layout.right = headings.require({"option_type"});
  layout.quotedAt = headings.findAny({"quote_datetime", "quote_date"});
  QuoteColumns& quote = layout.quotes.emplace_back();
  quote.price = {headings.require({cat("bid", time)}), headings.require({cat("ask", time)})};
  const std::array sizes{headings.find(cat("bid_size", time)),
                         headings.find(cat("ask_size", time))};
  if (sizes[0] != kNoColumn && sizes[1] != kNoColumn) quote.size = sizes;
}

}  // namespace

std::optional<Header> findHeader(std::string_view text) {
  for (const char delimiter : {',', ';', '\t', '|'}) {
    TableReader head{text.substr(0, kSearchedBytes), delimiter};
    std::vector<std::string> titles;
    for (Row row; titles.size() <= kMaxTitleRows && head.next(row);) {
      if (!isHeader(row)) {
        titles.push_back(titleOf(row));
        continue;
      }
      TableReader body{text, delimiter};
      for (std::size_t i = 0; i <= titles.size(); ++i) body.next(row);
      // Excel's hint at the delimiter is no title.
      std::erase_if(titles, [](auto& title) { return title.empty() || title.starts_with("sep="); });
      return Header{std::move(row), body, std::move(titles)};
    }
  }
  return std::nullopt;
}

Layout layoutOf(const Row& header) {
  const Headings headings{header};
  Layout layout;
  if (headings.has("Calls") || headings.has("Puts")) {
    findQuoteTable(headings, layout);
  } else {
    findDataShop(headings, layout);
  }
  layout.width = header.cells.size();
  while (header[layout.width - 1].empty()) --layout.width;
  return layout;
}

}  // namespace outcry::importing
