#pragma once

#include "app/store/database.h"

namespace outcry {

/// An open file, for locks that belong to it alone. SQLite's belong to the process, which loses
/// them all whenever it closes any descriptor of the file, as a file dialog does.
class LockedFile {
 public:
  LockedFile() = default;
  ~LockedFile();
  LockedFile(const LockedFile&) = delete;
  LockedFile(LockedFile&&) = delete;
  LockedFile& operator=(const LockedFile&) = delete;
  LockedFile& operator=(LockedFile&&) = delete;

  /// Throws StoreError.
  void open(const std::string& path, bool create);
  [[nodiscard]] bool lock(Access access, std::int64_t start, std::int64_t length) const;
  [[nodiscard]] std::string head(std::size_t bytes) const;

 private:
  int descriptor_ = -1;
};

/// Checks that a database file can be used. For writing it also creates the file, and holds it
/// against other Outcry writers. Readers are never held off. It must outlive the Database.
class Claim {
 public:
  Claim(const std::string& path, Access access);

 private:
  LockedFile file_;
};

/// Repeats the two locks by which SQLite tells other programs that a write-ahead log is in use.
/// Without them, a reader that closes the database would delete the log under its writer.
/// It must be destroyed before the Database, whose last checkpoint needs the file to itself.
class LogGuard {
 public:
  explicit LogGuard(const Database& database);

 private:
  LockedFile file_;
  LockedFile index_;
};

}  // namespace outcry
