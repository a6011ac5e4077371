#include "app/terminal/shift_menu.h"

#include "app/store/scores.h"
#include "app/terminal/shift_dialog.h"
#include "app/terminal/waiting.h"
#include "floor/coach/report.h"
#include "floor/market/brokers.h"
#include "widgets/coach/report_dialog.h"
#include "widgets/kit/controls.h"
#include "widgets/wording.h"

namespace outcry {
namespace {

/// A trend is never worth an error: the store reports its faults when it is next written.
std::vector<PastScore> trendOf(const Session& session, int most) {
  std::vector<PastScore> trend;
  try {
    for (const StoredScore& each : readScores(session.store(), most)) {
      trend.push_back({each.terms, each.score, each.retried, each.session == session.info().id});
    }
  } catch (const StoreError&) {
    return {};
  }
  return trend;
}

/// The deck that the broker is at. Empty leaves the choice to the scorer.
std::string workstationOf(const Session& session) {
  const Floor& floor = session.floor();
  const std::optional<OrderId> order = session.worked();
  if (!order || (floor.day.shift && floor.day.shift->terms.decks.size() == 1)) return {};
  const std::optional<WorkstationId> deck = floor.orders[*order].workstation;
  return deck ? std::string{floor.orders.name(*deck)} : std::string{};
}

BeginShift withNextSeed(BeginShift terms) {
  terms.seed = (terms.seed + 1) % (BeginShift::kMaxSeed + 1);
  return terms;
}

}  // namespace

ShiftMenu::ShiftMenu(QWidget& window, Session& session, Documents& documents)
    : QMenu("&Shift", &window),
      window_(window),
      session_(session),
      documents_(documents),
      start_(makeAction(this, "startShift", "&Start a shift…", Qt::CTRL | Qt::SHIFT | Qt::Key_N,
                        [this] { askToStart(); })) {
  start_->setIconText("Shift…");
  QAction* pause =
      addAction("&Pause or go on\tCtrl+M", this, [this] { session_.setLive(!session_.live()); });
  connect(this, &QMenu::aboutToShow, this,
          [this, pause] { pause->setEnabled(session_.inShift()); });
  QAction* report = makeAction(this, "showReport", "&Report and score",
                               Qt::CTRL | Qt::SHIFT | Qt::Key_T, [this] { showReport(); });
  window.addActions({start_, report});
  connect(&session, &Desk::changed, this, [this, report] {
    for (QAction* action : {start_, report}) action->setEnabled(!session_.examining());
  });
  connect(&session.host(), &Host::shiftEnded, this, &ShiftMenu::showReport);
  // Its steps are those of the floor that it was made from.
  connect(&session, &Desk::jumped, this, [this] {
    if (report_) report_->close();
  });
}

void ShiftMenu::askToStart() {
  if (session_.inShift()) session_.setLive(false);
  const std::vector<PastScore> last = trendOf(session_, 1);
  const BeginShift terms = last.empty() ? BeginShift{} : withNextSeed(last.front().terms);
  // A chain that was just imported has series, and no deck yet.
  const Floor& floor = session_.floor();
  constexpr std::size_t kChain = 12;
  const bool onScreen = floor.day.shift || (floor.listing.seriesCount() > kChain &&
                                            floor.orders.workstations().size() == 0);
  auto* dialog = new ShiftDialog{window_, terms, onScreen};
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(dialog, &QDialog::accepted, this,
          [this, dialog] { start(dialog->path(), dialog->terms()); });
  dialog->open();
}

void ShiftMenu::start(const QString& path, const BeginShift& terms) {
  if (!path.isEmpty() && !documents_.open(path)) return;
  // In a session of its own, so that the last shift stays whole.
  if ((path.isEmpty() || session_.floor().day.shift) &&
      !documents_.openText(floorBeforeShift(session_.timeline()), session_.info().title)) {
    return;
  }
  const Reply reply = session_.beginShift(terms);
  if (reply.done()) return;
  emit session_.alert(sentence("the shift cannot start: " + reply.problem), Tone::Bad);
}

void ShiftMenu::showReport() {
  if (session_.examining()) return;
  if (session_.inShift()) session_.setLive(false);
  if (report_) report_->close();
  Scorer scorer;
  const auto score = [&](const Progress& progress) {
    scorer =
        scorerOf(session_.timeline(), workstationOf(session_), whileOnFloor(session_, progress));
  };
  if (!waitFor("Scoring the session", score)) return;
  report_ = new ReportDialog{&window_, scorer.card(), trendOf(session_, TrendChart::kMost)};
  report_->setAttribute(Qt::WA_DeleteOnClose);
  connect(report_, &ReportDialog::retryWanted, this, &ShiftMenu::retry);
  connect(report_, &ReportDialog::anotherWanted, this, &ShiftMenu::goAgain);
  connect(report_, &ReportDialog::savingWanted, this, [this] {
    const QString path = askWhereToWrite(window_, "Save the report",
                                         qcat("report-", session_.info().id), {"HTML (*.html)"});
    if (!path.isEmpty()) saveReport(path);
  });
  connect(report_, &QDialog::finished, this, [this] { careful_.request_stop(); });
  if (scorer.opening() != nullptr) playCareful(*scorer.opening());
  report_->open();
}

void ShiftMenu::playCareful(const Floor& opening) {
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

void ShiftMenu::saveReport(const QString& path) {
  if (!report_) return;
  const std::string html = reportOf(report_->card(), ReportFormat::Html, session_.info().title);
  try {
    const Output output = documents_.output(path, Output::Kind::Other, {});
    output.write([&](const Output::Sink& write) { write(html); });
    report_->say("Saved " + path, Tone::Good);
  } catch (const FileError& error) {
    report_->say(error.what(), Tone::Bad);
  }
}

void ShiftMenu::retry(const Mistake& mistake) {
  session_.seek(mistake.retry.step);
  if (session_.timeline().position() != mistake.retry.step) return;
  const Floor& floor = session_.floor();
  if (const std::optional<OrderId> order = floor.orders.find(mistake.order);
      order && floor.orders[*order].state == OrderState::OnPar) {
    emit retrying(*order);
  }
  emit session_.alert(
      qcat("Back at ", inSeconds(floor.day.time), session_.inShift() ? "; Ctrl+M goes on" : "",
           ". Last time: ", mistake.words),
      Tone::Accent);
}

void ShiftMenu::goAgain(bool sameSeed) {
  const std::optional<ShiftRecord> shift = report_->card().shift;
  report_->close();
  if (shift) {
    start({}, sameSeed ? shift->terms : withNextSeed(shift->terms));
  } else {
    askToStart();
  }
}

}  // namespace outcry
