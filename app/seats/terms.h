#pragma once

#include <array>
#include <chrono>

#include "app/host/sender.h"
#include "floor/outcome.h"

// What a host and its seats both speak of.
namespace outcry::seats {

using namespace std::chrono_literals;

/// The roles that a code can give.
inline constexpr std::array kRoles{Role::Broker, Role::Maker, Role::Instructor};
/// "broker", "maker" or "instructor".
std::string_view roleWord(Role role);

/// Why a name cannot be a seat's, or nothing if it can.
std::optional<std::string> seatNameFault(std::string_view name);

enum class Presence : std::uint8_t { CatchingUp, Seated, Dropped };

/// Someone in the class. They stay in the roster after a drop, until they leave or are removed.
struct Person {
  std::string name{};
  Role role = Role::Broker;
  Presence presence = Presence::CatchingUp;
  bool operator==(const Person&) const = default;
};
/// In the order of their names.
using Roster = std::vector<Person>;

/// What an instructor can ask for that is no scenario command. A shift is begun by its command.
struct Steer {
  enum class Kind : std::uint8_t {
    Pause,  ///< The shift.
    GoOn,
    EndShift,
    RunMarket,
    StopMarket,
    Remove,      ///< The seat called `name`.
    Readmit,     ///< A name that was removed.
    Seek,        ///< Everyone, to `position`.
    MoveMarket,  ///< By `position` widths, up or down.
    AskCrowd,    ///< For a market in the instrument `name`, of size `position`. Any role may ask.
  };
  Kind kind = Kind::Pause;
  std::string name{};
  std::int64_t position = 0;  ///< In the journal's steps, which are a replica's positions.
};

/// What became of a command or a Steer.
struct Verdict {
  enum class Fate : std::uint8_t {
    Taken,    ///< And stored. The floor may still have rejected a command: see the outcome.
    Refused,  ///< It was not done, and never will be.
    Unknown,  ///< The link was lost for good, or under a Steer. It is never sent again.
  };
  Fate fate = Fate::Taken;
  std::string why{};  ///< Unless it was taken.
  /// Of a command. It is empty if the floor that took it has been left behind since.
  Outcome outcome{};
  std::int64_t step = 0;  ///< Of an accepted command.
};

/// Why a seat is over.
enum class Ending : std::uint8_t {
  Left,
  Unreachable,  ///< Only before it has once been admitted.
  WrongCode,
  BadName,  ///< Or connected already.
  OtherRules,
  Full,
  Removed,
  Dismissed,  ///< The host has stopped hosting.
  Diverged,   ///< Played afresh, its floor still differed from the host's.
};

/// Every limit of the link. The manual gives these values, and only tests change them.
struct Bounds {
  std::chrono::milliseconds beat = 250ms;
  int silentBeats = 20;    ///< Then a link is dead.
  int greetingBeats = 40;  ///< For a connection to prove its code and give its name.
  /// A request is refused if the floor that its sender saw is older than this.
  std::chrono::milliseconds stale = 2s;
  std::size_t seats = 500;
  std::size_t strangers = 450;  ///< Connections that have not been admitted yet.
  std::size_t requestBytes = std::size_t{64} << 10U;
  std::size_t waiting = 64;  ///< Requests that a seat holds behind the one in flight.
  int requestsPerSecond = 100;
  int failedJoins = 20;  ///< From one address, before it must wait.
  int failedJoinsPerSecond = 2;
  std::size_t windowBytes = std::size_t{256} << 10U;  ///< Sent to a seat, and not yet played.
  std::chrono::minutes removal = 60min;
};

}  // namespace outcry::seats
