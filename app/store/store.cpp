#include "app/store/store.h"

#include <algorithm>

#include "app/store/schema.h"
#include "floor/format.h"
#include "floor/scenario/fields.h"

namespace outcry {
namespace {

constexpr std::string_view kSelectSessions = R"sql(
SELECT id, title, started, parent, inherited_commands, inherited_trades,
       coalesce((SELECT max(step) FROM journal WHERE session = s.id), inherited_commands),
       coalesce((SELECT max(number) FROM trades WHERE session = s.id), inherited_trades), )sql";

constexpr std::string_view kSelectTrades = R"sql(
SELECT id, session, number, step, time, symbol, instrument, buyer, seller, qty, price_cents, source,
       taker_side, strategy, net_cents, reason, place, maker_size, taker_wanted, pro_rata_total,
       leftover, stop, stop_cents, )sql";

SessionInfo readSession(Query& row) {
  SessionInfo info{row.number(), std::string{row.text()}, std::string{row.text()}};
  if (const SessionId parent = row.number(); parent != 0) info.parent = parent;
  info.inherited = {row.number(), row.number()};
  info.total = {row.number(), row.number()};
  info.cut = row.text();
  return info;
}

template <class Amount>
Amount readAmount(Query& row) {
  return Amount{static_cast<std::int32_t>(row.number())};
}

/// The reverse of tierOf().
Tier tierFrom(std::string_view reason) {
  const std::size_t space = reason.find(' ');
  return {fromWord<Who>(reason.substr(0, space)).value_or(Who::Everyone),
          fromWord<Part>(reason.substr(space + 1)).value_or(Part::Shown)};
}

}  // namespace

Store::Store(const std::string& path, Access access, const Progress& progress)
    : claim_(std::in_place, path, access), database_(path, claim_->approach()) {
  const std::int64_t found = database_.number("PRAGMA user_version");
  prepare(database_, access, migrations(), progress);
  version_ = database_.number("PRAGMA user_version");
  verified_ = version_ != found || checkedOnOpening(database_);
  if (access == Access::Write) guard_.emplace(database_);
  // A reader that outlasts the writer is left to make one file of it.
  if (claim_->approach() == Approach::ReadAndTidy && claim_->shared()) database_.adopt();
}

Store::Store(const std::string& path, std::int64_t version, bool verified)
    : database_(path, Approach::ReadOnly), version_(version), verified_(verified) {
  database_.execute("BEGIN; PRAGMA user_version");
}

void Store::verify(const Progress& progress) const {
  if (!verified_) checkIntegrity(database_, progress);
  verified_ = true;
}

void Store::checkInPlace() {
  if (guard_ && !database_.lent() && !database_.inTransaction()) guard_->check();
}

void Store::readAside(const std::function<void(const Store&, const Progress&)>& read,
                      const Progress& progress) {
  try {
    checkInPlace();
  } catch (const StoreError&) {
    // Only this connection still reaches the file, and nothing trades.
    database_.lend([&](const Progress& told) { read(*this, told); }, progress);
    return;
  }
  const Store reader{database_.path(), version_, verified_};
  Aside{[&](const Progress& told) { read(reader, told); }}.follow(progress);
}

void Store::begin() {
  checkInPlace();
  verify();
  database_.execute("BEGIN IMMEDIATE");
}

void Store::commit() {
  if (guard_) guard_->check();
  database_.execute("COMMIT");
}

void Store::transact(const std::function<void(const Database&)>& work) {
  try {
    begin();
    work(database_);
    commit();
  } catch (const StoreError&) {
    database_.rollBack();
    throw;
  }
}

std::string_view Store::since2(std::string_view column) const {
  return version_ >= 2 ? column : "NULL";
}

std::string Store::selectSessions() const {
  return cat(kSelectSessions, since2("cut"), " FROM sessions s ");
}

Store::KeptQuery Store::kept(const std::string& sql) const {
  database_.awaitLoan();
  return KeptQuery{&kept_.try_emplace(sql, database_, sql).first->second};
}

std::vector<SessionInfo> Store::sessions() const {
  std::vector<SessionInfo> found;
  Query rows{database_, cat(selectSessions(), "ORDER BY id")};
  while (rows.next()) found.push_back(readSession(rows));
  return found;
}

SessionInfo Store::session(SessionId id) const {
  const KeptQuery row = kept(cat(selectSessions(), "WHERE id = ?"));
  if (!row->bind(id).next()) throw StoreError{database_.path(), cat("there is no session ", id)};
  return readSession(*row);
}

std::optional<SessionId> Store::lastUsed() const {
  const SessionId id = database_.number("SELECT id FROM sessions ORDER BY used DESC LIMIT 1");
  return id == 0 ? std::nullopt : std::optional{id};
}

void Store::markUsed(SessionId id) {
  checkInPlace();
  verify();
  Query{database_, "UPDATE sessions SET used = (SELECT max(used) + 1 FROM sessions) WHERE id = ?"}
      .bind(id)
      .next();
}

void Store::markCut(SessionId id, std::string_view why) {
  checkInPlace();
  Query{database_, "UPDATE sessions SET cut = nullif(?, '') WHERE id = ?"}.bind(why, id).next();
}

std::vector<Store::Stretch> Store::lineage(SessionId id) const {
  constexpr std::int64_t kAll = std::numeric_limits<std::int64_t>::max();
  std::vector<Stretch> stretches{{id, {kAll, kAll}}};
  for (SessionInfo info = session(id); info.parent; info = session(*info.parent)) {
    if (*info.parent >= info.id) {
      database_.failDamaged(cat("session ", info.id, " has a later parent"));
    }
    const Tally end = stretches.back().end;
    stretches.push_back({*info.parent,
                         {std::min(end.commands, info.inherited.commands),
                          std::min(end.trades, info.inherited.trades)}});
  }
  std::ranges::reverse(stretches);
  return stretches;
}

void Store::readJournal(SessionId id, const std::function<void(std::string_view)>& visit) const {
  Query rows{database_, "SELECT line FROM journal WHERE session = ? AND step <= ? ORDER BY step"};
  for (const Stretch& stretch : lineage(id)) {
    rows.bind(stretch.session, stretch.end.commands);
    while (rows.next()) visit(rows.text());
  }
}

std::vector<Annotation> Store::annotations(SessionId id) const {
  Query rows{database_,
             "SELECT after_step, kind = 'drill', text FROM notes WHERE session = ? AND after_step "
             "<= ? ORDER BY rowid"};
  std::vector<Annotation> found;
  for (const Stretch& stretch : lineage(id)) {
    rows.bind(stretch.session, stretch.end.commands);
    while (rows.next()) {
      found.push_back({rows.number(), rows.number() != 0, std::string{rows.text()}});
    }
  }
  return found;
}

std::vector<RecordedTrade> Store::trades(SessionId id, const TradeRange& range) const {
  const KeptQuery rows = kept(
      cat(kSelectTrades, since2("floor_time"), " FROM trades ",
          range.floorOnly ? "INDEXED BY floor_trades_in_order WHERE source <> 'electronic' AND "
                            "source <> 'opening' AND"
                          : "WHERE",
          " session = ? AND number > ? AND number <= ? ORDER BY number",
          range.newestFirst ? " DESC" : "", " LIMIT ?"));
  const KeptQuery legs = kept(
      "SELECT series, qty, price_cents, symbol FROM leg_prints WHERE trade_id = ? "
      "ORDER BY rowid");
  std::vector<Stretch> stretches = lineage(id);
  if (range.newestFirst) std::ranges::reverse(stretches);
  std::vector<RecordedTrade> found;
  for (const Stretch& stretch : stretches) {
    rows->bind(stretch.session, range.after, std::min(range.upTo, stretch.end.trades),
               static_cast<std::int64_t>(range.limit - found.size()));
    while (rows->next()) found.push_back(readTrade(*rows, *legs));
  }
  return found;
}

RecordedTrade Store::readTrade(Query& row, Query& legs) const {
  RecordedTrade recorded{row.number(), row.number(), row.number(), row.number(),
                         std::string{row.text()}};
  const auto keyword = [&]<class Enum>(Enum& field) {
    const std::optional<Enum> value = fromWord<Enum>(row.text());
    if (!value) database_.failDamaged(cat("trade ", recorded.id, " holds an unknown word"));
    field = *value;
  };
  recorded.symbol = row.text();
  Trade& trade = recorded.trade;
  trade.instrument = row.text();
  trade.buyer = row.text();
  trade.seller = row.text();
  trade.qty = readAmount<Quantity>(row);
  trade.price = readAmount<Price>(row);
  keyword(trade.source);
  keyword(trade.takerSide);
  trade.strategy = row.text();
  trade.net = readAmount<Price>(row);
  Basis& basis = trade.basis;
  basis.tier = tierFrom(row.text());
  basis.place = static_cast<std::int32_t>(row.number());
  basis.size = readAmount<Quantity>(row);
  basis.wanted = readAmount<Quantity>(row);
  basis.tierSize = row.number();
  basis.proRata = basis.tierSize != 0;
  basis.leftover = row.number() != 0;
  keyword(basis.stop.why);
  basis.stop.price = readAmount<Price>(row);
  try {
    if (const std::string_view time = row.text(); !time.empty()) trade.time = readTime(time);
  } catch (const FieldError& error) {
    database_.failDamaged(cat("in trade ", recorded.id, ", ", error.what()));
  }
  if (!recorded.symbol.empty()) return recorded;
  legs.bind(recorded.id);
  while (legs.next()) {
    trade.legs.push_back({std::string{legs.text()}, legs.number(), readAmount<Price>(legs)});
    recorded.legSymbols.emplace_back(legs.text());
  }
  return recorded;
}

std::int64_t Store::tradesWithin(SessionId id, std::int64_t commands) const {
  Query row{
      database_,
      "SELECT number FROM trades WHERE session = ? AND step <= ? ORDER BY number DESC LIMIT 1"};
  std::int64_t count = 0;
  for (const Stretch& stretch : lineage(id)) {
    row.bind(stretch.session, std::min(commands, stretch.end.commands));
    if (row.next()) count = row.number();
  }
  return count;
}

std::int64_t Store::lastUntimedTrade() const {
  return database_.number(cat("SELECT coalesce((SELECT id - 1 FROM trades WHERE ",
                              since2("floor_time"),
                              " IS NOT NULL ORDER BY id LIMIT 1), (SELECT max(id) FROM trades))"));
}

const RecordedTrade* TradeCursor::next() {
  if (index_ == page_.size()) {
    page_ = store_->trades(session_, {.after = after_});
    index_ = 0;
    if (page_.empty()) return nullptr;
    after_ = page_.back().number;
  }
  return &page_[index_++];
}

}  // namespace outcry
