#pragma once

#include <stdexcept>

#include "floor/floor.h"

namespace outcry {

enum class Role : std::uint8_t {
  Owner,   ///< Whoever started the host: its window, its standard input, its scenario.
  Market,  ///< The simulated market.
  Clock,   ///< The host itself, telling the floor the time.
  Shift,   ///< Everyone in a shift but its brokers, and its clock.
  Member,  ///< A firm's order system, named by its CompID.
  // The seats of a class, each named by its person.
  Broker,
  Maker,
  Instructor,
};

/// Who a command comes from. The way in vouches for it; the host judges what they may do.
struct Sender {
  Role role = Role::Owner;
  std::string name{};
};

/// The host would not take something to the floor. The message says why.
class Forbidden : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class Kind, class... Kinds>
concept OneOf = (std::same_as<Kind, Kinds> || ...);
template <class Kind>
concept DeckWork = OneOf<Kind, Press, SendToBook, Route, Represent>;
bool isDeckWork(const AnyCommand& command);

/// Why a sender may not send a command, or nothing if they may. Whether the floor would accept it
/// is another question.
std::optional<std::string> prohibition(const Sender& sender, const AnyCommand& command,
                                       const Floor& floor);
/// What one broker's shift adds to that, for everyone but the shift itself: they work the orders
/// that it dealt, and does nothing else.
std::optional<std::string> prohibitionInShift(const AnyCommand& command, const Floor& floor);

}  // namespace outcry
