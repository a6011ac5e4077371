#include "app/store/log_guard.h"

#include <fcntl.h>
#include <unistd.h>

#include <QByteArray>
#include <array>
#include <filesystem>
#include <optional>
#include <system_error>
#include <tuple>

#include "app/store/backup.h"
#include "app/store/side_files.h"
#include "floor/format.h"

namespace outcry {
namespace {

namespace fs = std::filesystem;

/// From SQLite's file format: the byte of the log's index that says it is in use.
constexpr ByteRange kIndexInUseByte{128};

std::string nameOnceRead(const Database& database) {
  database.execute("PRAGMA user_version");  // A read opens the log and its index.
  return resolved(database.path());
}

}  // namespace

LogGuard::LogGuard(const Database& database)
    : database_(database),
      name_(nameOnceRead(database)),
      file_(name_, O_RDONLY),
      log_(name_ + "-wal", O_RDONLY),
      index_(name_ + "-shm", O_RDONLY) {
  if (!file_.lock(Access::Read, kSharedBytes) || !index_.lock(Access::Read, kIndexInUseByte)) {
    throw StoreError{database.path(), "the database is locked by another program"};
  }
}

LogGuard::~LogGuard() {
  database_.rollBack();
  if (!rescued_) fate_ = Fate::InPlace;  // So that a rescue that failed is tried once more.
  try {
    check();
    // Closing does the same, but not while any other program has the database open.
    std::ignore = database_.emptyLog();
  } catch (const std::exception&) {
    // By now these names may be another database's, so SQLite must not remove them.
    database_.disown();
    if (log_.head(1).empty()) {
      ::unlink(log_.where().c_str());
      ::unlink(index_.where().c_str());
    }
  }
}

LogGuard::Fate LogGuard::look() const {
  if (!file_.isAt(name_)) return file_.where().empty() ? Fate::Deleted : Fate::Moved;
  if (!keepsLog(file_.head(kHeaderBytes))) return Fate::Overwritten;
  return log_.isAt(name_ + "-wal") && index_.isAt(name_ + "-shm") ? Fate::InPlace : Fate::LogLost;
}

void LogGuard::check() {
  const Fate fate = look();
  if (fate != Fate::InPlace) database_.rollBack();
  if (fate != Fate::InPlace && fate != fate_) rescue(fate);
  fate_ = fate;
  if (fate != Fate::InPlace) throw StoreError{database_.path(), verdict_};
}

void LogGuard::rescue(Fate fate) {
  constexpr auto kHappened =
      wordList("", "the database's -wal or -shm file was removed", "the database was moved",
               "the database was deleted or replaced", "the database was written over");
  const bool stillThere = fate == Fate::LogLost || fate == Fate::Moved;
  const std::string safe = stillThere && database_.emptyLog() ? file_.where() : saveCopy();
  verdict_ = cat(kHappened[indexOf(fate)], " while in use");
  rescued_ = !safe.empty();
  if (!rescued_) {
    verdict_ += ", and no copy of it could be made; put it back, or make room on the disk";
    return;
  }
  if (fate == Fate::Deleted) std::ignore = database_.emptyLog();
  appendAll(
      verdict_,
      fate == Fate::Overwritten ? ". What could be read of it is in " : ". Every trade is in ",
      safe, "; to go on, start Outcry again with that file as --db");
}

std::string LogGuard::saveCopy() const {
  const fs::path name = name_;
  std::error_code ignored;
  const std::array<fs::path, 3> folders{name.parent_path(), qgetenv("HOME").toStdString(),
                                        fs::temp_directory_path(ignored)};
  for (const fs::path& folder : folders) {
    if (folder.empty()) continue;
    std::string copy = unusedName(folder / (name.stem().native() + "-rescued"), ".db");
    std::optional<LockedFile> made;
    try {
      made.emplace(copy, O_RDWR | O_CREAT | O_EXCL);
      copyDatabase(database_, copy, copy);
      return copy;
    } catch (const StoreError&) {
      if (made) fs::remove(copy, ignored);
    }
  }
  return {};
}

}  // namespace outcry
