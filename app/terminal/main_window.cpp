#include "app/terminal/main_window.h"

#include <QApplication>
#include <QDragEnterEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>

#include "app/paths.h"
#include "app/terminal/class_doors.h"
#include "app/terminal/class_screen.h"
#include "app/terminal/course_menu.h"
#include "app/terminal/dialogs.h"
#include "app/terminal/fix_dialog.h"
#include "app/terminal/keyboard.h"
#include "app/terminal/shift_menu.h"
#include "app/terminal/transport_bar.h"
#include "widgets/entry/command_bar.h"
#include "widgets/kit/chime.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// Type follows the window, so that every screen shows the same floor.
int pointSizeFor(QSize window) {
  struct Step {
    QSize least;
    int points = 0;
  };
  for (const auto& [least, points] :
       {Step{{2300, 1250}, 14}, Step{{1750, 950}, 11}, Step{{1200, 660}, 9}, Step{{1080, 600}, 8},
        Step{{933, 550}, 7}}) {
    if (window.expandedTo(least) == window) return points;
  }
  return 6;
}

QString droppedFile(const QMimeData& data) {
  const QUrl url = data.urls().size() == 1 ? data.urls().first() : QUrl{};
  return url.isLocalFile() ? pathFromText(url.toEncoded()) : QString{};
}

}  // namespace

MainWindow::MainWindow(TerminalDesk& desk, Session* session)
    : desk_(desk),
      session_(session),
      documents_(session != nullptr ? new Documents{*this, *session} : nullptr),
      workspace_(new Workspace{*this, desk, desk.role() == Role::Maker}),
      banner_(new QWidget),
      alert_(new Label{"alert", 2}),
      storage_(new Label{"storage"}) {
  setWindowIcon(QIcon{":/outcry.png"});
  CourseMenu* course = nullptr;
  if (session != nullptr) {
    course = addHostedParts(*session);
  } else {
    addGuestParts();
  }
  QMenu* help = menuBar()->addMenu("&Help");
  addItem(help, "keys", "&Keys", Qt::Key_F12, [this] { showKeys(*this, session_ == nullptr); });
  addItem(help, "about", "&About Outcry", Qt::SHIFT | Qt::Key_F12, [this] { showAbout(*this); });
  makeFooter();

  connect(&desk, &TerminalDesk::alert, this, &MainWindow::showAlert);
  connect(&desk, &Desk::changed, this, &MainWindow::refresh);
  new Keyboard{*this, *workspace_};
  restoreSettings();
  if (course != nullptr) course->resumeExam();
  refresh();
}

CourseMenu* MainWindow::addHostedParts(Session& session) {
  setAcceptDrops(true);
  connect(documents_, &Documents::alert, this, &MainWindow::showAlert);
  auto* scenarios = new QMenu{"&Bundled scenarios", this};
  scenarios->setObjectName("scenarios");
  documents_->listBundled(*scenarios);
  auto* shifts = new ShiftMenu{*this, session, *documents_};
  connect(shifts, &ShiftMenu::retrying, workspace_, &Workspace::pickOnDeck);
  auto* transport = new TransportBar{session, scenarios, shifts->startAction()};
  addToolBar(transport);
  makeFileMenu(scenarios);
  makeFloorMenu(*transport);
  auto* course = new CourseMenu{*this, session, *documents_, *workspace_->guide()};
  menuBar()->addMenu(course);
  menuBar()->addMenu(shifts);
  makeNetworkMenu();
  makeViewMenu(*transport);
  auto* room =
      new ClassScreen{*this, session, *workspace_, {{}, session.store().database().path()}};
  connect(room, &ClassScreen::shiftWanted, shifts->startAction(), &QAction::trigger);
  connect(shifts, &ShiftMenu::classReportWanted, room, &ClassScreen::showReport);
  return course;
}

void MainWindow::addGuestParts() {
  auto* transport = new TransportBar{desk_, nullptr, nullptr};
  addToolBar(transport);
  addItem(menuBar()->addMenu("&File"), "leaveFloor", "&Leave the floor", Qt::CTRL | Qt::Key_Q,
          [this] { close(); });
  makeFloorMenu(*transport);
  auto* room = new ClassScreen{*this, desk_, *workspace_, {}};
  if (desk_.role() != Role::Maker) {
    QMenu* menu = menuBar()->addMenu("&Shift");
    if (desk_.role() == Role::Instructor) {
      addItem(menu, "startShift", "&Start a shift…", Qt::CTRL | Qt::SHIFT | Qt::Key_N,
              [room] { room->askToStartShift(); });
      connect(room, &ClassScreen::shiftWanted, room, &ClassScreen::askToStartShift);
    }
    addItem(menu, "showReport", "&Report and score", Qt::CTRL | Qt::SHIFT | Qt::Key_T,
            [room] { room->showReport(); });
  }
  makeViewMenu(*transport);
  // No floor is opened under this window, which would otherwise give the keyboard its place.
  QMetaObject::invokeMethod(workspace_, &Workspace::takeUp, Qt::QueuedConnection);
}

void MainWindow::makeNetworkMenu() {
  QMenu* menu = menuBar()->addMenu("&Network");
  menu->setObjectName("network");
  auto* doors = new ClassDoors{*this, *session_};
  addItem(menu, "hostFloor", "&Host a floor…", Qt::CTRL | Qt::ALT | Qt::Key_K,
          [doors] { doors->askToHost(); });
  QAction* join = addItem(menu, "joinFloor", "&Join a floor…", Qt::CTRL | Qt::ALT | Qt::Key_J,
                          [doors] { doors->askToJoin(); });
  connect(session_, &Desk::changed, join, [this, join] { join->setEnabled(!desk_.examining()); });
  menu->addAction(makeGatewayAction(*this, *session_));
}

QAction* MainWindow::addItem(QMenu* menu, const QString& name, const QString& text,
                             const QKeySequence& key, const std::function<void()>& run) {
  QAction* action = makeAction(this, name, text, key, run);
  menu->addAction(action);
  return action;
}

void MainWindow::makeFileMenu(QMenu* scenarios) {
  QMenu* menu = menuBar()->addMenu("&File");
  addItem(menu, "new", "&New floor", Qt::CTRL | Qt::Key_N, [this] { documents_->openEmpty(); });
  addItem(menu, "open", "&Open…", Qt::CTRL | Qt::Key_O, [this] { documents_->askToOpen(); });
  addItem(menu, "importChain", "Open a chain by its co&lumns…", Qt::CTRL | Qt::SHIFT | Qt::Key_O,
          [this] { documents_->askToImport(); });
  QMenu* recent = menu->addMenu("Open &recent");
  recent->setObjectName("recent");
  connect(recent, &QMenu::aboutToShow, this, [this, recent] { documents_->listRecent(*recent); });
  menu->addMenu(scenarios);
  addItem(menu, "sessions", "S&essions…", Qt::CTRL | Qt::Key_H,
          [this] { documents_->askForSession(); });
  menu->addSeparator();
  addItem(menu, "save", "&Save as a scenario…", Qt::CTRL | Qt::Key_S,
          [this] { documents_->askToSave(); });
  addItem(menu, "export", "E&xport…", Qt::CTRL | Qt::SHIFT | Qt::Key_S,
          [this] { documents_->askToExport(); });
  addItem(menu, "backup", "Back &up the database…", Qt::CTRL | Qt::SHIFT | Qt::Key_B,
          [this] { documents_->askToBackUp(); });
  menu->addSeparator();
  addItem(menu, "quit", "&Quit", Qt::CTRL | Qt::Key_Q, [this] { close(); });
}

void MainWindow::makeFloorMenu(const TransportBar& transport) {
  QMenu* menu = menuBar()->addMenu("F&loor");
  // The buttons' own actions are listed, and they are those of whichever workstation is active.
  connect(menu, &QMenu::aboutToShow, this, [this, menu, rest = transport.floorActions()] {
    menu->clear();
    for (QAction* action : workspace_->front()->actions() + QList<QAction*>{nullptr} + rest) {
      if (action == nullptr) {
        menu->addSeparator();
      } else {
        menu->addAction(action);
      }
    }
  });
}

void MainWindow::makeViewMenu(const TransportBar& transport) {
  QMenu* menu = menuBar()->addMenu("&View");
  menu->addAction(transport.xRay());
  twoStations_ = addItem(menu, "twoStations", "&Two workstations", Qt::CTRL | Qt::Key_F11,
                         [this] { workspace_->setTwoStations(twoStations_->isChecked()); });
  twoStations_->setCheckable(true);
  QAction* other = addItem(menu, "otherStation", "The &other workstation", Qt::Key_F11,
                           [this] { workspace_->switchStation(); });
  other->setEnabled(false);
  for (QAction* action : {twoStations_, other}) action->setVisible(desk_.seat().empty());
  connect(twoStations_, &QAction::toggled, other, &QAction::setEnabled);
  light_ = addItem(menu, "lightTheme", "&Light theme", Qt::CTRL | Qt::SHIFT | Qt::Key_L,
                   [this] { setTheme(light_->isChecked() ? Theme::Light : Theme::Dark); });
  light_->setCheckable(true);
  QAction* sound = addItem(menu, "sound", "&Sound for deck orders", Qt::CTRL | Qt::ALT | Qt::Key_S,
                           [] { Chime::setWanted(!Chime::wanted()); });
  sound->setCheckable(true);
  sound->setChecked(Chime::wanted());
  menu->addSeparator();
  menu->addActions(workspace_->panelActions());
  addItem(menu, "commandBar", "&Command bar", Qt::CTRL | Qt::Key_L,
          [this] { findChild<CommandBar*>()->setFocus(); });
  menu->addSeparator();
  addItem(menu, "resetLayout", "&Reset the layout, columns and theme",
          Qt::CTRL | Qt::SHIFT | Qt::Key_R, [this] {
            workspace_->reset();
            twoStations_->setChecked(false);
            setTheme(Theme::Dark);
          });
}

void MainWindow::makeFooter() {
  QAction* dismiss = makeAction(banner_, "dismiss", "Dismiss the message", Qt::Key_Escape,
                                [this] { banner_->hide(); });
  dismiss->setIconText("Dismiss");
  banner_->setObjectName("banner");
  banner_->setLayout(rowOf({{alert_, 1}, {makeButton(dismiss)}}));
  banner_->hide();
  alert_->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  storage_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  auto* content = new QWidget;
  content->setLayout(columnOf({{banner_}, {rowOf({{new CommandBar{desk_}, 7}, {storage_, 3}})}}));
  content->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
  auto* footer = new QToolBar{"Command bar"};
  footer->setObjectName("footer");
  footer->setMovable(false);
  footer->toggleViewAction()->setVisible(false);
  footer->addWidget(content);
  addToolBar(Qt::BottomToolBarArea, footer);
}

Theme savedTheme() { return QSettings{}.value("theme") == "light" ? Theme::Light : Theme::Dark; }

QString MainWindow::settingsGroup() const {
  return session_ != nullptr ? QString{} : qcat(seats::roleWord(desk_.role()));
}

void MainWindow::restoreSettings() {
  QSettings settings;
  settings.beginGroup(settingsGroup());
  const QSize room = screen()->availableSize();
  // The panels' own least size depends on the type, which cannot shrink until the window has.
  constexpr QSize kFrame{10, 40};
  setMinimumSize((room - kFrame).boundedTo({933, 550}));
  if (!restoreGeometry(settings.value("layout/geometry").toByteArray())) {
    resize(room.boundedTo({1920, 1080}));
    if (room.width() <= 1920) setWindowState(Qt::WindowMaximized);
  }
  fitType();
  setTheme(savedTheme());
  workspace_->restore(settings);
  twoStations_->setChecked(workspace_->twoStations());
}

void MainWindow::setTheme(Theme theme) {
  applyTheme(theme);
  light_->setChecked(theme == Theme::Light);
  QSettings{}.setValue("theme", theme == Theme::Light ? "light" : "dark");
}

void MainWindow::closeEvent(QCloseEvent* event) {
  if (session_ != nullptr) session_->setLive(false);
  QSettings settings;
  settings.beginGroup(settingsGroup());
  settings.setValue("layout/geometry", saveGeometry());
  workspace_->save(settings);
  emit closing();
  QMainWindow::closeEvent(event);
}

void MainWindow::fitType() {
  if (QFont font = QApplication::font(); font.pointSize() != pointSizeFor(size())) {
    font.setPointSize(pointSizeFor(size()));
    QApplication::setFont(font);
    // A list keeps the least width of its old type until its style changes.
    for (QComboBox* choice : findChildren<QComboBox*>()) {
      QEvent restyled{QEvent::StyleChange};
      QApplication::sendEvent(choice, &restyled);
    }
  }
}

void MainWindow::resizeEvent(QResizeEvent* event) {
  QMainWindow::resizeEvent(event);
  fitType();
  QMetaObject::invokeMethod(workspace_, &Workspace::rescale, Qt::QueuedConnection);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (!droppedFile(*event->mimeData()).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
  event->acceptProposedAction();
  documents_->open(droppedFile(*event->mimeData()));
}

void MainWindow::showAlert(const QString& text, Tone tone) {
  alert_->say(text, tone);
  banner_->setVisible(!text.isEmpty());
}

void MainWindow::refresh() {
  const auto [text, tone, who] = desk_.whereabouts();
  QString title = (who.isEmpty() ? "" : who + " – ") + desk_.title().left(200);
  // "[*]" in a title is Qt's place for a modified mark.
  setWindowTitle("Outcry – " + title.replace("[*]", "[*][*]"));
  storage_->say(text + ' ', tone);
}

}  // namespace outcry
