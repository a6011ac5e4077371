#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <thread>
#include <utility>

#include "app/store/aside.h"

struct sqlite3;
struct sqlite3_stmt;

namespace outcry {

/// The store cannot be used. The message names the file and the cause.
class StoreError : public std::runtime_error {
 public:
  StoreError(const std::string& path, const std::string& cause)
      : std::runtime_error(path + ": " + cause), causeAt_(path.size() + 2) {}

  [[nodiscard]] std::string cause() const { return std::string{what()}.substr(causeAt_); }

 private:
  std::size_t causeAt_;
};

inline constexpr const char* kNotADatabase =
    "this is not a SQLite database, or its header is damaged";

enum class Access : std::uint8_t { Read, Write };

/// How to open a database. SQLite's plain read-only connection makes a log and an index that it
/// cannot remove, and which may lock the owner out, so a Store reads in one of the last four ways.
enum class Approach : std::uint8_t {
  Write,
  ReadOnly,
  ReadAndTidy,  ///< Able to write, only so that it can remove what it made.
  Guest,        ///< Through the log and the index that are there, changing neither.
  FileAndLog,   ///< With no index and no locks. A read fails if the file has changed.
  FileAlone,    ///< The same, and with no log.
};

/// A SQLite connection whose every failure is a StoreError in plain words.
class Database {
 public:
  Database(std::string path, Approach approach);
  Database(std::string path, Access access)
      : Database(std::move(path), access == Access::Read ? Approach::ReadOnly : Approach::Write) {}

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] sqlite3* handle() const {
    awaitLoan();
    return handle_.get();
  }
  [[nodiscard]] bool inTransaction() const;
  [[nodiscard]] std::int64_t lastId() const;

  void execute(const std::string& sql) const;
  /// The first column of the first row.
  [[nodiscard]] std::int64_t number(const std::string& sql) const;
  [[nodiscard]] std::string text(const std::string& sql) const;
  void rollBack() const noexcept;

  /// Runs `work`, which uses this connection, as an Aside. Whatever `progress` does with the
  /// connection meanwhile waits for it. With no `progress`, it is simply called.
  void lend(const LongWork& work, const Progress& progress) const;
  /// Whether this thread would have to wait so.
  [[nodiscard]] bool lent() const { return lender_ == std::this_thread::get_id(); }
  void awaitLoan() const {
    if (lent()) loan_->wait();
  }

  /// Until this is called, closing leaves the file exactly as it was found.
  void adopt() const;
  void disown() const noexcept;
  /// Moves every commit from the log into the file. False if that could not be done.
  [[nodiscard]] bool emptyLog() const noexcept;

  void check(int result) const;
  /// Without locks, what was read counts only if the file is still as it was.
  void checkUnchanged() const;
  [[noreturn]] void failDamaged(const std::string& detail) const;

 private:
  struct Closer {
    void operator()(sqlite3* handle) const;
  };
  std::string path_;
  std::optional<std::filesystem::file_time_type> unlockedSince_;
  std::unique_ptr<sqlite3, Closer> handle_;
  mutable std::thread::id lender_;
  mutable const Aside* loan_ = nullptr;
};

/// A result code of SQLite's in plain words. `detail` is its message, and `error` the system's.
std::string causeOf(int result, const std::string& detail, int error);

/// A prepared statement. Bound text must stay alive until the statement has run.
class Query {
 public:
  Query(const Database& database, const std::string& sql);

  template <class... Values>
  Query& bind(const Values&... values) {
    reset();
    bound_ = 0;
    (bindMore(values), ...);
    return *this;
  }
  template <class Value>
  void bindMore(const Value& value) {
    bindOne(++bound_, value);
  }
  /// Moves to the next row, or returns false after the last.
  bool next();
  /// Lets go of the rows that are left.
  void reset();

  // Each reads the next column of the row.
  std::int64_t number();
  std::string_view text();

 private:
  struct Finalizer {
    void operator()(sqlite3_stmt* statement) const;
  };
  void bindOne(int index, std::int64_t value);
  void bindOne(int index, std::string_view value);
  void bindOne(int index, std::nullopt_t null);
  template <class Value>
  void bindOne(int index, const std::optional<Value>& value) {
    value ? bindOne(index, *value) : bindOne(index, std::nullopt);
  }

  const Database* database_;
  std::unique_ptr<sqlite3_stmt, Finalizer> statement_;
  int bound_ = 0;
  int column_ = 0;
};

}  // namespace outcry
