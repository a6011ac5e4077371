#include "app/cli/console.h"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "app/files.h"

namespace outcry {
namespace {

[[noreturn]] void failToPrint() {
  throw FileError{"cannot write the output: " + std::generic_category().message(errno)};
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) failToPrint();
}

void flushOutput() {
  if (std::fflush(stdout) != 0) failToPrint();
}

void complain(std::string_view line) {
  // If these fail, there is nowhere left to say so.
  std::ignore = std::fflush(stdout);
  std::ignore = std::fprintf(stderr, "%.*s\n", static_cast<int>(line.size()), line.data());
}

}  // namespace outcry
