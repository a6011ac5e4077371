#include "widgets/par/deck_panel.h"

#include <QTabBar>

#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kMostRows = 500;

}  // namespace

DeckPanel::DeckPanel(Desk& desk, int home)
    : Panel(desk, "deckPanel"),
      home_(home),
      tabs_(new QTabBar),
      model_(new RowModel{{{"Side", 4},
                           {"Open", 4, true},
                           {"Instrument", 14},
                           {"Limit", 9, true},
                           {"Avg", 5, true},
                           {"vs NBBO", 7, true}},
                          this}),
      table_(new Table{"deck", "Deck", model_}) {
  tabs_->setObjectName("workstations");
  tabs_->setAccessibleName("Workstations");
  tabs_->setExpanding(false);
  tabs_->setDrawBase(false);
  table_->setPlaceholder("No orders are waiting. Send one from the ticket to a workstation.");
  QBoxLayout* layout = columnOf({{tabs_}, {table_, 1}});
  layout->setSpacing(0);
  fill(layout);
  if (home == 0) refreshEvenWhenHidden();

  connect(&desk, &Desk::replaced, this, &DeckPanel::reset);
  connect(tabs_, &QTabBar::currentChanged, this, [this] {
    if (refreshing()) return;
    selected_.clear();
    renew();
    emit selectionChanged();
  });
  connect(table_, &Table::selectionMoved, this, [this] {
    const int row = table_->selectedRow();
    if (refreshing() || row < 0) return;
    choose(static_cast<OrderId>(model_->keyAt(row)));
    // The list may lose a finished order now, but not while the view is handling the click.
    QMetaObject::invokeMethod(this, &DeckPanel::renew, Qt::QueuedConnection);
  });
  connect(table_, &Table::clicked, this, [this] { choose(selected()); });
}

std::optional<OrderId> DeckPanel::selected() const { return desk().floor().orders.find(selected_); }

std::optional<WorkstationId> DeckPanel::workstation() const {
  const int tab = tabs_->currentIndex();
  if (tab < 0 || std::cmp_greater_equal(tab, desk().floor().orders.workstations().size())) {
    return {};
  }
  return static_cast<WorkstationId>(tab);
}

bool DeckPanel::waiting() const {
  const std::optional<OrderId> order = selected();
  const std::optional<WorkstationId> deck = workstation();
  return order && deck && desk().floor().orders.deck(*deck).contains(*order);
}

void DeckPanel::reset() {
  selected_.clear();
  turnTo(home_);
  if (const Drill* drill = desk().drill(); drill != nullptr && home_ == 0) {
    if (const auto subject = desk().floor().orders.find(drill->subject())) select(*subject);
  }
  emit selectionChanged();
}

void DeckPanel::turnTo(int tab) {
  const QSignalBlocker quiet{tabs_};
  refreshTabs();
  tabs_->setCurrentIndex(std::min(tab, tabs_->count() - 1));
}

void DeckPanel::select(OrderId order) {
  const std::optional<WorkstationId> deck = desk().floor().orders[order].workstation;
  if (!deck) return;
  turnTo(static_cast<int>(*deck));
  choose(order);
  renew();
}

void DeckPanel::choose(std::optional<OrderId> order) {
  if (!order) return;
  const Orders& orders = desk().floor().orders;
  const bool other = selected() != order;
  selected_ = orders.name(*order);
  if (other) emit selectionChanged();
  // A deck that picks its first order by itself must not take the book away from the user.
  if (!refreshing() || home_ == 0) desk().look(orders[*order].instrument, orders[*order].how.side);
}

void DeckPanel::moveSelection(bool forward) {
  const std::optional<WorkstationId> tab = workstation();
  if (!tab || desk().floor().orders.deck(*tab).empty()) return;
  const std::set<OrderId>& deck = desk().floor().orders.deck(*tab);
  const std::optional<OrderId> from = selected();
  auto at = deck.begin();
  if (from) at = forward ? deck.upper_bound(*from) : deck.lower_bound(*from);
  if (forward) {
    choose(at == deck.end() ? *deck.begin() : *at);
  } else {
    choose(at == deck.begin() ? *deck.rbegin() : *std::prev(at));
  }
  renew();
}

void DeckPanel::nextWorkstation() {
  if (tabs_->count() > 0) tabs_->setCurrentIndex((tabs_->currentIndex() + 1) % tabs_->count());
}

void DeckPanel::refreshTabs() {
  const Orders& orders = desk().floor().orders;
  const QStringList names = workstationNames(orders);
  const auto count = static_cast<int>(names.size());
  while (tabs_->count() > count) tabs_->removeTab(tabs_->count() - 1);
  for (int tab = 0; tab < count; ++tab) {
    const auto id = static_cast<WorkstationId>(tab);
    const QString text =
        QString{names[tab]}.replace("&", "&&") + qcat(" (", orders.deck(id).size(), ')');
    if (tab == tabs_->count()) tabs_->addTab(text);
    if (tabs_->tabText(tab) != text) tabs_->setTabText(tab, text);
  }
}

void DeckPanel::refresh() {
  refreshTabs();
  const Orders& orders = desk().floor().orders;
  std::set<OrderId> listed;
  if (const std::optional<WorkstationId> deck = workstation()) {
    const std::set<OrderId>& all = orders.deck(*deck);
    std::copy_n(all.begin(), std::min(all.size(), kMostRows), std::inserter(listed, listed.end()));
  }
  if (!selected() && !listed.empty()) choose(*listed.begin());
  const std::optional<OrderId> order = selected();
  if (order) listed.insert(*order);
  if (!desk().instrument()) choose(order);

  std::vector<RowModel::Row> rows;
  rows.reserve(listed.size());
  for (const OrderId id : listed) rows.push_back(rowFor(id));
  model_->setRows(std::move(rows));
  table_->selectRow(order ? model_->rowOf(static_cast<RowModel::Key>(*order)) : -1);
}

RowModel::Row DeckPanel::rowFor(OrderId id) const {
  const Floor& floor = desk().floor();
  const OrderRecord& record = floor.orders[id];
  const bool here = record.state == OrderState::OnPar && record.workstation == workstation();
  const Tone tone = here ? Tone::Plain : Tone::Dim;
  const QString whole = qcat(floor.orders.name(id), ": ") + orderText(floor.listing, record);
  constexpr auto kGone = wordList("booked", "routed", "filled", "cancelled");
  const Performance done = performanceOf(record);
  return {static_cast<RowModel::Key>(id),
          {{sideText(record.how.side), here ? toneOf(record.how.side) : tone},
           {here ? sizeText(record.open.value) : "0", tone},
           {briefName(floor.listing, record.instrument), tone, Tone::Plain, whole},
           {here ? limitText(floor.listing, record) : qcat(kGone[indexOf(record.state)]), tone},
           {done.average, tone},
           {done.versus, done.worse ? Tone::Warning : Tone::Good, Tone::Plain,
            "How much better the average price is than the NBBO when the order arrived"}}};
}

}  // namespace outcry
