#pragma once

#include "floor/command.h"

namespace outcry::importing {

/// What names one contract.
struct Symbol {
  std::string root;
  Date expiry{};
  Decimal strike{};
  Right right = Right::Call;
  bool oneExchange = false;  ///< It ends in an exchange's code, so its quote is not the composite.

  /// The OCC symbol without spaces.
  [[nodiscard]] std::string name() const;
};

/// How a cell names a contract, from the least exact to the most.
enum class SymbolForm : std::uint8_t {
  Words,  ///< "SPY Oct 1 '25 $500 Call" or "SPY 10/01/2025 500.00 C".
  Short,  ///< ".SPY251001C500" or "SPY_100125C500".
  Occ,    ///< "SPY251001C00500000", or Cboe's oldest "16 Nov 70.00 (AAPL1604K70-E)".
};

struct FoundSymbol {
  Symbol symbol;  ///< Its strike is as written, and not yet checked.
  SymbolForm form = SymbolForm::Occ;
};
std::optional<FoundSymbol> symbolIn(std::string_view cell);
std::optional<std::string> rootIn(std::string_view cell);
std::optional<Right> rightIn(std::string_view cell);

// Each throws FieldError.

FoundSymbol readSymbol(std::string_view cell);
/// In capitals, without the mark of an index.
std::string readRoot(std::string_view cell);
Right readRight(std::string_view cell);
Decimal checkedStrike(Decimal strike);

}  // namespace outcry::importing
