#pragma once

#include "app/terminal/reporter.h"
#include "app/terminal/terminal_desk.h"

namespace outcry {

class ClassPanel;
class Workspace;

/// What a class adds to a window, whether it hosts or has joined: the instructor's panel, the
/// class's shift and its reports.
class ClassScreen : public QObject {
  Q_OBJECT

 public:
  /// The window has its Halt, Open and Live market actions already.
  ClassScreen(QWidget& window, TerminalDesk& desk, Workspace& workspace, const Sources& sources);

  /// On the floor as it stands.
  void askToStartShift();
  /// A broker's own, or the one that the instructor has selected.
  void showReport();
  /// Writes each deck's report into a folder, and replaces no file.
  void exportReports(const QString& folder);

 signals:
  void shiftWanted();

 private:
  void follow();
  void say(const QString& text, Tone tone);
  [[nodiscard]] bool score();

  QWidget& window_;
  TerminalDesk& desk_;
  Workspace& workspace_;
  Reporter reporter_;
  ClassPanel* panel_ = nullptr;
};

}  // namespace outcry
