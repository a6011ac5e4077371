#include "app/store/locked_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <system_error>

namespace outcry {
namespace {

std::string whyNotOpened(int error, int flags) {
  const bool reading = (flags & O_ACCMODE) == O_RDONLY;
  switch (error) {
    case EACCES:
    case EPERM:
    case EROFS:
      return reading ? "you may not read this file" : "the database or its folder is read-only";
    case ENOENT: return reading ? "there is no such database" : "its folder does not exist";
    case ENOSPC:
    case EDQUOT: return "the disk is full";
    default: return std::generic_category().message(error);
  }
}

struct flock request(short type, ByteRange bytes) {
  struct flock range{};
  range.l_type = type;
  range.l_start = bytes.start;
  range.l_len = bytes.length;
  return range;
}

}  // namespace

LockedFile::LockedFile(const std::string& path, int flags)
    : path_(path), descriptor_(::open(path.c_str(), flags | O_CLOEXEC, 0644)) {
  if (descriptor_ < 0) throw StoreError{path, whyNotOpened(errno, flags)};
}

LockedFile::~LockedFile() { ::close(descriptor_); }

bool LockedFile::lock(Access access, ByteRange bytes) const {
  struct flock range = request(access == Access::Write ? F_WRLCK : F_RDLCK, bytes);
  if (::fcntl(descriptor_, F_OFD_SETLK, &range) == 0) return true;
  if (errno == EAGAIN || errno == EACCES) return false;
  throw StoreError{path_, "its file system cannot lock it"};
}

void LockedFile::unlock(ByteRange bytes) const {
  struct flock range = request(F_UNLCK, bytes);
  ::fcntl(descriptor_, F_OFD_SETLK, &range);
}

bool LockedFile::lockedByOthers(ByteRange bytes) const {
  struct flock range = request(F_WRLCK, bytes);
  return ::fcntl(descriptor_, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

std::string LockedFile::head(std::size_t bytes) const {
  std::string found(bytes, '\0');
  found.resize(
      static_cast<std::size_t>(std::max<ssize_t>(0, ::pread(descriptor_, found.data(), bytes, 0))));
  return found;
}

bool LockedFile::isAt(const std::string& path) const {
  struct stat mine{};
  struct stat there{};
  return ::fstat(descriptor_, &mine) == 0 && ::stat(path.c_str(), &there) == 0 &&
         mine.st_dev == there.st_dev && mine.st_ino == there.st_ino;
}

std::string LockedFile::where() const {
  std::error_code ignored;
  const std::string name =
      std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor_), ignored);
  return isAt(name) ? name : "";
}

}  // namespace outcry
