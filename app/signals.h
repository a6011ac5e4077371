#pragma once

#include <functional>
#include <stdexcept>

class QObject;

namespace outcry {

/// Work was given up because a signal asked the program to stop.
class Stopped : public std::runtime_error {
 public:
  Stopped();
};

/// For the start of main(). No file can then take the place of a closed standard stream, and a
/// broken pipe or a limit on file size shows as a failed write.
void guardProcess();

/// From now on SIGINT, SIGTERM and SIGHUP only ask the program to stop. Whoever calls this must
/// listen, by one of the three functions below.
void catchStopSignals();
/// The signal that has come, or zero.
int stopSignal();
void throwIfStopped();
/// Catches the signals, and calls `stop` once from the event loop when one has come.
void onStop(QObject& context, const std::function<void()>& stop);

/// Waits for poll()'s `events` on a descriptor, or throws Stopped. After a signal it waits
/// `graceMs` more.
void waitUntilReady(int descriptor, short events, int graceMs = 0);

/// Ends the program as the signal would have, so that a shell knows what ended it.
[[noreturn]] void dieOf(int signal);

}  // namespace outcry
