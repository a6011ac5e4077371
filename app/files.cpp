#include "app/files.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#include <algorithm>
#include <atomic>
#include <future>

#include <QFile>
#include <QFileInfo>
#include <QScopeGuard>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "app/import/chain.h"
#include "app/paths.h"
#include "app/signals.h"
#include "floor/format.h"
#include "floor/scenario/steps.h"
#include "floor/scenario/text.h"

namespace outcry {
namespace {

constexpr std::size_t kChunk = std::size_t{1} << 16U;

[[noreturn]] void failToRead(const QString& cause) {
  throw ParseError{1, 1, "cannot read the file: " + cause.toStdString()};
}

void checkSize(qint64 bytes) {
  if (bytes > kMaxFileBytes) {
    failToRead(QString{"it is larger than %1 MiB"}.arg(kMaxFileBytes >> 20));
  }
}

[[noreturn]] void failToRead(int error) {
  failToRead(QString::fromStdString(std::generic_category().message(error)));
}

/// kChunk bytes, or what is left. `meanwhile` is called for as long as a pipe keeps it waiting.
std::string readChunk(int descriptor, const std::function<void()>& meanwhile) {
  constexpr int kLookMs = 50;
  std::string chunk(kChunk, '\0');
  std::size_t size = 0;
  while (size < chunk.size()) {
    throwIfStopped();
    if (meanwhile) {
      meanwhile();
      if (pollfd input{descriptor, POLLIN, 0}; ::poll(&input, 1, kLookMs) <= 0) continue;
    }
    waitUntilReady(descriptor, POLLIN);
    const ssize_t got = ::read(descriptor, &chunk[size], chunk.size() - size);
    if (got == 0) break;
    if (got < 0 && errno != EINTR && errno != EAGAIN) failToRead(errno);
    if (got > 0) size += static_cast<std::size_t>(got);
  }
  chunk.resize(size);
  return chunk;
}

std::string readBytes(const QString& path, const Progress& progress) {
  if (QFile bundled{path}; path.startsWith(":/") && bundled.open(QFile::ReadOnly)) {
    return bundled.readAll().toStdString();
  }
  const int file = path == "-"
                       ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                       : ::open(nativePath(path).c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) failToRead(errno);
  const auto closer = qScopeGuard([file] { ::close(file); });
  struct stat status{};
  if (::fstat(file, &status) == 0 && S_ISDIR(status.st_mode)) failToRead("it is a folder");
  std::string bytes;
  std::size_t unbroken = 0;
  std::function<void()> meanwhile;
  if (progress) {
    meanwhile = [&] { proceed(progress, bytes.size(), static_cast<std::size_t>(status.st_size)); };
  }
  for (std::string chunk; !(chunk = readChunk(file, meanwhile)).empty();) {
    if (bytes.empty()) {
      checkLooksLikeText(chunk);
      checkSize(status.st_size);
      bytes.reserve(static_cast<std::size_t>(status.st_size));
    }
    checkSize(std::ssize(bytes) + std::ssize(chunk));
    bytes += chunk;
    if (chunk.size() < kChunk) break;  // A terminal gives its end of file only once.
    // Whatever its encoding, a line this long is refused, so the rest need not be read.
    unbroken = chunk.find_first_of("\n\r") == std::string::npos ? unbroken + chunk.size() : 0;
    if (unbroken > 4 * kMaxLineBytes) break;
  }
  return bytes;
}

/// Lines are read apart from one another, so a large file is proofread on two cores.
std::string proofreadInHalves(std::string_view text, const Progress& progress) {
  constexpr std::size_t kLarge = std::size_t{1} << 20U;
  const std::size_t middle = text.find('\n', text.size() / 2);
  if (text.size() < kLarge || middle == std::string_view::npos) return proofread(text, progress);
  const std::string_view head = text.substr(0, middle + 1);
  std::atomic<bool> wanted = true;
  std::future<std::string> rest = std::async(std::launch::async, [&] {
    return proofread(text.substr(head.size()), [&](double /*done*/) { return wanted.load(); });
  });
  const auto leave = qScopeGuard([&] { wanted = false; });
  std::string title = proofread(head, progress);
  try {
    const std::string later = rest.get();
    if (title.empty()) title = later;
  } catch (const ParseError& error) {
    const auto before = static_cast<std::size_t>(std::ranges::count(head, '\n'));
    throw ParseError{before + error.line(), error.column(), error.what()};
  }
  return title;
}

}  // namespace

ScenarioFile readScenario(const QString& path, Reading reading, ImportOptions options,
                          const Progress& progress) {
  const QFileInfo info{path};
  const bool table = QStringList{"csv", "dat", "tsv"}.contains(info.suffix(), Qt::CaseInsensitive);
  try {
    ScenarioFile file{decodeText(readBytes(path, stageOf(progress, 0, 0.1))), {}, {}};
    double done = 0.1;
    const bool chain = looksLikeChain(file.text);
    if (chain && reading == Reading::Scenario) {
      throw ParseError{1, 1, "this is an option chain; 'outcry import' turns it into a scenario"};
    }
    if (chain || reading == Reading::Chain || (table && reading == Reading::Either)) {
      options.fileName = info.fileName().toStdString();
      ImportedChain imported = importChain(file.text, options, stageOf(progress, done, 0.8));
      done = 0.8;
      file.text = std::move(imported.scenario);
      file.notices = std::move(imported.notices);
    }
    file.title = proofreadInHalves(file.text, stageOf(progress, done, 1));
    if (file.title.empty())
      file.title = QString::fromStdString(nativePath(info.fileName())).toStdString();
    return file;
  } catch (const Unsettled& error) {
    throw UnsettledChain{error.in(nativePath(path))};
  } catch (const ParseError& error) {
    throw FileError{error.in(nativePath(path))};
  }
}

std::string readText(const QString& path, const Progress& progress) {
  try {
    return decodeText(readBytes(path, progress));
  } catch (const ParseError& error) {
    throw FileError{error.in(nativePath(path))};
  }
}

QString defaultDatabase() {
  return userFolder("XDG_DATA_HOME", ".local/share") + "/outcry/floor.db";
}

void makeFolderOfDefaultDatabase() {
  std::error_code ignored;  // Opening the database reports it.
  std::filesystem::create_directories(
      std::filesystem::path{nativePath(defaultDatabase())}.parent_path(), ignored);
}

}  // namespace outcry
