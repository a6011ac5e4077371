#pragma once

#include "floor/coach/twist.h"

namespace outcry {

/// A line of a drill's prose, read so that it can be said again after a twist.
///
/// A figure with two decimals is a price. A whole figure is a quantity, unless it is a strike, a
/// percentage, a ratio, a date or a count of other things. What is in doubt stops the twist.
class Wording {
 public:
  /// What the prose is about.
  struct Context {
    Figures figures;
    std::set<Count> strikes;
    std::set<Count> thresholds;   ///< Sizes that a rule in play names.
    std::set<std::string> fixed;  ///< The words of the author's "fixed:" comments.
  };

  /// `otherSide` is the author's wording for a mirrored drill, with the same figures.
  Wording(std::string_view text, std::optional<std::string_view> otherSide, const Context& context);

  /// The quantities that it names.
  [[nodiscard]] std::vector<Count> sizes() const;
  /// Nothing if it might then be untrue.
  [[nodiscard]] std::optional<std::string> after(const Twist& twist) const;

  struct Token {
    enum class Kind : std::uint8_t { Gap, Word, Size, DoubtfulSize, Cents };
    Kind kind = Kind::Gap;
    std::string text;
    Count value = 0;                          ///< A quantity, or cents.
    std::vector<InstrumentId> instruments{};  ///< That a price may belong to.
  };
  using Tokens = std::vector<Token>;

 private:
  Tokens tokens_;
  std::optional<Tokens> mirrored_;
};

}  // namespace outcry
