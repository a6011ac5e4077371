#pragma once

#include <QDialog>
#include <QTimer>

#include "floor/coach/draft.h"
#include "widgets/kit/label.h"

class QCheckBox;
class QLineEdit;
class QPlainTextEdit;

namespace outcry {

/// A drill's words, beside the file that they and the floor would make.
class DrillDialog : public QDialog {
  Q_OBJECT

 public:
  /// `scene` and `answer` are the commands that have been played.
  DrillDialog(QWidget* parent, const Draft& draft, Draft::Lines scene, Draft::Lines answer);

  /// The draft that it was given, with the words as they now are.
  [[nodiscard]] const Draft& draft() const { return draft_; }
  void complain(const QString& problem) { message_->say(problem, Tone::Bad); }

 signals:
  /// The drill has been checked.
  void saveWanted(const std::string& text, bool listed);

 private:
  void readWords();
  /// Shows the file, and returns it if it is sound.
  std::optional<std::string> check();

  Draft draft_;
  Draft::Lines scene_;
  Draft::Lines answer_;
  QLineEdit* title_;
  QPlainTextEdit* notes_;
  QPlainTextEdit* task_;
  QPlainTextEdit* hints_;
  QPlainTextEdit* lesson_;
  QCheckBox* varies_;
  QCheckBox* listed_;
  QPlainTextEdit* file_;
  QPlainTextEdit* sample_;
  Label* message_;
  QTimer pause_;  ///< In the typing, after which the file is made again.
};

}  // namespace outcry
