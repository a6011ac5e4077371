#pragma once

#include <QToolBar>

#include "app/terminal/terminal_desk.h"

class QSlider;

namespace outcry {

class Label;
class Session;

/// Stepping, X-ray the live market, and a shift in its place.
class TransportBar : public QToolBar {
  Q_OBJECT

 public:
  /// `scenarios` and `startShift` are null on a floor that was joined. A broker or a maker there
  /// only follows the steps.
  TransportBar(TerminalDesk& desk, QMenu* scenarios, QAction* startShift);

  /// For the menus, in order; null stands for a separator.
  [[nodiscard]] const QList<QAction*>& floorActions() const { return floorActions_; }
  [[nodiscard]] QAction* xRay() const { return xRay_; }

 private:
  void addStepping();
  void addMarket();
  void addMarketTerms(Session& session);
  void refresh();
  void refreshShift();

  TerminalDesk& desk_;
  QSlider* slider_;
  Label* position_;
  QAction* xRay_ = nullptr;
  QAction* live_ = nullptr;
  // What a shift puts on the bar, what it takes off, and what it takes off while it runs.
  QAction* shiftStrip_ = nullptr;
  QList<QAction*> outsideShift_;
  QAction* sliderPlace_ = nullptr;
  QList<QAction*> backward_;
  QList<QAction*> forward_;
  QList<QAction*> floorActions_;
};

}  // namespace outcry
