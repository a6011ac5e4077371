#pragma once

#include "app/store/store.h"
#include "floor/scenario/steps.h"

namespace outcry {

/// Runs one journal line on a floor, and returns its events.
using Player = std::function<const Events&(const AnyStep&)>;

/// Plays a session's whole journal and compares the trades with the stored ones, which are the
/// truth. Returns the first difference in words, or nothing if there is none.
std::optional<std::string> replay(const Store& store, SessionId id, const Player& play);

}  // namespace outcry
