#include "widgets/entry/ticket_panel.h"

#include <QCheckBox>
#include <QStandardItemModel>

#include "floor/scenario/text.h"
#include "widgets/fields.h"
#include "widgets/price_query.h"

namespace outcry {
namespace {

QCheckBox* makeCheck(const QString& name, const QString& text, const QString& label) {
  auto* check = new QCheckBox{text};
  check->setObjectName(name);
  check->setAccessibleName(label);
  return check;
}

bool filled(const QLineEdit* field) { return !field->text().trimmed().isEmpty(); }

/// For a choice whose first item gives no instruction.
template <class Enum>
std::optional<Enum> instructionAt(int index) {
  return index == 0 ? std::nullopt : std::optional{static_cast<Enum>(index - 1)};
}

}  // namespace

TicketPanel::TicketPanel(Desk& desk)
    : Panel(desk, "ticketPanel"),
      side_(makeChoice("ticketSide", "Side", {sideText(Side::Buy), sideText(Side::Sell)})),
      quantity_(makeField("ticketQuantity", "Quantity", "qty")),
      instrument_(makeField("ticketInstrument", "Instrument", "series or strategy")),
      price_(makeField("ticketPrice", "Price", "price")),
      market_(makeCheck("ticketMarket", "MKT", "Market order")),
      capacity_(makeChoiceOf<Capacity>("ticketCapacity", "Capacity")),
      destination_(makeChoice("ticketDestination", "Destination")),
      timeInForce_(makeChoice("ticketTimeInForce", "Time in force", {"Day", "IOC", "FOK"})),
      allOrNone_(makeCheck("ticketAllOrNone", "AON", "All or none")),
      show_(makeField("ticketShow", "Shown size", "all")),
      postOnly_(makeChoice("ticketPostOnly", "Post Only",
                           {"May remove", "Post Only", "Partial Post Only"})),
      maxRemove_(makeField("ticketMaxRemove", "Maximum remove percentage", "max %")),
      reprice_(makeChoice("ticketReprice", "Re-pricing",
                          {"Venue's re-pricing", "Slide", "Multiple Slide", "Price Adjust",
                           "Multiple Adjust", "Cancel Back"})),
      stop_(makeField("ticketStop", "Stop price", "stop")),
      minimum_(makeField("ticketMinimum", "Minimum quantity", "min qty")),
      iso_(makeCheck("ticketIso", "ISO", "Intermarket sweep")),
      efid_(makeField("ticketEfid", "Firm (EFID)", "firm")),
      prevent_(makeChoice("ticketPrevent", "Self-trade prevention",
                          {"May self-trade", "Cancel newest", "Cancel oldest", "Cancel both",
                           "Cancel smallest", "Decrement"})),
      id_(makeField("ticketId", "Order ID", "ID")),
      pair_(makeCheck("ticketPair", "Facilitate", "Send the firm's facilitation order with it")),
      message_(new Label{"ticketMessage", 3}),
      query_(new PriceQuery{this, "sendAnyway", "Send", Qt::CTRL | Qt::SHIFT | Qt::Key_Return,
                            [this] { send(); }}) {
  QAction* send = send_ = makeAction(this, "send", "Send the order", Qt::CTRL | Qt::Key_Return,
                                     [this] { this->send(); });
  send->setIconText("Send order");
  makeAction(this, "pairOrder", "Send the order with a facilitation order, or without",
             Qt::CTRL | Qt::ALT | Qt::Key_P, [this] { pair_->click(); });
  destination_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  destination_->setMinimumContentsLength(8);
  QBoxLayout* layout = columnOf(
      {{rowOf({{side_}, {quantity_, 2}, {instrument_, 6}, {"@"}, {price_, 3}, {market_}})},
       {rowOf({{capacity_}, {destination_}, {timeInForce_}, {allOrNone_}, {"Show"}, {show_, 1}})},
       {rowOf({{postOnly_}, {maxRemove_, 1}, {reprice_}, {id_, 1}})},
       {rowOf({{stop_, 1}, {minimum_, 1}, {iso_}, {efid_, 1}, {prevent_}})},
       {rowOf({{message_, 1}, {query_}, {columnOf({{pair_}, {makeButton(send)}})}})}});
  layout->addStretch();
  fill(layout);
  setFocusProxy(quantity_);

  for (const QLineEdit* field : findChildren<QLineEdit*>()) {
    connect(field, &QLineEdit::textChanged, this, &TicketPanel::edited);
    connect(field, &QLineEdit::returnPressed, send, &QAction::trigger);
  }
  for (const QComboBox* choice : findChildren<QComboBox*>()) {
    connect(choice, &QComboBox::currentIndexChanged, this, &TicketPanel::edited);
  }
  connect(pair_, &QCheckBox::toggled, this, &TicketPanel::pair);
  for (const QCheckBox* check : findChildren<QCheckBox*>()) {
    connect(check, &QCheckBox::toggled, this, &TicketPanel::edited);
  }
  connect(&desk, &Desk::looked, query_, &PriceQuery::withdraw);
  connect(&desk, &Desk::jumped, this, [this] {
    message_->clear();
    query_->withdraw();
    sent_.clear();
    listed_.reset();
  });
  connect(&desk, &Desk::replaced, this, [this] {
    for (QLineEdit* field : findChildren<QLineEdit*>()) field->clear();
    for (QComboBox* choice : findChildren<QComboBox*>()) choice->setCurrentIndex(0);
    for (QCheckBox* check : findChildren<QCheckBox*>()) check->setChecked(false);
  });
}

void TicketPanel::prepare(InstrumentId instrument, Side side, std::optional<Price> price) {
  const Listing& listing = desk().floor().listing;
  instrument_->setText(qcat(listing.name(instrument)));
  side_->setCurrentIndex(static_cast<int>(side));
  market_->setChecked(false);
  price_->setText(price ? priceText(listing, instrument, price, side) : QString{});
  edited();
  message_->say(qcat(describe(listing, instrument)), Tone::Dim);
}

void TicketPanel::edited() {
  sent_.clear();
  if (!query_->isHidden()) message_->clear();
  query_->withdraw();
  renew();
}

// A pair waits on a deck.
void TicketPanel::pair(bool on) {
  if (on && destination_->currentIndex() == 0 && destination_->isEnabled()) {
    const std::optional<OrderId> worked = desk().worked();
    const auto deck = worked ? desk().floor().orders[*worked].workstation : std::nullopt;
    destination_->setCurrentIndex(
        std::min(1 + (deck ? static_cast<int>(*deck) : 0), destination_->count() - 1));
  }
}

NewOrder TicketPanel::outline() const {
  NewOrder made{.side = chosen<Side>(side_),
                .capacity = chosen<Capacity>(capacity_),
                .timeInForce = chosen<TimeInForce>(timeInForce_),
                .allOrNone = allOrNone_->isChecked(),
                .postOnly = chosen<PostOnly>(postOnly_),
                .reprice = instructionAt<Reprice>(reprice_->currentIndex())};
  if (destination_->currentIndex() > 0)
    made.workstation = destination_->currentText().toStdString();
  // With the field empty, the order is for the instrument in view.
  made.instrument = trim(instrument_->text().toStdString());
  if (const auto instrument = desk().instrument(); instrument && made.instrument.empty()) {
    made.instrument = desk().floor().listing.name(*instrument);
  }
  if (!market_->isChecked()) made.limit = Decimal{};
  if (filled(show_)) made.show = 1;
  if (filled(stop_)) made.stop = Decimal{};
  if (filled(minimum_)) made.minimum = 1;
  made.iso = iso_->isChecked();
  made.efid = trim(efid_->text().toStdString());
  made.prevent = instructionAt<Prevent>(prevent_->currentIndex());
  return made;
}

NewOrder TicketPanel::order() const {
  NewOrder made = outline();
  made.id = filled(id_) ? nameIn(id_) : desk().freshId("t");
  made.qty = needed(countIn(quantity_), quantity_);
  if (made.instrument.empty()) made.instrument = nameIn(instrument_);
  if (made.limit) made.limit = needed(priceIn(price_, made.side), price_);
  made.show = countIn(show_);
  made.stop = priceIn(stop_);
  made.minimum = countIn(minimum_);
  if (filled(efid_)) made.efid = nameIn(efid_);
  if (made.postOnly == PostOnly::Partial) made.maxRemove = countIn(maxRemove_);
  return made;
}

QString TicketPanel::faultWith(const Change& change) const {
  NewOrder made = outline();
  change(made);
  if (const QString why = desk().whyNot(made); !why.isEmpty()) return sentence(why);
  const Listing& listing = desk().floor().listing;
  const std::optional<InstrumentId> instrument = listing.find(made.instrument);
  return sentence(qcat(instructionFault(made, instrument && listing.isStrategy(*instrument),
                                        instrument ? listing.rules(*instrument).venue : Venue::Bzx)
                           .value_or(Rejected{})
                           .why));
}

void TicketPanel::offer(QWidget* control, bool inUse, const Change& change) const {
  // What is in use stays enabled, so that it can be taken off again.
  const QString fault = faultWith(change);
  control->setEnabled(inUse || fault.isEmpty());
  control->setToolTip(plainTip(fault.isEmpty() ? control->accessibleName() : fault));
}

void TicketPanel::offer(QComboBox* choice,
                        const std::function<void(NewOrder&, int)>& change) const {
  const auto* items = qobject_cast<QStandardItemModel*>(choice->model());
  for (int i = 1; i < choice->count(); ++i) {
    const QString fault = faultWith([&](NewOrder& made) { change(made, i); });
    items->item(i)->setEnabled(fault.isEmpty());
    items->item(i)->setToolTip(plainTip(fault));
  }
}

void TicketPanel::listDestinations() {
  const Orders& orders = desk().floor().orders;
  const std::pair wanted{orders.workstations().size(), desk().seatedDecks()};
  if (std::exchange(listed_, wanted) == wanted) return;
  QStringList decks = workstationNames(orders);
  for (const QString& seated : wanted.second) {
    if (!orders.workstations().find(seated.toStdString())) decks += seated;
  }
  if (decks.isEmpty()) decks += "W001";
  if (const std::string seat = desk().seat(); !seat.empty()) decks = QStringList{qcat(seat)};
  setChoices(destination_, QStringList{"To the book"} + decks);
}

// Those that this user may not trade as, though they may trade as some other.
void TicketPanel::offerCapacities() {
  const auto faultOf = [this](Capacity capacity) {
    return sentence(desk().whyNot(NewOrder{.capacity = capacity}));
  };
  const QString usual = faultOf(Capacity::MarketMaker);
  const auto* items = qobject_cast<QStandardItemModel*>(capacity_->model());
  for (int i = 0; i < capacity_->count(); ++i) {
    const QString fault = usual.isEmpty() ? faultOf(static_cast<Capacity>(i)) : QString{};
    items->item(i)->setEnabled(fault.isEmpty());
    items->item(i)->setToolTip(plainTip(fault));
    if (!fault.isEmpty() && capacity_->currentIndex() == i) {
      capacity_->setCurrentIndex(static_cast<int>(Capacity::MarketMaker));
    }
  }
  const std::optional<Desk::Standstill> still = desk().standstill();
  send_->setEnabled(!still && usual.isEmpty());
  if (!send_->isEnabled()) message_->say(still ? still->why : usual, Tone::Dim);
  if (std::exchange(barred_, !send_->isEnabled()) && !barred_ && message_->tone() == Tone::Dim) {
    message_->clear();
  }
}

void TicketPanel::refresh() {
  const Listing& listing = desk().floor().listing;
  listDestinations();
  if (desk().shared()) offerCapacities();
  if (destination_->currentIndex() == 0) pair_->setChecked(false);
  const std::optional<InstrumentId> inView = desk().instrument();
  instrument_->setPlaceholderText(inView ? briefName(listing, *inView) : "series or strategy");

  price_->setEnabled(!market_->isChecked());
  offer(market_, market_->isChecked(), [](NewOrder& made) { made.limit.reset(); });
  offer(allOrNone_, allOrNone_->isChecked(), [](NewOrder& made) { made.allOrNone = true; });
  offer(show_, filled(show_), [](NewOrder& made) { made.show = 1; });
  offer(stop_, filled(stop_), [](NewOrder& made) { made.stop = Decimal{}; });
  offer(minimum_, filled(minimum_), [](NewOrder& made) { made.minimum = 1; });
  offer(iso_, iso_->isChecked(), [](NewOrder& made) { made.iso = true; });
  offer(prevent_, [](NewOrder& made, int i) { made.prevent = instructionAt<Prevent>(i); });
  offer(maxRemove_, false, [](NewOrder& made) { made.maxRemove = 0; });
  // There may be thousands of decks, and what holds for one holds for all.
  const auto toDeck = [this](NewOrder& made) {
    made.workstation = destination_->itemText(1).toStdString();
  };
  offer(destination_, destination_->currentIndex() > 0, toDeck);
  offer(pair_, pair_->isChecked(), toDeck);
  if (pair_->isEnabled()) pair_->setToolTip(pair_->accessibleName() + " (Ctrl+Alt+P)");
  offer(timeInForce_,
        [](NewOrder& made, int i) { made.timeInForce = static_cast<TimeInForce>(i); });
  offer(postOnly_, [](NewOrder& made, int i) { made.postOnly = static_cast<PostOnly>(i); });
  offer(reprice_, [](NewOrder& made, int i) { made.reprice = instructionAt<Reprice>(i); });
}

NewOrder TicketPanel::facilitation(const NewOrder& first) const {
  std::string id = first.id + 'f';
  if (desk().floor().orders.find(id) || nameFault(id)) id = desk().freshId("t");
  return {.id = id,
          .side = opposite(first.side),
          .qty = first.qty,
          .instrument = first.instrument,
          .limit = first.limit,
          .capacity = Capacity::Firm,
          .workstation = first.workstation,
          .efid = first.efid};
}

void TicketPanel::send() {
  if (!sent_.empty()) {
    message_->say(qcat(sent_, " has been sent. For another, type its quantity."), Tone::Accent);
    focusOn(quantity_);
    return;
  }
  NewOrder made;
  try {
    made = order();
  } catch (const FieldError& error) {
    tell(message_, {error.what()});
    return;
  }
  const std::optional<InstrumentId> instrument = desk().floor().listing.find(made.instrument);
  // A stop order's limit is meant for a market that has moved.
  if (instrument && made.limit && !made.stop &&
      query_->stops(desk().floor(), *instrument, made.side, *made.limit, message_)) {
    return;
  }
  Reply reply = desk().submit(made);
  const bool accepted = reply.done();
  if (accepted && pair_->isChecked()) {
    const Reply second = desk().submit(facilitation(made));
    reply.events.insert(reply.events.end(), second.events.begin(), second.events.end());
    if (!second.done()) reply.problem = qcat(made.id, " went alone: ") + second.problem;
  }
  tell(message_, reply);
  desk().whenAnswered(reply, this,
                      [this, alone = !accepted && pair_->isChecked()](const Reply& late) {
                        if (!late.done()) sent_.clear();
                        if (late.done() && alone)
                          message_->say("The host was slow, so it went alone.", Tone::Warning);
                      });
  if (!accepted && !reply.pending) return;
  id_->clear();
  sent_ = made.id;
  if (!reply.done() && desk().shared()) return;
  focusOn(quantity_);
  if (instrument && made.workstation.empty()) desk().look(*instrument, opposite(made.side));
}

}  // namespace outcry
