#pragma once

#include <cstdint>
#include <string>

#include "app/store/database.h"

namespace outcry {

/// Bytes of a file, as something to lock.
struct ByteRange {
  std::int64_t start = 0;
  std::int64_t length = 1;
};

/// From SQLite's file format: every connection to a database with a log has a read lock on these.
inline constexpr ByteRange kSharedBytes{0x40000002, 510};

/// An open file, for locks that belong to it alone. SQLite's belong to the process, which loses
/// them all whenever it closes any descriptor of the file, as a file dialog does.
class LockedFile {
 public:
  /// `flags` are open()'s. Throws StoreError.
  LockedFile(const std::string& path, int flags);
  ~LockedFile();
  LockedFile(const LockedFile&) = delete;
  LockedFile(LockedFile&&) = delete;
  LockedFile& operator=(const LockedFile&) = delete;
  LockedFile& operator=(LockedFile&&) = delete;

  /// False if somebody else holds them. Throws StoreError if the file system has no locks.
  [[nodiscard]] bool lock(Access access, ByteRange bytes) const;
  void unlock(ByteRange bytes) const;
  [[nodiscard]] bool lockedByOthers(ByteRange bytes) const;

  [[nodiscard]] std::string head(std::size_t bytes) const;
  [[nodiscard]] bool isAt(const std::string& path) const;
  /// Its name now, or nothing if that name has been deleted.
  [[nodiscard]] std::string where() const;

 private:
  std::string path_;
  int descriptor_;
};

}  // namespace outcry
