#pragma once

#include <array>
#include <functional>

#include "widgets/desk.h"
#include "widgets/par/par_button.h"

namespace outcry {

/// The buttons that trade. Each keeps the press whose preview it shows, and that very press is the
/// one that it makes.
class ButtonBank : public QObject {
  Q_OBJECT

 public:
  ButtonBank(Desk& desk, QObject* parent) : QObject(parent), desk_(desk) {}

  ParButton* add(Button button, QAction* action);
  /// Leaves TB, TA, Sweep and Crowd room for three lines of detail, not five.
  void setCompact(bool compact);

  /// `pressFor` gives none for a button that does not apply, and may throw a FieldError.
  void preview(OrderId order, const std::function<std::optional<Press>(Button)>& pressFor);
  /// Gives them all one face, and no press.
  void blank(const ParButton::Face& face, bool enabled);
  [[nodiscard]] std::optional<Press> shown(Button button) const {
    return presses_.at(indexOf(button));
  }

 private:
  static constexpr std::size_t kCount = kWords<Button>.size();

  void markLadder();

  Desk& desk_;
  std::array<ParButton*, kCount> buttons_{};
  std::array<std::optional<Press>, kCount> presses_;
  bool marking_ = false;
};

}  // namespace outcry
