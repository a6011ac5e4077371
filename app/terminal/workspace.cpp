#include "app/terminal/workspace.h"

#include <QApplication>
#include <QDockWidget>
#include <QTabBar>
#include <QTabWidget>

#include "widgets/book/book_panel.h"
#include "widgets/book/chain_panel.h"
#include "widgets/book/chart_panel.h"
#include "widgets/coach/guide_panel.h"
#include "widgets/entry/builder_panel.h"
#include "widgets/entry/ticket_panel.h"
#include "widgets/kit/controls.h"
#include "widgets/par/crowd_panel.h"
#include "widgets/records/log_panel.h"
#include "widgets/records/orders_panel.h"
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

Workspace::Workspace(QMainWindow& window, Desk& desk)
    : QObject(&window),
      window_(window),
      desk_(desk),
      stations_{makeStation(0), makeStation(1)},
      guide_(new GuidePanel{desk}),
      records_(makeTabs("records", "Records")),
      entry_(makeTabs("entry", "Order entry")) {
  auto* centre = new QWidget;
  centre->setLayout(
      columnOf({{rowOf({{stations_[0].frame, 1}, {stations_[1].frame, 1}})}, {guide_, 1}}));
  window.setCentralWidget(centre);
  window.setDockOptions(QMainWindow::AllowTabbedDocks | QMainWindow::AllowNestedDocks);

  auto* crowd = new CrowdPanel{desk};
  auto* book = new BookPanel{desk};
  deckDock_ = makeDock("Deck", stations_[0].deck);
  crowdDock_ = makeDock("Crowd", crowd);
  bookDock_ = makeDock("Book", book);
  recordsDock_ = makeDock("Records", records_);
  entryDock_ = makeDock("Entry", entry_);
  offer("Deck", Qt::CTRL | Qt::Key_D, stations_[0].deck->findChild<Table*>());
  offer("Crowd", Qt::CTRL | Qt::Key_G, crowd);
  offer("Book", Qt::CTRL | Qt::Key_0, book);
  makeBlotter();

  connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*old*/, QWidget* now) {
    for (std::size_t i = 0; two_ && i < stations_.size(); ++i) {
      if (stations_.at(i).frame->isAncestorOf(now)) activate(i);
    }
  });
  stations_[1].frame->hide();
  activate(0);
}

Workspace::Station Workspace::makeStation(int number) {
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
  auto* chain = new ChainPanel{desk_};
  auto* ticket = new TicketPanel{desk_};
  auto* builder = new BuilderPanel{desk_};
  auto* why = new WhyPanel{desk_};
  const auto add = [this](QTabWidget* tabs, const QString& title, Qt::Key key, QWidget* panel) {
    tabs->addTab(panel, title);
    offer(title, Qt::CTRL | key, panel);
  };
  add(records_, "Trades", Qt::Key_1, tape);
  add(records_, "Orders", Qt::Key_2, new OrdersPanel{desk_});
  add(records_, "Chain", Qt::Key_3, chain);
  add(records_, "Chart", Qt::Key_4, new ChartPanel{desk_});
  add(records_, "Script", Qt::Key_5, new ScriptPanel{desk_});
  add(records_, "Log", Qt::Key_6, new LogPanel{desk_});
  add(entry_, "Ticket", Qt::Key_T, ticket);
  add(entry_, "Spread", Qt::Key_B, builder);
  add(entry_, "Why", Qt::Key_7, why);

  connect(&desk_, &Desk::replaced, this, [this, chain] {
    const Floor& floor = desk_.floor();
    if (floor.listing.seriesCount() > kFewSeries && floor.orders.workstations().size() == 0) {
      reveal(chain);
    }
  });
  connect(tape, &TapePanel::selected, this, [this, why](const Trade* trade) {
    why->explainTrade(trade);
    if (trade != nullptr) reveal(why);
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
    stations_.at(i).par->setActive(i == station, !two_);
  }
  const std::optional<OrderId> order = stations_.at(station).deck->selected();
  if (!other || !order) return;
  const OrderRecord& record = desk_.floor().orders[*order];
  desk_.look(record.instrument, record.how.side);
}

void Workspace::switchStation() {
  if (!two_) return;
  activate(1 - active_);
  activePar()->setFocus();
}

// Side by side, each deck moves above its own buttons, and the crowd joins the book.
void Workspace::setTwoStations(bool two) {
  if (std::exchange(two_, two) == two) return;
  const Station& first = stations_[0];
  auto* centre = qobject_cast<QBoxLayout*>(window_.centralWidget()->layout());
  centre->setStretch(0, two ? 7 : 0);
  if (two) {
    qobject_cast<QBoxLayout*>(first.frame->layout())->insertWidget(0, first.deck, 1);
    window_.tabifyDockWidget(bookDock_, crowdDock_);
    bookDock_->raise();
  } else {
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
  sizeDocks();
}

void Workspace::save(QSettings& settings) const {
  settings.setValue("layout/twoStations", two_);
  settings.setValue("layout/size", sizedFor_);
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
  if (window_.restoreState(settings.value("layout/docks").toByteArray(), kLayoutVersion)) {
    sizedFor_ = settings.value("layout/size").toSize();
  }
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
  sizeDocks();
}

void Workspace::sizeDocks() {
  sizedFor_ = window_.size();
  const auto across = [this](int percent) { return window_.width() * percent / 100; };
  const auto down = [this](int percent) { return window_.height() * percent / 100; };
  window_.resizeDocks({bookDock_, recordsDock_, entryDock_}, {across(28), across(68), across(32)},
                      Qt::Horizontal);
  window_.resizeDocks({recordsDock_}, {down(30)}, Qt::Vertical);
  if (two_) return;
  window_.resizeDocks({deckDock_}, {across(28)}, Qt::Horizontal);
  window_.resizeDocks({deckDock_, crowdDock_}, {down(30), down(26)}, Qt::Vertical);
}

void Workspace::rescale() {
  const QSize to = window_.size();
  const QSize from = std::exchange(sizedFor_, to);
  if (from.isEmpty() || from == to) return;
  for (const Qt::Orientation way : {Qt::Horizontal, Qt::Vertical}) {
    const bool across = way == Qt::Horizontal;
    QList<QDockWidget*> docks;
    QList<int> sizes;
    for (QDockWidget* dock : {deckDock_, bookDock_, recordsDock_}) {
      // A dock along the bottom has a share of the height; one at a side, of the width.
      const bool atSide =
          (window_.dockWidgetArea(dock) & (Qt::LeftDockWidgetArea | Qt::RightDockWidgetArea)) != 0;
      if (!dock->isVisible() || dock->isFloating() || atSide != across) continue;
      docks += dock;
      sizes += across ? dock->width() * to.width() / from.width()
                      : dock->height() * to.height() / from.height();
    }
    window_.resizeDocks(docks, sizes, way);
  }
}

}  // namespace outcry
