#pragma once

#include "app/files.h"
#include "app/store/recorder.h"
#include "app/terminal/logbook.h"

namespace outcry {

/// A floor that is open in the terminal, and the stored session that stands behind it.
struct OpenFloor {
  Timeline timeline;
  History history;
  Logbook log;
  std::unique_ptr<Drill> drill;
  std::unique_ptr<Recorder> recorder;
  QString notice;         ///< What the user should be told on opening it.
  bool readOnly = false;  ///< Its journal no longer gives its stored trades.
};

/// Is told how much is done, from 0 to 1. Returns false to cancel.
using Progress = std::function<bool(double)>;

// Each builds a whole new floor, and returns null if it was cancelled. After that, or after a
// StoreError, the store is as it was.

/// Runs a scenario as a new session, to its end or to its task.
std::unique_ptr<OpenFloor> loadScenario(Store& store, const ScenarioFile& file,
                                        const Progress& progress);
/// Replays a stored session.
std::unique_ptr<OpenFloor> loadSession(Store& store, SessionId id, const Progress& progress);

}  // namespace outcry
