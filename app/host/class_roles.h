#pragma once

#include "app/host/sender.h"
#include "floor/market/market.h"

// What the seats of a class may do. All of it follows from the floor, and so from the journal.
namespace outcry {

/// The part of prohibition() for a broker, a maker or an instructor.
std::optional<std::string> prohibitionForSeat(const Sender& sender, const AnyCommand& command,
                                              const Floor& floor);

bool inClassShift(const Floor& floor);
/// What a class's shift adds to prohibition(), in the place of prohibitionInShift().
std::optional<std::string> prohibitionInClassShift(const Sender& sender, const AnyCommand& command,
                                                   const Floor& floor);

/// Why the simulation or an instructor may not trade under the name that a command gives.
std::optional<std::string> impersonation(const Sender& sender, const AnyCommand& command,
                                         const People& people);

/// Whether an order is a seat's to change. One that has been on a deck is the last deck's, and any
/// other is its `efid`'s.
bool isOwnOrder(const Sender& sender, OrderId id, const Floor& floor);

/// A seat's command as the journal must hold it, or nothing if it will do as it is. A broker's or
/// maker's order gets their `efid`, and an instructor's change to a deck's order is its sender's.
std::optional<AnyCommand> signedBy(const Sender& sender, const AnyCommand& command,
                                   const Floor& floor);

}  // namespace outcry
