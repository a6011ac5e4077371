#pragma once

#include "app/store/recorder.h"
#include "floor/coach/drill.h"
#include "floor/scenario/timeline.h"

namespace outcry {

/// A floor, and the stored session that stands behind it.
struct HostedFloor {
  Timeline timeline;
  std::unique_ptr<Drill> drill;
  std::unique_ptr<Recorder> recorder;  ///< Null if nothing is stored.
  /// Without its past a floor trades faster and in less memory, but cannot be stepped through, and
  /// stops for good at a store fault.
  bool keepsPast = true;
  std::string closed;  ///< Why it takes no command from anyone; empty if it trades.
  std::string notice;  ///< What to tell whoever opened it.
};

/// Follows the making of a floor. Any part may be empty.
struct Onlooker {
  Progress progress{};
  /// Sees each step when it has been played, which is before it is stored.
  std::function<void(const AnyStep&, const Outcome&, const Timeline&)> played{};
  Progress checking{};  ///< Of the check that a large store gets before it is first written.
};

/// An empty floor, whose session is stored with its first command. `store` may be null.
std::unique_ptr<HostedFloor> emptyFloor(Store* store, const SessionInfo& session);

// Each builds a whole new floor, and returns null if it was cancelled. After that, or after a
// StoreError, the store is as it was.

/// Runs a scenario as a new session, to its end or to its task.
std::unique_ptr<HostedFloor> startSession(Store& store, const std::string& title,
                                          std::string_view scenario, const Onlooker& onlooker = {});
/// Replays a stored session. It is closed if its journal no longer gives its stored trades.
std::unique_ptr<HostedFloor> resumeSession(Store& store, SessionId id,
                                           const Onlooker& onlooker = {});

}  // namespace outcry
