#include "app/store/database.h"

#include <sqlite3.h>
#include <unistd.h>

#include <QByteArray>
#include <filesystem>
#include <system_error>

namespace outcry {
namespace {

constexpr int kLockWaitMs = 2000;

/// A reader of a WAL database must create two files beside it. Where it cannot, and no log is
/// there to be read, the file is read as it stands.
bool needsImmutable(const std::filesystem::path& path) {
  std::error_code ignored;
  return ::access(path.parent_path().c_str(), W_OK) != 0 &&
         !std::filesystem::exists(path.string() + "-wal", ignored);
}

std::string causeOf(sqlite3* handle, int result) {
  switch (result & 0xFF) {
    case SQLITE_FULL: return "the disk is full";
    case SQLITE_BUSY:
    case SQLITE_LOCKED: return "the database is locked by another program";
    case SQLITE_READONLY:
    case SQLITE_PERM: return "the database or its folder is read-only";
    case SQLITE_NOTADB: return "this is not a SQLite database, or its header is damaged";
    case SQLITE_CANTOPEN: return "the database cannot be opened; is its folder read-only?";
    case SQLITE_IOERR: {
      const int cause = sqlite3_system_errno(handle);
      return "the disk is full or failing" +
             (cause == 0 ? "" : " (" + std::generic_category().message(cause) + ")");
    }
    default: return std::string{"the database is damaged ("} + sqlite3_errmsg(handle) + ")";
  }
}

}  // namespace

std::string resolved(const std::string& path) {
  std::error_code failed;
  const std::filesystem::path absolute = std::filesystem::absolute(path);
  const std::filesystem::path real = std::filesystem::weakly_canonical(absolute, failed);
  return failed ? absolute : real;
}

Database::Database(std::string path, Access access) : path_(std::move(path)) {
  // As a URI, a name such as ":memory:" or "file:x" is an ordinary file.
  const std::filesystem::path absolute = resolved(path_);
  std::string uri =
      "file://" + QByteArray::fromStdString(absolute.string()).toPercentEncoding("/").toStdString();
  if (access == Access::Read && needsImmutable(absolute)) uri += "?immutable=1";
  const int mode = access == Access::Read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE;
  sqlite3* opened = nullptr;
  const int result =
      sqlite3_open_v2(uri.c_str(), &opened, mode | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(opened);
  check(result);
  check(sqlite3_busy_timeout(opened, kLockWaitMs));
  std::error_code ignored;
  const int keepLog = std::filesystem::exists(absolute.string() + "-wal", ignored) ? 1 : 0;
  check(sqlite3_db_config(opened, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, keepLog, nullptr));
}

void Database::Closer::operator()(sqlite3* handle) const { sqlite3_close_v2(handle); }

void Database::adopt() const {
  check(sqlite3_db_config(handle(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, nullptr));
}

bool Database::inTransaction() const { return sqlite3_get_autocommit(handle()) == 0; }

std::int64_t Database::lastId() const { return sqlite3_last_insert_rowid(handle()); }

void Database::execute(const std::string& sql) const {
  check(sqlite3_exec(handle(), sql.c_str(), nullptr, nullptr, nullptr));
}

std::int64_t Database::number(const std::string& sql) const {
  Query query{*this, sql};
  return query.next() ? query.number() : 0;
}

std::string Database::text(const std::string& sql) const {
  Query query{*this, sql};
  return std::string{query.next() ? query.text() : ""};
}

void Database::rollBack() const noexcept {
  // If this fails too, SQLite discards the unfinished transaction when the file is next opened.
  if (inTransaction()) sqlite3_exec(handle(), "ROLLBACK", nullptr, nullptr, nullptr);
}

void Database::check(int result) const {
  if (result != SQLITE_OK) throw StoreError{path_, causeOf(handle(), result)};
}

void Database::failDamaged(const std::string& detail) const {
  throw StoreError{path_, "the database is damaged (" + detail + ")"};
}

Query::Query(const Database& database, const std::string& sql) : database_(&database) {
  sqlite3_stmt* prepared = nullptr;
  database.check(sqlite3_prepare_v2(database.handle(), sql.c_str(), -1, &prepared, nullptr));
  statement_.reset(prepared);
}

void Query::Finalizer::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

void Query::reset() { sqlite3_reset(statement_.get()); }

bool Query::next() {
  column_ = 0;
  const int result = sqlite3_step(statement_.get());
  if (result == SQLITE_ROW) return true;
  database_->check(sqlite3_reset(statement_.get()));
  return false;
}

std::int64_t Query::number() { return sqlite3_column_int64(statement_.get(), column_++); }

std::string_view Query::text() {
  const int column = column_++;
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
  return {bytes, static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

void Query::bindOne(int index, std::int64_t value) {
  database_->check(sqlite3_bind_int64(statement_.get(), index, value));
}

void Query::bindOne(int index, std::string_view value) {
  database_->check(sqlite3_bind_text64(statement_.get(), index, value.empty() ? "" : value.data(),
                                       value.size(), SQLITE_STATIC, SQLITE_UTF8));
}

void Query::bindOne(int index, std::nullopt_t /*null*/) {
  database_->check(sqlite3_bind_null(statement_.get(), index));
}

}  // namespace outcry
