#pragma once

#include <QDockWidget>
#include <QMainWindow>
#include <QMap>
#include <QSettings>

namespace outcry {

/// Each dock's share of the window. Only the user's own dragging changes one, so a dock that a
/// small window has squeezed grows back.
class DockShares : public QObject {
  Q_OBJECT

 public:
  explicit DockShares(QMainWindow& window);

  /// As fractions of the window's width and height.
  void set(QDockWidget* dock, QSizeF share) { shares_[dock] = share; }
  /// Gives each dock its share of the window as it now is.
  void apply() const;

  void save(QSettings& settings) const;
  void restore(const QSettings& settings);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void learn();

  QMainWindow& window_;
  QMap<QDockWidget*, QSizeF> shares_;
  QMap<QDockWidget*, QSize> before_;  ///< Their sizes when the drag began.
  QSize windowBefore_;
};

}  // namespace outcry
