#include "widgets/par/calls_panel.h"

#include <ranges>

#include "widgets/kit/controls.h"
#include "widgets/pit_wording.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kMostRows = 500;

QString brokerOf(const Floor& floor, OrderId order) {
  const std::optional<WorkstationId> deck = floor.orders[order].workstation;
  return deck ? qcat(floor.orders.name(*deck)) : QString{};
}

}  // namespace

std::optional<Voice> ownVoice(const Desk& desk, InstrumentId instrument, Side side) {
  const Floor& floor = desk.floor();
  const std::optional<std::uint32_t> firm = floor.firms.find(desk.seat());
  if (!firm) return std::nullopt;
  for (const auto voices : {floor.pit.voices(instrument), floor.pit.splits(instrument)}) {
    for (const Voice& voice : voices) {
      if (voice.firm == FirmId{*firm} && voice.side == side) return voice;
    }
  }
  return std::nullopt;
}

QString hailText(const Floor& floor, OrderId order) {
  return brokerOf(floor, order) + ' ' + callText(floor, order);
}

CallsPanel::CallsPanel(Desk& desk)
    : Panel(desk, "callsPanel"),
      model_(new RowModel{
          {{"Broker", 7}, {"Instrument", 13}, {"Qty", 5, true}, {"Calls", 13}, {"Age", 4, true}},
          this}),
      table_(new Table{"calls", "Orders that are represented", model_}) {
  table_->setPlaceholder("Nobody is calling. What a broker represents appears here.");
  fill(columnOf({{table_}}));
  setFocusProxy(table_);
  refreshEvenWhenHidden();
  const auto pick = [this] {
    if (refreshing() || table_->selectedRow() < 0) return;
    const auto order = static_cast<OrderId>(model_->keyAt(table_->selectedRow()));
    if (this->desk().floor().representation(order) != nullptr) select(order);
  };
  connect(table_, &Table::selectionMoved, this, pick, Qt::QueuedConnection);
  connect(table_, &Table::clicked, this, pick, Qt::QueuedConnection);
  connect(table_, &Table::pointerLeft, this, &CallsPanel::renew);
  connect(&ageing_, &QTimer::timeout, this, &CallsPanel::renew);
  ageing_.start(1000);
  connect(&desk, &Desk::jumped, this, [this] {
    known_.reset();
    selected_.reset();
    calls_.clear();
    model_->setRows({});
  });
}

std::optional<OrderId> CallsPanel::selected() const {
  if (!selected_ || desk().floor().representation(*selected_) == nullptr) return std::nullopt;
  return selected_;
}

bool CallsPanel::answered(OrderId order) const {
  const InstrumentId instrument = desk().floor().orders[order].instrument;
  return ownVoice(desk(), instrument, Side::Buy) || ownVoice(desk(), instrument, Side::Sell);
}

// The side that the book is turned to would give away a call that has no price.
void CallsPanel::select(OrderId order) {
  const Floor& floor = desk().floor();
  const Representation* call = floor.representation(order);
  const OrderRecord& record = floor.orders[order];
  const bool other = std::exchange(selected_, order) != order;
  desk().look(record.instrument, call != nullptr && call->price ? record.how.side : Side::Buy);
  if (other) emit selectionChanged();
  renew();
}

void CallsPanel::moveSelection(bool forward) {
  if (calls_.empty()) return;
  const auto at = std::ranges::find(calls_, selected_);
  if (at == calls_.end()) {
    select(calls_.back());
    return;
  }
  const auto place = static_cast<std::size_t>(at - calls_.begin());
  select(calls_[(place + (forward ? 1 : calls_.size() - 1)) % calls_.size()]);
}

void CallsPanel::selectUnanswered() {
  for (const OrderId order : std::views::reverse(calls_)) {
    if (answered(order)) continue;
    select(order);
    return;
  }
  if (!calls_.empty()) select(calls_.back());
}

void CallsPanel::takeNewest() {
  const std::optional<OrderId> order = selected();
  if (!calls_.empty() && (!order || answered(*order))) selectUnanswered();
}

RowModel::Row CallsPanel::rowFor(OrderId order) const {
  const Floor& floor = desk().floor();
  const OrderRecord& record = floor.orders[order];
  const Representation& call = *floor.representation(order);
  Cell said{"for a market", Tone::Accent};
  if (call.price) {
    said = {(record.how.side == Side::Buy ? "bids " : "offers ") +
                priceText(floor.listing, record.instrument, call.price, record.how.side),
            toneOf(record.how.side)};
  }
  const int seconds = (desk().now() - call.since).value / 1000;
  RowModel::Row row{static_cast<RowModel::Key>(order),
                    {{brokerOf(floor, order)},
                     {briefName(floor.listing, record.instrument)},
                     {sizeText(std::min(call.qty, record.open).value)},
                     said,
                     {seconds < 100 ? qcat(seconds, 's') : qcat(seconds / 60, 'm'), Tone::Dim}}};
  if (!answered(order)) {
    for (Cell& cell : row.cells) cell.wash = Tone::Accent;
  }
  return row;
}

std::optional<OrderId> CallsPanel::listen() {
  const Floor& floor = desk().floor();
  std::map<OrderId, Terms> now;
  for (std::size_t i = 0; i < floor.orders.workstations().size(); ++i) {
    for (const OrderId id : floor.orders.deck(static_cast<WorkstationId>(i))) {
      if (const Representation* call = floor.representation(id)) {
        now.emplace(id, Terms{call->since, call->qty, call->price});
      }
    }
  }
  calls_.clear();
  std::optional<OrderId> fresh;
  for (const auto& [id, terms] : now) {
    calls_.push_back(id);
    if (known_ && (!known_->contains(id) || known_->at(id) != terms)) fresh = id;
  }
  std::ranges::sort(calls_, {}, [&](OrderId id) { return std::pair{std::get<0>(now.at(id)), id}; });
  if (calls_.size() > kMostRows) calls_.erase(calls_.begin(), calls_.end() - kMostRows);
  known_ = std::move(now);
  return fresh;
}

void CallsPanel::refresh() {
  const bool afresh = !known_;
  const std::optional<OrderId> fresh = listen();
  std::vector<RowModel::Row> rows;
  rows.reserve(calls_.size());
  for (const OrderId order : calls_) rows.push_back(rowFor(order));
  if (table_->pointed()) {
    model_->holdRows(std::move(rows));
  } else {
    model_->setRows(std::move(rows));
  }
  const std::optional<OrderId> order = selected();
  table_->selectRow(order ? model_->rowOf(static_cast<RowModel::Key>(*order)) : -1);
  if (fresh) emit heard(*fresh);
  if (afresh) selectUnanswered();
  if (!desk().instrument() && desk().floor().listing.instrumentCount() != 0) {
    desk().look(InstrumentId{}, Side::Buy);
  }
}

}  // namespace outcry
