#pragma once

#include <QDialog>

#include "floor/coach/exam.h"

namespace outcry {

/// Asks for a learner's name and the terms of an exam.
class ExamDialog : public QDialog {
  Q_OBJECT

 public:
  ExamDialog(QWidget* parent, const Course& course);

 signals:
  /// `exam` has no questions yet.
  void begun(const outcry::Exam& exam, std::size_t drills, outcry::Count shiftMinutes);
};

}  // namespace outcry
