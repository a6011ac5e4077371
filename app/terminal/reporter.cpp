#include "app/terminal/reporter.h"

#include "app/terminal/documents.h"
#include "floor/coach/report.h"
#include "floor/market/brokers.h"

namespace outcry {

Reporter::Reporter(QWidget& window, Desk& desk, Sources sources)
    : window_(window), desk_(desk), sources_(std::move(sources)) {
  // Its steps are those of the floor that it was made from.
  connect(&desk, &Desk::jumped, this, &Reporter::close);
}

void Reporter::close() {
  if (report_) report_->close();
}

ReportDialog& Reporter::show(Scorecard card, std::vector<PastScore> trend, const Floor* opening,
                             const QString& name) {
  close();
  report_ = new ReportDialog{&window_, std::move(card), std::move(trend)};
  report_->setAttribute(Qt::WA_DeleteOnClose);
  connect(report_, &ReportDialog::savingWanted, this, [this, name] {
    const QString path = askWhereToWrite(window_, "Save the report", name, {"HTML (*.html)"});
    if (!path.isEmpty()) save(path);
  });
  connect(report_, &QDialog::finished, this, [this] { careful_.request_stop(); });
  if (opening != nullptr) playCareful(*opening);
  report_->open();
  return *report_;
}

void Reporter::playCareful(const Floor& opening) {
  careful_ = std::jthread{[this, opening, report = report_,
                           deck = report_->card().workstation](const std::stop_token& stop) {
    const double score = carefulScore(opening, deck, stop);
    if (stop.stop_requested()) return;
    QMetaObject::invokeMethod(
        this,
        [report, score] {
          if (report) report->setCareful(score);
        },
        Qt::QueuedConnection);
  }};
}

void Reporter::write(const Scorecard& card, const QString& path) const {
  const std::string html = reportOf(card, ReportFormat::Html, desk_.title().toStdString());
  Output{path, Output::Kind::Other, sources_}.write([&](const Output::Sink& sink) { sink(html); });
}

void Reporter::save(const QString& path) {
  if (!report_) return;
  try {
    write(report_->card(), path);
    report_->say("Saved " + path, Tone::Good);
  } catch (const FileError& error) {
    report_->say(error.what(), Tone::Bad);
  }
}

}  // namespace outcry
