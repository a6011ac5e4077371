#include "widgets/par/deck_rows.h"

#include "floor/coach/standing.h"
#include "widgets/greeks.h"
#include "widgets/pit_wording.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

Cell ageCell(TimeOfDay age, bool tradable) {
  constexpr int kLongSeconds = 30;
  const int seconds = std::max(0, age.value / 1000);
  return {seconds < 100 ? qcat(seconds, 's') : qcat(seconds / 60, 'm'),
          tradable && seconds >= kLongSeconds ? Tone::Warning : Tone::Dim, Tone::Plain,
          qcat("It arrived ", seconds, " seconds ago")};
}

Cell marketCell(const Prospect& market) {
  const auto quote = [&](Side side) {
    const std::optional<Price> price = market.best(side);
    return price ? qcat(*price) : "-";
  };
  return {quote(Side::Buy) + u'×' + quote(Side::Sell)};
}

Cell nowCell(const OrderStanding& standing, const OrderRecord& record) {
  const auto cell = [](const QString& text, Tone tone, const QString& tip) {
    return Cell{text, tone, Tone::Plain, tip};
  };
  if (!standing.market.open) return cell("Halted", Tone::Dim, "Its class is not open");
  if (standing.button == Button::Tb) {
    const Grouped owed{std::min<Volume>(standing.customersFirst, record.open.value)};
    return cell(qcat("TB ", owed), Tone::Customer,
                qcat("Booked customers come first, for ", owed, " at ", standing.price));
  }
  const QString tradable =
      qcat(Grouped{standing.tradable}, " can trade now, from ", standing.price);
  if (standing.button == Button::Crowd) return cell("Crowd", Tone::Good, tradable);
  if (standing.button == Button::Split) return cell("Split", Tone::Good, tradable);
  if (standing.crossable) return cell("Cross", Tone::Good, "A contra order is on this deck");
  if (standing.button) return cell("TA", Tone::Good, tradable);
  if (standing.market.inside(record.limit)) {
    return cell("Inside", Tone::Plain, "It cannot trade now, but the crowd may meet its limit");
  }
  return cell("Away", Tone::Dim, "Its limit is away from the market");
}

}  // namespace

std::vector<Column> deckColumns(bool timed) {
  return {{"Side", 4},         {"Open", 4, true},
          {"Instrument", 14},  {"Limit", timed ? 5 : 8, true},
          {"Avg", 5, true},    {"vs NBBO", 7, true},
          {"Rep", 3, true},    {"Age", 3, true},
          {"Market", 9, true}, {"Now", 6}};
}

void addStanding(RowModel::Row& row, const Floor& floor, TimeOfDay now, bool advice) {
  const auto id = static_cast<OrderId>(row.key);
  const OrderRecord& record = floor.orders[id];
  const OrderStanding standing = standingOf(floor, id);
  Cell& limit = row.cells.at(kLimitColumn);
  limit.tip = limit.text;
  limit.text.replace(" debit", "db").replace(" credit", "cr");
  Cell what = advice ? nowCell(standing, record) : Cell{.tip = "No advice in an exam"};
  if (floor.representation(id) != nullptr) {
    what.text += u'•';
    what.wash = Tone::Accent;
    what.tip += ". Represented: it " + callText(floor, id);
  }
  row.cells.push_back(ageCell(now - record.arrived, advice && standing.button.has_value()));
  row.cells.push_back(marketCell(standing.market));
  row.cells.push_back(what);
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
