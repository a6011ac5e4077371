#include "app/store/recorder.h"

#include <QDateTime>

#include "floor/explain.h"
#include "floor/format.h"

namespace outcry {
namespace {

/// Journal lines to a statement. Most of the cost of a single insert is starting it.
constexpr std::size_t kLinesAtOnce = 64;
constexpr std::size_t kTradesAtOnce = 16;
/// So many trades repay the preparing of a statement for them.
constexpr std::size_t kManyTrades = 16 * kTradesAtOnce;
constexpr std::size_t kMostGathered = 4096;

/// Its parameters are the session, the step before the first line, and the lines.
std::string insertLines(std::size_t count) {
  std::string sql = "INSERT OR FAIL INTO journal(session, step, line) VALUES";
  for (std::size_t i = 1; i <= count; ++i) {
    appendAll(sql, i == 1 ? "" : ",", "(?1, ?2 + ", i, ", ?", i + 2, ')');
  }
  return sql;
}

template <class Value>
std::optional<Value> nullUnless(bool present, Value value) {
  return present ? std::optional{value} : std::nullopt;
}

std::string insertTrades(std::size_t count) {
  std::string sql = R"sql(
INSERT OR FAIL INTO trades(session, time, instrument, buyer, seller, qty, price_cents, source,
                           reason, number, step, symbol, taker_side, strategy, net_cents, place,
                           maker_size, taker_wanted, pro_rata_total, leftover, stop, stop_cents,
                           floor_time)
VALUES)sql";
  for (std::size_t i = 0; i < count; ++i) {
    appendAll(sql, i == 0 ? "" : ",", "(?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)");
  }
  return sql;
}

bool hasLegs(const RecordedTrade& recorded) { return !recorded.trade.legs.empty(); }

/// The words that are made for a trade's row. They must last until its statement has run.
struct RowWords {
  std::string tier;
  std::string floorTime;
};

/// Binds the next row of insertTrades(), and counts it.
void bindTrade(Query& query, SessionInfo& session, const RecordedTrade& recorded, std::int64_t step,
               RowWords& words) {
  const Trade& trade = recorded.trade;
  const Basis& basis = trade.basis;
  const auto text = [](std::string_view value) { return nullUnless(!value.empty(), value); };
  const auto bind = [&](const auto&... values) { (query.bindMore(values), ...); };
  words = {tierOf(trade), cat(trade.time)};
  bind(session.id, recorded.time, trade.instrument, trade.buyer, trade.seller, trade.qty.value,
       trade.price.value, wordFor(trade.source), words.tier, ++session.total.trades, step,
       text(recorded.symbol), wordFor(trade.takerSide), text(trade.strategy), trade.net.value,
       basis.place, basis.size.value, basis.wanted.value, nullUnless(basis.proRata, basis.tierSize),
       basis.leftover ? 1 : 0, wordFor(basis.stop.why), basis.stop.price.value, words.floorTime);
}

}  // namespace

Recorder::Recorder(Store& store, SessionInfo session)
    : store_(store),
      database_(store.database()),
      durable_(std::move(session)),
      pending_(durable_),
      insertCommand_(database_, insertLines(1)),
      insertCommands_(database_, insertLines(kLinesAtOnce)),
      insertTrade_(database_, insertTrades(1)),
      insertLeg_(database_,
                 "INSERT INTO leg_prints(trade_id, series, qty, price_cents, symbol) "
                 "VALUES(?, ?, ?, ?, ?)") {}

Recorder::~Recorder() {
  if (open_) database_.rollBack();
}

template <class Work>
void Recorder::transact(Work work) {
  try {
    if (!open_) begin();
    work();
  } catch (...) {
    database_.rollBack();
    open_ = false;
    pending_ = durable_;
    gathered_.clear();
    throw;
  }
}

void Recorder::begin() {
  store_.begin();
  open_ = true;
  if (pending_.id != 0) return;
  pending_.started = isoTime(QDateTime::currentMSecsSinceEpoch());
  Query{database_, R"sql(
INSERT INTO sessions(title, started, parent, inherited_commands, inherited_trades, cut, used)
VALUES(?, ?, ?, ?, ?, nullif(?, ''), (SELECT coalesce(max(used), 0) + 1 FROM sessions)))sql"}
      .bind(pending_.title, pending_.started, pending_.parent, pending_.inherited.commands,
            pending_.inherited.trades, pending_.cut)
      .next();
  pending_.id = database_.lastId();
}

void Recorder::record(const AnyCommand& command, const Events& events, const Floor& floor) {
  gathered_.add(command, events, floor);
  if (gathered_.commands() >= kMostGathered) flush();
}

void Recorder::write(const Batch& batch) {
  flush();
  insert(batch);
}

void Recorder::annotate(std::string_view text, bool drill) {
  flush();
  annotate({pending_.total.commands, drill, std::string{text}});
}

void Recorder::write(const Rows& rows) {
  transact([&] { rows(database_, pending_.id); });
}

void Recorder::annotate(const Annotation& annotation) {
  transact([&] {
    Query{database_, "INSERT INTO notes(session, after_step, kind, text) VALUES(?, ?, ?, ?)"}
        .bind(pending_.id, annotation.afterStep,
              std::string_view{annotation.drill ? "drill" : "note"}, annotation.text)
        .next();
  });
}

void Recorder::retitle(const std::string& title) {
  transact([&] {
    Query{database_, "UPDATE sessions SET title = ? WHERE id = ?"}.bind(title, pending_.id).next();
    pending_.title = title;
  });
}

void Recorder::flush() {
  insert(gathered_);
  gathered_.clear();
}

void Recorder::insert(const Batch& batch) {
  if (batch.commands() == 0) return;
  transact([&] {
    std::span rest{batch.trades()};
    std::optional<Query> several;
    if (rest.size() >= kManyTrades) several.emplace(database_, insertTrades(kTradesAtOnce));
    std::array<RowWords, kTradesAtOnce> words;
    while (!rest.empty()) {
      // Leg prints need their own trade's ID.
      if (!several || rest.size() < kTradesAtOnce ||
          std::ranges::any_of(rest.first(kTradesAtOnce), hasLegs)) {
        insert(rest.front(), pending_.total.commands + rest.front().step);
        rest = rest.subspan(1);
        continue;
      }
      several->bind();
      for (std::size_t i = 0; i < kTradesAtOnce; ++i) {
        bindTrade(*several, pending_, rest[i], pending_.total.commands + rest[i].step, words[i]);
      }
      several->next();
      rest = rest.subspan(kTradesAtOnce);
    }
    insertCommands(batch);
  });
}

void Recorder::insertCommands(const Batch& batch) {
  for (std::size_t done = 0; done < batch.commands();) {
    const std::size_t count = batch.commands() - done >= kLinesAtOnce ? kLinesAtOnce : 1;
    Query& query = count == 1 ? insertCommand_ : insertCommands_;
    query.bind(pending_.id, pending_.total.commands);
    for (const std::size_t end = done + count; done < end; ++done) query.bindMore(batch.line(done));
    query.next();
    pending_.total.commands += static_cast<std::int64_t>(count);
  }
}

void Recorder::insert(const RecordedTrade& recorded, std::int64_t step) {
  const Trade& trade = recorded.trade;
  RowWords words;
  bindTrade(insertTrade_.bind(), pending_, recorded, step, words);
  insertTrade_.next();
  const std::int64_t id = database_.lastId();
  for (std::size_t i = 0; i < trade.legs.size(); ++i) {
    const Trade::Leg& leg = trade.legs[i];
    insertLeg_.bind(id, leg.series, leg.qty, leg.price.value, recorded.legSymbols[i]).next();
  }
}

void Recorder::commit() {
  flush();
  if (!open_ && durable_.id != 0) return;
  transact([&] { store_.commit(); });
  open_ = false;
  durable_ = pending_;
}

}  // namespace outcry
