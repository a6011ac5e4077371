#include "widgets/book/opening_panel.h"

#include "floor/day/opening.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kMostRows = 200;

QString indicationText(const std::optional<Auction>& auction) {
  if (!auction) return "It would open now with no trade.";
  const Volume left = auction->imbalance();
  const std::string imbalance =
      left == 0 ? "none" : cat(Grouped{std::abs(left)}, left > 0 ? " to buy" : " to sell");
  return qcat("Would open ", Grouped{auction->volume()}, " at ", auction->price,
              "\nImbalance: ", imbalance);
}

}  // namespace

OpeningPanel::OpeningPanel(Desk& desk)
    : Panel(desk, "openingPanel"),
      phase_(new Label{"phase", 1, 1.2}),
      indication_(new Label{"indication", 2, 1.1}),
      model_(new RowModel{{{"#", 3, true},
                           {"Order", 14},
                           {"Side", 4},
                           {"Qty", 6, true},
                           {"Limit", 9, true},
                           {"Who", 5}},
                          this}),
      table_(new Table{"openingQueue", "Queue for the opening", model_}) {
  table_->setPlaceholder("Nothing is queued.");
  table_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
  setLayout(columnOf({{phase_}, {indication_}, {table_, 1}}));
  setFocusProxy(table_);
  connect(table_, &Table::selectionMoved, &desk, &Desk::targetChanged);
  connect(table_, &Table::pointerLeft, this, &OpeningPanel::renew);
  connect(&desk, &Desk::jumped, this, [this] { model_->setRows({}); });
  connect(&desk, &Desk::looked, this, [this] { model_->setRows({}); });
}

std::optional<Panel::Target> OpeningPanel::target() {
  const int row = table_->selectedRow();
  if (row < 0) return Target{};
  const Orders& orders = desk().floor().orders;
  const auto id = static_cast<OrderId>(model_->keyAt(row));
  if (!orders[id].live()) return Target{};
  const Cancel cancel{std::string{orders.name(id)}};
  return Target{qcat(cancel.order), [this, cancel] {
                  if (const Reply reply = desk().submit(cancel); !reply.done())
                    tell(indication_, reply);
                }};
}

void OpeningPanel::refresh() {
  const Floor& floor = desk().floor();
  const std::optional<InstrumentId> instrument = desk().instrument();
  if (!instrument || !floor.queuing(*instrument)) return;
  const Listing& listing = floor.listing;
  const ClassId optionClass = listing.classOf(*instrument);
  phase_->say(
      qcat(listing.name(optionClass),
           floor.day.phase(optionClass) == Phase::Halted ? " HALTED" : " CLOSED", ": orders queue"),
      Tone::Warning);

  if (listing.isStrategy(*instrument)) {
    indication_->say("A spread has no auction. Its queue enters after the series open.", Tone::Dim);
    showQueue(*instrument, std::nullopt);
    return;
  }
  const std::optional<Auction> auction = indicativeOpening(floor, listing.asSeries(*instrument));
  indication_->say(indicationText(auction), auction ? Tone::Accent : Tone::Dim);
  showQueue(*instrument, auction ? std::optional{auction->price} : std::nullopt);
}

void OpeningPanel::showQueue(InstrumentId instrument, std::optional<Price> opening) {
  const Floor& floor = desk().floor();
  std::vector<RowModel::Row> rows;
  for (const auto& [ticket, id] : floor.day.queues.of(instrument)) {
    const OrderRecord& record = floor.orders[id];
    const Instructions& how = record.how;
    const bool whole = desk().seesInto(id);
    if (how.allOrNone && !whole) continue;
    const Quantity qty = how.show && !whole ? std::min(how.show, record.open) : record.open;
    // The orders that reach the opening price stand out.
    const bool reaches =
        opening && !how.allOrNone && !ahead(how.side, *opening, record.limit.value_or(*opening));
    const Tone tone = reaches ? Tone::Plain : Tone::Dim;
    rows.push_back(
        {static_cast<RowModel::Key>(id),
         {{qcat(rows.size() + 1), Tone::Dim},
          {qcat(floor.orders.name(id), how.allOrNone ? " (AON)" : ""), tone},
          {sideText(how.side), toneOf(how.side)},
          {sizeText(qty.value), tone},
          {limitText(floor.listing, record), tone, reaches ? toneOf(how.side) : Tone::Plain},
          {capacityText(record.capacity), how.customer ? Tone::Customer : tone}}});
    if (rows.size() == kMostRows) break;
  }
  if (desk().live() && table_->pointed()) {
    model_->holdRows(std::move(rows));
  } else {
    model_->setRows(std::move(rows));
  }
}

}  // namespace outcry
