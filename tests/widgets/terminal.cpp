#include "tests/widgets/terminal.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QTextEdit>

#include "widgets/kit/chime.h"

namespace outcry::test {
namespace {

QString rowText(const QAbstractItemModel& model, int row, int first, int last) {
  QStringList cells;
  for (int column = first; column <= (last < 0 ? model.columnCount() - 1 : last); ++column) {
    cells += model.index(row, column).data().toString();
  }
  while (!cells.isEmpty() && cells.last().isEmpty()) cells.removeLast();
  return cells.join('|');
}

QPoint inWindow(const QWidget* target, QPoint within) {
  const QWidget* window = target->window();
  const QPoint place = target->mapTo(window, within);
  if (!target->isAncestorOf(window->childAt(place))) {
    qFatal("%s is covered or off the screen", qPrintable(target->objectName()));
  }
  return place;
}

}  // namespace

Terminal::Terminal(const QByteArray& scenario) {
  QApplication::setOrganizationName("outcry");
  QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, scratch_.path("settings"));
  QApplication::setDoubleClickInterval(0);
  Chime::setWanted(false);
  start();
  if (scenario.isEmpty()) {
    window().documents().resume();
  } else if (!open(scenario)) {
    qFatal("%s", qPrintable(text("alert")));
  }
}

void Terminal::start() {
  store_ = std::make_unique<Store>(scratch_.path("floor.db").toStdString(), Access::Write);
  session_ = std::make_unique<Session>(*store_);
  show(std::make_unique<MainWindow>(*session_));
}

Guest::Guest(const Terminal& host, Role role, const std::string& name) {
  using namespace std::chrono_literals;
  Session& session = host.session();
  if (!session.shared()) session.hostClass({});
  desk_ = std::make_unique<SeatDesk>(
      seats::Ticket{"127.0.0.1", session.server().endpoint().value_or(Endpoint{}).port, name,
                    session.server().code(role)},
      seats::Bounds{.silentBeats = 400});
  desk_->setPatience(30s);
  if (!QTest::qWaitFor([this] { return !desk_->standstill(); }, 60'000)) {
    qFatal("%s was not seated: %s", name.c_str(), desk_->link().cause().c_str());
  }
  show(std::make_unique<MainWindow>(*desk_));
}

void Screen::show(std::unique_ptr<MainWindow> window) {
  window_ = std::move(window);
  for (const Table* table : window_->findChildren<Table*>()) {
    new QAbstractItemModelTester{table->model(), table->model()};
  }
  window_->setWindowState(Qt::WindowNoState);
  window_->resize(1366, 768);
  window_->show();
  turnTo();
}

bool Screen::shows(const QString& name) const {
  return std::ranges::any_of(window_->findChildren<QWidget*>(name), &QWidget::isVisible);
}

void Screen::turnTo() const {
  window_->activateWindow();
  if (!QTest::qWaitForWindowActive(window_.get())) qFatal("the window did not become active");
}

void Terminal::stop() {
  window().close();
  drop();
  session_.reset();
  store_.reset();
}

void Terminal::restart() {
  stop();
  start();
  window().documents().resume();
}

bool Terminal::open(const QByteArray& scenario) {
  return window().documents().open(
      scenario.startsWith(':') ? QString{scenario} : scratch_.write("test.floor", scenario));
}

void Screen::resize(int width, int height) const {
  window_->resize(width, height);
  // The new size, the font, the docks' shares and their layout each post the next one's event.
  for (int pass = 0; pass < 8; ++pass) QApplication::processEvents();
}

QWidget* Screen::widget(const QString& name) const {
  QWidget* found = window_.get();
  for (const QString& part : name.split('/')) {
    const QList<QWidget*> all = found->findChildren<QWidget*>(part);
    const auto shown = std::ranges::find_if(all, &QWidget::isVisible);
    if (shown == all.end()) qFatal("there is no %s on screen", qPrintable(name));
    found = *shown;
  }
  return found;
}

QPoint Screen::placeOf(const QString& name) const {
  // When the banner comes or goes, each layout around it posts the next one's event.
  for (int pass = 0; pass < 4; ++pass) settle(*window_);
  const QWidget* target = widget(name);
  // A check box may be wider than the part of it that takes a click.
  const bool box = qobject_cast<const QCheckBox*>(target) != nullptr;
  return inWindow(target, {box ? 8 : target->width() / 2, target->height() / 2});
}

QPoint Screen::placeOf(const QString& table, int row, int column) const {
  settle(*window_);
  auto* view = find<Table>(table);
  const QModelIndex index = view->model()->index(row, column);
  if (!index.isValid()) qFatal("%s has no row %d", qPrintable(table), row);
  view->scrollTo(index);
  return inWindow(view->viewport(), view->visualRect(index).center());
}

int Screen::rowWith(const QString& table, const QString& part) const {
  const QAbstractItemModel& model = *find<Table>(table)->model();
  for (int row = 0; row < model.rowCount(); ++row) {
    if (rowText(model, row, 0, -1).contains(part)) return row;
  }
  qFatal("%s has no row with %s", qPrintable(table), qPrintable(part));
}

QString Screen::focus() {
  const QWidget* focused = QApplication::focusWidget();
  return focused != nullptr ? focused->objectName() : QString{};
}

void Screen::click(const QString& name) const {
  clickAt(*widget(name)->window(), placeOf(name));
  pointAway();
}

void Screen::clickCell(const QString& table, int row, int column,
                       Qt::KeyboardModifiers held) const {
  clickAt(*widget(table)->window(), placeOf(table, row, column), held);
  pointAway();
}

void Screen::clickRow(const QString& table, const QString& part) const {
  settle(*window_);
  clickCell(table, rowWith(table, part));
}

void Screen::hover(const QString& name) const {
  movePointer(*widget(name)->window(), placeOf(name));
  settle(*window_);
}

// The far end of the menu bar is blank.
void Screen::pointAway() const {
  if (QApplication::activePopupWidget() == nullptr) {
    movePointer(*window_, {window_->width() - 2, 2});
  }
  settle(*window_);
}

void Screen::type(const QString& field, const QString& text) const {
  click(field);
  if (!widget(field)->hasFocus()) qFatal("%s did not take the keyboard", qPrintable(field));
  key("Ctrl+A");
  text.isEmpty() ? key("Delete") : keys(text);
}

void Screen::choose(const QString& choice, const QString& item) const {
  const auto* box = find<QComboBox>(choice);
  const int index = box->findText(item);
  if (!box->model()->index(index, 0).flags().testFlag(Qt::ItemIsEnabled)) {
    qFatal("%s is not offered", qPrintable(item));
  }
  {
    // A slow click would pick the item that opens under the pointer.
    const Haste haste;
    clickAt(*box->window(), inWindow(box, {box->width() - 8, box->height() / 2}));
  }
  if (!box->view()->isVisible()) qFatal("%s did not open", qPrintable(choice));
  for (int left = box->count(); left > 0 && box->view()->currentIndex().row() != index; --left) {
    pressKey(box->view()->currentIndex().row() < index ? "Down" : "Up");
  }
  pressKey("Return");
  pointAway();
}

void Screen::key(const QString& keys) const {
  settle(*window_);
  pressKey(keys);
  settle(*window_);
}

void Screen::keys(const QString& text) const {
  settle(*window_);
  typeText(text);
}

void Screen::command(const QString& line) const {
  type("command", line);
  key("Return");
}

QString Screen::text(const QString& name) const {
  const QWidget* found = widget(name);
  if (const auto* button = qobject_cast<const ParButton*>(found)) {
    return button->face().headline + '\n' + button->face().detail;
  }
  if (const auto* pane = qobject_cast<const QTextEdit*>(found)) return pane->toPlainText();
  return found->property("text").toString();
}

QStringList Screen::rows(const QString& table, int first, int last) const {
  const QAbstractItemModel& model = *find<Table>(table)->model();
  QStringList found;
  for (int row = 0; row < model.rowCount(); ++row) found += rowText(model, row, first, last);
  found.removeAll("");
  return found;
}

QString Screen::selected(const QString& table, int first, int last) const {
  const Table* view = find<Table>(table);
  const int row = view->selectedRow();
  return row < 0 ? QString{} : rowText(*view->model(), row, first, last);
}

QStringList Terminal::linesAfter(std::size_t size) const {
  QStringList lines;
  for (std::size_t step = size + 1; step <= session_->timeline().size(); ++step) {
    lines += QString::fromStdString(std::string{session_->timeline().line(step)});
  }
  return lines;
}

void Terminal::goLive() const {
  session_->setSpeed(0);
  session_->setLive(true);
  session_->host().setPaused(true);
}

QStringList Screen::ladder() const {
  QStringList found = rows("ladder");
  found.removeIf([](const QString& row) { return row.startsWith('|'); });
  return found;
}

}  // namespace outcry::test
