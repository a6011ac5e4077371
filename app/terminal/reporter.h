#pragma once

#include <QPointer>
#include <thread>

#include "app/output.h"
#include "widgets/coach/report_dialog.h"
#include "widgets/desk.h"

namespace outcry {

/// Puts one report at a time on the screen, plays the careful broker for it, and saves it.
class Reporter : public QObject {
  Q_OBJECT

 public:
  /// No report may be written over one of `sources`.
  Reporter(QWidget& window, Desk& desk, Sources sources);

  /// `opening` is the floor on which its shift began, or null. `name` is offered for its file.
  ReportDialog& show(Scorecard card, std::vector<PastScore> trend, const Floor* opening,
                     const QString& name);
  void close();
  /// Writes the report that is on the screen, and says there how that went.
  void save(const QString& path);
  /// Throws FileError.
  void write(const Scorecard& card, const QString& path) const;

 private:
  void playCareful(const Floor& opening);

  QWidget& window_;
  Desk& desk_;
  Sources sources_;
  QPointer<ReportDialog> report_;
  std::jthread careful_;
};

}  // namespace outcry
