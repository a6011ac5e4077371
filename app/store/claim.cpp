#include "app/store/claim.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "app/store/schema.h"

namespace outcry {
namespace {

/// A byte far from the ones that SQLite locks.
constexpr std::int64_t kClaimedByte = std::int64_t{1} << 50;

// From SQLite's file formats: the shared-lock range of a database, and the byte of the log's index
// that says it is in use.
constexpr std::int64_t kSharedStart = 0x40000002;
constexpr std::int64_t kSharedLength = 510;
constexpr std::int64_t kIndexInUseByte = 128;

std::string whyNotWritable(int error) {
  switch (error) {
    case EACCES:
    case EPERM:
    case EROFS: return "the database or its folder is read-only";
    case ENOENT: return "its folder does not exist";
    case ENOSPC:
    case EDQUOT: return "the disk is full";
    default: return std::generic_category().message(error);
  }
}

}  // namespace

LockedFile::~LockedFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void LockedFile::open(const std::string& path, bool create) {
  descriptor_ = ::open(path.c_str(), O_RDWR | O_CLOEXEC | (create ? O_CREAT : 0), 0644);
  if (descriptor_ < 0) throw StoreError{path, whyNotWritable(errno)};
}

bool LockedFile::lock(Access access, std::int64_t start, std::int64_t length) const {
  struct flock range{};
  range.l_type = access == Access::Write ? F_WRLCK : F_RDLCK;
  range.l_start = start;
  range.l_len = length;
  return ::fcntl(descriptor_, F_OFD_SETLK, &range) == 0;
}

std::string LockedFile::head(std::size_t bytes) const {
  std::string found(bytes, '\0');
  found.resize(
      static_cast<std::size_t>(std::max<ssize_t>(0, ::pread(descriptor_, found.data(), bytes, 0))));
  return found;
}

Claim::Claim(const std::string& path, Access access) {
  struct stat status{};
  const bool exists = ::stat(path.c_str(), &status) == 0;
  if (exists && !S_ISREG(status.st_mode)) {
    throw StoreError{path, "this is a folder or a device, not a database file"};
  }
  if (access == Access::Read) {
    if (!exists) throw StoreError{path, "there is no such database"};
    if (::access(path.c_str(), R_OK) != 0) throw StoreError{path, "you may not read this file"};
    return;
  }
  // Root could write to it regardless, but a file marked read-only is meant to stay as it is.
  if (exists && (status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0) {
    throw StoreError{path, "the database is read-only"};
  }
  file_.open(path, true);
  if (!file_.lock(Access::Write, kClaimedByte, 1)) {
    throw StoreError{path,
                     "the database is in use by another Outcry; close that one, or name another "
                     "file with --db"};
  }
  // SQLite would roll another program's unfinished transaction back before anyone could look.
  std::error_code ignored;
  if (std::filesystem::exists(resolved(path) + "-journal", ignored)) {
    refuseForeignHeader(path, file_.head(8192));
  }
}

LogGuard::LogGuard(const Database& database) {
  database.execute("PRAGMA user_version");  // A read opens the log's index.
  file_.open(database.path(), false);
  index_.open(resolved(database.path()) + "-shm", false);
  if (!file_.lock(Access::Read, kSharedStart, kSharedLength) ||
      !index_.lock(Access::Read, kIndexInUseByte, 1)) {
    throw StoreError{database.path(), "the database is locked by another program"};
  }
}

}  // namespace outcry
