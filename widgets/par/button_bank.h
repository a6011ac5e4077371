#pragma once

#include <array>
#include <functional>

#include "widgets/desk.h"
#include "widgets/par/glances.h"
#include "widgets/par/par_button.h"

class QLineEdit;

namespace outcry {

/// The buttons that trade. Each keeps the press whose preview it shows, and that very press is the
/// one that it makes, unless the market has just moved against it.
class ButtonBank : public QObject {
  Q_OBJECT

 public:
  ButtonBank(Desk& desk, QObject* parent) : QObject(parent), desk_(desk) {}

  static QString nameOf(Button button);
  ParButton* add(Button button, QAction* action);
  /// Leaves TB, TA, Sweep and Crowd room for three lines of detail, not five.
  void setCompact(bool compact);

  /// `pressFor` gives none for a button that does not apply, and may throw a FieldError.
  void preview(OrderId order, const std::function<std::optional<Press>(Button)>& pressFor);
  /// Gives them all one face, and no press.
  void blank(const ParButton::Face& face, bool enabled);
  /// The broker has asked for something else, so what they showed before is no promise.
  void forget();

  struct Result {
    QString text{};
    Tone tone = Tone::Plain;
    Quantity owed{};  ///< To booked customers, for TB first.
  };
  /// Empties `quantity` if the press trades.
  Result press(OrderId order, Button button, QLineEdit& quantity);

 signals:
  /// Of a press whose reply was pending.
  void answered(const outcry::ButtonBank::Result& result);

 private:
  static constexpr std::size_t kCount = kWords<Button>.size();

  /// Why a press is not what the broker has just been shown; empty if it is no worse.
  [[nodiscard]] QString movedAgainst(OrderId order, const Press& press, const Preview& now,
                                     std::span<const Glances::Glance> shown) const;
  /// `seen` is what the button showed last. With `moved`, it had shown something else just before.
  [[nodiscard]] Result resultOf(OrderId order, Button button, const Preview& seen, bool moved,
                                const Reply& reply) const;
  void markLadder();

  Desk& desk_;
  std::array<ParButton*, kCount> buttons_{};
  std::array<std::optional<Press>, kCount> presses_;
  std::array<Glances, kCount> glances_;
  bool marking_ = false;
};

}  // namespace outcry
