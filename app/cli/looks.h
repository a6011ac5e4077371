#pragma once

#include "app/seats/seat.h"

namespace outcry {

/// What a seat with no display asks to be shown. Its own replica answers.
struct Inquiry {
  enum class Kind : std::uint8_t { Deck, Voices, Position, Report, Scores, Seats };
  Kind kind = Kind::Deck;
  std::string name{};  ///< Whose, if not the seat's own.
};
template <>
inline constexpr auto kWords<Inquiry::Kind> =
    wordList("deck", "voices", "position", "report", "scores", "seats");

/// Nothing if the line begins with no word for one. Throws ParseError.
std::optional<Inquiry> parseLook(std::string_view line, std::size_t number);

/// Whole lines. Throws Forbidden.
std::string answerTo(const Inquiry& look, const seats::Seat& seat);

}  // namespace outcry
