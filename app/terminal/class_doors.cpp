#include "app/terminal/class_doors.h"

#include "app/terminal/host_dialog.h"
#include "app/terminal/join_dialog.h"
#include "app/terminal/main_window.h"
#include "app/terminal/waiting.h"

namespace outcry {

ClassDoors::ClassDoors(QWidget& window, Session& session)
    : QObject(&window), window_(window), session_(session) {}

ClassDoors::~ClassDoors() = default;

void ClassDoors::askToHost() {
  if (!hosting_) hosting_ = new HostDialog{window_, session_};
  hosting_->show();
  hosting_->raise();
  hosting_->activateWindow();
}

void ClassDoors::askToJoin() {
  if (guest_) {
    guest_->raise();
    guest_->activateWindow();
    return;
  }
  auto* dialog = new JoinDialog{&window_};
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(dialog, &QDialog::accepted, this, [this, dialog] { sit(dialog->takeDesk()); });
  dialog->open();
}

void ClassDoors::sit(std::unique_ptr<SeatDesk> desk) {
  desk_ = std::move(desk);
  guest_ = std::make_unique<MainWindow>(*desk_);
  connect(guest_.get(), &MainWindow::closing, this, [this] {
    desk_->link().leave();
    window_.show();
    QTimer::singleShot(0, this, &ClassDoors::clearAway);
  });
  guest_->show();
  guest_->activateWindow();
  desk_->repeatNotice();
  // Others are trading on a floor that it hosts, so that one stays in sight.
  if (session_.shared()) return;
  session_.setLive(false);
  window_.hide();
}

void ClassDoors::clearAway() {
  constexpr int kSoonMs = 50;
  if (desk_ && (desk_->waiting() || waitingForWork())) {
    QTimer::singleShot(kSoonMs, this, &ClassDoors::clearAway);
    return;
  }
  guest_.reset();
  desk_.reset();
}

}  // namespace outcry
