#pragma once

#include "floor/floor.h"
#include "floor/scenario/statement.h"

namespace outcry {

/// Checks an expectation typed on its own after a command whose events were `last`, and returns
/// how it failed. Unlike one in a file, an expected trade need only be among them.
std::optional<std::string> checkTyped(const AnyExpectation& expectation, const Events& last,
                                      const Floor& floor);

}  // namespace outcry
