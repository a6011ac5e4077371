#pragma once

#include "app/terminal/documents.h"
#include "floor/coach/draft.h"

namespace outcry {

class DrillDialog;
class GuidePanel;

/// Makes a drill from the floor on the screen, or edits one from a file.
///
/// The work is done on a session of its own. Its steps up to `start_` are the scene, and those from
/// there to its end are the answer.
class Author : public QObject {
  Q_OBJECT

 public:
  Author(QWidget& window, Session& session, Documents& documents, GuidePanel& guide);

  void make();
  void askToEdit();
  /// What can be done while a drill is being made.
  [[nodiscard]] const QList<QAction*>& actions() const { return actions_; }

 protected:
  /// Asks before the window closes on a drill that is not saved.
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void begin(const Draft::Lines& scene, const Draft::Lines& answer);
  void showWords();
  void save(DrillDialog& dialog, const std::string& text, bool listed);
  void stop();
  void refresh();
  /// The commands of the steps after `from`, as far as `to`.
  [[nodiscard]] Draft::Lines commands(std::size_t from, std::size_t to) const;

  QWidget& window_;
  Session& session_;
  Documents& documents_;
  GuidePanel& guide_;
  QList<QAction*> actions_;
  Draft draft_;  ///< Its words outlast the floor, until they are saved or thrown away.
  QString path_;
  std::size_t start_ = 0;
  bool active_ = false;
};

}  // namespace outcry
