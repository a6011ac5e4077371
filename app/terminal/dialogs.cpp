#include "app/terminal/dialogs.h"

#include <QDateTime>
#include <QDialog>
#include <QDialogButtonBox>
#include <QMessageBox>
#include <QScreen>
#include <ranges>

#include "widgets/kit/controls.h"
#include "widgets/kit/table.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

void layOut(QDialog& dialog, const QString& title, Table* table,
            QDialogButtonBox::StandardButtons choices, int charactersWide) {
  auto* buttons = new QDialogButtonBox{choices};
  QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
  QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
  QBoxLayout* layout = columnOf({{table}, {buttons}});
  layout->setContentsMargins(8, 8, 8, 8);
  dialog.setLayout(layout);
  dialog.setWindowTitle(title);
  const QFontMetrics metrics = dialog.fontMetrics();
  const QSize wanted{charactersWide * metrics.horizontalAdvance('0'), 36 * metrics.height()};
  dialog.resize(wanted.boundedTo(dialog.screen()->availableSize() * 0.9));
}

}  // namespace

std::optional<SessionId> chooseSession(QWidget& window, std::span<const SessionInfo> sessions,
                                       SessionId current) {
  QDialog dialog{&window};
  auto* model = new RowModel{{{"Session", 7, true},
                              {"Started", 16},
                              {"Title", 40},
                              {"Commands", 9, true},
                              {"Trades", 8, true},
                              {"Branch of", 16}},
                             &dialog};
  std::vector<RowModel::Row> rows;
  for (const SessionInfo& info : std::views::reverse(sessions)) {
    const QDateTime started = QDateTime::fromString(qcat(info.started), Qt::ISODateWithMs);
    rows.push_back(
        {info.id,
         {{qcat(info.id)},
          {started.toLocalTime().toString("yyyy-MM-dd HH:mm")},
          {qcat(info.cut.empty() ? "" : "(cut short) ", info.title)},
          {qcat(Grouped{info.total.commands})},
          {qcat(Grouped{info.total.trades})},
          {info.parent ? qcat(*info.parent, ", at command ", info.inherited.commands) : ""}}});
  }
  model->setRows(std::move(rows));
  auto* table = new Table{"sessions", "Sessions", model};
  layOut(dialog, "Sessions", table, QDialogButtonBox::Open | QDialogButtonBox::Cancel, 110);
  table->selectRow(model->rowOf(current));
  QObject::connect(table, &Table::doubleClicked, &dialog, &QDialog::accept);
  if (dialog.exec() != QDialog::Accepted || table->selectedRow() < 0) return std::nullopt;
  return model->keyAt(table->selectedRow());
}

void showKeys(QWidget& window, bool guest) {
  auto* dialog = new QDialog{&window};
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  auto* model = new RowModel{{{"Key", 16}, {"Action", 44}}, dialog};
  QList<QAction*> actions = window.findChildren<QAction*>();
  actions.removeIf([guest](const QAction* action) {
    return action->shortcut().isEmpty() || (guest && !action->isVisible());
  });
  // The function keys first, since they trade; then by modifier and key.
  std::ranges::sort(actions, {}, [](const QAction* action) {
    const QKeyCombination key = action->shortcut()[0];
    return std::tuple{key.key() < Qt::Key_F1 || key.key() > Qt::Key_F12, key.toCombined()};
  });
  std::vector<RowModel::Row> rows;
  const auto add = [&](const QString& key, const QString& meaning) {
    rows.push_back({std::ssize(rows), {{key, Tone::Accent}, {meaning}}});
  };
  for (const QAction* action : actions) {
    add(action->shortcut().toString(QKeySequence::NativeText),
        action->text().remove('&').remove(u'…'));
  }
  add("0 to 9", "Outside a field: type a quantity");
  add("Esc, twice", "Discard what was typed; return to the deck order");
  add("Alt+1 to Alt+3", "In a report: try that mistake again");
  add("Enter", "In the chain: put the quote on the ticket");
  add("Space", "In the chain: add the quote to a spread");
  if (window.findChild<QWidget*>("makerPanel") != nullptr) {
    add("Up or Down", "In your size, bid or offer: nudge it");
  }
  add("Up, Down", "In the command bar: recall a line");
  model->setRows(std::move(rows));
  layOut(*dialog, "Keys", new Table{"keys", "Keys", model}, QDialogButtonBox::Close, 72);
  dialog->show();
}

void showAbout(QWidget& window) {
  QMessageBox::about(&window, "About Outcry",
                     "Outcry " OUTCRY_VERSION
                     "\n\nA simulator of an open-outcry trading floor with an electronic book. It "
                     "connects to no exchange, and it is not made or endorsed by Cboe.");
}

}  // namespace outcry
