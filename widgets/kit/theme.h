#pragma once

#include <QColor>
#include <cstdint>

namespace outcry {

enum class Theme : std::uint8_t { Dark, Light };

/// What a piece of text means. The theme gives it a colour.
enum class Tone : std::uint8_t {
  Plain,
  Dim,
  Buy,
  Sell,
  Customer,
  Hidden,
  Good,
  Warning,
  Bad,
  Accent
};

/// Sets the style and palette of the whole application.
void applyTheme(Theme theme);

QColor colourOf(Tone tone);
/// A background: the tone's colour, faint, over the colour of a table.
QColor washOf(Tone tone, double strength = 0.16);

}  // namespace outcry
