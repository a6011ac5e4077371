#pragma once

#include "app/seats/terms.h"

namespace outcry {

/// A typed request of a class that is no scenario command.
struct Steering {
  enum class Origin : std::uint8_t { Start, Here, Last };
  seats::Steer steer;
  Origin origin = Origin::Start;  ///< What its position counts from.

  /// For a class that stands at the step `here`, in a journal of `last`.
  [[nodiscard]] seats::Steer at(Count here, Count last) const;
};

/// Nothing if the line begins with no word for one. Throws ParseError.
std::optional<Steering> parseSteering(std::string_view line, std::size_t number);

}  // namespace outcry
