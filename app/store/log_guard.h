#pragma once

#include "app/store/locked_file.h"

namespace outcry {

/// Keeps a writer's database and its write-ahead log together, and sees that they end as one file.
///
/// It repeats the two locks by which SQLite tells other programs that a log is in use. Without
/// them, a reader that closes the database would delete the log under its writer. So it must be
/// destroyed before the Database, whose last checkpoint needs the file to itself.
class LogGuard {
 public:
  explicit LogGuard(const Database& database);
  ~LogGuard();
  LogGuard(const LogGuard&) = delete;
  LogGuard(LogGuard&&) = delete;
  LogGuard& operator=(const LogGuard&) = delete;
  LogGuard& operator=(LogGuard&&) = delete;

  /// SQLite goes on committing to files that have lost their names. If any has, this rolls back,
  /// puts all that was committed into one file, and throws a StoreError that names it.
  void check();

 private:
  enum class Fate : std::uint8_t { InPlace, LogLost, Moved, Deleted, Overwritten };

  [[nodiscard]] Fate look() const;
  void rescue(Fate fate);
  [[nodiscard]] std::string saveCopy() const;

  const Database& database_;
  std::string name_;
  LockedFile file_;
  LockedFile log_;
  LockedFile index_;
  Fate fate_ = Fate::InPlace;
  bool rescued_ = false;
  std::string verdict_;
};

}  // namespace outcry
