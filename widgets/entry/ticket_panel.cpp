#include "widgets/entry/ticket_panel.h"

#include <QCheckBox>
#include <QStandardItemModel>

#include "floor/scenario/text.h"
#include "widgets/fields.h"

namespace outcry {
namespace {

QCheckBox* makeCheck(const QString& name, const QString& text, const QString& label) {
  auto* check = new QCheckBox{text};
  check->setObjectName(name);
  check->setAccessibleName(label);
  return check;
}

bool filled(const QLineEdit* field) { return !field->text().trimmed().isEmpty(); }

/// The first item of the re-pricing choice leaves it to the venue.
std::optional<Reprice> repriceAt(int index) {
  return index == 0 ? std::nullopt : std::optional{static_cast<Reprice>(index - 1)};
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
      id_(makeField("ticketId", "Order ID", "ID")),
      message_(new Label{"ticketMessage", 3}) {
  QAction* send = makeAction(this, "send", "Send the order", Qt::CTRL | Qt::Key_Return,
                             [this] { this->send(); });
  send->setIconText("Send order");
  destination_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  destination_->setMinimumContentsLength(8);
  QBoxLayout* layout = columnOf(
      {{rowOf({{side_}, {quantity_, 2}, {instrument_, 6}, {"@"}, {price_, 3}, {market_}})},
       {rowOf({{capacity_}, {destination_}, {timeInForce_}, {allOrNone_}, {"Show"}, {show_, 1}})},
       {rowOf({{postOnly_}, {maxRemove_, 1}, {reprice_}, {id_, 1}})},
       {rowOf({{message_, 1}, {makeButton(send)}})}});
  layout->addStretch();
  fill(layout);
  setFocusProxy(quantity_);

  for (QLineEdit* field : findChildren<QLineEdit*>()) {
    connect(field, &QLineEdit::textChanged, this, &TicketPanel::renew);
    connect(field, &QLineEdit::returnPressed, send, &QAction::trigger);
  }
  for (QComboBox* choice : findChildren<QComboBox*>()) {
    connect(choice, &QComboBox::currentIndexChanged, this, &TicketPanel::renew);
  }
  for (QCheckBox* check : {market_, allOrNone_}) {
    connect(check, &QCheckBox::toggled, this, &TicketPanel::renew);
  }
  connect(&desk, &Desk::jumped, message_, &Label::clear);
  connect(&desk, &Desk::replaced, this, [this] {
    for (QLineEdit* field : findChildren<QLineEdit*>()) field->clear();
    for (QComboBox* choice : findChildren<QComboBox*>()) choice->setCurrentIndex(0);
    for (QCheckBox* check : {market_, allOrNone_}) check->setChecked(false);
  });
}

void TicketPanel::prepare(InstrumentId instrument, Side side, std::optional<Price> price) {
  const Listing& listing = desk().floor().listing;
  instrument_->setText(qcat(listing.name(instrument)));
  side_->setCurrentIndex(static_cast<int>(side));
  market_->setChecked(false);
  price_->setText(price ? priceText(listing, instrument, price, side) : QString{});
  message_->say(qcat(describe(listing, instrument)), Tone::Dim);
}

NewOrder TicketPanel::outline() const {
  NewOrder made{.side = chosen<Side>(side_),
                .capacity = chosen<Capacity>(capacity_),
                .timeInForce = chosen<TimeInForce>(timeInForce_),
                .allOrNone = allOrNone_->isChecked(),
                .postOnly = chosen<PostOnly>(postOnly_),
                .reprice = repriceAt(reprice_->currentIndex()),
                .workstation = destination_->currentData().toString().toStdString()};
  // With the field empty, the order is for the instrument in view.
  made.instrument = trim(instrument_->text().toStdString());
  if (const auto instrument = desk().instrument(); instrument && made.instrument.empty()) {
    made.instrument = desk().floor().listing.name(*instrument);
  }
  if (!market_->isChecked()) made.limit = Decimal{};
  if (filled(show_)) made.show = 1;
  return made;
}

NewOrder TicketPanel::order() const {
  NewOrder made = outline();
  made.id = filled(id_) ? nameIn(id_) : freshId();
  made.qty = needed(countIn(quantity_), quantity_);
  if (made.instrument.empty()) made.instrument = nameIn(instrument_);
  if (made.limit) made.limit = needed(priceIn(price_, made.side), price_);
  made.show = countIn(show_);
  if (made.postOnly == PostOnly::Partial) made.maxRemove = countIn(maxRemove_);
  return made;
}

std::string TicketPanel::freshId() const {
  std::size_t number = 1;
  while (desk().floor().orders.find(cat('t', number))) ++number;
  return cat('t', number);
}

QString TicketPanel::faultWith(const Change& change) const {
  NewOrder made = outline();
  change(made);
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
  control->setToolTip(plainTip(fault));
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

void TicketPanel::refresh() {
  const Floor& floor = desk().floor();
  QStringList decks = workstationNames(floor.orders);
  if (decks.isEmpty()) decks += "W001";
  setChoices(destination_, QStringList{"To the book"} + decks);
  for (int i = 0; i < decks.size(); ++i) destination_->setItemData(i + 1, decks[i]);
  const std::optional<InstrumentId> inView = desk().instrument();
  instrument_->setPlaceholderText(inView ? qcat(floor.listing.name(*inView))
                                         : "series or strategy");

  price_->setEnabled(!market_->isChecked());
  offer(market_, market_->isChecked(), [](NewOrder& made) { made.limit.reset(); });
  offer(allOrNone_, allOrNone_->isChecked(), [](NewOrder& made) { made.allOrNone = true; });
  offer(show_, filled(show_), [](NewOrder& made) { made.show = 1; });
  offer(maxRemove_, false, [](NewOrder& made) { made.maxRemove = 0; });
  offer(destination_, [](NewOrder& made, int /*index*/) { made.workstation = "deck"; });
  offer(timeInForce_,
        [](NewOrder& made, int i) { made.timeInForce = static_cast<TimeInForce>(i); });
  offer(postOnly_, [](NewOrder& made, int i) { made.postOnly = static_cast<PostOnly>(i); });
  offer(reprice_, [](NewOrder& made, int i) { made.reprice = repriceAt(i); });
}

void TicketPanel::send() {
  if (!attempt(message_, [this] { return order(); })) return;
  id_->clear();
  quantity_->selectAll();
  const NewOrder sent = outline();
  const std::optional<InstrumentId> instrument = desk().floor().listing.find(sent.instrument);
  if (instrument && sent.workstation.empty()) desk().look(*instrument, opposite(sent.side));
}

}  // namespace outcry
