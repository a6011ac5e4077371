#include "app/output.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <QRandomGenerator>
#include <QScopeGuard>
#include <algorithm>
#include <cerrno>
#include <climits>
#include <filesystem>
#include <fstream>
#include <optional>
#include <system_error>
#include <tuple>

#include "app/import/chain.h"
#include "app/paths.h"
#include "app/signals.h"
#include "app/store/side_files.h"
#include "floor/format.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/text.h"

namespace outcry {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kChunk = std::size_t{1} << 16U;

std::string streamPath(int stream) { return cat("/proc/self/fd/", stream); }

/// Whether it is there, and is no plain file: a pipe, a device or a folder.
bool special(const std::string& path) {
  std::error_code ignored;
  return fs::exists(path, ignored) && !fs::is_regular_file(path, ignored);
}

std::optional<std::string> inputAt(const std::string& path, const Sources& sources) {
  for (const QString& input : sources.inputs) {
    if (sameFile(path, input == "-" ? streamPath(STDIN_FILENO) : nativePath(input))) {
      return nativePath(input);
    }
  }
  return std::nullopt;
}

/// What a plain file, or the place for one, is that nothing may be written to.
std::optional<std::string> untouchable(const std::string& path, const Sources& sources) {
  if (const auto input = inputAt(path, sources)) return "the input " + *input;
  if (!sources.database.empty()) {
    if (sameFile(path, sources.database)) return "a database";
    for (const std::string& side : sideFiles(sources.database)) {
      if (sameFile(path, side)) return "part of the database " + sources.database;
    }
  }
  if (const auto owner = databaseBeside(path)) return "part of the database " + *owner;
  const std::string head = headOf(path, kHeaderBytes);
  if (isDatabaseHeader(head)) return "a database";
  if (isLogHeader(head)) return "part of a database";
  return std::nullopt;
}

bool startsAsScenario(std::string_view text) {
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const AnyStatement statement = parseAnyLine(text.substr(start, end - start), 1);
    if (!std::holds_alternative<std::monostate>(statement)) return true;
    start = end + 1;
  }
  return false;
}

/// Whether its first line heads a table of quotes, even one whose columns are still in doubt.
bool startsAsQuotes(std::string_view text) {
  const QString header = QString::fromStdString(std::string{text.substr(0, text.find('\n'))});
  const bool table = header.count(',') + header.count(';') + header.count('\t') >= 3;
  return table && !header.startsWith('{') &&
         (header.contains("bid", Qt::CaseInsensitive) ||
          header.contains("strike", Qt::CaseInsensitive));
}

/// Whether one of its lines starts with this keyword.
bool hasLine(std::string_view text, std::string_view keyword) {
  return text.starts_with(keyword) || text.find(cat('\n', keyword)) != std::string_view::npos;
}

/// What an existing file is that only a slip, such as "--junit *.floor", would replace.
std::optional<std::string> usersWork(const std::string& file, Output::Kind kind) {
  const bool spareScenario = kind != Output::Kind::Scenario;
  if (spareScenario && sameWord(fs::path{file}.extension().native(), ".floor")) return "a scenario";
  try {
    const std::string text = decodeText(headOf(file, kChunk));
    if (looksLikeChain(text)) return "an option chain";
    if (spareScenario && startsAsQuotes(text)) return "an option chain";
    if (hasLine(text, "outcry-exam")) {
      return kind == Output::Kind::Exam ? std::nullopt : std::optional{"an exam"};
    }
    if (kind != Output::Kind::Course && hasLine(text, "drill ")) return "a course";
    if (spareScenario && startsAsScenario(text)) return "a scenario";
  } catch (const ParseError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

[[noreturn]] void refuse(const std::string& name, const std::string& what) {
  throw FileError{cat(name, ": this is ", what, ", and will not be written over")};
}

/// A new file that nobody else knows of, which is removed unless it has been renamed.
class Draft {
 public:
  Draft(const fs::path& folder, mode_t mode)
      : path_(folder / cat(".outcry-", QRandomGenerator::system()->generate64() >> 1U)),
        descriptor_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)) {}
  ~Draft() {
    if (descriptor_ < 0) return;
    ::close(descriptor_);
    ::unlink(path_.c_str());
  }
  Draft(const Draft&) = delete;
  Draft(Draft&&) = delete;
  Draft& operator=(const Draft&) = delete;
  Draft& operator=(Draft&&) = delete;

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] int descriptor() const { return descriptor_; }

 private:
  std::string path_;
  int descriptor_;
};

}  // namespace

Output::Output(const QString& path, Kind kind, const Sources& sources)
    : name_(nativePath(path)), file_(path == "-" ? streamPath(STDOUT_FILENO) : name_) {
  std::error_code ignored;
  if (fs::is_directory(file_, ignored) || name_.ends_with('/')) fail(EISDIR);
  for (const int stream : {STDERR_FILENO, STDOUT_FILENO}) {
    if (file_ == streamPath(stream) || (!special(file_) && sameFile(file_, streamPath(stream)))) {
      stream_ = stream;
    }
  }
  through_ = stream_ >= 0 || special(file_) || file_.starts_with("/dev/fd/") ||
             file_.starts_with("/proc/");
  if (special(file_)) return;
  if (const auto what = untouchable(file_, sources)) refuse(name_, *what);
  if (through_) return;
  file_ = resolved(file_);
  checkReplaceable(kind);
}

void Output::checkReplaceable(Kind kind) const {
  struct stat status{};
  if (::stat(file_.c_str(), &status) == 0) {
    if (const auto what = usersWork(file_, kind)) refuse(name_, *what);
    if (!markedWritable(file_) || ::access(file_.c_str(), W_OK) != 0) fail(EACCES);
  } else if (errno != ENOENT) {
    fail(errno);
  }
  if (::access(fs::path{file_}.parent_path().c_str(), W_OK) != 0) fail(errno);
  if (kind != Kind::Database) return;
  for (const std::string& side : sideFiles(file_)) {
    if (::access(side.c_str(), F_OK) == 0) {
      throw FileError{cat(name_, ": ", side, " is left from another database of this name")};
    }
  }
}

void Output::fail(int error) const {
  const std::string message =
      cat(name_, ": cannot write the file: ", std::generic_category().message(error));
  if (error == EPIPE && stream_ == STDOUT_FILENO) throw BrokenPipe{message};
  throw FileError{message};
}

int Output::openThrough() const {
  if (stream_ >= 0) return ::fcntl(stream_, F_DUPFD_CLOEXEC, 0);
  std::error_code ignored;
  const bool pipe = fs::is_fifo(file_, ignored);
  const int flags = O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC | (special(file_) ? 0 : O_APPEND);
  // A blocking open would wait for the pipe's reader too, but be deaf to a signal.
  for (;; ::poll(nullptr, 0, 20)) {
    const int descriptor = ::open(file_.c_str(), flags);
    if (descriptor >= 0 || errno != ENXIO || !pipe) return descriptor;
    throwIfStopped();
  }
}

void Output::pour(int descriptor, const std::function<void(const Sink&)>& produce) const {
  std::string held;
  const auto flush = [&] {
    if (const int error = writeAll(descriptor, held)) fail(error);
    held.clear();
  };
  produce([&](std::string_view text) {
    held += text;
    if (held.size() >= kChunk) flush();
  });
  flush();
}

void Output::replace(const std::function<void(int, const std::string&)>& make) const {
  const fs::path folder = fs::path{file_}.parent_path();
  const Draft draft{folder, 0666};
  if (draft.descriptor() < 0) fail(errno);
  if (struct stat old{}; ::stat(file_.c_str(), &old) == 0) {
    std::ignore = ::fchown(draft.descriptor(), old.st_uid, old.st_gid);
    ::fchmod(draft.descriptor(), old.st_mode & ACCESSPERMS);
  }
  make(draft.descriptor(), draft.path());
  if (::fsync(draft.descriptor()) != 0 || ::rename(draft.path().c_str(), file_.c_str()) != 0) {
    fail(errno);
  }
  if (const int entries = ::open(folder.c_str(), O_RDONLY | O_CLOEXEC); entries >= 0) {
    ::fsync(entries);
    ::close(entries);
  }
}

void Output::write(const std::function<void(const Sink&)>& produce) const {
  if (!through_) {
    replace([&](int descriptor, const std::string& /*path*/) { pour(descriptor, produce); });
    return;
  }
  const int descriptor = openThrough();
  if (descriptor < 0) fail(errno);
  const auto closer = qScopeGuard([descriptor] { ::close(descriptor); });
  pour(descriptor, produce);
}

void Output::fill(const std::function<void(const std::string&)>& make) const {
  if (!through_) {
    replace([&](int /*descriptor*/, const std::string& path) { make(path); });
    return;
  }
  const Draft draft{fs::temp_directory_path(), 0600};
  if (draft.descriptor() < 0) fail(errno);
  make(draft.path());
  write([&](const Sink& append) {
    std::ifstream made{draft.path(), std::ios::binary};
    std::string chunk(kChunk, '\0');
    while (made.read(chunk.data(), kChunk).gcount() > 0) {
      append({chunk.data(), static_cast<std::size_t>(made.gcount())});
    }
    if (!made.eof()) fail(EIO);
  });
}

void checkStreams(const Sources& sources) {
  for (const int stream : {STDERR_FILENO, STDOUT_FILENO}) {
    const std::string path = streamPath(stream);
    const auto what = special(path) ? std::nullopt : untouchable(path, sources);
    if (!what) continue;
    if (stream == STDERR_FILENO) ::close(stream);  // Even the refusal would damage it.
    refuse("standard output", *what);
  }
}

void checkDatabaseIsNoInput(const Sources& sources) {
  const auto check = [&](const std::string& file) {
    if (const auto input = inputAt(file, sources)) refuse(file, "the input " + *input);
  };
  check(sources.database);
  std::ranges::for_each(sideFiles(sources.database), check);
}

int writeAll(int descriptor, std::string_view text) {
  constexpr int kGraceMs = 1000;
  struct stat status{};
  // A pipe that is ready takes this much without blocking.
  const bool plain = ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  const std::size_t most = plain ? text.size() : PIPE_BUF;
  while (!text.empty()) {
    if (!plain) waitUntilReady(descriptor, POLLOUT, kGraceMs);
    const ssize_t written = ::write(descriptor, text.data(), std::min(most, text.size()));
    if (written < 0 && errno != EINTR && errno != EAGAIN) return errno;
    text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
  return 0;
}

}  // namespace outcry
