#include "app/store/recorder.h"

#include <QDateTime>

#include "floor/explain.h"
#include "floor/scenario/print.h"
#include "floor/views.h"

namespace outcry {
namespace {

std::string isoTime(std::int64_t ms) {
  return QDateTime::fromMSecsSinceEpoch(ms).toUTC().toString(Qt::ISODateWithMs).toStdString();
}

template <class Value>
std::optional<Value> nullUnless(bool present, Value value) {
  return present ? std::optional{value} : std::nullopt;
}

}  // namespace

Recorder::Recorder(Store& store, SessionInfo session)
    : database_(store.database()),
      durable_(std::move(session)),
      pending_(durable_),
      insertCommand_(database_, "INSERT INTO journal(session, step, line) VALUES(?, ?, ?)"),
      insertTrade_(database_, R"sql(
INSERT INTO trades(session, time, instrument, buyer, seller, qty, price_cents, source, reason,
                   number, step, symbol, taker_side, strategy, net_cents, place, maker_size,
                   taker_wanted, pro_rata_total, leftover, stop, stop_cents)
VALUES(?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?))sql"),
      insertLeg_(database_,
                 "INSERT INTO leg_prints(trade_id, series, qty, price_cents, symbol) "
                 "VALUES(?, ?, ?, ?, ?)") {}

Recorder::~Recorder() {
  if (open_) database_.rollBack();
}

template <class Write>
void Recorder::transact(Write write) {
  try {
    if (!open_) begin();
    write();
  } catch (const StoreError&) {
    database_.rollBack();
    open_ = false;
    pending_ = durable_;
    throw;
  }
}

void Recorder::begin() {
  database_.execute("BEGIN IMMEDIATE");
  open_ = true;
  if (pending_.id != 0) return;
  pending_.started = isoTime(QDateTime::currentMSecsSinceEpoch());
  Query{database_, R"sql(
INSERT INTO sessions(title, started, parent, inherited_commands, inherited_trades, used)
VALUES(?, ?, ?, ?, ?, (SELECT coalesce(max(used), 0) + 1 FROM sessions)))sql"}
      .bind(pending_.title, pending_.started, pending_.parent, pending_.inherited.commands,
            pending_.inherited.trades)
      .next();
  pending_.id = database_.lastId();
}

void Recorder::record(const Command& command, const Events& events, const Floor& floor) {
  if (rejectionIn(events) != nullptr) return;
  transact([&] {
    line_.clear();
    appendLine(line_, command);
    insertCommand_.bind(pending_.id, ++pending_.total.commands, line_).next();
    for (const Event& event : events) {
      if (const auto* trade = std::get_if<Trade>(&event)) insert(*trade, floor.listing);
    }
  });
}

void Recorder::insert(const Trade& trade, const Listing& listing) {
  if (const std::int64_t now = QDateTime::currentMSecsSinceEpoch(); now != stampedMs_) {
    stampedMs_ = now;
    stamp_ = isoTime(now);
  }
  const auto symbolOf = [&](std::string_view series) {
    return occSymbol(listing, listing.requireSeries(series));
  };
  const Basis& basis = trade.basis;
  insertTrade_
      .bind(pending_.id, stamp_, trade.instrument, trade.buyer, trade.seller, trade.qty.value,
            trade.price.value, wordFor(trade.source), tierOf(trade), ++pending_.total.trades,
            pending_.total.commands,
            trade.legs.empty() ? std::optional{symbolOf(trade.instrument)} : std::nullopt,
            wordFor(trade.takerSide),
            nullUnless<std::string_view>(!trade.strategy.empty(), trade.strategy), trade.net.value,
            basis.place, basis.size.value, basis.wanted.value,
            nullUnless(basis.proRata, basis.tierSize), basis.leftover ? 1 : 0,
            wordFor(basis.stop.why), basis.stop.price.value)
      .next();
  const std::int64_t id = database_.lastId();
  for (const Trade::Leg& leg : trade.legs) {
    insertLeg_.bind(id, leg.series, leg.qty, leg.price.value, symbolOf(leg.series)).next();
  }
}

void Recorder::commit() {
  if (!open_ && durable_.id != 0) return;
  transact([&] { database_.execute("COMMIT"); });
  open_ = false;
  durable_ = pending_;
}

}  // namespace outcry
