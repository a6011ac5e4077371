#pragma once

#include "floor/scenario/fields.h"
#include "floor/scenario/text.h"
#include "floor/words.h"

namespace outcry {

/// What a column of a chain can hold.
enum class ChainField : std::uint8_t {
  Symbol,
  Root,
  Expiry,
  Strike,
  Right,
  Bid,
  Ask,
  BidSize,
  AskSize,
  Day,
  LastTrade,
  DaysLeft,
};
template <>
inline constexpr auto kWords<ChainField> =
    wordList("symbol", "root", "expiry", "strike", "right", "bid", "ask", "bid-size", "ask-size",
             "date", "last-trade", "days-left");

constexpr ChainField priceField(Side side) {
  return side == Side::Buy ? ChainField::Bid : ChainField::Ask;
}
constexpr ChainField sizeField(Side side) {
  return side == Side::Buy ? ChainField::BidSize : ChainField::AskSize;
}
/// Whether a call and a put in one row each need their own.
constexpr bool isPerContract(ChainField field) {
  return field == ChainField::Symbol || (field >= ChainField::Bid && field <= ChainField::AskSize);
}

struct Meaning {
  ChainField field = ChainField::Symbol;
  std::optional<Right> right{};  ///< Where calls and puts stand side by side.
  bool operator==(const Meaning&) const = default;

  /// As --columns spells it: "strike" or "put-bid".
  [[nodiscard]] std::string name() const;
};

struct ColumnChoice {
  static constexpr std::string_view kNone = "none";

  Meaning meaning;
  std::string column;  ///< Its header, its number from 1, or kNone.
};

/// "bid=Buy,ask=7". Throws FieldError.
std::vector<ColumnChoice> readColumnChoices(std::string_view text);

enum class StrikeUnit : std::uint8_t { Dollars, Thousandths };

/// What the user knows about a chain and the file does not say.
struct ImportOptions {
  std::uint64_t seed = 1;  ///< Makes the sizes that the file lacks.
  std::vector<ColumnChoice> columns{};
  // These three are for rows that do not give their own.
  std::string root{};
  std::optional<Date> expiry{};
  std::optional<Right> right{};
  std::optional<Date> date{};  ///< Of the quotes. In a file of several days, it picks one.
  DateOrder dateOrder = DateOrder::Unknown;
  std::optional<StrikeUnit> strikes{};
  std::string fileName{};  ///< Only to suggest answers.
};

/// A refusal that ImportOptions can settle. Its message is the doubt and then the option.
class Unsettled : public ParseError {
 public:
  Unsettled(std::size_t line, std::size_t column, const std::string& doubt,
            const std::string& remedy, std::span<const ChainField> missing = {})
      : ParseError(line, column, doubt + "; " + remedy), doubtLength_(doubt.size()) {
    for (const ChainField field : missing) missing_ |= 1U << indexOf(field);
  }

  [[nodiscard]] std::string_view doubt() const { return {what(), doubtLength_}; }
  /// Whether it is that the file does not give this at all.
  [[nodiscard]] bool lacks(ChainField field) const {
    return (missing_ >> indexOf(field) & 1U) != 0;
  }

 private:
  std::size_t doubtLength_;
  unsigned missing_ = 0;
};

}  // namespace outcry
