#pragma once

#include "app/store/store.h"

namespace outcry {

/// What a class has to remember across a restart, beside its journal.
struct Roll {
  std::vector<std::string> people{};  ///< Everyone who has had a seat.
  bool paused = false;                ///< The instructor has paused the shift.
};

/// Within a transaction.
void writeRoll(const Database& database, SessionId session, const Roll& roll);
Roll readRoll(const Store& store, SessionId session);

}  // namespace outcry
