#pragma once

#include <QStringList>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "app/files.h"

namespace outcry {

/// Whoever read standard output has gone.
class BrokenPipe : public FileError {
 public:
  using FileError::FileError;
};

/// The files that a command works from, which nothing that it writes may touch.
struct Sources {
  QStringList inputs{};
  std::string database{};
};

/// A place to write, and the one judge of whether it may be written. It compares files, not
/// spellings, and never replaces an input, any database or a file that SQLite keeps beside one, an
/// option chain, or a scenario, an exam or a course with anything of another kind.
///
/// A file is replaced whole or not at all. A pipe, a device and "-" are written through.
/// Every failure is a FileError.
class Output {
 public:
  enum class Kind : std::uint8_t { Scenario, Database, Exam, Course, Other };
  using Sink = std::function<void(std::string_view)>;

  /// Throws if the place is refused. Nothing is written yet.
  Output(const QString& path, Kind kind, const Sources& sources);

  [[nodiscard]] bool writtenThrough() const { return through_; }

  /// `produce` is given a function that appends.
  void write(const std::function<void(const Sink&)>& produce) const;
  /// `make` is given the path of an empty file to fill.
  void fill(const std::function<void(const std::string&)>& make) const;

 private:
  [[noreturn]] void fail(int error) const;
  void checkReplaceable(Kind kind) const;
  [[nodiscard]] int openThrough() const;
  void replace(const std::function<void(int, const std::string&)>& make) const;
  void pour(int descriptor, const std::function<void(const Sink&)>& produce) const;

  std::string name_;
  std::string file_;  ///< With its links followed.
  int stream_ = -1;   ///< The standard stream that it is, if any.
  bool through_ = false;
};

/// Refuses a command whose standard output or error leads into its sources or any database.
void checkStreams(const Sources& sources);
/// Refuses a database that is, or would keep its log in, one of the inputs.
void checkDatabaseIsNoInput(const Sources& sources);

/// Writes all of `text`, and returns zero or the system's error. Throws Stopped rather than wait
/// long after a signal.
int writeAll(int descriptor, std::string_view text);

}  // namespace outcry
