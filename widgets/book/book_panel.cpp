#include "widgets/book/book_panel.h"

#include <QApplication>
#include <QEvent>
#include <QTabBar>
#include <QTabWidget>

#include "widgets/book/opening_panel.h"
#include "widgets/fields.h"
#include "widgets/greeks.h"
#include "widgets/view_tag.h"

namespace outcry {
namespace {

enum Tab : std::uint8_t { QueueTab, LegsTab };

}  // namespace

BookPanel::BookPanel(Desk& desk)
    : Panel(desk, "bookPanel"),
      heading_(new Label{"bookHeading", 1, 1.1}),
      legMarket_(new Label{"legMarket"}),
      message_(new Label{"awayMessage", 2}),
      awayBid_(makeField("awayBid", "Away bid", "no bid")),
      awayOffer_(makeField("awayOffer", "Away offer", "no offer")),
      awayRow_(new QWidget),
      ladderModel_(new RowModel{BookPicture::ladderColumns(), this}),
      queueModel_(new RowModel{BookPicture::queueColumns(), this}),
      legsModel_(new RowModel{BookPicture::legColumns(), this}),
      ladder_(new Table{"ladder", "Book ladder", ladderModel_}),
      queue_(new Table{"queue", "Queue at the selected price", queueModel_}),
      below_(new QTabWidget),
      opening_(new OpeningPanel{desk}) {
  QAction* set = makeAction(this, "setAway", "Set the away quote", Qt::CTRL | Qt::SHIFT | Qt::Key_Y,
                            [this] { setAway(); });
  set->setIconText("Set");
  makeAction(this, "editAway", "Edit the away quote", Qt::CTRL | Qt::Key_Y,
             [this] { focusOn(awayBid_); });
  awayRow_->setLayout(rowOf({{"Away"}, {awayBid_, 1}, {"x"}, {awayOffer_, 1}, {makeButton(set)}}));
  awayRow_->setFocusPolicy(Qt::ClickFocus);
  if (const QString why = desk.whyNot(SetAway{}); !why.isEmpty()) {
    for (Field* field : {awayBid_, awayOffer_}) field->setReadOnly(true);
    awayRow_->setToolTip(plainTip(sentence(why)));
    awayRow_->findChild<QWidget*>("setAwayButton")->hide();
    for (QAction* action : actions()) action->setVisible(false);
  }
  awayRow_->setFocusProxy(awayBid_);
  for (Field* field : {awayBid_, awayOffer_}) {
    connect(field, &Field::abandoned, this, &BookPanel::dropTyping);
    field->setAlignment(Qt::AlignRight);
    connect(field, &QLineEdit::returnPressed, set, &QAction::trigger);
  }
  auto* legs = new Table{"legs", "Legs", legsModel_};
  queue_->setPlaceholder("Select a price to see its queue.");
  ladder_->setPlaceholder("Select a deck order, or click a quote in the chain.");
  ladder_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  ladder_->viewport()->installEventFilter(this);
  below_->setDocumentMode(true);
  below_->tabBar()->setAccessibleName("Queue or legs");
  below_->addTab(queue_, "Queue");
  below_->addTab(legs, "Legs");
  for (QWidget* part : std::initializer_list<QWidget*>{ladder_, below_}) {
    part->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
  }
  message_->hide();
  opening_->hide();
  fill(columnOf({{heading_},
                 {new ViewTag{desk, "book"}},
                 {awayRow_},
                 {legMarket_},
                 {message_},
                 {ladder_, 5},
                 {below_, 3},
                 {opening_, 8}}));
  setFocusProxy(ladder_);

  connect(&desk, &Desk::hoverChanged, this, &BookPanel::renewSoon);
  connect(&desk, &Desk::replaced, this, [this] { shown_.reset(); });
  connect(&desk, &Desk::jumped, this, [this] {
    queueModel_->setRows({});
    awayBid_->setModified(false);
    awayOffer_->setModified(false);
  });
  connect(qApp, &QApplication::focusChanged, this,
          [this](const QWidget* /*old*/, const QWidget* now) {
            const bool typed = awayBid_->isModified() || awayOffer_->isModified();
            if (typed && now != nullptr && !awayRow_->isAncestorOf(now)) dropTyping();
          });
  connect(queue_, &Table::selectionMoved, &desk, &Desk::targetChanged);
  connect(queue_, &Table::pointerLeft, this, &BookPanel::renew);
  connect(ladder_, &Table::selectionMoved, this, [this] {
    if (refreshing()) return;
    below_->setCurrentIndex(QueueTab);
    renew();
  });
}

bool BookPanel::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() == QEvent::Resize) {
    QMetaObject::invokeMethod(this, &BookPanel::centre, Qt::QueuedConnection);
  }
  return Panel::eventFilter(watched, event);
}

std::optional<Panel::Target> BookPanel::target() {
  if (!queue_->hasFocus()) return std::nullopt;
  const int row = queue_->selectedRow();
  if (row < 0) return Target{};
  const auto id = static_cast<OrderId>(queueModel_->keyAt(row));
  if (!desk().floor().orders[id].live()) return Target{};
  const Cancel cancel{std::string{desk().floor().orders.name(id)}};
  return Target{qcat(cancel.order), [this, cancel] {
                  message_->setVisible(!attempt(message_, [&] { return AnyCommand{cancel}; }));
                }};
}

void BookPanel::dropTyping() {
  awayBid_->setModified(false);
  awayOffer_->setModified(false);
  message_->hide();
  renew();
}

void BookPanel::centre() {
  ladder_->scrollTo(ladderModel_->index(BookPicture::kMiddleRow, 0), Table::PositionAtCenter);
}

void BookPanel::refresh() {
  const Floor& floor = desk().floor();
  const std::optional<InstrumentId> instrument = desk().instrument();
  const bool other = std::exchange(shown_, instrument) != instrument;
  const bool strategy = instrument && floor.listing.isStrategy(*instrument);
  if (other) {
    ladder_->selectRow(-1);
    queueModel_->setRows({});
    queued_.reset();
    dropTyping();
    below_->setTabVisible(LegsTab, strategy);
    below_->setCurrentIndex(strategy ? LegsTab : QueueTab);
  }
  refreshOutside(instrument);
  const bool queuing = instrument && floor.queuing(*instrument);
  if (opening_->isHidden() == queuing) {
    opening_->setVisible(queuing);
    ladder_->setVisible(!queuing);
    below_->setVisible(!queuing);
    setFocusProxy(queuing ? opening_ : ladder_);
  }
  if (!instrument) {
    heading_->say("No instrument", Tone::Dim);
    below_->setTabText(QueueTab, "Queue");
    below_->setTabVisible(LegsTab, false);
    for (RowModel* model : {ladderModel_, queueModel_, legsModel_}) model->setRows({});
    return;
  }
  QStringList names = namesOf(floor.listing, *instrument);
  if (!strategy) names.prepend(names.first() + qcat("  (", floor.listing.name(*instrument), ')'));
  heading_->sayOneOf(names);
  const std::vector<Trade> marked = markedTrades(std::nullopt);
  const BookPicture picture{&floor, *instrument, desk().sight(), marked};
  ladderModel_->setRows(picture.ladder());
  legsModel_->setRows(picture.legs());
  refreshQueue(picture);
  if (other) centre();
}

void BookPanel::refreshQueue(BookPicture picture) {
  const bool held = queued_ && desk().live() && queue_->pointed();
  const std::optional<BookPicture::Place> place = queued_ = held ? queued_ : queuePlace(picture);
  std::vector<RowModel::Row> rows;
  if (place) {
    const std::vector<Trade> marked = markedTrades(place);
    picture.marked = marked;
    rows = picture.queue(*place);
  }
  held ? queueModel_->holdRows(std::move(rows)) : queueModel_->setRows(std::move(rows));
  const QString title =
      place ? qcat("Queue: ", quoteWord(place->side), "s at ", place->price) : "Queue";
  if (below_->tabText(QueueTab) != title) below_->setTabText(QueueTab, title);
}

std::vector<Trade> BookPanel::markedTrades(std::optional<BookPicture::Place> queue) const {
  const std::optional<Press>& hovered = desk().hovered();
  if (!hovered || hovered->button > Button::Sweep) return {};
  Press press = *hovered;
  const Orders& orders = desk().floor().orders;
  const std::optional<OrderId> order = orders.find(press.order);
  if (!order || orders[*order].state != OrderState::OnPar) return {};
  const Sight sight = desk().sight();
  Preview sums = Previewer{desk(), *order, sight, press.qty, Previewer::Detail::Sums}(press);
  if (!queue || desk().floor().listing.isStrategy(orders[*order].instrument)) {
    return std::move(sums.trades);
  }
  // The orders are named only as far as that queue.
  Count reach = 0;
  for (const Lot& lot : sums.lots) {
    if (!ahead(queue->side, queue->price, lot.price)) reach += lot.qty;
  }
  if (reach == 0 || queue->side == orders[*order].how.side) return {};
  if (reach < sums.qty()) press.qty = reach;
  return Previewer{desk(), *order, sight, reach}(press).trades;
}

// The selected price; otherwise the best price that the broker would trade with.
std::optional<BookPicture::Place> BookPanel::queuePlace(const BookPicture& picture) const {
  if (const int row = ladder_->selectedRow(); row >= 0) {
    if (const auto place = BookPicture::placeOf(ladderModel_->keyAt(row))) return place;
  }
  for (const Side side : {opposite(desk().side()), desk().side()}) {
    const std::vector<Rung> best =
        rungs(*picture.floor, picture.instrument, side, picture.sight, 1);
    if (!best.empty()) return BookPicture::Place{side, best.front().price};
  }
  return std::nullopt;
}

void BookPanel::refreshOutside(std::optional<InstrumentId> instrument) {
  const Listing& listing = desk().floor().listing;
  const bool strategy = instrument && listing.isStrategy(*instrument);
  awayRow_->setVisible(instrument && !strategy);
  legMarket_->setVisible(strategy);
  if (!instrument) return;
  QStringList sides;
  for (const Side side : {Side::Buy, Side::Sell}) {
    if (strategy) {
      const auto lot =
          legQuote(desk().floor(), listing.asStrategy(*instrument), side, desk().sight());
      sides += lot ? qcat(NetPrice{lot->price}, " (", Grouped{lot->qty}, ')') : "-";
      continue;
    }
    QLineEdit* field = side == Side::Buy ? awayBid_ : awayOffer_;
    const auto price = ifPresent(listing.book(listing.asSeries(*instrument)).away(side));
    const QString text = price ? qcat(*price) : QString{};
    if (field->isModified() || field->text() == text) continue;
    // What is typed next replaces the quote, however often it has changed meanwhile.
    field->setText(text);
    if (field->hasFocus()) field->selectAll();
  }
  QStringList forms{"Leg market " + sides.join(" x ")};
  if (const auto delta = strategy ? impliedOn(desk().floor()).delta(*instrument) : std::nullopt) {
    forms = {forms[0] + ", delta " + deltaText(*delta),
             "Legs " + sides.join(" x ") + " Δ" + deltaText(*delta)};
  }
  legMarket_->sayOneOf(forms, Tone::Accent);
}

void BookPanel::setAway() {
  const std::optional<InstrumentId> instrument = desk().instrument();
  // A second Enter finds nothing new to set.
  if (!instrument || !(awayBid_->isModified() || awayOffer_->isModified())) return;
  const auto side = [](const QLineEdit* field) {
    return field->text().trimmed() == "-" ? std::nullopt : priceIn(field);
  };
  const bool done = attempt(message_, [&] {
    return SetAway{std::string{desk().floor().listing.name(*instrument)}, side(awayBid_),
                   side(awayOffer_)};
  });
  message_->setVisible(!done);
  if (done) dropTyping();
}

}  // namespace outcry
