#pragma once

#include "app/cli/arguments.h"

namespace outcry {

// The commands that need no display. Each may throw UsageError, FileError, StoreError or
// Stopped.

Exit runCommand(const Arguments& arguments);
Exit serveCommand(const Arguments& arguments);
Exit importCommand(const Arguments& arguments);
Exit simulateCommand(const Arguments& arguments);
Exit reportCommand(const Arguments& arguments);
Exit sessionsCommand(const Arguments& arguments);
Exit replayCommand(const Arguments& arguments);
Exit exportCommand(const Arguments& arguments);
Exit gradeCommand(const Arguments& arguments);
Exit backupCommand(const Arguments& arguments);

}  // namespace outcry
