#pragma once

#include <QMenu>

#include "app/terminal/documents.h"

namespace outcry {

class GuidePanel;
class Invigilator;

/// The menu for learning, exams and making drills, which sets up the parts behind it.
class CourseMenu : public QMenu {
  Q_OBJECT

 public:
  CourseMenu(QWidget& window, Session& session, Documents& documents, GuidePanel& guide);

  /// To be called once the window is whole.
  void resumeExam();

 private:
  Invigilator* invigilator_;
};

}  // namespace outcry
