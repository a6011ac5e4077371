#include "widgets/par/deck_rows.h"

#include "widgets/greeks.h"
#include "widgets/pit_wording.h"
#include "widgets/wording.h"

namespace outcry {

std::vector<Column> deckColumns() {
  return {{"Side", 4},      {"Open", 4, true},    {"Instrument", 14}, {"Limit", 8, true},
          {"Avg", 5, true}, {"vs NBBO", 7, true}, {"Rep", 3, true}};
}

QString deltaOf(const Floor& floor, const OrderRecord& record) {
  const std::optional<double> delta = impliedOn(floor).delta(record.instrument);
  if (!delta) return {};
  const double own = sign(record.how.side) * *delta;
  return "Net delta " + sharesText(own, record.open) + " shares (" + deltaText(own) +
         (floor.listing.isStrategy(record.instrument) ? " a unit)" : " a contract)");
}

QString fateOf(const OrderRecord& record, std::optional<WorkstationId> deck) {
  if (record.state == OrderState::OnPar) return record.workstation == deck ? "" : "routed";
  return record.live() ? "booked" : qcat(record.state);
}

RowModel::Row deckRow(const Floor& floor, OrderId id, std::optional<WorkstationId> deck) {
  const OrderRecord& record = floor.orders[id];
  const QString fate = fateOf(record, deck);
  const bool here = fate.isEmpty();
  const Tone tone = here ? Tone::Plain : Tone::Dim;
  const QString whole = qcat(floor.orders.name(id), ": ") + orderText(floor.listing, record);
  const Performance done = performanceOf(record);
  Cell called;
  if (const Representation* call = floor.representation(id); call != nullptr && here) {
    called = {sizeText(std::min(call->qty, record.open).value), Tone::Accent, Tone::Accent,
              "Represented: it " + callText(floor, id)};
  }
  return {static_cast<RowModel::Key>(id),
          {{sideText(record.how.side), here ? toneOf(record.how.side) : tone},
           {here ? sizeText(record.open.value) : "0", tone},
           {briefName(floor.listing, record.instrument), tone, Tone::Plain, whole},
           {here ? limitText(floor.listing, record) : fate, tone},
           {done.average, tone},
           {done.versus, done.worse ? Tone::Warning : Tone::Good, Tone::Plain,
            "How much better the average price is than the NBBO when the order arrived"},
           called}};
}

}  // namespace outcry
