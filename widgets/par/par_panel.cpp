#include "widgets/par/par_panel.h"

#include <QPainter>

#include "floor/explain.h"
#include "widgets/fields.h"
#include "widgets/par/par_faces.h"

namespace outcry {
namespace {

constexpr std::array kButtons{Button::Tb, Button::Ta, Button::Sweep, Button::Crowd};
constexpr std::array kKeys{Qt::Key_F1, Qt::Key_F2, Qt::Key_F3, Qt::Key_F4};
constexpr std::array kLabels{"TB", "TA", "Sweep", "Crowd"};

}  // namespace

ParPanel::ParPanel(Desk& desk, DeckPanel* deck)
    : Panel(desk, "parPanel"),
      deck_(deck),
      heading_(new Label{"orderHeading", 1, 1.5}),
      progress_(new Label{"orderProgress"}),
      market_(new Label{"orderMarket"}),
      caution_(new Label{"caution"}),
      message_(new Label{"parMessage", 2}),
      quantity_(makeField("quantity", "Quantity", "all")),
      sweepPrice_(makeField("sweepPrice", "Sweep price", "limit")),
      routeTo_(makeChoice("routeTo", "Workstation to route to")) {
  QBoxLayout* large = rowOf({});
  for (const Button button : kButtons) {
    const std::size_t i = indexOf(button);
    QAction* action =
        add(qcat(button), kLabels.at(i), kKeys.at(i), [this, button] { press(button); });
    buttons_.at(i) = new ParButton{action, QKeySequence{kKeys.at(i)}.toString()};
    connect(buttons_.at(i), &ParButton::attentionChanged, this, [this, i] {
      if (buttons_.at(i)->attended() && !refreshing()) lookAtOrder();
      refreshHover();
    });
    large->addWidget(buttons_.at(i), 1);
  }
  QAction* book = add("book", "Book", Qt::Key_F5,
                      [this] { attempt(message_, [this] { return SendToBook{orderName()}; }); });
  QAction* route = add("route", "Route", Qt::Key_F6, [this] {
    attempt(message_, [this] { return Route{orderName(), nameIn(routeTo_->lineEdit())}; });
  });
  QAction* cancel = add("cancel", "Cancel", Qt::Key_F7,
                        [this] { attempt(message_, [this] { return Cancel{orderName()}; }); });
  QAction* call =
      add("callForMarket", "Call for a market", Qt::Key_F8, [this] { callForMarket(); });
  customerSize_ = add("customerSize", "Use the displayed customer size", Qt::CTRL | Qt::Key_U,
                      [this] { quantity_->setText(QString::number(customers_)); });
  QAction* all = add("allSize", "Use all that is open", Qt::CTRL | Qt::SHIFT | Qt::Key_A, [this] {
    if (const auto order = deck_->selected()) {
      quantity_->setText(qcat(this->desk().floor().orders[*order].open));
    }
  });
  all->setIconText("All");
  needOrder_ = {book, route, cancel, call, all};
  add("typeQuantity", "Type a quantity", Qt::CTRL | Qt::Key_K, [this] { focusOn(quantity_); });
  add("typeSweepPrice", "Type a sweep price", Qt::CTRL | Qt::Key_P,
      [this] { focusOn(sweepPrice_); });
  add("nextOrder", "Next order", Qt::CTRL | Qt::Key_Down, [deck] { deck->moveSelection(true); });
  add("previousOrder", "Previous order", Qt::CTRL | Qt::Key_Up,
      [deck] { deck->moveSelection(false); });
  add("nextWorkstation", "Next workstation", Qt::CTRL | Qt::Key_W,
      [deck] { deck->nextWorkstation(); });

  routeTo_->setEditable(true);
  routeTo_->setInsertPolicy(QComboBox::NoInsert);
  routeTo_->setMinimumContentsLength(5);
  routeTo_->lineEdit()->setAccessibleName("A workstation to route to");
  routeTo_->lineEdit()->setPlaceholderText("to");
  market_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  quantity_->setAlignment(Qt::AlignRight);
  sweepPrice_->setAlignment(Qt::AlignRight);
  fill(columnOf({{heading_},
                 {rowOf({{progress_, 3}, {market_, 2}})},
                 {rowOf({{"Qty"},
                         {quantity_, 2},
                         {makeButton(customerSize_)},
                         {makeButton(all)},
                         {"", 1},
                         {"Sweep to"},
                         {sweepPrice_, 2}})},
                 {caution_},
                 {large},
                 {rowOf({{makeButton(book)},
                         {makeButton(route)},
                         {routeTo_},
                         {makeButton(cancel)},
                         {"", 1},
                         {makeButton(call)}})},
                 {message_}}));
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
  setFocusProxy(quantity_);

  connect(deck, &DeckPanel::selectionChanged, this, &ParPanel::startAfresh);
  connect(&desk, &Desk::jumped, message_, &Label::clear);
  connect(quantity_, &QLineEdit::textEdited, this, &ParPanel::lookAtOrder);
  connect(quantity_, &QLineEdit::textChanged, this, &ParPanel::renew);
  connect(sweepPrice_, &QLineEdit::textChanged, this, &ParPanel::renew);
}

QAction* ParPanel::add(const QString& name, const QString& text, const QKeySequence& key,
                       const std::function<void()>& run) {
  return keys_.emplace_back(makeAction(this, name, text, key, run), key).first;
}

void ParPanel::setActive(bool active, bool alone) {
  for (const auto& [action, key] : keys_) action->setShortcut(active ? key : QKeySequence{});
  for (ParButton* button : buttons_) button->setCompact(!alone);
  outlined_ = active && !alone;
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
  message_->clear();
  renew();
}

// The book and the crowd may have been turned elsewhere; working the order brings them back.
void ParPanel::lookAtOrder() {
  const std::optional<OrderId> order = deck_->selected();
  if (!order || !deck_->waiting()) return;
  const OrderRecord& record = desk().floor().orders[*order];
  desk().look(record.instrument, record.how.side);
}

std::string ParPanel::orderName() const {
  const std::optional<OrderId> order = deck_->selected();
  return order ? std::string{desk().floor().orders.name(*order)} : std::string{};
}

Press ParPanel::pressFor(Button button) const {
  return {button, orderName(), countIn(quantity_),
          button == Button::Sweep ? priceIn(sweepPrice_) : std::nullopt};
}

void ParPanel::press(Button button) {
  const std::optional<OrderId> order = deck_->selected();
  const std::optional<Press> shown = presses_.at(indexOf(button));
  if (!order || !shown) return;
  const Press& made = *shown;
  lookAtOrder();
  const Preview seen = Previewer{desk(), *order, desk().sight(), made.qty}(made);
  if (seen.rejection && seen.rejection->owed) {
    quantity_->setText(qcat(seen.rejection->owed));
    message_->say(sentence(qcat(seen.rejection->why)) + " Press TB, then Crowd.", Tone::Customer);
    return;
  }
  const Preview real = desk().sight() == Sight::XRay ? seen : desk().preview(made);
  const QString typed = quantity_->text();
  if (!real.lots.empty()) {
    const QSignalBlocker oneRefresh{quantity_};
    quantity_->clear();
  }
  const Reply reply = desk().submit(made);
  if (!reply.done()) {
    quantity_->setText(typed);
    renew();
    tell(message_, reply);
    return;
  }
  const Side side = desk().floor().orders[*order].how.side;
  QString text = kLabels.at(indexOf(button));
  if (real.lots.empty()) {
    text += qcat(" traded nothing: ", explain(seen.stop, side), '.');
  } else {
    text +=
        (side == Side::Buy ? " bought " : " sold ") + lotsText(desk().floor(), *order, real) + '.';
  }
  for (const Warning& warning : real.warnings) text += qcat(" Warning: ", warning.why, '.');
  message_->say(text, real.warnings.empty() && !real.lots.empty() ? Tone::Good : Tone::Warning);
}

void ParPanel::callForMarket() {
  const std::optional<OrderId> order = deck_->selected();
  if (!order) return;
  const OrderRecord record = desk().floor().orders[*order];
  lookAtOrder();
  const Reply reply = desk().callForMarket(record.instrument, record.open);
  tell(message_, reply);
  if (reply.done()) message_->say("The crowd has answered.", Tone::Good);
}

void ParPanel::refresh() {
  const Orders& orders = desk().floor().orders;
  const std::optional<OrderId> order = deck_->selected();
  const bool waiting = deck_->waiting();
  refreshHeading(order);
  for (QAction* action : needOrder_) action->setEnabled(waiting);

  QStringList others = workstationNames(orders);
  if (const std::optional<WorkstationId> own = deck_->workstation()) {
    others.removeAll(qcat(orders.name(*own)));
  }
  setChoices(routeTo_, others);

  customers_ = 0;
  presses_ = {};
  if (order && waiting) {
    refreshButtons(*order);
  } else {
    caution_->clear();
    for (ParButton* button : buttons_) {
      button->setFace({order ? "Off the deck" : "No order", "Select an order on the deck."});
      button->defaultAction()->setEnabled(false);
    }
  }
  customerSize_->setIconText(qcat("Cust ", Grouped{customers_}));
  customerSize_->setEnabled(customers_ > 0);
  refreshHover();
}

void ParPanel::refreshHeading(std::optional<OrderId> order) {
  if (!order) {
    heading_->say("No order selected", Tone::Dim);
    progress_->clear();
    market_->clear();
    return;
  }
  const Floor& floor = desk().floor();
  const OrderRecord& record = floor.orders[*order];
  heading_->say(orderText(floor.listing, record),
                deck_->waiting() ? toneOf(record.how.side) : Tone::Dim);
  const QString average = performanceOf(record).average;
  progress_->say(qcat(floor.orders.name(*order), ", ", record.capacity, ": ",
                      Grouped{record.filled}, " filled") +
                 (average.isEmpty() ? "" : " at " + average) +
                 qcat(", ", Grouped{record.open}, " open"));
  const auto best = [&](Side side) {
    return priceText(floor.listing, record.instrument, nationalBest(floor, record.instrument, side),
                     record.how.side);
  };
  market_->say((floor.listing.isStrategy(record.instrument) ? "Best " : "NBBO ") + best(Side::Buy) +
               " x " + best(Side::Sell));
}

void ParPanel::refreshButtons(OrderId order) {
  // TB goes no further than the best price, so the shallowest picture serves.
  customers_ = Previewer{desk(), order, Sight::Displayed, 0}({Button::Tb, orderName()}).qty();
  std::optional<Previewer> previewer;
  for (const Button kind : kButtons) {
    ParButton* button = buttons_.at(indexOf(kind));
    bool enabled = false;
    try {
      const Press& made = presses_.at(indexOf(kind)).emplace(pressFor(kind));
      if (!previewer) previewer.emplace(desk(), order, desk().sight(), made.qty);
      const Preview preview = (*previewer)(made);
      button->setFace(faceFor(previewer->floor(), previewer->order(), kind, preview));
      enabled = !preview.rejection || preview.rejection->owed;
    } catch (const FieldError& error) {
      button->setFace({"Cannot read", sentence(error.what()), Tone::Bad});
    }
    button->defaultAction()->setEnabled(enabled);
  }
  const bool whole = quantity_->text().trimmed().isEmpty();
  caution_->say(
      whole ? qcat("No quantity: the whole order (", Grouped{desk().floor().orders[order].open},
                   ") will act, and may meet hidden size.")
            : QString{},
      Tone::Warning);
}

void ParPanel::refreshHover() {
  auto* found = std::ranges::find_if(buttons_, &ParButton::pointed);
  if (found == buttons_.end()) found = std::ranges::find_if(buttons_, &ParButton::attended);
  std::optional<Press> hovered;
  if (found != buttons_.end()) {
    hovered = presses_.at(static_cast<std::size_t>(found - buttons_.begin()));
  }
  if (std::exchange(hovering_, hovered.has_value()) || hovered) desk().hover(hovered);
}

}  // namespace outcry
