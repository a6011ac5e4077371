#pragma once

#include <QByteArray>

#include "app/seats/digest.h"
#include "app/seats/promise.h"
#include "app/seats/terms.h"

// The messages between a host and a seat. Each is its place in its variant, as a byte, and then its
// fields as QDataStream writes them. Rules and Farewell must never change: they are how two
// releases find that they differ.
namespace outcry::seats::wire {

/// The other end has broken the protocol.
class Malformed : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A seat's first message.
struct Rules {
  std::string rules{};
};

/// Its second.
struct Hello {
  std::string name{};
  std::int64_t terminal = 0;
  std::int64_t steps = 0;  ///< That it has played already.
  Digest journal = 0;      ///< Of those.
};

/// Also the seat's heartbeat.
struct Ack {
  std::int64_t bytes = 0;  ///< Of this connection, that it has dealt with.
  bool seated = false;
};

/// A command's line, or else a Steer.
struct Request {
  std::int64_t number = 0;  ///< Higher than any before it from this terminal.
  std::int64_t stamp = 0;   ///< Of the last Beat before its user asked for it.
  std::string line{};
  std::optional<Promise> promise{};
  std::optional<Steer> steer{};
};

struct Leave {};

using ToHost = std::variant<Rules, Hello, Ack, Request, Leave>;

/// The seat is over, and must not come back by itself.
struct Farewell {
  Ending ending = Ending::Dismissed;
  std::string why{};
};

struct Welcome {
  Role role = Role::Broker;
  bool afresh = false;      ///< What the seat has played is not the start of this journal.
  std::int64_t steps = 0;   ///< In the journal.
  std::int64_t number = 0;  ///< Of this terminal's last stored command.
  std::int64_t step = 0;    ///< That command's, or 0 if it is in another session.
};

/// Another floor follows, from its first step.
struct Clear {};

/// Steps of the journal. If the seat has `first` already, they are a branch.
struct Lines {
  std::int64_t first = 0;
  std::int64_t steps = 0;  ///< In the whole journal.
  std::string text{};      ///< Each line ends with '\n'.
  Digest before = 0;       ///< Of the journal.
  Digest after = 0;
  std::int64_t witnessed = 0;  ///< The first step whose outcome the host has a digest of.
  Digest outcomes = 0;         ///< Of those among these.
};

/// The host's heartbeat. It says that the whole journal has been sent before it.
struct Beat {
  std::int64_t stamp = 0;  ///< By the host's clock, and of no meaning to anyone else.
  std::int64_t position = 0;
  TimeOfDay now{};
  bool live = false;
  bool paused = false;
};

/// The floor at the last Beat.
struct Audit {
  Digest floor = 0;
};

struct Room {
  std::string title{};
  std::string trouble{};
  Roster roster{};
  bool operator==(const Room&) const = default;
};

/// To a Request. It comes before the Lines that hold its step.
struct Answer {
  std::int64_t number = 0;
  std::string refusal{};  ///< Empty if it was taken.
  std::int64_t step = 0;
  std::optional<Rejected> rejection{};
};

using ToSeat = std::variant<Farewell, Welcome, Clear, Lines, Beat, Audit, Room, Answer>;

QByteArray encode(const ToHost& message);
QByteArray encode(const ToSeat& message);
// These throw Malformed.
ToHost readAtHost(const QByteArray& bytes);
ToSeat readAtSeat(const QByteArray& bytes);

}  // namespace outcry::seats::wire
