#pragma once

#include "app/import/options.h"

namespace outcry::importing {

/// Only the letters and digits, in lower case: "Bid Size" and "bid_size" are the same.
std::string bare(std::string_view text);

/// The ideas that headers are made of, each of which has many spellings.
enum class Word : std::uint8_t {
  Bid,
  Ask,
  Size,
  Strike,
  Expiry,
  Days,
  Date,
  Time,
  Stamp,
  Quote,
  Updated,
  Trade,
  Last,
  Call,
  Put,
  Type,
  Right,
  Root,
  Symbol,
  Underlying,
  Option,
  Volume,
  Measure,  ///< Makes a column something about a price, and not the price.
  Filler,
};

/// What a header says that its column holds. Of two columns, the higher rank is used.
struct Sense {
  static constexpr int kPlain = 3;  ///< The usual name with nothing added.

  ChainField field = ChainField::Symbol;
  int rank = kPlain;
};

/// One header, taken apart into words whatever its case and spacing.
class Heading {
 public:
  explicit Heading(std::string_view cell);

  [[nodiscard]] bool has(Word word) const { return (words_ & bit(word)) != 0; }
  /// Whether it has no other word.
  [[nodiscard]] bool is(Word word) const { return words_ == bit(word) && qualifier_.empty(); }
  /// The words that are not known, such as the "eod" of "bid_eod".
  [[nodiscard]] const std::string& qualifier() const { return qualifier_; }
  /// If it names one and not the other.
  [[nodiscard]] std::optional<Right> right() const;
  /// Two for a header such as "Bid/Ask".
  [[nodiscard]] std::vector<Sense> senses() const;

 private:
  static constexpr std::uint32_t bit(Word word) {
    return word == Word::Filler ? 0 : 1U << indexOf(word);
  }
  bool addWords(std::string_view letters);
  [[nodiscard]] std::vector<Sense> quoteSenses() const;
  [[nodiscard]] std::optional<Sense> contractSense() const;
  [[nodiscard]] std::optional<Sense> dateSense() const;

  std::uint32_t words_ = 0;
  std::string qualifier_;
};

}  // namespace outcry::importing
