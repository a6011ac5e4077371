#pragma once

#include <QWidget>

#include "app/terminal/terminal_desk.h"

class QProgressBar;

namespace outcry {

class Label;

/// A shift's time left, and its score so far.
class ShiftStrip : public QWidget {
  Q_OBJECT

 public:
  explicit ShiftStrip(TerminalDesk& desk);

 private:
  void refresh();

  TerminalDesk& desk_;
  Label* left_;
  QProgressBar* worked_;
  Label* score_;
};

}  // namespace outcry
