#include "widgets/records/positions_panel.h"

#include <ranges>

#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

RowModel::Row positionRow(const Listing& listing, const Position& held) {
  const InstrumentId series = listing.instrument(held.series);
  const Tone side = toneOf(held.net() > 0 ? Side::Buy : Side::Sell);
  const int places = held.mark % 100 == 0 ? 2 : 3;
  return {static_cast<RowModel::Key>(series),
          {{briefName(listing, series)},
           {holdingText(held.net()), held.net() == 0 ? Tone::Dim : side},
           {QString::number(static_cast<double>(held.mark) / 10'000, 'f', places)},
           {qcat(inCents(held.profit())), toneOfMoney(held.profit())}}};
}

RowModel::Row fillRow(const Listing& listing, const Holdings::Fill& made) {
  return {made.number,
          {{clockText(made.time), Tone::Dim},
           {sideText(made.side), toneOf(made.side)},
           {sizeText(made.qty.value)},
           {briefName(listing, made.instrument)},
           {priceText(listing, made.instrument, made.price, made.side)},
           {made.spoken ? "Voice" : "Book", made.spoken ? Tone::Accent : Tone::Dim},
           {qcat(made.with)}}};
}

}  // namespace

PositionsPanel::PositionsPanel(Desk& desk, const Holdings& holdings)
    : Panel(desk, "positionsPanel"),
      holdings_(holdings),
      positions_(new RowModel{
          {{"Series", 14}, {"Position", 10, true}, {"Mark", 7, true}, {"Profit", 12, true}}, this}),
      fills_(new RowModel{{{"Time", 8},
                           {"Side", 5},
                           {"Qty", 5, true},
                           {"Instrument", 14},
                           {"Price", 9, true},
                           {"By", 5},
                           {"With", 12}},
                          this}),
      status_(new Label{"positionsStatus"}) {
  auto* held = new Table{"positions", "Your positions", positions_};
  auto* made = new Table{"makerFills", "Your fills", fills_};
  held->setPlaceholder("You hold nothing yet.");
  made->setPlaceholder("Your fills appear here.");
  fill(columnOf({{rowOf({{held, 2}, {made, 3}}), 1}, {status_}}));
  setFocusProxy(held);
  connect(held, &Table::selectionMoved, this, [this, held] {
    if (refreshing() || held->selectedRow() < 0) return;
    this->desk().look(static_cast<InstrumentId>(positions_->keyAt(held->selectedRow())),
                      this->desk().side());
  });
  connect(&desk, &Desk::jumped, this, [this] { positions_->setRows({}); });
}

void PositionsPanel::refresh() {
  const Listing& listing = desk().floor().listing;
  const Account account = holdings_.account();
  std::vector<RowModel::Row> held;
  held.reserve(account.positions.size());
  for (const Position& each : account.positions) held.push_back(positionRow(listing, each));
  positions_->setRows(std::move(held));
  std::vector<RowModel::Row> made;
  made.reserve(holdings_.fills().size());
  for (const auto& each : std::views::reverse(holdings_.fills())) {
    made.push_back(fillRow(listing, each));
  }
  fills_->setRows(std::move(made));
  status_->say(qcat(Grouped{account.traded},
                    " contracts traded. Profit is marked to the middle of the NBBO, before fees."),
               Tone::Dim);
}

}  // namespace outcry
