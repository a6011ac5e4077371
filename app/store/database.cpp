#include "app/store/database.h"

#include <sqlite3.h>

#include <QByteArray>
#include <QScopeGuard>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "app/store/side_files.h"

namespace outcry {
namespace {

constexpr int kLockWaitMs = 2000;

std::string uriFor(const std::string& file, Approach approach) {
  // As a URI, a name such as ":memory:" or "file:x" is an ordinary file.
  std::string uri =
      "file://" + QByteArray::fromStdString(file).toPercentEncoding("/").toStdString();
  switch (approach) {
    case Approach::Guest: return uri + "?readonly_shm=1";
    case Approach::FileAndLog: return uri + "?vfs=unix-none";
    case Approach::FileAlone: return uri + "?immutable=1";
    default: return uri;
  }
}

std::filesystem::file_time_type lastWritten(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::last_write_time(path, ignored);
}

}  // namespace

std::string causeOf(int result, const std::string& detail, int error) {
  const std::string system = error == 0 ? "" : " (" + std::generic_category().message(error) + ")";
  switch (result) {
    case SQLITE_IOERR_NOMEM: return "there is not enough memory";
    case SQLITE_READONLY_DBMOVED: return "the database was moved or deleted while in use";
    case SQLITE_READONLY_DIRECTORY: return "its folder is read-only";
    case SQLITE_READONLY_RECOVERY:
    case SQLITE_READONLY_ROLLBACK:
    case SQLITE_READONLY_CANTINIT:
      return "the database was left unfinished, and its owner must open it first";
    default: break;
  }
  switch (result & 0xFF) {
    case SQLITE_CORRUPT: return "the database is damaged (" + detail + ")";
    case SQLITE_NOTADB: return kNotADatabase;
    case SQLITE_NOMEM: return "there is not enough memory";
    case SQLITE_FULL: return "the disk is full";
    case SQLITE_NOLFS: return "the database is too large for its file system";
    case SQLITE_TOOBIG: return "a text is too long to store";
    case SQLITE_BUSY:
    case SQLITE_PROTOCOL: return "the database is locked by another program";
    case SQLITE_READONLY:
    case SQLITE_PERM: return "the database or its folder is read-only";
    case SQLITE_CANTOPEN:
      return "the database, or its -wal or -shm file, cannot be opened" + system;
    case SQLITE_IOERR:
      return (error == ENOSPC || error == EDQUOT || error == EFBIG
                  ? "the disk is full"
                  : "the disk is full or failing") +
             system;
    case SQLITE_CONSTRAINT:
    case SQLITE_MISMATCH: return "the database refused a row (" + detail + ")";
    default: return "SQLite could not do what was asked (" + detail + ")";
  }
}

Database::Database(std::string path, Approach approach) : path_(std::move(path)) {
  const std::string file = resolved(path_);
  if (approach == Approach::FileAndLog || approach == Approach::FileAlone) {
    unlockedSince_ = lastWritten(file);
  }
  const bool mayWrite = approach == Approach::Write || approach == Approach::ReadAndTidy;
  const int mode = mayWrite ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY;
  sqlite3* opened = nullptr;
  const int result = sqlite3_open_v2(uriFor(file, approach).c_str(), &opened,
                                     mode | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(opened);
  check(result);
  check(sqlite3_extended_result_codes(opened, 1));
  check(sqlite3_busy_timeout(opened, kLockWaitMs));
  check(sqlite3_db_config(opened, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr));
  if (!mayWrite || sizeOf(file + "-wal") != 0) disown();
  if (approach == Approach::ReadAndTidy) execute("PRAGMA query_only=ON");
  // In this mode SQLite keeps the log's index in its own memory.
  if (approach == Approach::FileAndLog) execute("PRAGMA locking_mode=EXCLUSIVE");
}

void Database::Closer::operator()(sqlite3* handle) const { sqlite3_close_v2(handle); }

void Database::lend(const LongWork& work, const Progress& progress) const {
  if (!progress || lent()) {
    work({});
    return;
  }
  const auto takeBack = qScopeGuard([this] {
    lender_ = {};
    loan_ = nullptr;
  });
  lender_ = std::this_thread::get_id();
  Aside loan{work};
  loan_ = &loan;
  loan.follow(progress);
}

void Database::adopt() const {
  check(sqlite3_db_config(handle(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, nullptr));
}

void Database::disown() const noexcept {
  sqlite3_db_config(handle(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
}

bool Database::emptyLog() const noexcept {
  return sqlite3_wal_checkpoint_v2(handle(), "main", SQLITE_CHECKPOINT_TRUNCATE, nullptr,
                                   nullptr) == SQLITE_OK;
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
  if (result == SQLITE_OK) return;
  checkUnchanged();
  const bool described = sqlite3_extended_errcode(handle()) == result;
  throw StoreError{path_,
                   causeOf(result, described ? sqlite3_errmsg(handle()) : sqlite3_errstr(result),
                           sqlite3_system_errno(handle()))};
}

void Database::checkUnchanged() const {
  if (unlockedSince_ && *unlockedSince_ != lastWritten(path_)) {
    throw StoreError{path_, "the database changed while it was being read; try again"};
  }
}

void Database::failDamaged(const std::string& detail) const {
  checkUnchanged();
  throw StoreError{path_, "the database is damaged (" + detail + ")"};
}

Query::Query(const Database& database, const std::string& sql) : database_(&database) {
  sqlite3_stmt* prepared = nullptr;
  database.check(sqlite3_prepare_v2(database.handle(), sql.c_str(), -1, &prepared, nullptr));
  statement_.reset(prepared);
}

void Query::Finalizer::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

void Query::reset() {
  database_->awaitLoan();
  sqlite3_reset(statement_.get());
}

bool Query::next() {
  column_ = 0;
  const int result = sqlite3_step(statement_.get());
  if (result == SQLITE_ROW) return true;
  database_->check(sqlite3_reset(statement_.get()));
  database_->checkUnchanged();
  return false;
}

std::int64_t Query::number() { return sqlite3_column_int64(statement_.get(), column_++); }

std::string_view Query::text() {
  const int column = column_++;
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
  if (bytes == nullptr && sqlite3_errcode(database_->handle()) == SQLITE_NOMEM) {
    database_->check(SQLITE_NOMEM);
  }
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
