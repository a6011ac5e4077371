#pragma once

#include <QDialog>

#include "floor/coach/course.h"

namespace outcry {

/// A course's chapters and lessons, and how the learner stands in each.
class CourseDialog : public QDialog {
  Q_OBJECT

 public:
  struct Entry {
    QString title;
    QString fault;  ///< Why it cannot be opened, if it cannot.
    Standing standing;
  };

  /// One entry for each lesson. `next` is selected.
  CourseDialog(QWidget* parent, const Course& course, const std::vector<Entry>& entries,
               std::size_t next);

 signals:
  void lessonChosen(std::size_t lesson);
  void primerWanted();
};

/// Shows text whose lines are headings, or "Word: meaning".
void showPrimer(QWidget* parent, const QString& text);

/// "1:05".
QString minutesText(std::int64_t milliseconds);

}  // namespace outcry
