#include "widgets/records/orders_panel.h"

#include <QScrollBar>

#include "floor/scenario/text.h"
#include "widgets/fields.h"
#include "widgets/price_query.h"

namespace outcry {
namespace {

constexpr std::size_t kMostRows = 200;

enum class Filter : std::uint8_t { All, Working, InView, Waiting };

bool waits(const OrderRecord& record) {
  return record.state == OrderState::Waiting || record.state == OrderState::Queued;
}

QString instructionsText(const Floor& floor, const OrderRecord& record) {
  const Venue venue = floor.listing.rules(record.instrument).venue;
  const Instructions& how = record.how;
  QStringList parts;
  if (record.stop) parts += qcat("stop=", record.stop);
  if (how.timeInForce != TimeInForce::Day) parts += qcat(how.timeInForce);
  if (how.allOrNone) parts += "aon";
  if (how.show) parts += qcat("show=", how.show);
  if (how.postOnly != PostOnly::No) parts += qcat(how.postOnly);
  if (how.postOnly == PostOnly::Partial) parts += qcat(int{how.maxRemove}, '%');
  if (how.reprice != defaultReprice(venue)) parts += qcat(how.reprice);
  if (record.minimum) parts += qcat("min=", record.minimum);
  if (record.iso) parts += "iso";
  if (record.efid && !how.bulkQuote) parts += qcat("efid=", floor.firms[indexOf(*record.efid)]);
  if (record.prevent) parts += qcat("prevent=", *record.prevent);
  return parts.join(' ');
}

bool contains(std::string_view name, std::string_view part) {
  return !std::ranges::search(name, part, {}, lowerCase, lowerCase).empty();
}

}  // namespace

OrdersPanel::OrdersPanel(Desk& desk)
    : Panel(desk, "ordersPanel"),
      model_(new RowModel{{{"Order", 16},
                           {"State", 9},
                           {"Side", 4},
                           {"Open", 5, true},
                           {"Filled", 5, true},
                           {"Instrument", 13},
                           {"Limit", 10, true},
                           {"Working", 8, true},
                           {"Display", 7, true},
                           {"Who", 5},
                           {"Instructions", 14}},
                          this}),
      table_(new Table{"orders", "Orders", model_}),
      filter_(makeChoice("ordersFilter", "Which orders",
                         {"All", "Working", "In this book", "Stops and queued"})),
      search_(makeField("ordersSearch", "Find an order", "find an ID")),
      quantity_(makeField("replaceQuantity", "New quantity", "new qty")),
      price_(makeField("replacePrice", "New price", "new price")),
      message_(new Label{"ordersMessage"}),
      replace_(makeAction(this, "replaceOrder", "Replace the selected order", Qt::CTRL | Qt::Key_F6,
                          [this] { replace(); })),
      cancel_(makeAction(this, "cancelOrder", "Cancel the selected order", Qt::CTRL | Qt::Key_F7,
                         [this] { cancel(); })),
      query_(new PriceQuery{this, "replaceAnyway", "Replace", Qt::CTRL | Qt::SHIFT | Qt::Key_F6,
                            [this] { replace(); }}) {
  replace_->setIconText("Replace");
  cancel_->setIconText("Cancel");
  table_->setPlaceholder("No orders.");
  fill(columnOf({{table_, 1},
                 {rowOf({{filter_},
                         {search_, 2},
                         {message_, 8},
                         {query_},
                         {quantity_, 1},
                         {price_, 2},
                         {makeButton(replace_)},
                         {makeButton(cancel_)}})}}));
  setFocusProxy(table_);
  quantity_->setMinimumWidth(64);

  const auto fromTop = [this] {
    table_->selectRow(-1);
    table_->scrollToTop();
    renew();
  };
  connect(filter_, &QComboBox::currentIndexChanged, this, fromTop);
  connect(search_, &QLineEdit::textChanged, this, fromTop);
  for (const QLineEdit* field : {quantity_, price_}) {
    connect(field, &QLineEdit::returnPressed, replace_, &QAction::trigger);
    connect(field, &QLineEdit::textChanged, query_, &PriceQuery::withdraw);
  }
  connect(table_, &Table::pressed, this, &OrdersPanel::attend);
  connect(table_, &Table::pointerLeft, this, &OrdersPanel::renew);
  connect(&desk, &Desk::replaced, search_, &QLineEdit::clear);
  connect(table_, &Table::selectionMoved, this, &OrdersPanel::choose);
  connect(&desk, &Desk::jumped, this, [this] {
    model_->setRows({});
    quantity_->clear();
    price_->clear();
    message_->clear();
  });
}

QLineEdit* OrdersPanel::digitsField() const {
  const std::optional<OrderId> id = desk().floor().orders.find(selected_);
  return id && desk().floor().orders[*id].state == OrderState::OnPar ? nullptr : quantity_;
}

std::optional<Panel::Target> OrdersPanel::target() {
  const std::optional<OrderId> id = desk().floor().orders.find(selected_);
  if (!id || !desk().floor().orders[*id].live()) return Target{};
  return Target{qcat(selected_), [this] { cancel(); }};
}

void OrdersPanel::choose() {
  const int row = table_->selectedRow();
  selected_.clear();
  quantity_->clear();
  price_->clear();
  if (row >= 0) selected_ = desk().floor().orders.name(static_cast<OrderId>(model_->keyAt(row)));
  emit desk().targetChanged();
  if (refreshing() || row < 0) return;
  message_->clear();
  attend();
  renew();
}

void OrdersPanel::attend() {
  const std::optional<OrderId> id = desk().floor().orders.find(selected_);
  if (!id) return;
  const OrderRecord& record = desk().floor().orders[*id];
  emit picked(*id);
  if (record.state == OrderState::OnPar) {
    emit deckOrderPicked(*id);
  } else {
    desk().look(record.instrument, opposite(record.how.side), selected_);
  }
}

void OrdersPanel::cancel() {
  attempt(message_, [this] { return Cancel{selected_}; });
}

void OrdersPanel::replace() {
  const Floor& floor = desk().floor();
  const std::optional<OrderId> id = floor.orders.find(selected_);
  if (!id) return;
  const OrderRecord record = floor.orders[*id];
  Replace made{selected_};
  try {
    made.qty = countIn(quantity_);
    made.price = priceIn(price_, record.how.side);
    if (!made.qty && !made.price) throw FieldError{"type a new quantity or a new price"};
  } catch (const FieldError& error) {
    tell(message_, {error.what()});
    return;
  }
  if (made.price &&
      query_->stops(floor, record.instrument, record.how.side, *made.price, message_)) {
    return;
  }
  if (!attempt(message_, [&] { return made; })) return;
  quantity_->clear();
  price_->clear();
  table_->setFocus();
}

// With X-ray off, a broker sees their decks, their own orders and what the book displays.
bool OrdersPanel::visible(OrderId id) const {
  const OrderRecord& record = desk().floor().orders[id];
  const bool untriggered = record.stop && record.entries == 0;
  const bool neverBooked =
      record.workstation && (record.entries == 0 || record.state == OrderState::OnPar);
  return desk().seesInto(id) || !(record.how.allOrNone || untriggered || neverBooked);
}

std::vector<OrderId> OrdersPanel::listed() const {
  const Orders& orders = desk().floor().orders;
  std::vector<OrderId> found;
  // While the market is live, a list that the user is working in keeps its rows.
  if (desk().live() && model_->rowCount() != 0 &&
      (!selected_.empty() || table_->pointed() || table_->verticalScrollBar()->value() != 0)) {
    for (int row = 0; row < model_->rowCount(); ++row) {
      found.push_back(static_cast<OrderId>(model_->keyAt(row)));
    }
    std::erase_if(found, [this](OrderId id) { return !visible(id); });
    return found;
  }
  const auto filter = chosen<Filter>(filter_);
  const std::string search{trim(search_->text().toStdString())};
  const std::optional<InstrumentId> inView = desk().instrument();
  const std::optional<OrderId> selected = orders.find(selected_);
  for (std::size_t i = orders.size(); i > 0 && found.size() < kMostRows; --i) {
    const auto id = static_cast<OrderId>(i - 1);
    const OrderRecord& record = orders[id];
    const bool wanted = (filter != Filter::Working || record.live()) &&
                        (filter != Filter::Waiting || waits(record)) &&
                        (filter != Filter::InView || record.instrument == inView) &&
                        (search.empty() || contains(orders.name(id), search));
    if ((wanted || id == selected) && visible(id)) found.push_back(id);
  }
  if (selected && !found.empty() && *selected < found.back() && visible(*selected)) {
    found.push_back(*selected);
  }
  return found;
}

RowModel::Row OrdersPanel::rowFor(OrderId id) const {
  const Floor& floor = desk().floor();
  const OrderRecord& record = floor.orders[id];
  const Order* resting = floor.resting(id);
  const bool open = desk().seesInto(id);
  const Tone tone = record.live() ? Tone::Plain : Tone::Dim;
  const bool onDeck = record.state == OrderState::OnPar && record.workstation;

  Cell working;
  Cell display;
  Quantity leaves = record.open;
  if (resting != nullptr) {
    if (open) {
      working = {qcat(resting->working),
                 resting->working == resting->display ? tone : Tone::Hidden};
    }
    if (!resting->how.allOrNone) display = {qcat(resting->display)};
    if (!open) leaves = resting->shown;
  } else if (!open && record.how.show) {
    leaves = std::min(leaves, record.how.show);
  }
  return {
      static_cast<RowModel::Key>(id),
      {{qcat(floor.orders.name(id)), tone},
       {onDeck ? qcat("on ", floor.orders.name(*record.workstation)) : qcat(record.state),
        waits(record) ? Tone::Accent : tone},
       {sideText(record.how.side), record.live() ? toneOf(record.how.side) : tone},
       {sizeText(leaves.value), tone},
       {sizeText(record.filled), tone},
       {briefName(floor.listing, record.instrument), tone, Tone::Plain,
        qcat(floor.listing.name(record.instrument))},
       {open || record.state == OrderState::Queued ? limitText(floor.listing, record) : QString{},
        tone},
       working,
       display,
       {capacityText(record.capacity),
        record.how.customer && record.live() ? Tone::Customer : tone},
       {open ? instructionsText(floor, record) : QString{}, tone}}};
}

void OrdersPanel::refresh() {
  std::vector<RowModel::Row> rows;
  for (const OrderId id : listed()) rows.push_back(rowFor(id));
  model_->setRows(std::move(rows));
  const Orders& orders = desk().floor().orders;
  const std::optional<OrderId> id = orders.find(selected_);
  const bool live = id && orders[*id].live();
  const QString why = live ? desk().whyNot(Cancel{selected_}) : QString{};
  if (!why.isEmpty()) message_->say(sentence(why), Tone::Dim);
  replace_->setEnabled(live && why.isEmpty() && !desk().standstill());
  cancel_->setEnabled(replace_->isEnabled());
}

}  // namespace outcry
