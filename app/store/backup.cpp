#include "app/store/backup.h"

#include <sqlite3.h>

#include <QScopeGuard>
#include <memory>

#include "app/store/schema.h"

namespace outcry {
namespace {

constexpr int kPagesAtOnce = 4096;

void copyPages(const Database& source, const Database& copy,
               const std::function<void()>& meanwhile) {
  const std::unique_ptr<sqlite3_backup, decltype(&sqlite3_backup_finish)> backup{
      sqlite3_backup_init(copy.handle(), "main", source.handle(), "main"), sqlite3_backup_finish};
  if (!backup) copy.check(sqlite3_errcode(copy.handle()));
  int result = SQLITE_OK;
  while (result == SQLITE_OK) {
    if (meanwhile) meanwhile();
    result = sqlite3_backup_step(backup.get(), kPagesAtOnce);
  }
  if (result != SQLITE_DONE) copy.check(result);
}

}  // namespace

void copyDatabase(const Database& source, const std::string& path, const std::string& name,
                  const std::function<void()>& meanwhile) {
  // Outside a transaction, the copy would start again after each commit of another program.
  const bool begins = !source.inTransaction();
  const auto end = qScopeGuard([&] {
    if (begins) source.rollBack();
  });
  if (begins) source.execute("BEGIN");
  source.execute("PRAGMA user_version");
  std::string damage;
  try {
    const Database copy{path, Access::Write};
    copyPages(source, copy, meanwhile);
    copy.execute("PRAGMA user_version; PRAGMA journal_mode=DELETE");
    damage = damageIn(copy);
  } catch (const StoreError& error) {
    throw StoreError{name, error.cause()};
  }
  if (!damage.empty()) source.failDamaged(damage);
}

}  // namespace outcry
