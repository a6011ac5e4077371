#include "app/terminal/course_menu.h"

#include <QFileDialog>

#include "app/terminal/author.h"
#include "app/terminal/invigilator.h"
#include "app/terminal/tutor.h"
#include "widgets/coach/guide_panel.h"
#include "widgets/kit/controls.h"

namespace outcry {

CourseMenu::CourseMenu(QWidget& window, Session& session, Documents& documents, GuidePanel& guide)
    : QMenu("&Course", &window), invigilator_(new Invigilator{window, session, documents, guide}) {
  auto* tutor = new Tutor{window, session, documents, guide};
  auto* author = new Author{window, session, documents, guide};
  connect(&guide, &GuidePanel::leavingWanted, &documents, &Documents::leaveDrill);
  QList<QAction*> barred;
  const auto add = [&](const char* name, const char* text, const QKeySequence& key,
                       const std::function<void()>& run) {
    barred += makeAction(&window, name, text, key, run);
    addAction(barred.last());
  };
  constexpr auto kBoth = Qt::CTRL | Qt::SHIFT;
  add("drills", "&Continue the course", kBoth | Qt::Key_D, [tutor] { tutor->advance(); });
  add("course", "Chapters and &progress…", kBoth | Qt::Key_C, [tutor] { tutor->showCourse(); });
  add("primer", "The &floor's words", Qt::CTRL | Qt::Key_F12,
      [tutor, &window] { tutor->showPrimer(&window); });
  addSeparator();
  add("openCourse", "&Open a course…", Qt::CTRL | Qt::ALT | Qt::Key_Y, [tutor, &window] {
    const QString path = QFileDialog::getOpenFileName(
        &window, "Open a course's index", savingFolder(), "Index (*.txt);;All files (*)");
    if (!path.isEmpty()) tutor->openCourse(indexAt(path).value_or(path));
  });
  add("bundledCourse", "The &bundled course", Qt::CTRL | Qt::ALT | Qt::Key_U,
      [tutor] { tutor->openCourse(kBundledCourse); });
  addSeparator();
  add("sitExam", "&Sit an exam…", Qt::CTRL | Qt::ALT | Qt::Key_X,
      [this] { invigilator_->askToBegin(); });
  addActions(invigilator_->actions());
  addSeparator();
  add("makeDrill", "&Make a drill…", kBoth | Qt::Key_M, [author] { author->make(); });
  add("editDrill", "&Edit a drill…", Qt::CTRL | Qt::ALT | Qt::Key_E,
      [author] { author->askToEdit(); });
  addActions(author->actions());
  connect(&session, &Desk::changed, this, [barred, &session] {
    for (QAction* action : barred) action->setEnabled(!session.examining());
  });
}

void CourseMenu::resumeExam() { invigilator_->resume(); }

}  // namespace outcry
