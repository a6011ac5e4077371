#pragma once

#include <stdexcept>

#include "floor/floor.h"
#include "floor/format.h"
#include "floor/outcome.h"

namespace outcry::test {

/// Something that should always hold did not.
class Violation : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class... Parts>
void require(bool holds, const Parts&... otherwise) {
  if (!holds) throw Violation{cat(otherwise...)};
}

/// What must hold after any command, whatever the reference floor says. Throws Violation.
void checkInvariants(const Floor& before, const AnyCommand& command, const Outcome& outcome,
                     const Floor& after);

}  // namespace outcry::test
