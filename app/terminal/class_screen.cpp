#include "app/terminal/class_screen.h"

#include <QFileDialog>
#include <QRegularExpression>

#include "app/terminal/class_panel.h"
#include "app/terminal/documents.h"
#include "app/terminal/running_scores.h"
#include "app/terminal/shift_dialog.h"
#include "app/terminal/waiting.h"
#include "app/terminal/workspace.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

QString fileNameOf(const Scorecard& card) {
  const QRegularExpression unsafe{R"([^\w-])", QRegularExpression::UseUnicodePropertiesOption};
  return "report-" + qcat(card.workstation).replace(unsafe, "_");
}

QString freePath(const QDir& folder, const QString& name) {
  QString path = folder.filePath(name + ".html");
  for (int number = 2; QFileInfo::exists(path); ++number) {
    path = folder.filePath(name + qcat('-', number, ".html"));
  }
  return path;
}

}  // namespace

ClassScreen::ClassScreen(QWidget& window, TerminalDesk& desk, Workspace& workspace,
                         const Sources& sources)
    : QObject(&window),
      window_(window),
      desk_(desk),
      workspace_(workspace),
      reporter_(window, desk, sources) {
  connect(&desk, &TerminalDesk::rosterChanged, this, &ClassScreen::follow);
  const auto afterShift = [this] {
    if (desk_.role() == Role::Broker) showReport();
    if (panel_ == nullptr) return;
    workspace_.showPodium(true);
    say("The shift is over. Step everyone back with Alt+Left, or open a broker's report.",
        Tone::Good);
  };
  connect(&desk, &TerminalDesk::shiftEnded, this, afterShift, Qt::QueuedConnection);
  follow();
}

void ClassScreen::follow() {
  const bool leads = desk_.shared() && desk_.seat().empty();
  if (leads == (panel_ != nullptr)) return;
  if (!leads) {
    workspace_.setPodium(nullptr);
    std::exchange(panel_, nullptr)->deleteLater();
    return;
  }
  const auto action = [this](const char* name) { return window_.findChild<QAction*>(name); };
  panel_ = new ClassPanel{desk_, {action("live"), action("haltClass"), action("openClass")}};
  connect(panel_, &ClassPanel::shiftWanted, this, &ClassScreen::shiftWanted);
  connect(panel_, &ClassPanel::reportWanted, this, &ClassScreen::showReport);
  connect(panel_, &ClassPanel::deckPicked, &workspace_, &Workspace::showDeck);
  connect(panel_, &ClassPanel::exportWanted, this, [this] {
    const QString folder =
        QFileDialog::getExistingDirectory(&window_, "A folder for the reports", savingFolder());
    if (!folder.isEmpty()) exportReports(folder);
  });
  workspace_.setPodium(panel_);
}

void ClassScreen::say(const QString& text, Tone tone) {
  if (panel_ != nullptr && panel_->isVisible()) {
    panel_->say(text, tone);
  } else {
    emit desk_.alert(text, tone);
  }
}

void ClassScreen::askToStartShift() {
  const std::optional<ShiftRecord>& last = desk_.floor().day.shift;
  auto* dialog = new ShiftDialog{window_, last ? withNextSeed(last->terms) : BeginShift{}, true};
  dialog->setForClass(false);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(dialog, &QDialog::accepted, this, [this, dialog] {
    const auto show = [this](const Reply& reply) {
      if (reply.done() || reply.pending) return;
      say(sentence("the shift cannot start: " + reply.problem), Tone::Bad);
    };
    const Reply reply = desk_.submit(dialog->terms());
    show(reply);
    desk_.whenAnswered(reply, this, show);
  });
  dialog->open();
}

bool ClassScreen::score() {
  return waitFor("Scoring the day", [this](const Progress& told) { desk_.scores().catchUp(told); });
}

void ClassScreen::showReport() {
  if (!score()) return;
  const std::string name = panel_ != nullptr ? panel_->selected() : desk_.seat();
  std::optional<Scorecard> card = desk_.scores().card(name);
  if (!card) {
    say(name.empty() ? "No deck has had an order yet." : qcat(name, " has no deck to report on."),
        Tone::Accent);
    return;
  }
  const QString file = fileNameOf(*card);
  ReportDialog& report = reporter_.show(std::move(*card), {}, desk_.scores().opening(), file);
  report.setForClass(panel_ != nullptr);
  connect(&report, &ReportDialog::retryWanted, this, [this](const Mistake& mistake) {
    // Stepping closes the report, and its mistakes go with it.
    const std::string about = mistake.order;
    const QString words = qcat(mistake.words);
    desk_.seek(mistake.retry.step);
    if (const auto order = desk_.floor().orders.find(about)) workspace_.pickOnDeck(*order);
    say(words, Tone::Accent);
  });
}

void ClassScreen::exportReports(const QString& folder) {
  if (!score()) return;
  const std::vector<Scorecard> cards = desk_.scores().board().cards();
  std::size_t written = 0;
  try {
    for (const Scorecard& card : cards) {
      reporter_.write(card, freePath(folder, fileNameOf(card)));
      ++written;
    }
  } catch (const FileError& error) {
    say(qcat("Wrote ", written, " of ", cards.size(), " reports: ", error.what()), Tone::Bad);
    return;
  }
  say(qcat("Wrote ", written, written == 1 ? " report to " : " reports to ") + folder + '.',
      Tone::Good);
}

}  // namespace outcry
