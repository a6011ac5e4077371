#pragma once

#include <QMenu>
#include <QPointer>
#include <thread>

#include "app/terminal/documents.h"

namespace outcry {

class ReportDialog;

/// Starting a shift, and its report, with all that the report's buttons lead to.
class ShiftMenu : public QMenu {
  Q_OBJECT

 public:
  ShiftMenu(QWidget& window, Session& session, Documents& documents);

  [[nodiscard]] QAction* startAction() const { return start_; }
  /// Writes the report that is on the screen, and says there how that went.
  void saveReport(const QString& path);

 signals:
  /// The broker has stepped back to work this order again.
  void retrying(outcry::OrderId order);

 private:
  void askToStart();
  /// On the file at `path`, or with none on the floor as it was before its last shift.
  void start(const QString& path, const BeginShift& terms);
  void showReport();
  void playCareful(const Floor& opening);
  void retry(const Mistake& mistake);
  void goAgain(bool sameSeed);

  QWidget& window_;
  Session& session_;
  Documents& documents_;
  QAction* start_;
  QPointer<ReportDialog> report_;
  std::jthread careful_;
};

}  // namespace outcry
