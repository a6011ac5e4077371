#include "app/store/batch.h"

#include <QDateTime>

#include "floor/scenario/print.h"
#include "floor/symbol.h"

namespace outcry {

std::string isoTime(std::int64_t ms) {
  return QDateTime::fromMSecsSinceEpoch(ms, Qt::UTC).toString(Qt::ISODateWithMs).toStdString();
}

void Batch::add(const AnyCommand& command, const Events& events, const Floor& floor) {
  if (rejectionIn(events) != nullptr) return;
  appendLine(lines_, command);
  ends_.push_back(lines_.size());
  for (const Event& event : events) {
    if (const auto* trade = std::get_if<Trade>(&event)) add(*trade, floor.listing);
  }
}

void Batch::add(const Trade& trade, const Listing& listing) {
  if (const std::int64_t now = QDateTime::currentMSecsSinceEpoch(); now != stampedMs_) {
    stampedMs_ = now;
    stamp_ = isoTime(now);
  }
  const auto symbolOf = [&](std::string_view series) {
    const Contract& terms = listing.series(listing.requireSeries(series)).contract;
    return symbolFor(listing.name(terms.optionClass), terms.expiry, terms.right, terms.strike);
  };
  RecordedTrade& recorded = trades_.emplace_back();
  recorded.step = static_cast<std::int64_t>(commands());
  recorded.time = stamp_;
  recorded.trade = trade;
  if (trade.legs.empty()) recorded.symbol = symbolOf(trade.instrument);
  for (const Trade::Leg& leg : trade.legs) recorded.legSymbols.push_back(symbolOf(leg.series));
}

void Batch::clear() {
  lines_.clear();
  ends_.resize(1);
  trades_.clear();
}

}  // namespace outcry
