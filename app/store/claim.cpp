#include "app/store/claim.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace outcry {
namespace {

/// A byte far from the ones that SQLite locks.
constexpr off_t kClaimedByte = off_t{1} << 50;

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
  descriptor_ = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0644);
  if (descriptor_ < 0) throw StoreError{path, whyNotWritable(errno)};

  struct flock lock{};
  lock.l_type = F_WRLCK;
  lock.l_start = kClaimedByte;
  lock.l_len = 1;
  if (::fcntl(descriptor_, F_OFD_SETLK, &lock) != 0) {
    ::close(descriptor_);
    throw StoreError{path,
                     "the database is in use by another Outcry; close that one, or name another "
                     "file with --db"};
  }
}

Claim::~Claim() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

}  // namespace outcry
