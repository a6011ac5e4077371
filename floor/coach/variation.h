#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace outcry {

/// A drill dealt again, and what has changed in it.
struct Variation {
  std::string text;
  bool sizes = false;
  bool prices = false;
  bool sides = false;

  [[nodiscard]] bool differs() const { return sizes || prices || sides; }
};

/// Scales a drill's sizes, shifts its prices and perhaps swaps its sides, in its prose too.
///
/// A deal stands only if every command, and every button that could be pressed instead of one in
/// the answer, does just what it did before. Whatever cannot change that way is left alone; with
/// seed 0, everything is. Throws ParseError.
Variation vary(std::string_view drill, std::uint64_t seed);

}  // namespace outcry
