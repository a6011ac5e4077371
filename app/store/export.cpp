#include "app/store/export.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <algorithm>

#include "floor/coach/saving.h"
#include "floor/explain.h"
#include "floor/format.h"
#include "floor/scenario/parse.h"
#include "floor/scenario/print.h"

namespace outcry {
namespace {

constexpr std::string_view kCsvHeader =
    "id,session,time,instrument,symbol,buyer,seller,qty,price,source,reason,strategy,legs,floor_"
    "time\n";

std::string csvRow(const RecordedTrade& recorded, const std::string& floorTime) {
  const Trade& trade = recorded.trade;
  std::string legs;
  for (std::size_t i = 0; i < trade.legs.size(); ++i) {
    const Trade::Leg& leg = trade.legs[i];
    appendAll(legs, i == 0 ? "" : " | ", leg.qty > 0 ? Side::Buy : Side::Sell, ' ',
              std::abs(leg.qty), ' ', recorded.legSymbols[i], " at ", leg.price);
  }
  return cat(recorded.id, ',', recorded.session, ',', csvText(recorded.time), ',',
             csvText(trade.instrument), ',', csvText(recorded.symbol), ',', csvText(trade.buyer),
             ',', csvText(trade.seller), ',', trade.qty, ',', trade.price, ',', trade.source, ',',
             tierOf(trade), ',', csvText(trade.strategy), ',', csvText(legs), ',', floorTime, '\n');
}

QJsonValue jsonText(const std::string& text) {
  return text.empty() ? QJsonValue{} : QString::fromStdString(text);
}

std::string jsonRow(const RecordedTrade& recorded, const std::string& floorTime) {
  const Trade& trade = recorded.trade;
  QJsonArray legs;
  for (std::size_t i = 0; i < trade.legs.size(); ++i) {
    const Trade::Leg& leg = trade.legs[i];
    legs.append(QJsonObject{{"series", jsonText(leg.series)},
                            {"symbol", jsonText(recorded.legSymbols[i])},
                            {"qty", qint64{leg.qty}},
                            {"price_cents", leg.price.value}});
  }
  const QJsonObject row{{"id", qint64{recorded.id}},
                        {"session", qint64{recorded.session}},
                        {"time", jsonText(recorded.time)},
                        {"instrument", jsonText(trade.instrument)},
                        {"symbol", jsonText(recorded.symbol)},
                        {"buyer", jsonText(trade.buyer)},
                        {"seller", jsonText(trade.seller)},
                        {"qty", trade.qty.value},
                        {"price_cents", trade.price.value},
                        {"source", jsonText(cat(trade.source))},
                        {"reason", jsonText(tierOf(trade))},
                        {"strategy", jsonText(trade.strategy)},
                        {"legs", legs},
                        {"floor_time", jsonText(floorTime)}};
  return QJsonDocument{row}.toJson(QJsonDocument::Compact).toStdString() + '\n';
}

std::string symbolComment(std::string_view line) {
  if (!line.starts_with("series ")) return {};
  try {
    return occComment(parseAnyCommand(line));
  } catch (const ParseError&) {
    return {};  // The line is exported as it stands, and running the file reports it.
  }
}

/// The drill that a session ends in, if it ends in one.
const Annotation* openDrill(const std::vector<Annotation>& annotations) {
  const Annotation* last = nullptr;
  for (const Annotation& each : annotations) {
    if (each.drill) last = &each;
  }
  return last == nullptr || last->text.empty() ? nullptr : last;
}

DrillFrame frameFor(const Store& store, SessionId id, const Annotation& drill) {
  std::vector<std::string> attempt;
  std::int64_t step = 0;
  store.readJournal(id, [&](std::string_view line) {
    if (++step > drill.afterStep) attempt.emplace_back(line);
  });
  return frameOf(drill.text, attempt);
}

void exportJournal(const TextSink& write, const Store& store, SessionId id) {
  const std::vector<Annotation> annotations = store.annotations(id);
  const Annotation* drill = openDrill(annotations);
  const DrillFrame frame = drill == nullptr ? DrillFrame{} : frameFor(store, id, *drill);
  auto waiting = annotations.begin();
  std::int64_t step = 0;
  const auto annotate = [&] {
    for (; waiting != annotations.end() && waiting->afterStep <= step; ++waiting) {
      if (waiting->drill) {
        write(&*waiting == drill ? frame.task : asNotes(waiting->text));
      } else if (!isStale(waiting->text)) {
        write(toLine(Prose{Prose::Kind::Note, waiting->text}) + '\n');
      }
    }
  };
  TradeCursor trades{store, id};
  const RecordedTrade* next = trades.next();
  store.readJournal(id, [&](std::string_view line) {
    annotate();
    ++step;
    write(cat(line, symbolComment(line), '\n'));
    for (; next != nullptr && next->step <= step; next = trades.next()) {
      const Trade& trade = next->trade;
      write(toLine(ExpectTrade{trade.buyer, trade.seller, {trade.qty.value, trade.price}}) + '\n');
    }
  });
  annotate();
  write(frame.answer);
}

}  // namespace

std::string csvText(std::string_view text) {
  std::string cell = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell.find_first_of(",;\"\t\r\n") == std::string::npos ? cell : cat('"', cell, '"');
}

std::optional<ExportFormat> exportFormatFor(std::string_view word) {
  if (sameWord(word, "csv")) return ExportFormat::Csv;
  if (sameWord(word, "jsonl")) return ExportFormat::JsonLines;
  if (sameWord(word, "floor")) return ExportFormat::Floor;
  return std::nullopt;
}

void exportTo(const TextSink& write, const Store& store, std::optional<SessionId> session,
              ExportFormat format, std::string_view title) {
  store.verify();
  if (format == ExportFormat::Floor) {
    if (!session) session = store.lastUsed();
    if (!session) throw StoreError{store.database().path(), "the database has no session"};
    const Tally total = store.session(*session).total;
    if (store.tradesWithin(*session, total.commands) != total.trades) {
      store.database().failDamaged(cat("the journal of session ", *session, " ends too soon"));
    }
    const std::string own = store.session(*session).title;
    write(toLine(Prose{Prose::Kind::Title, title.empty() ? own : std::string{title}}) + '\n');
    exportJournal(write, store, *session);
    return;
  }
  const std::vector<SessionInfo> sessions =
      session ? std::vector{store.session(*session)} : store.sessions();
  const std::int64_t untimed = store.lastUntimedTrade();
  if (format == ExportFormat::Csv) write(kCsvHeader);
  for (const SessionInfo& info : sessions) {
    TradeCursor trades{store, info.id, session ? 0 : info.inherited.trades};
    while (const RecordedTrade* trade = trades.next()) {
      const std::string time = trade->id > untimed ? cat(trade->trade.time) : "";
      write(format == ExportFormat::Csv ? csvRow(*trade, time) : jsonRow(*trade, time));
    }
  }
}

}  // namespace outcry
