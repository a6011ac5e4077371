#include "app/cli/typed_lines.h"

#include <unistd.h>

#include <cerrno>
#include <utility>

#include "floor/scenario/parse.h"

namespace outcry {
namespace {

constexpr std::size_t kBytesPerTurn = std::size_t{1} << 16U;

}  // namespace

TypedLines::TypedLines(int descriptor, Listener listener)
    : listener_(std::move(listener)), notifier_(descriptor, QSocketNotifier::Read) {
  QObject::connect(&notifier_, &QSocketNotifier::activated, &notifier_, [this] { readSome(); });
}

void TypedLines::readSome() {
  std::string bytes(kBytesPerTurn, '\0');
  const ssize_t count = ::read(static_cast<int>(notifier_.socket()), bytes.data(), bytes.size());
  if (count < 0 && (errno == EINTR || errno == EAGAIN)) return;
  if (count <= 0) {
    ended_ = true;
    notifier_.setEnabled(false);
    if (!line_.empty()) endLine();
    if (listener_.ended) listener_.ended();
    return;
  }
  bytes.resize(static_cast<std::size_t>(count));
  for (const char byte : bytes) {
    const bool endOfPair = std::exchange(afterReturn_, byte == '\r') && byte == '\n';
    if (endOfPair) continue;
    if (byte == '\r' || byte == '\n') {
      endLine();
    } else if (line_.size() <= kMaxLineBytes) {
      line_ += byte;
    }
  }
}

void TypedLines::endLine() {
  std::string line = std::exchange(line_, {});
  ++number_;
  try {
    checkLineLength(line.size(), number_);
    const std::string text = decodeText(std::move(line));
    if (listener_.intercept && listener_.intercept(number_, text)) return;
    listener_.read(number_, parseAnyLine(text, number_));
  } catch (const ParseError& error) {
    listener_.unreadable({number_, error.column(), error.what()});
  }
}

}  // namespace outcry
