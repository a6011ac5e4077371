#include "widgets/par/par_panel.h"

#include <QApplication>
#include <QPainter>

#include "widgets/fields.h"
#include "widgets/par/button_bank.h"
#include "widgets/par/order_heading.h"
#include "widgets/par/pit_row.h"
#include "widgets/par/route_choice.h"
#include "widgets/pit_wording.h"

namespace outcry {

ParPanel::ParPanel(Desk& desk, DeckPanel* deck)
    : Panel(desk, "parPanel"),
      deck_(deck),
      heading_(new OrderHeading),
      caution_(new Label{"caution"}),
      message_(new Label{"parMessage", 2}),
      quantity_(makeField("quantity", "Quantity", "all")),
      sweepPrice_(makeField("sweepPrice", "Sweep price", "limit")),
      ownPrice_(makeField("ownPrice", "Your own price", "own price")),
      routeTo_(new RouteChoice),
      bank_(new ButtonBank{desk, this}) {
  QBoxLayout* large = rowOf({{makeTrading(Button::Tb, Qt::Key_F1), 1},
                             {makeTrading(Button::Ta, Qt::Key_F2), 1},
                             {makeTrading(Button::Sweep, Qt::Key_F3), 1},
                             {makeTrading(Button::Crowd, Qt::Key_F4), 1}});
  QBoxLayout* small = makeSmallButtons();
  pit_ = new PitRow{makeTrading(Button::Cross, Qt::SHIFT | Qt::Key_F8),
                    makeTrading(Button::Split, Qt::SHIFT | Qt::Key_F4)};
  fill(columnOf(
      {{heading_}, {makeQuantityRow()}, {caution_}, {large}, {small}, {pit_}, {message_}}));
  addMoves();
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
  setFocusProxy(quantity_);

  connect(deck, &DeckPanel::selectionChanged, this, &ParPanel::startAfresh);
  connect(deck, &DeckPanel::picked, this, [this] {
    // The deck keeps the arrow keys; digits find their way here by themselves.
    deck_->isAncestorOf(QApplication::focusWidget()) ? lookAtOrder() : takeUp();
    quantity_->selectAll();
  });
  connect(&desk, &Desk::jumped, this, [this] {
    message_->clear();
    routeTo_->forget();
    forget();
  });
  connect(&desk, &Desk::sightChanged, this, [this] {
    message_->clear();
    forget();
  });
  connect(pit_, &PitRow::contraPicked, this, [this] {
    forget();
    renew();
  });
  connect(bank_, &ButtonBank::answered, this,
          [this](const ButtonBank::Result& late) { message_->say(late.text, late.tone); });
  connect(&desk, &Desk::targetChanged, this, &ParPanel::refreshCaution);
  connect(qApp, &QApplication::focusChanged, this, &ParPanel::refreshCaution);
  for (const QLineEdit* field : findChildren<QLineEdit*>()) {
    connect(field, &QLineEdit::textEdited, this, &ParPanel::lookAtOrder);
    connect(field, &QLineEdit::textChanged, this, [this] {
      if (refreshing()) return;
      forget();
      renew();
    });
  }
}

QAction* ParPanel::add(const QString& name, const QString& text, const QKeySequence& key,
                       const std::function<void()>& run) {
  return keys_.emplace_back(makeAction(this, name, text, key, run), key).first;
}

QAction* ParPanel::addWork(const QString& name, const QString& text, const QKeySequence& key,
                           const Work& run) {
  return add(name, text, key, [this, name, run] { work(name, run); });
}

QWidget* ParPanel::makeTrading(Button button, const QKeySequence& key) {
  return bank_->add(button, addWork(qcat(button), ButtonBank::nameOf(button), key,
                                    [this, button](OrderId order) { press(order, button); }));
}

QBoxLayout* ParPanel::makeSmallButtons() {
  const auto sending = [this](const std::function<AnyCommand()>& make) {
    return [this, make](OrderId /*order*/) { attempt(message_, make); };
  };
  QAction* book =
      addWork("book", "Book", Qt::Key_F5, sending([this] { return SendToBook{orderName()}; }));
  QAction* route =
      addWork("route", "Route", Qt::Key_F6,
              sending([this] { return Route{orderName(), nameIn(routeTo_->lineEdit())}; }));
  // The key cancels what has the keyboard. The button is under the order, and always cancels that.
  const auto cancelOrder = [this, run = sending([this] { return Cancel{orderName()}; })] {
    work("cancel", run);
  };
  cancel_ = add("cancel", "Cancel what has the keyboard", Qt::Key_F7, [cancelOrder] {
    const std::optional<Target> target = focusedTarget();
    if (!target) cancelOrder();
    if (target && target->cancel) target->cancel();
  });
  cancelButton_ = new QToolButton;
  cancelButton_->setObjectName("cancelButton");
  cancelButton_->setText("Cancel");
  cancelButton_->setAccessibleName("Cancel");
  cancelButton_->setToolTip("Cancel this order (F7)");
  connect(cancelButton_, &QToolButton::clicked, this, cancelOrder);
  call_ = addWork("callForMarket", "Call for a market", Qt::Key_F8,
                  [this](OrderId order) { callForMarket(order); });
  connect(ownPrice_, &QLineEdit::returnPressed, call_, &QAction::trigger);
  ownPrice_->setAlignment(Qt::AlignRight);
  needOrder_ = {book, route, call_};
  return rowOf({{makeButton(book)},
                {makeButton(route)},
                {routeTo_},
                {cancelButton_},
                {"", 1},
                {ownPrice_, 4},
                {makeButton(call_)}});
}

QBoxLayout* ParPanel::makeQuantityRow() {
  customerSize_ = add("customerSize", "Use the displayed customer size", Qt::CTRL | Qt::Key_U,
                      [this] { useQuantity(customers_); });
  QAction* all = add("allSize", "Use all that is open", Qt::CTRL | Qt::SHIFT | Qt::Key_A, [this] {
    if (const auto order = deck_->selected()) useQuantity(desk().floor().orders[*order].open.value);
  });
  all->setIconText("All");
  needOrder_.push_back(all);
  quantity_->setAlignment(Qt::AlignRight);
  sweepPrice_->setAlignment(Qt::AlignRight);
  return rowOf({{"Qty"},
                {quantity_, 2},
                {makeButton(customerSize_)},
                {makeButton(all)},
                {"", 1},
                {"Sweep to"},
                {sweepPrice_, 2}});
}

void ParPanel::addMoves() {
  add("typeQuantity", "Type a quantity", Qt::CTRL | Qt::Key_K, [this] { takeUp(); });
  add("typeSweepPrice", "Type a sweep price", Qt::CTRL | Qt::Key_P,
      [this] { focusOn(sweepPrice_); });
  add("typeOwnPrice", "Type your own bid or offer, for the call", Qt::CTRL | Qt::Key_J,
      [this] { focusOn(ownPrice_); });
  add("typeCrossPrice", "Type a cross price", Qt::CTRL | Qt::SHIFT | Qt::Key_J,
      [this] { pit_->typePrice(); });
  add("nextContra", "Cross with the next contra order", Qt::CTRL | Qt::SHIFT | Qt::Key_X,
      [this] { pit_->nextContra(); });
  add("nextOrder", "Next order", Qt::CTRL | Qt::Key_Down, [this] { deck_->moveSelection(true); });
  add("previousOrder", "Previous order", Qt::CTRL | Qt::Key_Up,
      [this] { deck_->moveSelection(false); });
  add("mostUrgent", "Most urgent order", Qt::Key_F10, [this] { deck_->selectMostUrgent(); });
  add("nextWorkstation", "Next workstation", Qt::CTRL | Qt::Key_W,
      [this] { deck_->nextWorkstation(); });
}

void ParPanel::setActive(bool active, bool alone) {
  for (const auto& [action, key] : keys_) action->setShortcut(active ? key : QKeySequence{});
  bank_->setCompact(!alone);
  // The row comes and goes at the end where the panel can grow, so the large buttons never move.
  auto* column = qobject_cast<QBoxLayout*>(layout());
  column->removeWidget(pit_);
  column->insertWidget(alone ? column->indexOf(message_) : 0, pit_);
  active_ = active;
  outlined_ = active && !alone;
  renew();
  update();
}

void ParPanel::paintEvent(QPaintEvent* /*event*/) {
  if (!outlined_) return;
  QPainter painter{this};
  painter.setPen(colourOf(Tone::Accent));
  painter.drawRect(rect().adjusted(0, 0, -1, -1));
}

void ParPanel::startAfresh() {
  quantity_->clear();
  sweepPrice_->clear();
  ownPrice_->clear();
  pit_->startAfresh();
  message_->clear();
  forget();
  // An order that a live market brings to an empty deck does not take the book from the broker.
  if (active_ && !desk().live()) lookAtOrder();
  renew();
}

void ParPanel::forget() {
  bounce_.forget();
  bank_->forget();
}

void ParPanel::lookAtOrder() {
  const std::optional<OrderId> order = deck_->selected();
  if (!order) return;
  const OrderRecord& record = desk().floor().orders[*order];
  desk().look(record.instrument, record.how.side);
}

void ParPanel::takeUp() {
  if (isVisibleTo(window())) focusOn(quantity_);
  lookAtOrder();
}

void ParPanel::useQuantity(Volume qty) {
  quantity_->setText(QString::number(qty));
  takeUp();
}

bool ParPanel::held() const { return active_ && deck_->waiting() && desk().aside(); }

void ParPanel::work(const QString& name, const Work& run) {
  const std::optional<OrderId> order = deck_->selected();
  if (!order || !deck_->waiting()) return;
  const bool counted = bounce_.once(name, [&] {
    if (held()) {
      takeUp();
      message_->say(qcat("Back on ", orderName(), ". Nothing was done: press again to act on it."),
                    Tone::Accent);
    } else {
      lookAtOrder();
      deck_->hush(*order, [&] { run(*order); });
    }
  });
  if (const QString note = " A double press counts once.";
      !counted && !message_->text().endsWith(note)) {
    message_->say(message_->text() + note, message_->tone());
  }
}

std::string ParPanel::orderName() const {
  const std::optional<OrderId> order = deck_->selected();
  return order ? std::string{desk().floor().orders.name(*order)} : std::string{};
}

std::optional<Press> ParPanel::pressFor(Button button) const {
  return pit_->completed({button, orderName(), countIn(quantity_),
                          button == Button::Sweep ? priceIn(sweepPrice_) : std::nullopt});
}

void ParPanel::press(OrderId order, Button button) {
  const ButtonBank::Result result = bank_->press(order, button, *quantity_);
  if (result.owed) useQuantity(result.owed.value);
  // What is typed next is a new quantity, and never more digits of this one.
  quantity_->selectAll();
  message_->say(result.text, result.tone);
  if (result.tone != Tone::Good) renew();
}

void ParPanel::callForMarket(OrderId order) {
  const OrderRecord record = desk().floor().orders[order];
  const bool represented = attempt(message_, [&] {
    return Represent{orderName(), countIn(quantity_), priceIn(ownPrice_, record.how.side)};
  });
  const Representation* call = represented ? desk().floor().representation(order) : nullptr;
  if (call == nullptr) return;
  const QString said = qcat(orderName(), ' ') + callText(desk().floor(), order) + ". ";
  const Reply answer = desk().callForMarket(record.instrument, call->qty);
  const bool later = desk().live() || desk().shared();
  const QString heard = later ? "Listen for the crowd." : "The crowd has answered.";
  message_->say(said + (answer.done() ? heard : sentence(answer.problem)),
                answer.done() ? Tone::Good : Tone::Accent);
  // What is typed next is a quantity for the answer.
  if (isAncestorOf(QApplication::focusWidget())) focusOn(quantity_);
}

void ParPanel::refresh() {
  const std::optional<OrderId> order = deck_->selected();
  const bool waiting = deck_->waiting();
  if (active_) desk().work(orderName());
  if (active_ && !desk().instrument()) lookAtOrder();
  heading_->describe(desk().floor(), order, deck_->workstation(), held());
  const std::optional<Desk::Standstill> still = desk().standstill();
  for (QAction* action : needOrder_) action->setEnabled(waiting && !still);
  cancelButton_->setEnabled(waiting && !still);
  routeTo_->list(desk().floor().orders, deck_->workstation());

  pit_->follow(desk().floor(), waiting ? order : std::nullopt);
  const bool selling = order && desk().floor().orders[*order].how.side == Side::Sell;
  const QString own = selling ? "Call out the offer" : "Call out the bid";
  call_->setIconText(ownPrice_->text().trimmed().isEmpty() ? call_->text() : own);

  customers_ = 0;
  if (still) {
    bank_->blank({still->headline, still->why}, false);
  } else if (!order || !waiting) {
    bank_->blank({order ? "Off the deck" : "No order", "Select an order on the deck."}, false);
  } else if (held()) {
    bank_->blank({"On hold", qcat("A press only returns to ", orderName(), '.')}, true);
  } else {
    // TB goes no further than the best price, so the shallowest picture serves.
    customers_ = Previewer{desk(), *order, Sight::Displayed, 0,
                           Previewer::Detail::Sums}({Button::Tb, orderName()})
                     .qty();
    bank_->preview(*order, [this](Button button) { return pressFor(button); });
  }
  customerSize_->setIconText(qcat("Cust ", Grouped{customers_}));
  customerSize_->setEnabled(customers_ > 0);
  refreshCaution();
}

void ParPanel::refreshCaution() {
  const std::optional<Target> target = active_ ? focusedTarget() : std::nullopt;
  const bool able = !desk().standstill();
  const std::optional<OrderId> order = able && deck_->waiting() ? deck_->selected() : std::nullopt;
  cancel_->setEnabled(able && (target ? bool{target->cancel} : order.has_value()));
  QStringList parts;
  if (target) parts += "F7 cancels " + (target->cancel ? target->name : "nothing here") + '.';
  if (held()) {
    parts += qcat(desk().elsewhere() ? "Book and Crowd show another instrument."
                                     : "Another order is selected.",
                  " Esc returns to ", orderName(), '.');
  } else if (order && quantity_->text().trimmed().isEmpty()) {
    parts += qcat("No quantity: the whole order (", Grouped{desk().floor().orders[*order].open},
                  ") will act", target ? "." : ", and may meet hidden size.");
  }
  caution_->say(parts.join(' '), Tone::Warning);
}

}  // namespace outcry
