#pragma once

#include <QWidget>

#include "app/terminal/session.h"

class QProgressBar;

namespace outcry {

class Label;

/// A shift's time left, and its score so far.
class ShiftStrip : public QWidget {
  Q_OBJECT

 public:
  explicit ShiftStrip(Session& session);

 private:
  void refresh();

  Session& session_;
  Label* left_;
  QProgressBar* worked_;
  Label* score_;
};

}  // namespace outcry
