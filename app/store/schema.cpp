#include "app/store/schema.h"

#include <sqlite3.h>

#include <algorithm>
#include <array>
#include <exception>
#include <tuple>

#include "floor/format.h"

namespace outcry {
namespace {

constexpr std::int64_t kApplicationId = 0x4F435259;  // "OCRY"
constexpr const char* kForeign = "this is another program's database, not Outcry's";
constexpr std::int64_t kCheckedAtStartBytes = std::int64_t{64} << 20U;

constexpr auto kMigrations = wordList(R"sql(
CREATE TABLE sessions(
  id INTEGER PRIMARY KEY,
  title TEXT NOT NULL,
  started TEXT NOT NULL,
  parent INTEGER REFERENCES sessions(id),
  inherited_commands INTEGER NOT NULL,
  inherited_trades INTEGER NOT NULL,
  used INTEGER NOT NULL
);
CREATE TABLE journal(
  session INTEGER NOT NULL REFERENCES sessions(id),
  step INTEGER NOT NULL,
  line TEXT NOT NULL,
  PRIMARY KEY(session, step)
) WITHOUT ROWID;
CREATE TABLE notes(
  session INTEGER NOT NULL REFERENCES sessions(id),
  after_step INTEGER NOT NULL,
  kind TEXT NOT NULL,
  text TEXT NOT NULL
);
CREATE INDEX notes_by_session ON notes(session);
CREATE TABLE trades(
  id INTEGER PRIMARY KEY,
  session INTEGER NOT NULL REFERENCES sessions(id),
  time TEXT NOT NULL,
  instrument TEXT NOT NULL,
  buyer TEXT NOT NULL,
  seller TEXT NOT NULL,
  qty INTEGER NOT NULL,
  price_cents INTEGER NOT NULL,
  source TEXT NOT NULL,
  reason TEXT NOT NULL,
  number INTEGER NOT NULL,
  step INTEGER NOT NULL,
  symbol TEXT,
  taker_side TEXT NOT NULL,
  strategy TEXT,
  net_cents INTEGER NOT NULL,
  place INTEGER NOT NULL,
  maker_size INTEGER NOT NULL,
  taker_wanted INTEGER NOT NULL,
  pro_rata_total INTEGER,
  leftover INTEGER NOT NULL,
  stop TEXT NOT NULL,
  stop_cents INTEGER NOT NULL
);
CREATE UNIQUE INDEX trades_in_order ON trades(session, number);
CREATE INDEX floor_trades_in_order ON trades(session, number) WHERE source <> 'electronic';
CREATE TABLE leg_prints(
  trade_id INTEGER NOT NULL REFERENCES trades(id),
  series TEXT NOT NULL,
  qty INTEGER NOT NULL,
  price_cents INTEGER NOT NULL,
  symbol TEXT NOT NULL
);
CREATE INDEX leg_prints_by_trade ON leg_prints(trade_id);
)sql",
                                      R"sql(
ALTER TABLE sessions ADD COLUMN cut TEXT;
ALTER TABLE trades ADD COLUMN floor_time TEXT;
CREATE TABLE tries(
  id INTEGER PRIMARY KEY,
  course TEXT NOT NULL,
  lesson TEXT NOT NULL,
  result TEXT NOT NULL,
  took_ms INTEGER NOT NULL,
  seed INTEGER NOT NULL,
  session INTEGER NOT NULL UNIQUE REFERENCES sessions(id),
  started_ms INTEGER NOT NULL,
  hints INTEGER NOT NULL,
  saw_answer INTEGER NOT NULL
);
CREATE TABLE exams(
  id INTEGER PRIMARY KEY,
  learner TEXT NOT NULL,
  course TEXT NOT NULL,
  seed INTEGER NOT NULL,
  minutes INTEGER NOT NULL,
  started_ms INTEGER NOT NULL,
  question INTEGER NOT NULL,
  file TEXT
);
CREATE TABLE exam_questions(
  exam INTEGER NOT NULL REFERENCES exams(id),
  number INTEGER NOT NULL,
  text TEXT NOT NULL,
  session INTEGER REFERENCES sessions(id),
  PRIMARY KEY(exam, number)
) WITHOUT ROWID;
CREATE TABLE scores(
  id INTEGER PRIMARY KEY,
  session INTEGER NOT NULL REFERENCES sessions(id),
  workstation TEXT NOT NULL,
  level TEXT NOT NULL,
  minutes INTEGER NOT NULL,
  seed INTEGER NOT NULL,
  tenths INTEGER NOT NULL
);
)sql",
                                      R"sql(
ALTER TABLE scores ADD COLUMN in_class INTEGER NOT NULL DEFAULT 0;
CREATE TABLE classes(
  session INTEGER PRIMARY KEY REFERENCES sessions(id),
  paused INTEGER NOT NULL
);
CREATE TABLE class_people(
  session INTEGER NOT NULL REFERENCES sessions(id),
  name TEXT NOT NULL,
  PRIMARY KEY(session, name)
) WITHOUT ROWID;
CREATE TABLE fix_members(
  member TEXT PRIMARY KEY COLLATE NOCASE,
  next_in INTEGER NOT NULL,
  next_out INTEGER NOT NULL,
  session INTEGER NOT NULL,
  online INTEGER NOT NULL,
  cancel_on_disconnect INTEGER NOT NULL,
  quotes INTEGER NOT NULL,
  live_orders INTEGER NOT NULL,
  serial INTEGER NOT NULL
) WITHOUT ROWID;
CREATE TABLE fix_orders(
  member TEXT NOT NULL,
  key TEXT NOT NULL,
  session INTEGER NOT NULL,
  quote_id TEXT,
  name TEXT NOT NULL,
  echo TEXT NOT NULL,
  legs TEXT NOT NULL,
  price INTEGER,
  stop INTEGER,
  qty INTEGER NOT NULL,
  filled INTEGER NOT NULL,
  notional_cents INTEGER NOT NULL,
  status TEXT NOT NULL,
  reversed INTEGER NOT NULL,
  PRIMARY KEY(member, key)
) WITHOUT ROWID;
CREATE TABLE fix_sent(
  member TEXT NOT NULL,
  last INTEGER NOT NULL,
  messages TEXT NOT NULL
);
CREATE INDEX fix_sent_in_order ON fix_sent(member, last);
CREATE TABLE fix_owed(
  serial INTEGER PRIMARY KEY,
  member TEXT NOT NULL,
  reports TEXT NOT NULL
);
CREATE INDEX fix_owed_in_order ON fix_owed(member);
CREATE TABLE seat_codes(
  role TEXT PRIMARY KEY,
  code TEXT NOT NULL
) WITHOUT ROWID;
CREATE TABLE seat_removals(
  name TEXT PRIMARY KEY,
  until_ms INTEGER NOT NULL
) WITHOUT ROWID;
CREATE TABLE seat_commands(
  session INTEGER NOT NULL REFERENCES sessions(id),
  step INTEGER NOT NULL,
  name TEXT NOT NULL,
  role TEXT NOT NULL,
  terminal INTEGER NOT NULL,
  number INTEGER NOT NULL,
  PRIMARY KEY(session, step)
) WITHOUT ROWID;
CREATE INDEX seat_commands_by_terminal ON seat_commands(terminal, number);
)sql");

/// While it lasts, SQLite's reading of a database is told as progress.
class Meter {
 public:
  Meter(const Database& database, const Progress& progress)
      : handle_(database.handle()),
        progress_(progress),
        // A check reads each page once for the file's shape, and about once more for its rows.
        pages_(2 * static_cast<std::size_t>(database.number("PRAGMA page_count"))),
        before_(pagesRead()) {
    constexpr int kInstructions = 20'000;
    if (progress) sqlite3_progress_handler(handle_, kInstructions, &Meter::tick, this);
  }
  ~Meter() { sqlite3_progress_handler(handle_, 0, nullptr, nullptr); }
  Meter(const Meter&) = delete;
  Meter(Meter&&) = delete;
  Meter& operator=(const Meter&) = delete;
  Meter& operator=(Meter&&) = delete;

  /// Throws whatever interrupted SQLite, if anything did.
  void rethrow() const {
    if (thrown_) std::rethrow_exception(thrown_);
  }

 private:
  [[nodiscard]] unsigned pagesRead() const {
    int now = 0;
    int most = 0;
    sqlite3_db_status(handle_, SQLITE_DBSTATUS_CACHE_MISS, &now, &most, 0);
    return static_cast<unsigned>(now);
  }

  static int tick(void* self) {
    auto* meter = static_cast<Meter*>(self);
    try {
      proceed(meter->progress_, meter->pagesRead() - meter->before_, meter->pages_);
    } catch (...) {
      meter->thrown_ = std::current_exception();
    }
    return meter->thrown_ ? 1 : 0;
  }

  sqlite3* handle_;
  const Progress& progress_;
  std::size_t pages_;
  unsigned before_;
  std::exception_ptr thrown_;
};

std::string integrityOf(const Database& database, const Progress& progress) {
  Meter meter{database, progress};  // NOLINT(misc-const-correctness): SQLite changes it.
  try {
    return database.text("PRAGMA integrity_check(1)");
  } catch (const StoreError&) {
    meter.rethrow();
    throw;
  }
}

}  // namespace

std::span<const std::string_view> migrations() { return kMigrations; }

void refuseForeignHeader(const std::string& path, std::string_view head) {
  constexpr std::size_t kOnePage = 4096;
  constexpr std::size_t kIdOffset = 68;
  if (head.size() > kOnePage && head.substr(kIdOffset, 4) != "OCRY") {
    throw StoreError{path, kForeign};
  }
}

bool checkedOnOpening(const Database& database) {
  return database.number("PRAGMA page_count") * database.number("PRAGMA page_size") <=
         kCheckedAtStartBytes;
}

std::string damageIn(const Database& database, const Progress& progress) {
  std::string verdict = integrityOf(database, progress);
  std::ranges::replace(verdict, '\n', ' ');
  if (verdict != "ok") return verdict;
  if (database.number("PRAGMA user_version") == 0) return {};
  // No index would show that rows of this table are gone.
  const bool orphans = database.number(R"sql(
SELECT (SELECT max(session) FROM journal) > (SELECT coalesce(max(id), 0) FROM sessions))sql") != 0;
  return orphans ? "a session is missing" : "";
}

void checkIntegrity(const Database& database, const Progress& progress) {
  std::string damage;
  database.lend([&](const Progress& told) { damage = damageIn(database, told); }, progress);
  if (!damage.empty()) database.failDamaged(damage);
}

void prepare(const Database& database, Access access, std::span<const std::string_view> steps,
             const Progress& progress) {
  const std::int64_t owner = database.number("PRAGMA application_id");
  const std::int64_t version = database.number("PRAGMA user_version");
  const auto latest = static_cast<std::int64_t>(steps.size());
  const bool blank =
      owner == 0 && version == 0 && database.number("SELECT count(*) FROM sqlite_schema") == 0;
  if (!blank && owner != kApplicationId) {
    throw StoreError{database.path(), kForeign};
  }
  if (version > latest) {
    throw StoreError{database.path(),
                     cat("a newer Outcry wrote this database: its schema version is ", version,
                         ", and this program reads up to ", latest)};
  }
  if (!blank && version < 1) database.failDamaged("it has no schema version");
  const bool migrates = access == Access::Write && version < latest;
  if (migrates || checkedOnOpening(database)) checkIntegrity(database, progress);
  if (access == Access::Read) {
    if (blank) throw StoreError{database.path(), "the database is empty"};
    return;
  }

  database.adopt();
  if (database.text("PRAGMA journal_mode=WAL") != "wal") {
    throw StoreError{database.path(), "its file system does not support a write-ahead log"};
  }
  database.execute("PRAGMA synchronous=FULL; PRAGMA journal_size_limit=67108864");
  if (!migrates) return;
  database.execute("BEGIN IMMEDIATE");
  try {
    for (const std::string_view step : steps.subspan(static_cast<std::size_t>(version))) {
      database.execute(std::string{step});
    }
    database.execute(cat("PRAGMA application_id=", kApplicationId, "; PRAGMA user_version=", latest,
                         "; COMMIT"));
  } catch (const StoreError&) {
    database.rollBack();
    throw;
  }
  // So that the file, even parted from its log, is an Outcry database.
  std::ignore = database.emptyLog();
}

}  // namespace outcry
