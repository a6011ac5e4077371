#pragma once

#include <QDialog>

#include "app/terminal/seat_desk.h"

class QLineEdit;
class QProgressBar;
class QPushButton;

namespace outcry {

class Label;

/// Asks where to join and as whom. It is accepted once the seat has caught up with the floor.
class JoinDialog : public QDialog {
  Q_OBJECT

 public:
  /// It comes with the last address and name that were used, and never with a code.
  explicit JoinDialog(QWidget* window);

  void fill(const seats::Ticket& ticket);
  /// As the Join button.
  void join();
  /// Once it is accepted.
  [[nodiscard]] std::unique_ptr<SeatDesk> takeDesk() { return std::move(desk_); }
  void reject() override;

 signals:
  /// The host could not be reached, or would not have them.
  void refused(const QString& cause);

 private:
  struct Entry {
    QLineEdit* field = nullptr;
    Label* problem = nullptr;
  };

  static Entry makeEntry(const QString& name, const QString& label, const QString& placeholder);
  static void refuse(const Entry& entry, const QString& why);
  void setBusy(bool busy);
  void follow();

  Entry address_;
  Entry name_;
  Entry code_;
  Label* status_;
  QProgressBar* progress_;
  QPushButton* join_;
  std::unique_ptr<SeatDesk> desk_;
};

}  // namespace outcry
