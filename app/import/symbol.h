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

// Each throws FieldError.

/// "SPY251001C00500000", or in the oldest layout "16 Nov 70.00 (AAPL1604K70-E)".
Symbol readSymbol(std::string_view cell);
/// In capitals, without the mark of an index.
std::string readRoot(std::string_view cell);
Right readRight(std::string_view cell);
Decimal checkedStrike(Decimal strike);

}  // namespace outcry::importing
