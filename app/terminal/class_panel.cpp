#include "app/terminal/class_panel.h"

#include <QMessageBox>

#include "app/terminal/running_scores.h"
#include "floor/scenario/text.h"
#include "widgets/fields.h"
#include "widgets/price_query.h"

namespace outcry {
namespace {

using seats::Steer;

constexpr Count kUsualSize = 50;

QToolButton* makePlainButton(const QString& name, const QString& text, const QString& key) {
  auto* button = new QToolButton;
  button->setObjectName(name);
  button->setText(text);
  button->setAccessibleName(text);
  button->setToolTip(text + " (" + key + ')');
  return button;
}

std::pair<QString, Tone> stateOf(const Desk& desk) {
  if (const auto still = desk.standstill()) return {still->headline, Tone::Bad};
  if (desk.timeline().position() != desk.timeline().size()) {
    return {"Everyone is looking back", Tone::Warning};
  }
  if (desk.inShift()) {
    return {desk.live() ? "The shift is on" : "The shift is paused",
            desk.live() ? Tone::Good : Tone::Accent};
  }
  return {desk.live() ? "The market is live" : "The market is still", Tone::Dim};
}

}  // namespace

ClassPanel::ClassPanel(TerminalDesk& desk, const QList<QAction*>& borrowed)
    : Panel(desk, "classPanel"),
      class_(desk),
      heading_(new Label{"classHeading", 1, 1.5}),
      state_(new Label{"classState"}),
      message_(new Label{"classMessage", 2}),
      model_(new RowModel{classColumns(), this}),
      table_(new Table{"class", "The class and its scores", model_}),
      side_(makeChoice("classSide", "Side", {sideText(Side::Buy), sideText(Side::Sell)})),
      quantity_(makeField("classQuantity", "Quantity", qcat(kUsualSize))),
      instrument_(makeField("classInstrument", "Instrument")),
      price_(makeField("classPrice", "Price")),
      query_(new PriceQuery{this, "dealAnyway", "Deal", Qt::CTRL | Qt::SHIFT | Qt::Key_Z,
                            [this] { send(toAll_); }}) {
  state_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  table_->setPlaceholder("Whoever joins appears here. Network > Host a floor has the codes.");
  table_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
  fill(columnOf({{rowOf({{heading_, 3}, {state_, 2}})},
                 {makeControls(borrowed)},
                 {table_, 1},
                 {makePersonRow()},
                 {makeOrderRow()},
                 {rowOf({{message_, 1}, {query_}})}}));
  setFocusProxy(table_);

  connect(&desk, &TerminalDesk::rosterChanged, this, &ClassPanel::recount);
  connect(&desk.scores(), &RunningScores::updated, this, &ClassPanel::recount);
  connect(&desk, &Desk::jumped, this, [this] {
    stale_ = true;
    message_->clear();
  });
  connect(&desk, &Desk::replaced, this, [this] { followed_.clear(); });
  connect(table_, &Table::pointerLeft, this, &ClassPanel::renew);
  connect(table_, &Table::doubleClicked, this, &ClassPanel::reportWanted);
  connect(table_, &Table::selectionMoved, this, [this] {
    if (refreshing()) return;
    bounce_.forget();
    followed_.clear();
    followDeck();
    refreshActions();
  });
}

QBoxLayout* ClassPanel::makeControls(const QList<QAction*>& borrowed) {
  start_ = makePlainButton("startClassShift", "Start a shift…", "Ctrl+Shift+N");
  connect(start_, &QToolButton::clicked, this, &ClassPanel::shiftWanted);
  end_ = makeAction(this, "endShift", "End the shift", Qt::CTRL | Qt::SHIFT | Qt::Key_W,
                    [this] { endShift(); });
  QBoxLayout* row = rowOf({{start_}, {makeButton(end_)}});
  for (QAction* action : borrowed) row->addWidget(makeButton(action));
  row->addStretch();
  const auto moving = [this](const char* name, const char* way, Qt::Key key, int widths) {
    QAction* action =
        makeAction(this, name, qcat("Move the market ", way), Qt::ALT | key, [this, way, widths] {
          steer({Steer::Kind::MoveMarket, {}, widths}, qcat("The market has moved ", way, '.'));
        });
    action->setIconText(widths > 0 ? "Market ▲" : "▼");
    moves_ += action;
    return makeButton(action);
  };
  row->addWidget(moving("marketUp", "up", Qt::Key_Up, 1));
  row->addWidget(moving("marketDown", "down", Qt::Key_Down, -1));
  return row;
}

QBoxLayout* ClassPanel::makePersonRow() {
  report_ = makePlainButton("classReport", "Report", "Ctrl+Shift+T");
  connect(report_, &QToolButton::clicked, this, &ClassPanel::reportWanted);
  export_ = makeAction(this, "exportReports", "Export every report…",
                       Qt::CTRL | Qt::ALT | Qt::Key_R, [this] { emit exportWanted(); });
  remove_ = makeAction(this, "removeSeat", "Remove the selected seat, or readmit it",
                       Qt::CTRL | Qt::ALT | Qt::Key_Z,
                       [this] { bounce_.once("remove", [this] { removeOrReadmit(); }); });
  return rowOf({{report_}, {makeButton(export_)}, {"", 1}, {makeButton(remove_)}});
}

QBoxLayout* ClassPanel::makeOrderRow() {
  sendOne_ = makeAction(this, "dealToOne", "Send the order to the selected deck",
                        Qt::CTRL | Qt::ALT | Qt::Key_I, [this] { send(false); });
  sendAll_ = makeAction(this, "dealToAll", "Send the order to every broker",
                        Qt::CTRL | Qt::ALT | Qt::Key_Q, [this] { send(true); });
  sendAll_->setIconText("To all");
  const auto edited = [this] {
    bounce_.forget();
    query_->withdraw();
    renew();
  };
  for (const QLineEdit* field : {quantity_, instrument_, price_}) {
    connect(field, &QLineEdit::returnPressed, this, [this] { send(false); });
    connect(field, &QLineEdit::textChanged, this, edited);
  }
  connect(side_, &QComboBox::currentIndexChanged, this, edited);
  return rowOf({{side_},
                {quantity_, 2},
                {instrument_, 5},
                {"@"},
                {price_, 3},
                {makeButton(sendOne_)},
                {makeButton(sendAll_)}});
}

std::string ClassPanel::selected() const {
  const int row = table_->selectedRow();
  return row < 0 ? "" : std::string{keys_[static_cast<std::size_t>(model_->keyAt(row))]};
}

const ClassMember* ClassPanel::chosenMember() const {
  const auto found = std::ranges::find_if(
      members_, [name = selected()](const ClassMember& each) { return sameWord(each.name, name); });
  return found == members_.end() ? nullptr : &*found;
}

void ClassPanel::recount() {
  stale_ = true;
  renew();
}

bool ClassPanel::steer(const Steer& request, const QString& words) {
  const Reply reply = class_.steer(request);
  if (reply.done()) {
    say(words, Tone::Good);
  } else {
    tell(message_, reply);
  }
  return reply.done();
}

void ClassPanel::endShift() {
  auto* box = new QMessageBox{QMessageBox::Question, "End the shift",
                              "End the shift now, for everyone? It is scored as it stands.",
                              QMessageBox::Yes | QMessageBox::Cancel, this};
  box->setObjectName("endShiftQuestion");
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->setDefaultButton(QMessageBox::Yes);
  connect(box, &QDialog::finished, this, [this](int answer) {
    if (answer == QMessageBox::Yes) steer({Steer::Kind::EndShift}, "The shift is over.");
  });
  box->open();
}

void ClassPanel::removeOrReadmit() {
  const ClassMember* member = chosenMember();
  if (member == nullptr) return;
  const std::string name = member->name;
  if (member->removed) {
    steer({Steer::Kind::Readmit, name}, qcat(name, " may join again."));
    std::erase(removed_, name);
  } else {
    // The row stays, so that the selection never passes to someone else.
    removed_.push_back(name);
    steer({Steer::Kind::Remove, name}, qcat(name, " has been removed."));
  }
  recount();
}

NewOrder ClassPanel::order() const {
  const Floor& floor = desk().floor();
  NewOrder made{.side = chosen<Side>(side_), .qty = countIn(quantity_).value_or(kUsualSize)};
  made.instrument = trim(instrument_->text().toStdString());
  if (const auto inView = desk().instrument(); inView && made.instrument.empty()) {
    made.instrument = floor.listing.name(*inView);
  }
  if (made.instrument.empty()) throw FieldError{"Instrument is needed"};
  made.limit = priceIn(price_, made.side);
  const std::optional<InstrumentId> instrument = floor.listing.find(made.instrument);
  if (!made.limit && instrument) made.limit = nationalBest(floor, *instrument, opposite(made.side));
  return made;
}

void ClassPanel::send(bool toAll) {
  toAll_ = toAll;
  std::vector<std::string> decks;
  for (const ClassMember& each : members_) {
    if (toAll ? each.is(Role::Broker) : &each == chosenMember() && each.hasDeck()) {
      decks.push_back(each.name);
    }
  }
  NewOrder made;
  try {
    if (decks.empty()) throw FieldError{toAll ? "no broker is seated" : "select a broker first"};
    made = order();
  } catch (const FieldError& error) {
    tell(message_, {error.what()});
    return;
  }
  const std::optional<InstrumentId> instrument = desk().floor().listing.find(made.instrument);
  if (instrument && made.limit &&
      query_->stops(desk().floor(), *instrument, made.side, *made.limit, message_)) {
    return;
  }
  bounce_.once(toAll ? "all" : "one", [&] {
    std::size_t sent = 0;
    for (const std::string& deck : decks) {
      made.id = desk().freshId("i");
      made.workstation = deck;
      Reply reply = desk().submit(made);
      if (sent != 0 && !reply.done()) {
        reply.problem.prepend(qcat(sent, " of ", decks.size(), " decks have it. For ", deck, ": "));
      }
      tell(message_, reply);
      if (!reply.done()) return;
      ++sent;
    }
    if (sent > 1) say(qcat("The order is on ", sent, " decks."), Tone::Good);
  });
  if (quantity_->hasFocus()) quantity_->selectAll();
}

// A workstation exists only from its first order.
void ClassPanel::followDeck() {
  std::string wanted = selected();
  const std::optional<ShiftRecord>& shift = desk().floor().day.shift;
  if (wanted.empty() && shift && !shift->terms.decks.empty()) wanted = shift->terms.decks.front();
  if (wanted == followed_ || !desk().floor().orders.workstations().find(wanted)) return;
  followed_ = wanted;
  emit deckPicked(qcat(wanted));
}

void ClassPanel::refreshActions() {
  const bool able = !desk().standstill();
  const ClassMember* member = chosenMember();
  const bool deck = member != nullptr && member->hasDeck();
  const auto any = [this](auto test) { return std::ranges::any_of(members_, test); };
  start_->setVisible(!desk().inShift());
  start_->setEnabled(able);
  end_->setEnabled(able && desk().inShift());
  findChild<QWidget*>("endShiftButton")->setVisible(desk().inShift());
  for (QAction* move : moves_) move->setEnabled(able);
  const QString name = deck ? qcat(member->name).left(12).replace('&', "&&") : "a deck";
  sendOne_->setIconText("To " + name);
  sendOne_->setEnabled(able);
  sendAll_->setEnabled(able);
  report_->setEnabled(member != nullptr ? member->scored : any(&ClassMember::scored));
  export_->setEnabled(any(&ClassMember::scored));
  remove_->setIconText(member != nullptr && member->removed ? "Readmit" : "Remove the seat");
  remove_->setEnabled(able && member != nullptr && (member->person || member->removed));
}

void ClassPanel::refresh() {
  const Floor& floor = desk().floor();
  if (std::exchange(stale_, false)) {
    std::vector<std::string> removed = removed_;
    std::ranges::copy(class_.removed(), std::back_inserter(removed));
    members_ = membersOf(class_, removed);
    heading_->say(headcountText(class_.roster()));
  }
  std::vector<RowModel::Row> rows;
  rows.reserve(members_.size());
  for (const ClassMember& member : members_) {
    rows.push_back({keys_.findOrAdd(member.name),
                    classCells(member, static_cast<int>(rows.size()) + 1, floor)});
  }
  if (table_->pointed()) {
    model_->holdRows(std::move(rows));
  } else {
    model_->setRows(std::move(rows));
  }
  const auto [state, tone] = stateOf(desk());
  state_->say(state, tone);
  followDeck();
  refreshActions();

  if (!desk().instrument() && floor.listing.instrumentCount() != 0) {
    desk().look(InstrumentId{}, Side::Buy);
  }
  const std::optional<InstrumentId> inView = desk().instrument();
  instrument_->setPlaceholderText(inView ? briefName(floor.listing, *inView) : "series");
  try {
    const std::optional<Decimal> limit = order().limit;
    price_->setPlaceholderText(limit ? qcat(*limit) : "MKT");
  } catch (const FieldError&) {
    price_->setPlaceholderText("price");
  }
}

}  // namespace outcry
