#include "app/cli/console.h"

#include <unistd.h>

#include <cerrno>
#include <mutex>
#include <string>
#include <system_error>
#include <utility>

#include "app/output.h"
#include "app/signals.h"

namespace outcry {
namespace {

constexpr std::size_t kMostHeld = std::size_t{1} << 16U;

/// Standard output has its own buffer, since stdio would wait on a full pipe through any signal.
struct Console {
  std::mutex mutex;
  std::string held;
  bool watched = ::isatty(STDOUT_FILENO) != 0;

  int flush() { return writeAll(STDOUT_FILENO, std::exchange(held, {})); }
};

Console& console() {
  static Console one;
  return one;
}

void check(int error) {
  if (error == 0) return;
  const std::string message = "cannot write the output: " + std::generic_category().message(error);
  if (error == EPIPE) throw BrokenPipe{message};
  throw FileError{message};
}

}  // namespace

void print(std::string_view text) {
  Console& out = console();
  const std::scoped_lock lock{out.mutex};
  out.held += text;
  if (out.watched || out.held.size() >= kMostHeld) check(out.flush());
}

void flushOutput() {
  const std::scoped_lock lock{console().mutex};
  check(console().flush());
}

void complain(std::string_view line) {
  Console& out = console();
  const std::scoped_lock lock{out.mutex};
  try {
    // What cannot be printed stays held, so that the next flush reports it.
    if (writeAll(STDOUT_FILENO, out.held) == 0) out.held.clear();
    writeAll(STDERR_FILENO, std::string{line} + '\n');
  } catch (const Stopped&) {
    out.held.clear();  // Nobody is reading, so there is nowhere left to say it.
  }
}

}  // namespace outcry
