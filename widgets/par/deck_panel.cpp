#include "widgets/par/deck_panel.h"

#include <QAccessible>
#include <QScopedValueRollback>
#include <QScrollBar>

#include "floor/coach/standing.h"
#include "widgets/kit/controls.h"
#include "widgets/par/deck_rows.h"
#include "widgets/par/deck_tabs.h"

namespace outcry {
namespace {

constexpr std::size_t kMostRows = 500;
/// More rows than any screen has room for.
constexpr int kMostInSight = 80;
constexpr int kNewsMs = 8000;

}  // namespace

DeckPanel::DeckPanel(Desk& desk, std::size_t home)
    : Panel(desk, "deckPanel"),
      home_(home),
      workstation_(home),
      tabs_(new DeckTabs),
      model_(new RowModel{deckColumns(false), this}),
      table_(new Table{"deck", "Deck", model_}),
      delta_(new Label{"deckDelta"}),
      latest_(new Label{"deckNews"}) {
  QBoxLayout* layout = columnOf({{tabs_}, {table_, 1}, {delta_}, {latest_}});
  layout->setSpacing(0);
  fill(layout);
  setFocusProxy(table_);
  if (!desk.seat().empty()) tabs_->hide();
  if (home == 0) refreshEvenWhenHidden();
  setTimed(false);
  newsLife_.setSingleShot(true);
  connect(&newsLife_, &QTimer::timeout, this, &DeckPanel::showFooter);
  connect(&ageing_, &QTimer::timeout, this, &DeckPanel::renew);
  connect(table_->verticalScrollBar(), &QScrollBar::valueChanged, this, &DeckPanel::renew,
          Qt::QueuedConnection);

  connect(&desk, &Desk::jumped, this, [this] {
    afresh_ = true;
    tabs_->forget();
    news_.forget();
    newsLife_.stop();
    showFooter();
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
  const Names& all = desk().floor().orders.workstations();
  if (const std::string seat = desk().seat(); !seat.empty()) {
    const std::optional<std::uint32_t> own = all.find(seat);
    if (!own) return std::nullopt;
    return WorkstationId{*own};
  }
  if (all.size() == 0) return std::nullopt;
  return static_cast<WorkstationId>(std::min(workstation_, all.size() - 1));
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
  news_.forget();
  selected_.clear();
  afresh_ = true;
  renew();
  emit selectionChanged();
  emit picked();
}

void DeckPanel::select(OrderId order) {
  const std::optional<WorkstationId> deck = desk().floor().orders[order].workstation;
  if (!deck || !desk().owns(order)) return;
  if (std::exchange(workstation_, indexOf(*deck)) != indexOf(*deck)) news_.forget();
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

void DeckPanel::selectMostUrgent() {
  if (const std::optional<WorkstationId> deck = workstation()) {
    std::vector<OrderId> orders = byUrgency(desk().floor(), *deck);
    // An exam gives no advice, so there the oldest is the most urgent.
    if (desk().examining()) std::ranges::sort(orders);
    if (!orders.empty()) select(orders.front());
  }
  emit picked();
}

void DeckPanel::hush(OrderId order, const std::function<void()>& work) {
  const QScopedValueRollback guard{hushed_, std::optional{order}};
  work();
}

void DeckPanel::nextWorkstation() {
  const std::size_t count = desk().floor().orders.workstations().size();
  if (const std::optional<WorkstationId> deck = workstation();
      deck && count > 1 && desk().seat().empty()) {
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

std::vector<RowModel::Row> DeckPanel::rows() const {
  const Floor& floor = desk().floor();
  const int top = std::max(0, table_->indexAt({0, 0}).row());
  std::vector<RowModel::Row> rows;
  for (const OrderId id : listed()) {
    const bool inSight = std::abs(std::ssize(rows) - top) < kMostInSight;
    RowModel::Row& row = rows.emplace_back(deckRow(floor, id, workstation()));
    if (timed_ && inSight && fateOf(floor.orders[id], workstation()).isEmpty()) {
      addStanding(row, floor, desk().now(), !desk().examining());
    }
    if (news_.unseen(id)) {
      for (Cell& cell : row.cells) cell.wash = Tone::Accent;
    }
  }
  return rows;
}

void DeckPanel::setTimed(bool timed) {
  timed_ = timed;
  const std::vector<Column> columns = deckColumns(timed);
  for (int i = 0; i < std::ssize(columns); ++i) {
    model_->setWidth(i, columns[static_cast<std::size_t>(i)].width);
    table_->setColumnHidden(i, i > kLimitColumn && (i >= kAgeColumn) != timed);
  }
  table_->setShares({});
  timed ? ageing_.start(1000) : ageing_.stop();
}

void DeckPanel::announce(const QStringList& news) {
  if (news.isEmpty() || !(timed_ || desk().shared())) return;
  latest_->sayOneOf(
      {news.join("; "), news.last() + QString{" (and %1 more)"}.arg(news.size() - 1), news.last()},
      Tone::Accent);
  newsLife_.start(kNewsMs);
  showFooter();
  QAccessibleEvent alert{latest_, QAccessible::Alert};
  QAccessible::updateAccessibility(&alert);
  emit announced();
}

// There is always one line or, where room is short, none; otherwise the rows would move.
void DeckPanel::showFooter() {
  const bool room = height() >= 9 * fontMetrics().height();
  (newsLife_.isActive() ? delta_ : latest_)->hide();
  (newsLife_.isActive() ? latest_ : delta_)->setVisible(room);
}

void DeckPanel::hideEvent(QHideEvent* event) {
  Panel::hideEvent(event);
  news_.forget();
}

void DeckPanel::resizeEvent(QResizeEvent* event) {
  Panel::resizeEvent(event);
  showFooter();
  table_->setHeaderHidden(height() < 6 * fontMetrics().height());
}

void DeckPanel::refresh() {
  const Floor& floor = desk().floor();
  const std::optional<WorkstationId> deck = workstation();
  // Once it shows a workstation, a new one must not take its place.
  if (deck) workstation_ = indexOf(*deck);
  if (desk().seat().empty()) tabs_->list(floor.orders, deck ? indexOf(*deck) : 0);
  if (deck && !selected() && !floor.orders.deck(*deck).empty()) {
    choose(*floor.orders.deck(*deck).begin());
  }
  if (timed_ != desk().timed()) setTimed(!timed_);
  const char* idle = desk().seat().empty()
                         ? "No orders are waiting. Send one from the ticket to a workstation."
                         : "Your deck is clear. What the instructor sends arrives here.";
  table_->setPlaceholder(desk().inShift() ? "The deck is clear. The next order is on its way."
                                          : idle);
  announce(news_.read(floor, deck, hushed_));
  const std::optional<OrderId> order = selected();
  if (order) news_.see(*order);
  model_->setRows(rows());
  afresh_ = false;
  table_->selectRow(order ? model_->rowOf(static_cast<RowModel::Key>(*order)) : -1);
  const QString delta = order && waiting() ? deltaOf(floor, floor.orders[*order]) : QString{};
  delta_->say(delta, Tone::Dim);
}

}  // namespace outcry
