#include "app/terminal/shift_menu.h"

#include "app/store/scores.h"
#include "app/terminal/shift_dialog.h"
#include "app/terminal/waiting.h"
#include "floor/coach/report.h"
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

}  // namespace

ShiftMenu::ShiftMenu(QWidget& window, Session& session, Documents& documents)
    : QMenu("&Shift", &window),
      window_(window),
      session_(session),
      documents_(documents),
      start_(makeAction(this, "startShift", "&Start a shift…", Qt::CTRL | Qt::SHIFT | Qt::Key_N,
                        [this] { askToStart(); })),
      reporter_(window, session, {{}, session.store().database().path()}) {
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
  connect(&session.host(), &Host::shiftEnded, this, [this] {
    if (!session_.shared()) showReport();
  });
}

void ShiftMenu::askToStart() {
  if (session_.inShift() && session_.shared()) {
    emit session_.alert("End the class's shift before you start another.", Tone::Warning);
    return;
  }
  if (session_.inShift()) session_.setLive(false);
  const std::vector<PastScore> last = trendOf(session_, 1);
  const BeginShift terms = last.empty() ? BeginShift{} : withNextSeed(last.front().terms);
  // A chain that was just imported has series, and no deck yet.
  const Floor& floor = session_.floor();
  constexpr std::size_t kChain = 12;
  const bool onScreen = floor.day.shift || (floor.listing.seriesCount() > kChain &&
                                            floor.orders.workstations().size() == 0);
  auto* dialog = new ShiftDialog{window_, terms, onScreen || session_.shared()};
  if (session_.shared()) dialog->setForClass(true);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(dialog, &QDialog::accepted, this,
          [this, dialog] { start(dialog->path(), dialog->terms()); });
  dialog->open();
}

void ShiftMenu::start(const QString& path, const BeginShift& terms) {
  if (!path.isEmpty() && !documents_.open(path)) return;
  // In a session of its own, so that the last shift stays whole. A class stays on its floor.
  if (!session_.shared() && (path.isEmpty() || session_.floor().day.shift) &&
      !documents_.openText(floorBeforeShift(session_.timeline()), session_.info().title)) {
    return;
  }
  const Reply reply = session_.beginShift(terms);
  if (reply.done()) return;
  emit session_.alert(sentence("the shift cannot start: " + reply.problem), Tone::Bad);
}

void ShiftMenu::showReport() {
  if (session_.examining()) return;
  if (session_.shared()) {
    emit classReportWanted();
    return;
  }
  if (session_.inShift()) session_.setLive(false);
  reporter_.close();
  Scorer scorer;
  const auto score = [&](const Progress& progress) {
    scorer =
        scorerOf(session_.timeline(), workstationOf(session_), whileOnFloor(session_, progress));
  };
  if (!waitFor("Scoring the session", score)) return;
  const ReportDialog& report =
      reporter_.show(scorer.card(), trendOf(session_, TrendChart::kMost), scorer.opening(),
                     qcat("report-", session_.info().id));
  connect(&report, &ReportDialog::retryWanted, this, &ShiftMenu::retry);
  connect(&report, &ReportDialog::anotherWanted, this,
          [this, shift = report.card().shift](bool sameSeed) { goAgain(shift, sameSeed); });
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

void ShiftMenu::goAgain(const std::optional<ShiftRecord>& shift, bool sameSeed) {
  reporter_.close();
  if (shift) {
    start({}, sameSeed ? shift->terms : withNextSeed(shift->terms));
  } else {
    askToStart();
  }
}

}  // namespace outcry
