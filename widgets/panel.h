#pragma once

#include <QWidget>
#include <functional>

#include "widgets/desk.h"
#include "widgets/kit/label.h"

class QBoxLayout;
class QLineEdit;

namespace outcry {

/// A part of the screen that follows the desk. It does no work while it is out of sight.
class Panel : public QWidget {
  Q_OBJECT

 public:
  explicit Panel(Desk& desk, const QString& name);

  /// The panel that holds a widget, or null.
  static Panel* around(QWidget* widget);
  /// Where digits go that are typed in this panel but in no field. Null leaves them to the deck
  /// order's quantity.
  [[nodiscard]] virtual QLineEdit* digitsField() const { return nullptr; }

 protected:
  /// What F7 cancels in place of the deck order.
  struct Target {
    QString name{};
    std::function<void()> cancel{};  ///< Empty if nothing is selected, or if that has gone.
  };
  /// Asked while this panel has the keyboard. None leaves F7 to the deck order.
  [[nodiscard]] virtual std::optional<Target> target() { return std::nullopt; }
  static std::optional<Target> focusedTarget();

  /// Reads the desk again.
  virtual void refresh() = 0;
  /// Refreshes now, or when next shown.
  void renew();
  /// Refreshes from the event loop, unless something else has had it refreshed by then.
  void renewSoon();
  /// Whether a change comes from refresh() rather than from the user.
  [[nodiscard]] bool refreshing() const { return refreshing_; }
  [[nodiscard]] Desk& desk() const { return desk_; }
  /// For a panel that others depend on.
  void refreshEvenWhenHidden() { always_ = true; }
  void fill(QBoxLayout* layout);

  /// Makes a command from the panel's fields and submits it. The result, or what is wrong with a
  /// field, goes to `message`. Returns whether the command was accepted.
  bool attempt(Label* message, const std::function<AnyCommand()>& make);
  /// Puts a reply into words, and if it is pending, the one that follows.
  void tell(Label* message, const Reply& reply) const;

  void showEvent(QShowEvent* event) override;

 private:
  void putIntoWords(Label* message, const Reply& reply) const;

  Desk& desk_;
  bool always_ = false;
  bool stale_ = true;
  bool refreshing_ = false;
};

}  // namespace outcry
