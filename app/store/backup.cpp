#include "app/store/backup.h"

#include <sqlite3.h>

#include <QScopeGuard>
#include <memory>

#include "app/store/schema.h"

namespace outcry {
namespace {

constexpr int kPagesAtOnce = 4096;

void copyPages(const Database& source, const Database& copy, const Progress& progress) {
  const std::unique_ptr<sqlite3_backup, decltype(&sqlite3_backup_finish)> backup{
      sqlite3_backup_init(copy.handle(), "main", source.handle(), "main"), sqlite3_backup_finish};
  if (!backup) copy.check(sqlite3_errcode(copy.handle()));
  int result = SQLITE_OK;
  for (std::size_t done = 0; result == SQLITE_OK; done += kPagesAtOnce) {
    proceed(progress, done, static_cast<std::size_t>(sqlite3_backup_pagecount(backup.get())));
    result = sqlite3_backup_step(backup.get(), kPagesAtOnce);
  }
  if (result != SQLITE_DONE) copy.check(result);
}

}  // namespace

void copyDatabase(const Database& source, const std::string& path, const std::string& name,
                  const Progress& progress) {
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
    copyPages(source, copy, stageOf(progress, 0, 0.2));
    copy.execute("PRAGMA user_version; PRAGMA journal_mode=DELETE");
    damage = damageIn(copy, stageOf(progress, 0.2, 1));
  } catch (const StoreError& error) {
    throw StoreError{name, error.cause()};
  }
  if (!damage.empty()) source.failDamaged(damage);
}

}  // namespace outcry
