#pragma once

#include <functional>
#include <vector>

#include "app/store/claim.h"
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
};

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
  Store(const std::string& path, Access access);

  [[nodiscard]] const Database& database() const { return database_; }

  [[nodiscard]] std::vector<SessionInfo> sessions() const;
  [[nodiscard]] SessionInfo session(SessionId id) const;
  /// The session that was started or opened most recently.
  [[nodiscard]] std::optional<SessionId> lastUsed() const;
  void markUsed(SessionId id);
  /// Checks a large file for damage, once. Nothing is written before this has passed.
  void verify();

  /// Calls `visit` with each journal line in order.
  void readJournal(SessionId id, const std::function<void(std::string_view)>& visit) const;
  [[nodiscard]] std::vector<Annotation> annotations(SessionId id) const;
  [[nodiscard]] std::vector<RecordedTrade> trades(SessionId id, const TradeRange& range) const;
  /// How many trades the first `commands` commands made.
  [[nodiscard]] std::int64_t tradesWithin(SessionId id, std::int64_t commands) const;

 private:
  /// The part of a history that one session's own rows hold.
  struct Stretch {
    SessionId session = 0;
    Tally end;
  };
  [[nodiscard]] std::vector<Stretch> lineage(SessionId id) const;
  [[nodiscard]] RecordedTrade readTrade(Query& row, Query& legs) const;

  Claim claim_;
  Database database_;
  std::optional<LogGuard> guard_;
  bool verified_ = false;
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
