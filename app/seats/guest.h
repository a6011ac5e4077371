#pragma once

#include "app/seats/allowance.h"
#include "app/seats/link.h"
#include "app/seats/wire.h"

namespace outcry::seats {

/// One connection of an admitted seat, as the host keeps it. Work that waits its turn holds it
/// weakly, and so is not done for a connection that has gone.
struct Guest {
  void send(const wire::ToSeat& message) const { link->send(wire::encode(message)); }

  Link::Owned link;
  Sender sender;
  std::int64_t terminal = 0;
  Allowance requests;  ///< Beyond this they are refused.
  Allowance messages;  ///< Beyond this it is cut off.

  bool welcomed = false;
  std::int64_t steps = 0;  ///< Of the journal, that it has been sent.
  std::int64_t bytesAcked = 0;
  // What it is to be sent when it has room.
  bool dueClear = false;
  bool dueRoom = true;
  bool dueBeat = true;
  bool dueAudit = true;

  std::int64_t lastNumber = 0;  ///< Of its requests.
  bool answered = true;         ///< That one.
};

}  // namespace outcry::seats
