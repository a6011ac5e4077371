#pragma once

#include <QMainWindow>
#include <QSettings>

#include "widgets/par/par_panel.h"

class QTabWidget;

namespace outcry {

class DockShares;
class GuidePanel;

/// Places the panels in a window's docks, connects them to one another, and remembers the layout.
class Workspace : public QObject {
  Q_OBJECT

 public:
  Workspace(QMainWindow& window, Desk& desk);

  /// One action for each panel, to bring it up and give it the keyboard.
  [[nodiscard]] const QList<QAction*>& panelActions() const { return panelActions_; }
  [[nodiscard]] ParPanel* activePar() const { return stations_.at(active_).par; }
  [[nodiscard]] GuidePanel* guide() const { return guide_; }

  [[nodiscard]] bool twoStations() const { return two_; }
  void setTwoStations(bool two);
  void switchStation();
  void pickOnDeck(OrderId order);

  void save(QSettings& settings) const;
  void restore(const QSettings& settings);
  void reset();
  /// Keeps the docks' shares of a window that has changed size.
  void rescale();

 private:
  struct Station {
    QWidget* frame = nullptr;
    DeckPanel* deck = nullptr;
    ParPanel* par = nullptr;
  };

  Station makeStation(std::size_t number);
  QDockWidget* makeDock(const QString& title, QWidget* content);
  void makeBlotter();
  void offer(const QString& title, const QKeySequence& key, QWidget* panel);
  void reveal(QWidget* panel) const;
  void activate(std::size_t station);

  QMainWindow& window_;
  Desk& desk_;
  std::array<Station, 2> stations_;
  std::size_t active_ = 0;
  bool two_ = false;
  DockShares* shares_;
  GuidePanel* guide_;
  QWidget* notes_;  ///< The guide, and the pit that is drawn over it.
  QTabWidget* records_;
  QTabWidget* entry_;
  QDockWidget* deckDock_ = nullptr;
  QDockWidget* crowdDock_ = nullptr;
  QDockWidget* bookDock_ = nullptr;
  QDockWidget* recordsDock_ = nullptr;
  QDockWidget* entryDock_ = nullptr;
  QList<QAction*> panelActions_;
};

}  // namespace outcry
