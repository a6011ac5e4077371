#pragma once

#include "floor/floor.h"
#include "floor/outcome.h"

// How a replica knows that it agrees with its host. These find accidents; TLS sees to malice.
namespace outcry::seats {

using Digest = std::uint64_t;

/// This build's version, and a digest of the sources of its engine and its protocol.
std::string_view ownRules();

/// Of a journal, from that of the steps before its last, and all the trades that it has made.
Digest digestOf(Digest before, std::string_view line, std::int64_t trades);
/// Of all that one step did. Those of several steps are added up.
Digest digestOf(std::int64_t step, const Outcome& outcome);
/// Of the time and every order's state.
Digest digestOf(const Floor& floor);

}  // namespace outcry::seats
