#pragma once

#include <QMenu>

#include "app/terminal/documents.h"
#include "app/terminal/reporter.h"

namespace outcry {

/// Starting a shift, and its report, with all that the report's buttons lead to.
class ShiftMenu : public QMenu {
  Q_OBJECT

 public:
  ShiftMenu(QWidget& window, Session& session, Documents& documents);

  [[nodiscard]] QAction* startAction() const { return start_; }
  /// Writes the report that is on the screen, and says there how that went.
  void saveReport(const QString& path) { reporter_.save(path); }

 signals:
  /// The broker has stepped back to work this order again.
  void retrying(outcry::OrderId order);
  /// In the place of the report, while a class is hosted.
  void classReportWanted();

 private:
  void askToStart();
  /// On the file at `path`, or with none on the floor as it was before its last shift.
  void start(const QString& path, const BeginShift& terms);
  void showReport();
  void retry(const Mistake& mistake);
  void goAgain(const std::optional<ShiftRecord>& shift, bool sameSeed);

  QWidget& window_;
  Session& session_;
  Documents& documents_;
  QAction* start_;
  Reporter reporter_;
};

}  // namespace outcry
