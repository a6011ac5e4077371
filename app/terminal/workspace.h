#pragma once

#include <QMainWindow>
#include <QSettings>

#include "widgets/par/par_panel.h"

class QTabBar;
class QTabWidget;

namespace outcry {

class DockShares;
class GuidePanel;
class MakerPanel;
class Holdings;

/// Places the panels in a window's docks, connects them to one another, and remembers the layout.
class Workspace : public QObject {
  Q_OBJECT

 public:
  /// For a `maker`, the calls and a maker's buttons take the place of the deck and a broker's.
  Workspace(QMainWindow& window, Desk& desk, bool maker = false);

  /// One action for each panel, to bring it up and give it the keyboard.
  [[nodiscard]] const QList<QAction*>& panelActions() const { return panelActions_; }
  [[nodiscard]] ParPanel* activePar() const { return stations_.at(active_).par; }
  /// The panel in the middle, whose keys work.
  [[nodiscard]] Panel* front() const;
  /// Gives it the keyboard.
  void takeUp() const;
  /// Puts an instructor's panel in front of the buttons, on a tab. Null takes it away.
  void setPodium(Panel* podium);
  void showPodium(bool shown);
  void showDeck(const QString& workstation) const;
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
  void makeCentre();
  /// Returns the calls.
  QWidget* makeMaker();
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
  QWidget* bench_;  ///< The buttons and the notes.
  QTabBar* screens_;
  Panel* podium_ = nullptr;
  Holdings* holdings_ = nullptr;  ///< Only a maker has these two.
  MakerPanel* maker_ = nullptr;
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
