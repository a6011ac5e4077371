#pragma once

#include <set>

#include "floor/floor.h"
#include "floor/outcome.h"

namespace outcry::test {

using Kinds = std::set<std::string>;

/// Names the kinds of thing that a command did, such as "tb legs customer reserve".
void noteKinds(const AnyCommand& command, const Outcome& outcome, const Floor& after, Kinds& kinds);
/// Each kind that a thorough flow must reach.
std::vector<std::string> everyKind();

}  // namespace outcry::test
