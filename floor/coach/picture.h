#pragma once

#include "floor/floor.h"

namespace outcry {

/// The part of a floor that matters to a drill.
struct Focus {
  std::set<std::string> instruments;  ///< With their legs.
  std::set<std::string> orders;
};

/// Commands that set up that part as it stands, without its past. `history` made the floor.
///
/// What only the past could leave, such as a customer who has been paid off, is lost.
std::vector<AnyCommand> pictureOf(const Floor& floor, std::span<const AnyCommand> history,
                                  const Focus& focus);

/// Whether a command lists a class, series or strategy.
bool isDefinition(const AnyCommand& command);
/// The definitions that the instruments need.
std::vector<AnyCommand> definitionsOf(const Floor& floor, std::span<const AnyCommand> history,
                                      const Focus& focus);

}  // namespace outcry
