#include "widgets/records/fills_panel.h"

#include <QTime>
#include <ranges>

#include "floor/explain.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kMostOrders = 200;
constexpr int kPlaceBits = 24;
constexpr RowModel::Key kFirstFill = 2;

/// An order's row comes first, then what it filled in the book, then each fill.
RowModel::Key keyOf(OrderId id, RowModel::Key place) {
  return (static_cast<RowModel::Key>(id) << kPlaceBits) + place;
}

}  // namespace

FillsPanel::FillsPanel(Desk& desk, Whose whose)
    : Panel(desk, "fillsPanel"),
      whose_(std::move(whose)),
      model_(new RowModel{{{"Order", 10},
                           {"Terms", 30},
                           {"Filled", 6, true},
                           {"Price", 10, true},
                           {"vs NBBO", 7, true},
                           {"By", 9},
                           {"With", 20}},
                          this}),
      table_(new Table{"fills", "Your fills, by order", model_}),
      status_(new Label{"fillsStatus"}) {
  table_->setPlaceholder("Your fills appear here, under their orders.");
  fill(columnOf({{table_, 1}, {status_}}));
  setFocusProxy(table_);
  connect(&desk, &Desk::workChanged, this, &FillsPanel::renew);
  connect(&desk, &Desk::jumped, this, [this] {
    model_->setRows({});
    blotter_ = {};
  });
  model_->setMaker([this](RowModel::Key key, std::size_t column) { return fillCell(key, column); });
}

Cell FillsPanel::fillCell(RowModel::Key key, std::size_t column) const {
  enum Shown : std::uint8_t { When = 1, Size = 2, At = 3, By = 5, With = 6 };
  const auto id = static_cast<OrderId>(key >> kPlaceBits);
  const Floor& floor = desk().floor();
  // The floor may have jumped, and the panel not yet been told.
  if (indexOf(id) >= floor.orders.size()) return {};
  const OrderRecord& record = floor.orders[id];
  const Blotter::Execution& fill =
      blotter_.of(id)[static_cast<std::size_t>(key - keyOf(id, kFirstFill))];
  switch (column) {
    case When: return {QTime::fromMSecsSinceStartOfDay(fill.time.value).toString(), Tone::Dim};
    case Size: return {sizeText(fill.qty)};
    case At: return {priceText(floor.listing, record.instrument, fill.price, record.how.side)};
    case By: return {qcat(labelOf(fill.source)), Tone::Accent};
    case With: return {qcat(fill.with)};
    default: return {};
  }
}

void FillsPanel::addOrder(std::vector<RowModel::Row>& rows, OrderId id) const {
  const Floor& floor = desk().floor();
  const OrderRecord& record = floor.orders[id];
  const Performance done = performanceOf(record);
  RowModel::Row& head = rows.emplace_back(RowModel::Row{
      keyOf(id, 0),
      {{qcat(floor.orders.name(id))},
       {orderText(floor.listing, record, briefName(floor.listing, record.instrument)),
        toneOf(record.how.side)},
       {sizeText(record.filled)},
       {done.average},
       {done.versus, done.worse ? Tone::Warning : Tone::Good},
       {record.live() ? qcat(Grouped{record.open}, " open") : qcat(record.state), Tone::Dim},
       {}}});
  for (Cell& cell : head.cells) cell.wash = Tone::Dim;

  OrderRecord rest = record;
  RowModel::Key place = kFirstFill;
  for (const Blotter::Execution& fill : blotter_.of(id)) {
    rest.filled -= fill.qty;
    rest.notional -= fill.qty * fill.price.value;
    rows.push_back({keyOf(id, place++)});
  }
  if (rest.filled <= 0) return;
  rows.push_back({keyOf(id, 1),
                  {{},
                   {},
                   {sizeText(rest.filled)},
                   {performanceOf(rest).average},
                   {},
                   {"Booked", Tone::Accent},
                   {"the book"}}});
}

void FillsPanel::refresh() {
  blotter_.read(desk());
  const Orders& orders = desk().floor().orders;
  const std::optional<WorkstationId> deck = whose_();
  std::vector<RowModel::Row> rows;
  std::size_t count = 0;
  Volume filled = 0;
  for (const OrderId id : std::views::reverse(blotter_.orders())) {
    if (orders[id].filled == 0 || orders[id].workstation != deck) continue;
    filled += orders[id].filled;
    if (++count <= kMostOrders) addOrder(rows, id);
  }
  model_->setRows(std::move(rows));
  if (!deck || count == 0) {
    status_->clear();
    return;
  }
  status_->say(qcat(orders.name(*deck), ": ", Grouped{filled}, " filled on ", count,
                    count == 1 ? " order" : " orders",
                    count > kMostOrders ? cat("; the newest ", kMostOrders, " are listed") : ""),
               Tone::Dim);
}

}  // namespace outcry
