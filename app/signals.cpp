#include "app/signals.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <QSocketNotifier>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <string>
#include <tuple>

namespace outcry {
namespace {

std::atomic<int> caught{0};
/// Readable for good once a signal has come, so that it wakes every thread that waits.
std::atomic<int> bell{-1};

void ring(int signal) {
  const int before = errno;
  caught = signal;
  ::eventfd_write(bell, 1);
  errno = before;
}

std::string nameOf(int signal) {
  if (signal == SIGINT) return "SIGINT";
  return signal == SIGHUP ? "SIGHUP" : "SIGTERM";
}

}  // namespace

Stopped::Stopped() : std::runtime_error("stopped by " + nameOf(caught)) {}

void guardProcess() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // Opened the wrong way round, it fails as the closed stream would have.
    if (::fcntl(stream, F_GETFD) < 0 &&
        ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) != stream) {
      std::_Exit(2);
    }
  }
  std::ignore = std::signal(SIGPIPE, SIG_IGN);
  std::ignore = std::signal(SIGXFSZ, SIG_IGN);
}

void catchStopSignals() {
  if (bell >= 0) return;
  bell = ::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action{};
    ::sigaction(signal, nullptr, &action);
    if (signal == SIGHUP && action.sa_handler == SIG_IGN) continue;  // Under nohup.
    action.sa_handler = ring;
    action.sa_flags = SA_RESTART;
    ::sigaction(signal, &action, nullptr);
  }
}

int stopSignal() { return caught; }

void throwIfStopped() {
  if (caught != 0) throw Stopped{};
}

void onStop(QObject& context, const std::function<void()>& stop) {
  catchStopSignals();
  auto* notifier = new QSocketNotifier{bell.load(), QSocketNotifier::Read, &context};
  QObject::connect(notifier, &QSocketNotifier::activated, &context, [notifier, stop] {
    notifier->setEnabled(false);
    stop();
  });
}

void waitUntilReady(int descriptor, short events, int graceMs) {
  std::array<pollfd, 2> watched{{{descriptor, events, 0}, {bell, POLLIN, 0}}};
  while (caught == 0) {
    const int ready = ::poll(watched.data(), watched.size(), -1);
    if (ready < 0 ? errno != EINTR : watched[0].revents != 0) return;
  }
  if (::poll(watched.data(), 1, graceMs) <= 0) throw Stopped{};
}

void dieOf(int signal) {
  std::ignore = std::signal(signal, SIG_DFL);
  std::ignore = std::raise(signal);
  std::_Exit(128 + signal);
}

}  // namespace outcry
