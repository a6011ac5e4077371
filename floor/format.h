#pragma once

#include <concepts>
#include <string>

#include "floor/words.h"

namespace outcry {

// Text that is the same in every locale.

/// A quantity for people to read: 3,999.
struct Grouped {
  explicit Grouped(Volume number) : value(number) {}
  explicit Grouped(Quantity qty) : value(qty.value) {}
  Volume value;
};

/// A strike without needless zeros: 100 or 102.5.
struct Strike {
  Decimal value;
};

/// A net price as brokers say it: "1.10 debit", "0.40 credit" or "even".
struct NetPrice {
  Price value;
  Side side = Side::Buy;  ///< The seller of a strategy receives what its buyer pays.
};

void append(std::string& out, std::int64_t number);
void append(std::string& out, Decimal number);
void append(std::string& out, Date date);
/// 08:30:00.000.
void append(std::string& out, TimeOfDay time);
void append(std::string& out, Grouped number);
void append(std::string& out, Strike strike);
void append(std::string& out, NetPrice price);
inline void append(std::string& out, std::string_view text) { out += text; }
inline void append(std::string& out, char character) { out += character; }
inline void append(std::string& out, Price price) { append(out, Decimal{price}); }
inline void append(std::string& out, Quantity qty) { append(out, std::int64_t{qty.value}); }
template <std::integral Number>
void append(std::string& out, Number number) {
  append(out, static_cast<std::int64_t>(number));
}
template <class Enum>
  requires std::is_enum_v<Enum>
void append(std::string& out, Enum value) {
  out += wordFor(value);
}

template <class... Parts>
void appendAll(std::string& out, const Parts&... parts) {
  (append(out, parts), ...);
}

/// Joins text, numbers, prices and keywords: cat("buy ", qty, " at ", price).
template <class... Parts>
[[gnu::noinline]] std::string cat(const Parts&... parts) {
  std::string out;
  appendAll(out, parts...);
  return out;
}

/// "bid" or "offer".
constexpr std::string_view quoteWord(Side side) { return side == Side::Buy ? "bid" : "offer"; }

/// The 21-character OCC symbol: "SPY   251001C00500000".
std::string occSymbol(std::string_view root, Date expiry, Right right, Decimal strike);

}  // namespace outcry
