#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

struct sqlite3;
struct sqlite3_stmt;

namespace outcry {

/// The store cannot be used. The message names the file and the cause.
class StoreError : public std::runtime_error {
 public:
  StoreError(const std::string& path, const std::string& cause)
      : std::runtime_error(path + ": " + cause) {}
};

/// The absolute path with its links followed, beside which SQLite keeps its other files.
std::string resolved(const std::string& path);

enum class Access : std::uint8_t { Read, Write };

/// A SQLite connection whose every failure is a StoreError in plain words.
class Database {
 public:
  Database(std::string path, Access access);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] sqlite3* handle() const { return handle_.get(); }
  [[nodiscard]] bool inTransaction() const;
  [[nodiscard]] std::int64_t lastId() const;

  void execute(const std::string& sql) const;
  /// The first column of the first row.
  [[nodiscard]] std::int64_t number(const std::string& sql) const;
  [[nodiscard]] std::string text(const std::string& sql) const;
  void rollBack() const noexcept;

  /// Until this is called, closing leaves the file exactly as it was found.
  void adopt() const;

  void check(int result) const;
  [[noreturn]] void failDamaged(const std::string& detail) const;

 private:
  struct Closer {
    void operator()(sqlite3* handle) const;
  };
  std::string path_;
  std::unique_ptr<sqlite3, Closer> handle_;
};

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

  // Each reads the next column of the row.
  std::int64_t number();
  std::string_view text();

 private:
  struct Finalizer {
    void operator()(sqlite3_stmt* statement) const;
  };
  void reset();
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
