#pragma once

#include <QString>
#include <chrono>

#include "app/store/aside.h"

namespace outcry {

class Desk;

/// Runs work that may be long, and returns false if the user gave it up.
///
/// Short work runs as a plain call would. After a moment, each word of progress lets the event loop
/// run, all but the user's input; a little later a modal dialog shows `what`, a bar and Cancel.
/// Work that is waited for inside other such work shares its dialog.
bool waitFor(const QString& what, const LongWork& work);
/// The same, on a thread of its own. `work` must touch nothing that the event loop does.
bool waitAside(const QString& what, const LongWork& work);

/// For work that reads a desk's timeline while the floor may trade. It gives up if the floor jumps.
Progress whileOnFloor(Desk& desk, const Progress& progress);

/// Whether any work is being waited for.
bool waitingForWork();

/// Changes how long work may take before the dialog comes, and returns what that was.
std::chrono::milliseconds setPatience(std::chrono::milliseconds patience);

}  // namespace outcry
