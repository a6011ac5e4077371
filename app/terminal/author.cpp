#include "app/terminal/author.h"

#include <QEvent>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>

#include "app/courses.h"
#include "app/signals.h"
#include "app/terminal/waiting.h"
#include "floor/coach/saving.h"
#include "widgets/coach/drill_dialog.h"
#include "widgets/coach/guide_panel.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

constexpr std::size_t kMostShown = 60;

}  // namespace

Author::Author(QWidget& window, Session& session, Documents& documents, GuidePanel& guide)
    : QObject(&window), window_(window), session_(session), documents_(documents), guide_(guide) {
  const auto add = [&](const char* name, const char* text, const char* brief, Qt::Key key,
                       const std::function<void()>& run) {
    actions_ += makeAction(&window, name, text, Qt::CTRL | Qt::ALT | key, run);
    actions_.last()->setIconText(brief);
    actions_.last()->setVisible(false);
  };
  add("finishDrill", "Add the &notes and save…", "Finish", Qt::Key_N, [this] { showWords(); });
  add("replayAnswer", "Play the &answer again", "Replay", Qt::Key_A,
      [this] { session_.seek(start_); });
  add("startHere", "Start the &task at this step", "Start here", Qt::Key_H, [this] {
    start_ = session_.timeline().position();
    refresh();
  });
  add("discardDrill", "Throw the drill a&way", "Discard", Qt::Key_W, [this] {
    draft_ = {};
    stop();
  });
  connect(&session, &Desk::replaced, this, &Author::stop);
  connect(&session, &Desk::changed, this, &Author::refresh);
  window.installEventFilter(this);
}

bool Author::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() != QEvent::Close || stopSignal() != 0) return false;
  if (!active_ && draft_.task.empty()) return false;
  event->ignore();
  auto* box =
      new QMessageBox{QMessageBox::Question, "Quit", "The drill that you are making is not saved.",
                      QMessageBox::Discard | QMessageBox::Cancel, &window_};
  box->setObjectName("unsavedDrill");
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->button(QMessageBox::Discard)->setText("&Throw it away and quit");
  box->setDefaultButton(QMessageBox::Cancel);
  connect(box, &QDialog::finished, this, [this](int choice) {
    if (choice != QMessageBox::Discard) return;
    draft_ = {};
    stop();
    QMetaObject::invokeMethod(&window_, &QWidget::close, Qt::QueuedConnection);
  });
  box->open();
  return true;
}

Draft::Lines Author::commands(std::size_t from, std::size_t to) const {
  const Timeline& timeline = session_.timeline();
  Draft::Lines lines;
  for (std::size_t step = from + 1; step <= std::min(to, timeline.size()); ++step) {
    if (!timeline.line(step).empty()) lines.emplace_back(timeline.line(step));
  }
  return lines;
}

void Author::make() {
  if (active_) {
    showWords();
  } else if (session_.floor().listing.instrumentCount() == 0) {
    emit documents_.alert("Set up a floor first: a drill starts from what is on the screen.",
                          Tone::Warning);
  } else {
    draft_.scene = draft_.answer = {};
    path_.clear();
    begin(commands(0, session_.timeline().position()), {});
  }
}

void Author::askToEdit() {
  const QString path =
      QFileDialog::getOpenFileName(&window_, "Edit a drill", savingFolder(), "Drills (*.floor)");
  if (path.isEmpty()) return;
  Draft draft;
  const auto read = [&](const Progress& progress) {
    ScenarioFile file = readScenario(path, Reading::Scenario, {}, progress);
    takeAnswer(file.text);
    draft = Draft::read(file.text);
    if (draft.title.empty()) draft.title = file.title;
  };
  bool done = false;
  documents_.guarded([&] { done = waitAside("Reading the drill", read); });
  if (!done) return;
  draft_ = std::move(draft);
  path_ = path;
  begin(commandsIn(draft_.scene), commandsIn(draft_.answer));
}

void Author::begin(const Draft::Lines& scene, const Draft::Lines& answer) {
  std::string text;
  for (const Draft::Lines* part : {&scene, &answer}) {
    for (const std::string& line : *part) appendAll(text, line, '\n');
  }
  if (!documents_.openText(text, "Making a drill")) return;
  start_ = scene.size();
  active_ = true;
  refresh();
  showWords();
}

void Author::showWords() {
  auto* dialog = new DrillDialog{&window_, draft_, commands(0, start_),
                                 commands(start_, session_.timeline().size())};
  connect(dialog, &QDialog::finished, this, [this, dialog] {
    draft_ = dialog->draft();
    refresh();
  });
  connect(dialog, &DrillDialog::saveWanted, this,
          [this, dialog](const std::string& text, bool listed) { save(*dialog, text, listed); });
  dialog->open();
}

void Author::save(DrillDialog& dialog, const std::string& text, bool listed) {
  const QString name = qcat(dialog.draft().title)
                           .toLower()
                           .replace(QRegularExpression{R"([\s/\\:*?"<>|.,#]+)"}, "-");
  const QString path = askWhereToWrite(dialog, "Save the drill", path_.isEmpty() ? name : path_,
                                       {"Drill (*.floor)"});
  if (path.isEmpty()) return;
  QString index;
  try {
    documents_.output(path, Output::Kind::Scenario, {}).write([&](const auto& write) {
      write(text);
    });
    if (listed) index = listInCourse(path);
  } catch (const FileError& error) {
    dialog.complain(error.what());
    return;
  }
  dialog.accept();
  draft_ = {};
  stop();
  if (!documents_.open(path)) return;
  emit documents_.alert("Saved " + path + (listed ? ", and listed in " + index : "") +
                            ". This is how a learner sees it.",
                        Tone::Good);
}

void Author::stop() {
  if (!std::exchange(active_, false)) return;
  for (QAction* action : actions_) action->setVisible(false);
  guide_.setErrand(std::nullopt);
}

void Author::refresh() {
  if (!active_) return;
  const Timeline& timeline = session_.timeline();
  // Trading before the task has dropped the steps after it.
  start_ = std::min(start_, timeline.size());
  for (QAction* action : actions_) action->setVisible(true);
  QStringList answer;
  for (const std::string& line : commands(start_, start_ + kMostShown)) {
    if (!line.starts_with("clock ")) answer += qcat(line);
  }
  Reader::Paragraphs text{{qcat("Task: ", draft_.task), Tone::Accent, true}};
  if (answer.isEmpty()) {
    text.push_back(
        {"Play the answer as a learner should, then press Finish. To change the scene "
         "first, change the floor and press Start here."});
  } else {
    text.push_back({"The answer: " + answer.join(";  ")});
  }
  if (timeline.position() != timeline.size()) {
    text.push_back({"What you play now replaces the answer from this step on.", Tone::Dim});
  }
  guide_.setErrand(GuidePanel::Errand{text, actions_});
  guide_.setStatus("Making a drill", Tone::Dim);
}

}  // namespace outcry
