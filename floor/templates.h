#pragma once

#include "floor/listing.h"
#include "floor/words.h"

namespace outcry {

enum class Template : std::uint8_t {
  Vertical,
  Straddle,
  Strangle,
  Butterfly,
  Calendar,
  Ratio,
  Box
};

template <>
inline constexpr auto kWords<Template> =
    wordList("vertical", "straddle", "strangle", "butterfly", "calendar", "ratio", "box");

/// The usual long strategy of a kind, built on one series and its listed neighbours.
/// Nothing if the listing lacks a series that it needs.
std::optional<Legs> legsFor(Template kind, const Listing& listing, SeriesId anchor);

/// A definition of these legs, under a name that is free.
DefineStrategy defineStrategy(const Listing& listing, const Legs& legs, std::string_view prefix);

}  // namespace outcry
