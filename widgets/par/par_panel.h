#pragma once

#include "widgets/par/deck_panel.h"
#include "widgets/par/par_button.h"

class QComboBox;
class QLineEdit;

namespace outcry {

/// The selected deck order, and the buttons that work it. It owns their actions, so a button, its
/// menu item and its key always agree.
class ParPanel : public Panel {
  Q_OBJECT

 public:
  ParPanel(Desk& desk, DeckPanel* deck);

  /// With two workstations on screen, only the active one has the keys.
  void setActive(bool active, bool alone);

 protected:
  void refresh() override;
  void paintEvent(QPaintEvent* event) override;

 private:
  QAction* add(const QString& name, const QString& text, const QKeySequence& key,
               const std::function<void()>& run);
  void startAfresh();
  void lookAtOrder();
  [[nodiscard]] Press pressFor(Button button) const;
  [[nodiscard]] std::string orderName() const;
  void press(Button button);
  void callForMarket();
  void refreshHeading(std::optional<OrderId> order);
  void refreshButtons(OrderId order);
  void refreshHover();

  DeckPanel* deck_;
  Label* heading_;
  Label* progress_;
  Label* market_;
  Label* caution_;
  Label* message_;
  QLineEdit* quantity_;
  QLineEdit* sweepPrice_;
  QComboBox* routeTo_;
  std::array<ParButton*, 4> buttons_{};
  std::array<std::optional<Press>, 4> presses_;  ///< What each button now stands for.
  QAction* customerSize_ = nullptr;
  std::vector<QAction*> needOrder_;
  std::vector<std::pair<QAction*, QKeySequence>> keys_;
  Volume customers_ = 0;
  bool hovering_ = false;
  bool outlined_ = false;
};

}  // namespace outcry
