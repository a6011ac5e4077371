#pragma once

#include "app/files.h"
#include "app/host/hosted_floor.h"
#include "app/terminal/terminal_desk.h"

namespace outcry {

/// A floor for the host, with what the screen gathered while it was made.
struct OpenFloor {
  std::unique_ptr<HostedFloor> hosted;
  Trail trail;
};

// These are startSession() and resumeSession() for the terminal. Each returns null if cancelled.

std::unique_ptr<OpenFloor> loadScenario(Store& store, const ScenarioFile& file,
                                        const Progress& progress);
std::unique_ptr<OpenFloor> loadSession(Store& store, SessionId id, const Progress& progress);

}  // namespace outcry
