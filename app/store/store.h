#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "app/store/claim.h"
#include "app/store/log_guard.h"
#include "floor/recorded.h"

namespace outcry {

using SessionId = std::int64_t;

struct SessionInfo {
  SessionId id = 0;
  std::string title{};
  std::string started{};
  std::optional<SessionId> parent{};
  Tally inherited{};  ///< The start of its parent's history, which a branch shares.
  Tally total{};      ///< With what it inherited.
  std::string cut{};  ///< Why its run ended before its scenario did, if it did.
};

/// What a run's session gives as `cut` until the run says how it ended.
inline constexpr std::string_view kUnfinished = "the run has not finished";

/// Text that was shown with a session. A drill is its scenario from the task on; an empty one ends
/// the drill before it.
struct Annotation {
  std::int64_t afterStep = 0;
  bool drill = false;
  std::string text;
};

/// The database of sessions, journals and trades. Every failure is a StoreError.
///
/// A branch reads as one history: the inherited part comes from its parents' rows.
class Store {
 public:
  /// `progress` is that of the check which a small or an older file gets at once.
  Store(const std::string& path, Access access, const Progress& progress = {});

  [[nodiscard]] const Database& database() const { return database_; }
  /// Something that opening did, of which the user must hear. Usually empty.
  [[nodiscard]] std::string notice() const { return claim_ ? claim_->notice() : std::string{}; }

  [[nodiscard]] std::vector<SessionInfo> sessions() const;
  [[nodiscard]] SessionInfo session(SessionId id) const;
  /// The session that was started or opened most recently.
  [[nodiscard]] std::optional<SessionId> lastUsed() const;
  void markUsed(SessionId id);
  /// Sets SessionInfo::cut.
  void markCut(SessionId id, std::string_view why);
  /// Checks a large file for damage, once. Nothing is written before this has passed.
  void verify(const Progress& progress = {}) const;
  [[nodiscard]] bool verified() const { return verified_; }
  /// Fails, as a commit would, if the file or its log has been moved, deleted or replaced. The
  /// message says where the trades now are. Within a transaction it leaves that to the commit.
  void checkInPlace();

  /// Runs `read` as an Aside, on a connection of its own that sees the store as it is now, so that
  /// `progress` may go on trading.
  void readAside(const std::function<void(const Store&, const Progress&)>& read,
                 const Progress& progress);

  /// A transaction for writing.
  void begin();
  void commit();
  /// Does some writing in a transaction of its own.
  void transact(const std::function<void(const Database&)>& work);

  /// Calls `visit` with each journal line in order.
  void readJournal(SessionId id, const std::function<void(std::string_view)>& visit) const;
  [[nodiscard]] std::vector<Annotation> annotations(SessionId id) const;
  [[nodiscard]] std::vector<RecordedTrade> trades(SessionId id, const TradeRange& range) const;
  /// How many trades the first `commands` commands made.
  [[nodiscard]] std::int64_t tradesWithin(SessionId id, std::int64_t commands) const;
  /// Trades up to this ID are release 1.0's, which kept no floor time. They read as kDayStart.
  [[nodiscard]] std::int64_t lastUntimedTrade() const;

 private:
  /// Reads the file that another Store has claimed.
  Store(const std::string& path, std::int64_t version, bool verified);

  /// The part of a history that one session's own rows hold.
  struct Stretch {
    SessionId session = 0;
    Tally end;
  };
  [[nodiscard]] std::vector<Stretch> lineage(SessionId id) const;
  /// A column that came with schema 2, or NULL for a file that has only been read since.
  [[nodiscard]] std::string_view since2(std::string_view column) const;
  [[nodiscard]] std::string selectSessions() const;
  /// A statement that is prepared only once, for what the screen asks after every trade.
  struct Resetter {
    void operator()(Query* query) const { query->reset(); }
  };
  using KeptQuery = std::unique_ptr<Query, Resetter>;
  [[nodiscard]] KeptQuery kept(const std::string& sql) const;
  [[nodiscard]] RecordedTrade readTrade(Query& row, Query& legs) const;

  std::optional<Claim> claim_;
  Database database_;
  std::optional<LogGuard> guard_;
  mutable std::map<std::string, Query> kept_;
  std::int64_t version_ = 0;
  mutable bool verified_ = false;
};

/// Hands out a session's trades in order, a page at a time.
class TradeCursor {
 public:
  TradeCursor(const Store& store, SessionId session, std::int64_t after = 0)
      : store_(&store), session_(session), after_(after) {}

  /// Null after the last. The trade lasts until the next call.
  const RecordedTrade* next();

 private:
  const Store* store_;
  SessionId session_;
  std::int64_t after_;
  std::vector<RecordedTrade> page_;
  std::size_t index_ = 0;
};

}  // namespace outcry
