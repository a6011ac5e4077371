#pragma once

#include <QPointer>

#include "app/terminal/seat_desk.h"
#include "app/terminal/session.h"

class QDialog;

namespace outcry {

class MainWindow;

/// A terminal's ways into a class: hosting one, and joining one. A joined floor has a window of its
/// own, which stands in for the terminal's until it is closed.
class ClassDoors : public QObject {
  Q_OBJECT

 public:
  ClassDoors(QWidget& window, Session& session);
  ~ClassDoors() override;
  Q_DISABLE_COPY_MOVE(ClassDoors)

  void askToHost();
  void askToJoin();

 private:
  void sit(std::unique_ptr<SeatDesk> desk);
  void clearAway();

  QWidget& window_;
  Session& session_;
  QPointer<QDialog> hosting_;
  std::unique_ptr<SeatDesk> desk_;
  std::unique_ptr<MainWindow> guest_;
};

}  // namespace outcry
