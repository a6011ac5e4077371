#pragma once

#include <QToolBar>

#include "app/terminal/session.h"

class QSlider;

namespace outcry {

class Label;

/// Stepping, X-ray and the live market.
class TransportBar : public QToolBar {
  Q_OBJECT

 public:
  TransportBar(Session& session, QMenu* scenarios);

  /// For the menus, in order; null stands for a separator.
  [[nodiscard]] const QList<QAction*>& floorActions() const { return floorActions_; }
  [[nodiscard]] QAction* xRay() const { return xRay_; }

 private:
  void addStepping();
  void addMarket();
  void refresh();

  Session& session_;
  QSlider* slider_;
  Label* position_;
  QAction* xRay_ = nullptr;
  QList<QAction*> backward_;
  QList<QAction*> forward_;
  QList<QAction*> floorActions_;
};

}  // namespace outcry
