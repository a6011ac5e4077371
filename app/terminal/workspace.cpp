#include "app/terminal/workspace.h"

#include <QApplication>
#include <QDockWidget>
#include <QGridLayout>
#include <QTabBar>
#include <QTabWidget>

#include "app/terminal/dock_shares.h"
#include "widgets/book/book_panel.h"
#include "widgets/book/chain_panel.h"
#include "widgets/book/chart_panel.h"
#include "widgets/coach/guide_panel.h"
#include "widgets/entry/builder_panel.h"
#include "widgets/entry/ticket_panel.h"
#include "widgets/kit/chime.h"
#include "widgets/kit/controls.h"
#include "widgets/par/crowd_panel.h"
#include "widgets/par/maker_panel.h"
#include "widgets/par/pit_picture.h"
#include "widgets/records/fills_panel.h"
#include "widgets/records/log_panel.h"
#include "widgets/records/orders_panel.h"
#include "widgets/records/positions_panel.h"
#include "widgets/records/script_panel.h"
#include "widgets/records/tape_panel.h"
#include "widgets/records/why_panel.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr int kLayoutVersion = 1;
/// A floor with more series than this, and no deck, opens on its chain.
constexpr std::size_t kFewSeries = 12;

QTabWidget* makeTabs(const QString& name, const QString& label) {
  auto* tabs = new QTabWidget;
  tabs->setObjectName(name);
  tabs->setDocumentMode(true);
  tabs->tabBar()->setAccessibleName(label);
  return tabs;
}

}  // namespace

Workspace::Workspace(QMainWindow& window, Desk& desk, bool maker)
    : QObject(&window),
      window_(window),
      desk_(desk),
      stations_{makeStation(0), makeStation(1)},
      shares_(new DockShares{window}),
      guide_(new GuidePanel{desk}),
      notes_(new QWidget),
      bench_(new QWidget),
      screens_(new QTabBar),
      records_(makeTabs("records", "Records")),
      entry_(makeTabs("entry", "Order entry")) {
  makeCentre();
  QWidget* deck = maker ? makeMaker() : stations_[0].deck;
  auto* chime = new Chime{this};
  for (const Station& station : stations_) {
    // An instructor would hear it for one deck of many.
    connect(station.deck, &DeckPanel::announced, chime, [this, chime] {
      if (front() != podium_) chime->ring();
    });
  }
  if (maker) connect(maker_, &MakerPanel::announced, chime, &Chime::ring);
  window.setDockOptions(QMainWindow::AllowTabbedDocks | QMainWindow::AllowNestedDocks);

  auto* crowd = new CrowdPanel{desk};
  auto* book = new BookPanel{desk};
  deckDock_ = makeDock(maker ? "Calls" : "Deck", deck);
  crowdDock_ = makeDock("Crowd", crowd);
  bookDock_ = makeDock("Book", book);
  recordsDock_ = makeDock("Records", records_);
  entryDock_ = makeDock("Entry", entry_);
  offer(deckDock_->windowTitle(), Qt::CTRL | Qt::Key_D, deck);
  connect(panelActions_.last(), &QAction::triggered, stations_[0].par, &ParPanel::lookAtOrder);
  offer("Crowd", Qt::CTRL | Qt::Key_G, crowd);
  offer("Book", Qt::CTRL | Qt::Key_0, book);
  makeBlotter();

  connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*old*/, QWidget* now) {
    for (std::size_t i = 0; two_ && i < stations_.size(); ++i) {
      if (stations_.at(i).frame->isAncestorOf(now)) activate(i);
    }
  });
  connect(&desk, &Desk::replaced, this, [this] {
    activate(0);
    front()->setFocus();
    if (desk_.drill() != nullptr) reveal(notes_);
  });
  stations_[1].frame->hide();
  activate(0);
}

void Workspace::makeCentre() {
  auto* layers = new QGridLayout{notes_};
  layers->setContentsMargins({});
  layers->addWidget(guide_, 0, 0);
  layers->addWidget(new PitPicture{desk_}, 0, 0);
  bench_->setLayout(
      columnOf({{rowOf({{stations_[0].frame, 1}, {stations_[1].frame, 1}})}, {notes_, 1}}));
  screens_->setObjectName("screens");
  screens_->setAccessibleName("The class, or the buttons");
  screens_->setExpanding(false);
  screens_->setFocusPolicy(Qt::NoFocus);
  screens_->addTab("Class");
  screens_->addTab("Buttons");
  screens_->hide();
  connect(screens_, &QTabBar::currentChanged, this, [this](int tab) { showPodium(tab == 0); });
  auto* centre = new QWidget;
  centre->setLayout(columnOf({{screens_}, {bench_, 1}}));
  window_.setCentralWidget(centre);
}

QWidget* Workspace::makeMaker() {
  holdings_ = new Holdings{desk_, this};
  auto* calls = new CallsPanel{desk_};
  maker_ = new MakerPanel{desk_, calls, *holdings_};
  stations_[0].frame->layout()->addWidget(stations_[0].deck);
  stations_[0].frame->hide();
  qobject_cast<QBoxLayout*>(bench_->layout())->insertWidget(0, maker_);
  return calls;
}

Panel* Workspace::front() const {
  if (podium_ != nullptr && !podium_->isHidden()) return podium_;
  if (maker_ != nullptr) return maker_;
  return activePar();
}

void Workspace::takeUp() const {
  if (front() == activePar()) {
    activePar()->takeUp();
  } else {
    focusOn(front());
  }
}

void Workspace::setPodium(Panel* podium) {
  showPodium(false);
  qDeleteAll(screens_->actions());
  podium_ = podium;
  screens_->setVisible(podium != nullptr);
  if (podium == nullptr) return;
  makeAction(screens_, "otherScreen", "The class, or the buttons", Qt::CTRL | Qt::Key_9,
             [this] { showPodium(podium_->isHidden()); });
  qobject_cast<QBoxLayout*>(window_.centralWidget()->layout())->addWidget(podium, 1);
  showPodium(true);
}

void Workspace::showPodium(bool shown) {
  if (podium_ == nullptr) return;
  const QSignalBlocker quiet{screens_};
  screens_->setCurrentIndex(shown ? 0 : 1);
  (shown ? bench_ : podium_)->hide();
  (shown ? podium_ : bench_)->show();
  // Behind the class, the buttons are on no order.
  shown ? desk_.work({}) : activate(active_);
  takeUp();
}

void Workspace::showDeck(const QString& workstation) const {
  const auto found = desk_.floor().orders.workstations().find(workstation.toStdString());
  if (found) stations_.at(active_).deck->turnTo(*found);
}

Workspace::Station Workspace::makeStation(std::size_t number) {
  Station station{new QWidget, new DeckPanel{desk_, number}};
  station.par = new ParPanel{desk_, station.deck};
  station.frame->setObjectName(QString{"station%1"}.arg(number + 1));
  station.frame->setLayout(number == 0 ? columnOf({{station.par}})
                                       : columnOf({{station.deck, 1}, {station.par}}));
  station.deck->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
  return station;
}

QDockWidget* Workspace::makeDock(const QString& title, QWidget* content) {
  auto* dock = new QDockWidget{title, &window_};
  dock->setObjectName(title.toLower() + "Dock");
  dock->setWidget(content);
  return dock;
}

void Workspace::makeBlotter() {
  auto* tape = new TapePanel{desk_};
  auto* orders = new OrdersPanel{desk_};
  auto* chain = new ChainPanel{desk_};
  auto* ticket = new TicketPanel{desk_};
  auto* builder = new BuilderPanel{desk_};
  auto* why = new WhyPanel{desk_};
  const auto add = [this](QTabWidget* tabs, const QString& title, Qt::Key key, QWidget* panel) {
    tabs->addTab(panel, title);
    offer(title, Qt::CTRL | key, panel);
  };
  add(records_, "Trades", Qt::Key_1, tape);
  add(records_, "Orders", Qt::Key_2, orders);
  add(records_, "Chain", Qt::Key_3, chain);
  add(records_, "Chart", Qt::Key_4, new ChartPanel{desk_});
  // The script would tell a seat what is on the other decks.
  if (desk_.seat().empty()) add(records_, "Script", Qt::Key_5, new ScriptPanel{desk_});
  add(records_, "Log", Qt::Key_6, new LogPanel{desk_});
  if (maker_ != nullptr) {
    add(records_, "Position", Qt::Key_8, new PositionsPanel{desk_, *holdings_});
    records_->setCurrentIndex(records_->count() - 1);
  } else {
    add(records_, "Fills", Qt::Key_8,
        new FillsPanel{desk_, [this] { return stations_.at(active_).deck->workstation(); }});
  }
  add(entry_, "Ticket", Qt::Key_T, ticket);
  add(entry_, "Spread", Qt::Key_B, builder);
  add(entry_, "Why", Qt::Key_7, why);

  connect(&desk_, &Desk::replaced, this, [this, chain] {
    const Floor& floor = desk_.floor();
    if (floor.listing.seriesCount() > kFewSeries && floor.orders.workstations().size() == 0 &&
        maker_ == nullptr) {
      reveal(chain);
    }
  });
  chain->sendDigitsTo(ticket->digitsField());
  connect(orders, &OrdersPanel::deckOrderPicked, this, &Workspace::pickOnDeck);
  connect(tape, &TapePanel::selected, this, [this, tape, why](const RecordedTrade* trade) {
    const bool shared = trade != nullptr && (trade->trade.source == Source::Cross ||
                                             trade->trade.source == Source::Split);
    why->explainTrade(trade, shared ? tape->selectedCommand() : std::vector<Trade>{});
    if (trade != nullptr) reveal(why);
  });
  connect(orders, &OrdersPanel::picked, this, [this, why](OrderId order) {
    if (why->explainOrder(order)) reveal(why);
  });
  connect(chain, &ChainPanel::quotePicked, this,
          [this, ticket](InstrumentId series, Side side, std::optional<Price> price) {
            ticket->prepare(series, side, price);
            reveal(ticket);
          });
  connect(chain, &ChainPanel::legPicked, this, [this, builder](SeriesId series, Side side) {
    builder->addLeg(series, side);
    reveal(builder);
  });
  connect(builder, &BuilderPanel::built, this, [this, ticket](InstrumentId strategy, Side side) {
    ticket->prepare(strategy, side, nationalBest(desk_.floor(), strategy, opposite(side)));
    desk_.look(strategy, side);
    reveal(ticket);
    focusOn(ticket);
  });
}

void Workspace::offer(const QString& title, const QKeySequence& key, QWidget* panel) {
  panelActions_ += makeAction(&window_, "show" + title, "Go to " + title, key, [this, panel] {
    reveal(panel);
    focusOn(panel);
  });
}

void Workspace::reveal(QWidget* panel) const {
  for (QTabWidget* tabs : {records_, entry_}) {
    if (tabs->indexOf(panel) >= 0) tabs->setCurrentWidget(panel);
  }
  for (QDockWidget* dock : {deckDock_, crowdDock_, bookDock_, recordsDock_, entryDock_}) {
    if (!dock->isAncestorOf(panel)) continue;
    dock->show();
    dock->raise();
  }
}

void Workspace::activate(std::size_t station) {
  const bool other = std::exchange(active_, station) != station;
  for (std::size_t i = 0; i < stations_.size(); ++i) {
    stations_.at(i).par->setActive(i == station && maker_ == nullptr, !two_);
  }
  if (other) activePar()->lookAtOrder();
}

void Workspace::pickOnDeck(OrderId order) {
  if (maker_ != nullptr) return;
  const auto holds = [&](std::size_t station) {
    return stations_.at(station).deck->workstation() == desk_.floor().orders[order].workstation;
  };
  if (two_ && !holds(active_) && holds(1 - active_)) activate(1 - active_);
  stations_.at(active_).deck->select(order);
  activePar()->lookAtOrder();
}

void Workspace::switchStation() {
  if (!two_) return;
  activate(1 - active_);
  activePar()->takeUp();
}

// Side by side, each deck moves above its own buttons, the crowd joins the book, and the notes
// join the ticket.
void Workspace::setTwoStations(bool two) {
  if (!desk_.seat().empty() || std::exchange(two_, two) == two) return;
  const Station& first = stations_[0];
  auto* centre = qobject_cast<QBoxLayout*>(bench_->layout());
  if (two) {
    qobject_cast<QBoxLayout*>(first.frame->layout())->insertWidget(0, first.deck, 1);
    window_.tabifyDockWidget(bookDock_, crowdDock_);
    bookDock_->raise();
    entry_->addTab(notes_, "Notes");
    if (desk_.drill() != nullptr || desk_.timed()) reveal(notes_);
  } else {
    entry_->removeTab(entry_->indexOf(notes_));
    centre->addWidget(notes_, 1);
    notes_->show();
    deckDock_->setWidget(first.deck);
    window_.addDockWidget(Qt::LeftDockWidgetArea, crowdDock_);
  }
  first.deck->show();
  deckDock_->setVisible(!two);
  deckDock_->toggleViewAction()->setEnabled(!two);
  stations_[1].frame->setVisible(two);
  if (two && stations_[1].deck->workstation() == first.deck->workstation()) {
    stations_[1].deck->nextWorkstation();
  }
  activate(0);
  activePar()->takeUp();
  rescale();
}

void Workspace::save(QSettings& settings) const {
  settings.setValue("layout/twoStations", two_);
  shares_->save(settings);
  settings.setValue("layout/docks", window_.saveState(kLayoutVersion));
  for (const Table* table : window_.findChildren<Table*>()) {
    if (stations_[1].frame->isAncestorOf(table)) continue;
    settings.setValue("columns/" + table->objectName(), table->shares());
  }
}

void Workspace::restore(const QSettings& settings) {
  reset();
  setTwoStations(settings.value("layout/twoStations").toBool());
  for (Table* table : window_.findChildren<Table*>()) {
    table->setShares(settings.value("columns/" + table->objectName()).toList());
  }
  window_.restoreState(settings.value("layout/docks").toByteArray(), kLayoutVersion);
  shares_->restore(settings);
}

void Workspace::reset() {
  setTwoStations(false);
  for (const auto& [dock, area] : {std::pair{deckDock_, Qt::LeftDockWidgetArea},
                                   {crowdDock_, Qt::LeftDockWidgetArea},
                                   {bookDock_, Qt::RightDockWidgetArea},
                                   {recordsDock_, Qt::BottomDockWidgetArea},
                                   {entryDock_, Qt::BottomDockWidgetArea}}) {
    dock->setFloating(false);
    window_.addDockWidget(area, dock);
    dock->show();
  }
  for (Table* table : window_.findChildren<Table*>()) table->setShares({});
  shares_->set(deckDock_, {0.28, 0.30});
  shares_->set(crowdDock_, {0.28, 0.26});
  shares_->set(bookDock_, {0.28, 0.56});
  shares_->set(recordsDock_, {0.68, 0.30});
  shares_->set(entryDock_, {0.32, 0.30});
  rescale();
}

void Workspace::rescale() { shares_->apply(); }

}  // namespace outcry
