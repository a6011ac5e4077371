#include "widgets/par/deck_panel.h"

#include "widgets/kit/controls.h"
#include "widgets/par/deck_rows.h"
#include "widgets/par/deck_tabs.h"

namespace outcry {
namespace {

constexpr std::size_t kMostRows = 500;

}  // namespace

DeckPanel::DeckPanel(Desk& desk, std::size_t home)
    : Panel(desk, "deckPanel"),
      home_(home),
      workstation_(home),
      tabs_(new DeckTabs),
      model_(new RowModel{deckColumns(), this}),
      table_(new Table{"deck", "Deck", model_}),
      delta_(new Label{"deckDelta"}) {
  table_->setPlaceholder("No orders are waiting. Send one from the ticket to a workstation.");
  QBoxLayout* layout = columnOf({{tabs_}, {table_, 1}, {delta_}});
  layout->setSpacing(0);
  fill(layout);
  setFocusProxy(table_);
  if (home == 0) refreshEvenWhenHidden();

  connect(&desk, &Desk::jumped, this, [this] {
    afresh_ = true;
    tabs_->forget();
  });
  connect(&desk, &Desk::replaced, this, &DeckPanel::reset);
  connect(tabs_, &DeckTabs::picked, this, &DeckPanel::turnTo);
  connect(tabs_, &DeckTabs::named, this, [this](const QString& name) {
    if (const auto found = this->desk().floor().orders.workstations().find(name.toStdString())) {
      table_->setFocus();
      turnTo(*found);
    }
  });
  connect(table_, &Table::selectionMoved, this, &DeckPanel::pickRow);
  connect(table_, &Table::pressed, this, &DeckPanel::pickRow);
  connect(table_, &Table::pointerLeft, this, &DeckPanel::renew);
}

std::optional<OrderId> DeckPanel::selected() const { return desk().floor().orders.find(selected_); }

std::optional<WorkstationId> DeckPanel::workstation() const {
  const std::size_t count = desk().floor().orders.workstations().size();
  if (count == 0) return std::nullopt;
  return static_cast<WorkstationId>(std::min(workstation_, count - 1));
}

bool DeckPanel::waiting() const {
  const std::optional<OrderId> order = selected();
  return order && fateOf(desk().floor().orders[*order], workstation()).isEmpty();
}

void DeckPanel::reset() {
  selected_.clear();
  workstation_ = home_;
  if (const Drill* drill = desk().drill(); drill != nullptr && home_ == 0) {
    if (const auto subject = desk().floor().orders.find(drill->subject())) select(*subject);
  }
  emit selectionChanged();
}

void DeckPanel::turnTo(std::size_t workstation) {
  workstation_ = workstation;
  selected_.clear();
  afresh_ = true;
  renew();
  emit selectionChanged();
  emit picked();
}

void DeckPanel::select(OrderId order) {
  const std::optional<WorkstationId> deck = desk().floor().orders[order].workstation;
  if (!deck) return;
  workstation_ = indexOf(*deck);
  afresh_ = true;
  choose(order);
  renew();
}

void DeckPanel::choose(OrderId order) {
  if (selected() == order) return;
  selected_ = desk().floor().orders.name(order);
  emit selectionChanged();
}

void DeckPanel::pickRow() {
  if (refreshing()) return;
  if (const int row = table_->selectedRow(); row >= 0) {
    choose(static_cast<OrderId>(model_->keyAt(row)));
  }
  emit picked();
  // The list may lose a finished order now, but not while the view is handling the click.
  QMetaObject::invokeMethod(this, &DeckPanel::renew, Qt::QueuedConnection);
}

void DeckPanel::moveSelection(bool forward) {
  const std::optional<WorkstationId> tab = workstation();
  if (!tab || desk().floor().orders.deck(*tab).empty()) return;
  const std::set<OrderId>& deck = desk().floor().orders.deck(*tab);
  const std::optional<OrderId> from = selected();
  auto at = deck.begin();
  if (from) at = forward ? deck.upper_bound(*from) : deck.lower_bound(*from);
  if (forward) {
    select(at == deck.end() ? *deck.begin() : *at);
  } else {
    select(at == deck.begin() ? *deck.rbegin() : *std::prev(at));
  }
  emit picked();
}

void DeckPanel::nextWorkstation() {
  const std::size_t count = desk().floor().orders.workstations().size();
  if (const std::optional<WorkstationId> deck = workstation(); deck && count > 1) {
    turnTo((indexOf(*deck) + 1) % count);
  } else {
    emit picked();
  }
}

std::vector<OrderId> DeckPanel::listed() const {
  std::set<OrderId> waiting;
  if (const std::optional<WorkstationId> deck = workstation()) {
    const std::set<OrderId>& all = desk().floor().orders.deck(*deck);
    std::copy_n(all.begin(), std::min(all.size(), kMostRows),
                std::inserter(waiting, waiting.end()));
  }
  if (const std::optional<OrderId> order = selected()) waiting.insert(*order);
  std::vector<OrderId> rows;
  if (table_->pointed() && !afresh_ && std::cmp_less(model_->rowCount(), 2 * kMostRows)) {
    for (int row = 0; row < model_->rowCount(); ++row) {
      waiting.erase(rows.emplace_back(static_cast<OrderId>(model_->keyAt(row))));
    }
  }
  rows.insert(rows.end(), waiting.begin(), waiting.end());
  return rows;
}

void DeckPanel::resizeEvent(QResizeEvent* event) {
  Panel::resizeEvent(event);
  // Where room is short, the orders come first. Nothing else hides the line, or the rows would
  // move.
  delta_->setHidden(height() < 9 * fontMetrics().height());
  table_->setHeaderHidden(height() < 6 * fontMetrics().height());
}

void DeckPanel::refresh() {
  const Floor& floor = desk().floor();
  const std::optional<WorkstationId> deck = workstation();
  // Once it shows a workstation, a new one must not take its place.
  if (deck) workstation_ = indexOf(*deck);
  tabs_->list(floor.orders, deck ? indexOf(*deck) : 0);
  if (deck && !selected() && !floor.orders.deck(*deck).empty()) {
    choose(*floor.orders.deck(*deck).begin());
  }
  std::vector<RowModel::Row> rows;
  for (const OrderId id : listed()) rows.push_back(deckRow(floor, id, deck));
  afresh_ = false;
  model_->setRows(std::move(rows));
  const std::optional<OrderId> order = selected();
  table_->selectRow(order ? model_->rowOf(static_cast<RowModel::Key>(*order)) : -1);
  const QString delta = order && waiting() ? deltaOf(floor, floor.orders[*order]) : QString{};
  delta_->say(delta, Tone::Dim);
}

}  // namespace outcry
