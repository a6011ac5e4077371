#pragma once

#include "widgets/kit/bounce.h"
#include "widgets/par/deck_panel.h"

class QToolButton;

namespace outcry {

class ButtonBank;
class OrderHeading;
class PitRow;
class RouteChoice;

/// The selected deck order, and the buttons that work it. It owns their actions, so a button, its
/// menu item and its key always agree.
///
/// While the broker is looking at another instrument or another order, the buttons are held: a
/// press only brings the order back into view.
class ParPanel : public Panel {
  Q_OBJECT

 public:
  ParPanel(Desk& desk, DeckPanel* deck);

  /// With two workstations on screen, only the active one has the keys.
  void setActive(bool active, bool alone);
  /// Turns the book and the crowd to the selected order.
  void lookAtOrder();
  /// Also gives the quantity the keyboard.
  void takeUp();

  [[nodiscard]] QLineEdit* digitsField() const override { return quantity_; }

 protected:
  void refresh() override;
  void paintEvent(QPaintEvent* event) override;

 private:
  using Work = std::function<void(OrderId)>;

  QAction* add(const QString& name, const QString& text, const QKeySequence& key,
               const std::function<void()>& run);
  /// An action that does something to the order; see work().
  QAction* addWork(const QString& name, const QString& text, const QKeySequence& key,
                   const Work& run);
  QBoxLayout* makeQuantityRow();
  QWidget* makeTrading(Button button, const QKeySequence& key);
  QBoxLayout* makeSmallButtons();
  void addMoves();

  /// Runs `run` on the order, unless the buttons are held or this is the second half of a double.
  void work(const QString& name, const Work& run);
  void startAfresh();
  /// The next press is a new request, and no repeat of the last.
  void forget();
  void useQuantity(Volume qty);
  [[nodiscard]] bool held() const;
  [[nodiscard]] std::string orderName() const;
  [[nodiscard]] std::optional<Press> pressFor(Button button) const;
  void press(OrderId order, Button button);
  void callForMarket(OrderId order);
  void refreshCaution();

  DeckPanel* deck_;
  OrderHeading* heading_;
  Label* caution_;
  Label* message_;
  QLineEdit* quantity_;
  QLineEdit* sweepPrice_;
  QLineEdit* ownPrice_;
  RouteChoice* routeTo_;
  ButtonBank* bank_;
  PitRow* pit_ = nullptr;
  QAction* call_ = nullptr;
  QAction* customerSize_ = nullptr;
  QAction* cancel_ = nullptr;
  QToolButton* cancelButton_ = nullptr;
  std::vector<QAction*> needOrder_;
  std::vector<std::pair<QAction*, QKeySequence>> keys_;
  Bounce bounce_;
  Volume customers_ = 0;
  bool active_ = false;
  bool outlined_ = false;
};

}  // namespace outcry
