#include "tests/widgets/terminal.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QTextEdit>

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

QWidget* focused(QWidget* otherwise) {
  return QApplication::focusWidget() != nullptr ? QApplication::focusWidget() : otherwise;
}

}  // namespace

Terminal::Terminal(const QByteArray& scenario) {
  QApplication::setOrganizationName("outcry");
  QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, scratch_.path("settings"));
  start();
  if (scenario.isEmpty()) {
    window_->documents().resume();
  } else if (!open(scenario)) {
    qFatal("%s", qPrintable(text("alert")));
  }
}

void Terminal::start() {
  store_ = std::make_unique<Store>(scratch_.path("floor.db").toStdString(), Access::Write);
  session_ = std::make_unique<Session>(*store_);
  window_ = std::make_unique<MainWindow>(*session_);
  for (const Table* table : window_->findChildren<Table*>()) {
    new QAbstractItemModelTester{table->model(), table->model()};
  }
  window_->show();
  window_->activateWindow();
  if (!QTest::qWaitForWindowActive(window_.get())) qFatal("the window did not become active");
}

void Terminal::stop() {
  window_->close();
  window_.reset();
  session_.reset();
  store_.reset();
}

void Terminal::restart() {
  stop();
  start();
  window_->documents().resume();
}

bool Terminal::open(const QByteArray& scenario) {
  return window_->documents().open(
      scenario.startsWith(':') ? QString{scenario} : scratch_.write("test.floor", scenario));
}

void Terminal::resize(int width, int height) const {
  window_->resize(width, height);
  // The new size, the font, the docks' shares and their layout each post the next one's event.
  for (int pass = 0; pass < 8; ++pass) QApplication::processEvents();
}

QWidget* Terminal::widget(const QString& name) const {
  QWidget* found = window_.get();
  for (const QString& part : name.split('/')) {
    const QList<QWidget*> all = found->findChildren<QWidget*>(part);
    const auto shown = std::ranges::find_if(all, &QWidget::isVisible);
    if (shown == all.end()) qFatal("there is no %s on screen", qPrintable(name));
    found = *shown;
  }
  return found;
}

void Terminal::click(const QString& name) const {
  QWidget* target = widget(name);
  QApplication::processEvents();
  QTest::mouseClick(target, Qt::LeftButton, {},
                    {std::min(8, target->width() / 2), target->height() / 2});
}

void Terminal::clickCell(const QString& table, int row, int column,
                         Qt::KeyboardModifiers held) const {
  auto* view = find<Table>(table);
  QApplication::processEvents();
  const QModelIndex index = view->model()->index(row, column);
  view->scrollTo(index);
  QTest::mouseClick(view->viewport(), Qt::LeftButton, held, view->visualRect(index).center());
  QApplication::processEvents();
}

void Terminal::clickRow(const QString& table, const QString& part) const {
  const QAbstractItemModel& model = *find<Table>(table)->model();
  for (int row = 0; row < model.rowCount(); ++row) {
    if (!rowText(model, row, 0, -1).contains(part)) continue;
    clickCell(table, row);
    return;
  }
  qFatal("%s has no row with %s", qPrintable(table), qPrintable(part));
}

void Terminal::hover(const QString& name) const {
  QApplication::processEvents();
  const QWidget* target = widget(name);
  QTest::mouseMove(window_->windowHandle(), target->mapTo(window_.get(), target->rect().center()));
  QApplication::processEvents();
}

void Terminal::type(const QString& field, const QString& text) const {
  auto* edit = find<QLineEdit>(field);
  edit->setFocus();
  edit->selectAll();
  QTest::keyClick(edit, Qt::Key_Delete);
  keys(text);
}

void Terminal::choose(const QString& choice, const QString& item) const {
  auto* box = find<QComboBox>(choice);
  const int index = box->findText(item);
  if (!box->model()->index(index, 0).flags().testFlag(Qt::ItemIsEnabled)) {
    qFatal("%s is not offered", qPrintable(item));
  }
  box->setCurrentIndex(index);
}

void Terminal::key(const QString& keys) const {
  QTest::keySequence(focused(window_.get()), QKeySequence{keys});
  QApplication::processEvents();
}

void Terminal::keys(const QString& text) const {
  for (const QChar c : text) {
    QTest::sendKeyEvent(QTest::Click, focused(window_.get()), Qt::Key_unknown, QString{c}, {});
  }
}

void Terminal::command(const QString& line) const {
  type("command", line);
  key("Return");
}

QString Terminal::text(const QString& name) const {
  const QWidget* found = widget(name);
  if (const auto* button = qobject_cast<const ParButton*>(found)) {
    return button->face().headline + '\n' + button->face().detail;
  }
  if (const auto* pane = qobject_cast<const QTextEdit*>(found)) return pane->toPlainText();
  return found->property("text").toString();
}

QStringList Terminal::rows(const QString& table, int first, int last) const {
  const QAbstractItemModel& model = *find<Table>(table)->model();
  QStringList found;
  for (int row = 0; row < model.rowCount(); ++row) found += rowText(model, row, first, last);
  found.removeAll("");
  return found;
}

QStringList Terminal::ladder() const {
  QStringList found = rows("ladder");
  found.removeIf([](const QString& row) { return row.startsWith('|'); });
  return found;
}

}  // namespace outcry::test
