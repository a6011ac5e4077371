#pragma once

#include "floor/floor.h"

namespace outcry::simulation {

/// Whether a command that was planned a moment ago is still one that the floor accepts and that
/// the market may send.
bool admits(const Floor& floor, const Command& command, bool tending);

/// Whether a deck has fewer orders waiting than the market would put there.
bool hasRoom(const Floor& floor, std::string_view workstation);

}  // namespace outcry::simulation
