#include "app/store/claim.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <system_error>

#include "app/store/schema.h"
#include "app/store/side_files.h"
#include "floor/format.h"

namespace outcry {
namespace {

namespace fs = std::filesystem;

/// A byte far from the ones that SQLite locks.
constexpr ByteRange kClaimedByte{std::int64_t{1} << 50};

bool present(const std::string& path) { return ::access(path.c_str(), F_OK) == 0; }
bool writable(const std::string& path) { return ::access(path.c_str(), W_OK) == 0; }

/// Refuses what must not even be opened, and returns the flags to open the rest with.
int flagsFor(const std::string& path, Access access) {
  std::error_code ignored;
  if (present(path) && !fs::is_regular_file(path, ignored)) {
    throw StoreError{path, "this is a folder or a device, not a database file"};
  }
  if (const auto owner = databaseBeside(path)) {
    throw StoreError{path, "this is part of the database " + *owner};
  }
  if (access == Access::Read) return O_RDONLY;
  if (!markedWritable(path)) throw StoreError{path, "the database is read-only"};
  return O_RDWR | O_CREAT;
}

/// Whether files that this process makes beside the database would be its owner's to write and
/// this process's to remove. SQLite gives root's to the owner.
bool actsAsOwner(const std::string& file) {
  struct stat status{};
  return ::stat(file.c_str(), &status) == 0 && (::geteuid() == status.st_uid || ::geteuid() == 0) &&
         markedWritable(file) && writable(file) && writable(fs::path{file}.parent_path());
}

}  // namespace

Claim::Claim(const std::string& path, Access access)
    : path_(path), file_(path, flagsFor(path, access)) {
  if (access == Access::Write && !file_.lock(Access::Write, kClaimedByte)) {
    throw StoreInUse{path,
                     "the database is in use by another Outcry; close that one, or name another "
                     "file with --db"};
  }
  shared_ = file_.lockedByOthers(kClaimedByte);
  head_ = file_.head(8192);
  checkHeader();
  checkOtherNames();
  if (access == Access::Read) {
    // Even to read an empty file, SQLite would delete a log beside it.
    if (head_.empty()) throw StoreError{path, "the database is empty"};
    approach_ = approachToRead();
    return;
  }
  if (logIsStray()) setLogAside();
  for (const std::string& side : sideFiles(path)) reclaim(side);
}

void Claim::checkHeader() const {
  // SQLite would take a file of one byte for an empty one.
  if (!head_.empty() && !isDatabaseHeader(head_)) throw StoreError{path_, kNotADatabase};
  // It would roll another program's unfinished transaction back before anyone could look.
  const auto [log, index, journal] = sideFiles(path_);
  if (present(journal) || (present(log) && !keepsLog(head_))) refuseForeignHeader(path_, head_);
}

// Each hard link has a log of its own name, and sees no commit in another's.
void Claim::checkOtherNames() const {
  std::error_code ignored;
  const fs::path file = resolved(path_);
  if (fs::hard_link_count(file, ignored) < 2 || sizeOf(sideFiles(file)[0]) != 0) return;
  for (const fs::directory_entry& other : fs::directory_iterator{file.parent_path(), ignored}) {
    if (file_.isAt(other.path()) && sizeOf(sideFiles(other.path())[0]) != 0) {
      throw StoreError{path_, cat("this is a hard link to ", resolved(other.path()),
                                  ", whose log has newer commits; use that name")};
    }
  }
  if (shared_ && !present(sideFiles(file)[0])) {
    throw StoreError{path_, "the database is in use under another of its names; use that one"};
  }
}

// A new file has no log, and nor has a backup. One that lies there was another file's.
bool Claim::logIsStray() const { return !keepsLog(head_) && present(sideFiles(path_)[0]); }

Approach Claim::approachToRead() const {
  const auto [log, index, journal] = sideFiles(path_);
  if (logIsStray()) return Approach::FileAlone;
  if (actsAsOwner(resolved(path_))) return Approach::ReadAndTidy;
  if (sizeOf(log) == 0 && !(shared_ && present(index))) return Approach::FileAlone;
  return present(index) ? Approach::Guest : Approach::FileAndLog;
}

void Claim::setLogAside() {
  const auto [log, index, journal] = sideFiles(path_);
  std::error_code failed;
  if (sizeOf(log) == 0) {
    fs::remove(log, failed);
  } else {
    const std::string kept = unusedName(log + ".kept", "");
    fs::rename(log, kept, failed);
    notice_ = cat(path_, ": the log of an earlier database of this name is kept as ", kept,
                  ". It holds that one's newest trades: put it beside that file, named as it is "
                  "with -wal added");
  }
  if (!failed) fs::remove(index, failed);
  if (failed) throw StoreError{log, "this is another database's log, and it cannot be moved"};
}

// Any SQLite client that could only read leaves side files that the owner cannot write.
void Claim::reclaim(const std::string& side) const {
  if (!present(side) || writable(side)) return;
  std::error_code ignored;
  fs::permissions(side, fs::perms::owner_write, fs::perm_options::add, ignored);
  if (writable(side)) return;
  const bool holdsNothing = side.ends_with("-shm") || sizeOf(side) == 0;
  if (holdsNothing && file_.lock(Access::Write, kSharedBytes)) {
    const bool removed = fs::remove(side, ignored);
    file_.unlock(kSharedBytes);
    if (removed) return;
  }
  throw StoreError{side, cat("this part of the database ", path_,
                             " is another user's, and you may not write to it")};
}

}  // namespace outcry
